// Text to syntax trees, by recursive descent. Names have no meaning yet; resolve.ts gives them one.
import { type Place, ProblemError } from "../errors.js";
import { isFunctionName } from "./functions.js";
import { DEEPEST_NESTING } from "./limits.js";
import { type Token, tokenize } from "./tokens.js";

export type Syntax = { readonly place: Place } & (
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "name"; readonly name: string; readonly primes: number }
  | CallSyntax
  | { readonly kind: "negation"; readonly args: readonly [Syntax] }
  | { readonly kind: "power"; readonly args: readonly [Syntax, Syntax] }
  /** A run of + and −, or of * and /; `signs[i]` stands before `args[i + 1]`. */
  | { readonly kind: "chain"; readonly args: readonly Syntax[]; readonly signs: readonly Sign[] }
);

export interface CallSyntax {
  readonly kind: "call";
  readonly place: Place;
  readonly name: string;
  readonly primes: number;
  readonly args: readonly Syntax[];
  /** For each argument, the comma before it if that could be a decimal comma, as in 0,5. */
  readonly decimalCommas: readonly (Place | undefined)[];
}

export interface Sign {
  readonly text: "+" | "-" | "*" | "/";
  readonly place: Place;
}

/** `left = right`, perhaps followed by `at variable = position` or `on boundary`. */
export interface Relation {
  readonly left: Syntax;
  readonly right: Syntax;
  readonly where?: "boundary" | { readonly variable: string; readonly place: Place; readonly position: Syntax };
}

export const DECIMAL_COMMA =
  "a comma between digits is ambiguous. For a decimal, write a point, as in 0.5; between two arguments, add a space.";

class Parser {
  private readonly tokens: Token[];
  private index: number = 0;
  private depth: number = 0;

  constructor(
    private readonly text: string,
    private readonly field: string,
  ) {
    this.tokens = tokenize(text, field);
  }

  private get next(): Token {
    return this.tokens[this.index];
  }

  private place(token: Token = this.next): Place {
    return { field: this.field, text: this.text, position: token.start };
  }

  private fail(reason: string, token: Token = this.next): never {
    throw new ProblemError(reason, this.place(token));
  }

  private take(text: string): boolean {
    const taken = this.next.text.toLowerCase() === text;
    if (taken) this.index++;
    return taken;
  }

  private atDecimalComma(): boolean {
    const [before, comma, after] = this.tokens.slice(this.index - 1, this.index + 2);
    const tight = comma.text === "," && before.end === comma.start && comma.end === after.start;
    return tight && /^\d+$/.test(before.text) && /^\d+(e|$)/i.test(after.text);
  }

  /** What else two operands in a row may mean, as in D^0.5 u or diff(u, x)(0, t). */
  private otherReading(): string {
    const [base, power] = [3, 2].map((back) => this.tokens[this.index - back]?.text ?? "");
    if (/^D(_\w+)?$/.test(base) && power === "^") return " For a fractional derivative, write caputo(u, t, order).";
    const applied = this.tokens[this.index - 1].text === ")" && this.next.text === "(";
    return applied && this.field.startsWith("conditions") ? ' For a value at a point, end with "at x = 0".' : "";
  }

  /** Explains why the next token cannot follow a complete expression. */
  private unexpected(otherwise: string): never {
    const [previous, token] = [this.tokens[this.index - 1], this.next];
    if (this.atDecimalComma()) this.fail(DECIMAL_COMMA);
    if (token.kind === "name" || token.kind === "number" || token.text === "(") {
      const operand = token.text === "(" ? "(…)" : token.text;
      if (isFunctionName(previous.text)) this.fail(`a function needs brackets: write ${previous.text}(${operand}).`);
      this.fail(
        `an operator is missing: write ${previous.text === ")" ? "(…)" : previous.text} * ${operand}.${this.otherReading()}`,
      );
    }
    if (token.text === ")") this.fail('this ")" closes no bracket. Remove it, or add a "(".');
    if (token.text === "'") this.fail("a prime follows the name of an unknown, as in u'. Otherwise write diff(…, t).");
    this.fail(otherwise);
  }

  private close(open: Token): void {
    if (this.take(")")) return;
    if (this.next.kind === "end" || this.next.text === "=") this.fail('this "(" is never closed. Add a ")".', open);
    this.unexpected(`expected ")", found "${this.next.text}".`);
  }

  private chain(signs: readonly Sign["text"][], operand: () => Syntax): Syntax {
    const args = [operand()];
    const found: Sign[] = [];
    for (let text; (text = signs.find((sign) => sign === this.next.text)); args.push(operand())) {
      found.push({ text, place: this.place(this.tokens[this.index++]) });
    }
    return found.length === 0 ? args[0] : { kind: "chain", args, signs: found, place: args[0].place };
  }

  sum(): Syntax {
    return this.chain(["+", "-"], () => this.chain(["*", "/"], () => this.signed()));
  }

  /** A power binds tighter than the sign before it, and its exponent may have a sign of its own. */
  private signed(): Syntax {
    if (++this.depth > DEEPEST_NESTING) this.fail(`the expression nests deeper than the limit of ${DEEPEST_NESTING}.`);
    const place = this.place();
    let syntax: Syntax;
    if (this.take("-")) syntax = { kind: "negation", args: [this.signed()], place };
    else if (this.take("+")) syntax = this.signed();
    else {
      syntax = this.primary();
      if (this.take("^")) syntax = { kind: "power", args: [syntax, this.signed()], place };
    }
    this.depth--;
    return syntax;
  }

  private primary(): Syntax {
    const token = this.next;
    const place = this.place();
    if (this.take("(")) {
      const inner = this.sum();
      this.close(token);
      return inner;
    }
    if (token.kind !== "number" && token.kind !== "name") {
      this.fail(
        `expected a number, a name or "(", ${token.kind === "end" ? "but the text ends" : `found "${token.text}"`}.`,
      );
    }
    this.index++;
    if (token.kind === "number") {
      if (!Number.isFinite(Number(token.text))) this.fail("this number is too large for double precision.", token);
      return { kind: "number", value: Number(token.text), place };
    }
    let primes = 0;
    while (this.take("'")) primes++;
    const open = this.next;
    if (!this.take("(")) return { kind: "name", name: token.text, primes, place };
    const args = [this.sum()];
    const decimalCommas: (Place | undefined)[] = [undefined];
    while (this.next.text === ",") {
      decimalCommas.push(this.atDecimalComma() ? this.place() : undefined);
      this.index++;
      args.push(this.sum());
    }
    this.close(open);
    return { kind: "call", name: token.text, primes, args, decimalCommas, place };
  }

  private where(): Relation["where"] {
    if (this.take("on")) return this.take("boundary") ? "boundary" : this.fail('write "on boundary", or "at x = 0".');
    if (!this.take("at")) return undefined;
    const variable = this.next;
    if (variable.kind === "name") this.index++;
    if (variable.kind !== "name" || !this.take("="))
      this.fail('after "at", give a variable and its value, as in "at x = 0".');
    return { variable: variable.text, place: this.place(variable), position: this.sum() };
  }

  relation(example: string, located: boolean): Relation {
    const left = this.sum();
    if (!this.take("=")) this.unexpected(`"=" is missing. Write two sides, as in "${example}".`);
    const right = this.sum();
    if (!located && /^(at|on)$/i.test(this.next.text)) this.fail(`"${this.next.text}" belongs in a condition.`);
    return { left, right, where: this.where() };
  }

  finish<Result>(result: Result): Result {
    if (this.next.kind === "end") return result;
    const advice = this.next.text === "=" ? "" : " Give several equations or conditions as an array of strings.";
    this.unexpected(`this "${this.next.text}" is one too many.${advice}`);
  }
}

export function parseExpression(text: string, field: string): Syntax {
  const parser = new Parser(text, field);
  return parser.finish(parser.sum());
}

export function parseEquation(text: string, field: string): Relation {
  const parser = new Parser(text, field);
  return parser.finish(parser.relation("caputo(u, t, 0.5) = -u", false));
}

export function parseCondition(text: string, field: string): Relation {
  const parser = new Parser(text, field);
  return parser.finish(parser.relation("u(0) = 1", true));
}
