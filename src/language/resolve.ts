// Syntax to expressions: gives names their meaning, and writes out parameters and sums.
import { listed, suggestion } from "../checks.js";
import { type Place, ProblemError } from "../errors.js";
import { call, constant, divide, joined, negate, operator, symbol, total, unknown } from "./build.js";
import type { Expression, Variable } from "./expression.js";
import { isFunctionName } from "./functions.js";
import { DEEPEST_NESTING, HIGHEST_ORDER, LARGEST_EXPRESSION } from "./limits.js";
import { derivativeText, notationAdvice } from "./notations.js";
import type { Syntax } from "./parser.js";
import { resolveCall } from "./resolve-call.js";
import { type Scope, circle, matching } from "./scope.js";

/** The indices of the enclosing sums and integrals. */
export type Bindings = ReadonlyMap<string, Expression>;

const NO_BINDINGS: Bindings = new Map();
const CONSTANTS = new Map([
  ["pi", Math.PI],
  ["e", Math.E],
]);
/** Longer runs of operations are joined in pairs instead of from left to right. */
const LONG_CHAIN = 8;

export class Resolver {
  /** The nodes resolved so far. */
  visited: number = 0;
  private readonly names: ReadonlySet<string>;
  private readonly symbols: ReadonlyMap<string, Expression>;
  private readonly expanding: string[] = [];
  private depth: number = 0;

  private indices: number = 0;

  constructor(readonly scope: Scope) {
    this.symbols = new Map(scope.variables.map(({ name }) => [name, symbol(name)]));
    this.names = new Set([...scope.variables.map(({ name }) => name), ...scope.unknowns, ...scope.parameters.keys()]);
  }

  resolve(syntax: Syntax, bindings: Bindings = NO_BINDINGS): Expression {
    this.expect(++this.visited, syntax.place);
    if (++this.depth > 2 * DEEPEST_NESTING) {
      throw new ProblemError(
        `with parameters written out, this nests beyond the limit of ${DEEPEST_NESTING}.`,
        syntax.place,
      );
    }
    const expression = this.dispatch(syntax, bindings);
    this.depth--;
    return expression;
  }

  /** Refuses an expression as soon as it is known to reach this size. */
  expect(size: number, place: Place): void {
    if (size <= LARGEST_EXPRESSION) return;
    const reason = `with sums and parameters written out, the problem passes the limit of ${LARGEST_EXPRESSION} operations.`;
    throw new ProblemError(reason, place);
  }

  private dispatch(syntax: Syntax, bindings: Bindings): Expression {
    if (syntax.kind === "number") return constant(syntax.value);
    if (syntax.kind === "call") return resolveCall(this, syntax, bindings);
    if (syntax.kind === "name") return this.primed(this.name(syntax.name, syntax.place, bindings), syntax);
    const args = syntax.args.map((arg) => this.resolve(arg, bindings));
    if (syntax.kind === "negation") return negate(args[0]);
    if (syntax.kind === "power") return call("^", args, syntax.place);
    const { signs } = syntax;
    if (args.length <= LONG_CHAIN)
      return signs.reduce((left, { text, place }, i) => call(text, [left, args[i + 1]], place), args[0]);
    const inverted = (i: number): boolean => i > 0 && "-/".includes(signs[i - 1].text);
    if ("+-".includes(signs[0].text)) return total(args.map((arg, i) => (inverted(i) ? negate(arg) : arg)));
    return joined(
      "*",
      args.map((arg, i) => (inverted(i) ? divide(1, arg) : arg)),
    );
  }

  primed(expression: Expression, { name, primes, place }: { name: string; primes: number; place: Place }): Expression {
    if (primes === 0) return expression;
    const { variables } = this.scope;
    if (primes > HIGHEST_ORDER) throw new ProblemError(`the limit on orders is ${HIGHEST_ORDER}.`, place);
    if (variables.length !== 1) {
      const forms = variables.map((variable) => derivativeText(name, variable.name, primes));
      const advice =
        forms.length > 0
          ? ` Write ${listed(forms, "or")}; in a condition, end with "at ${variables[0].name} = …".`
          : "";
      throw new ProblemError(`a prime needs exactly one variable.${advice}`, place);
    }
    return operator("diff", expression, variables[0], primes, 0, place);
  }

  private name(written: string, place: Place, bindings: Bindings): Expression {
    const { variables, unknowns, parameters } = this.scope;
    const exact = bindings.has(written) || this.names.has(written);
    const name = exact
      ? written
      : (matching(written, [...bindings.keys(), ...this.names, ...CONSTANTS.keys()]) ?? written);
    const bound = bindings.get(name);
    if (bound) return bound;
    const parameter = parameters.get(name);
    if (parameter) return "value" in parameter ? parameter.value : this.expand(name, parameter.syntax, bindings);
    if (unknowns.includes(name)) return unknown(name, variables, place);
    const variable = this.symbols.get(name);
    if (variable) return variable;
    const value = CONSTANTS.get(name);
    if (value !== undefined) return constant(value);
    if (isFunctionName(name)) throw new ProblemError(`a function needs brackets: write ${name}(…).`, place);
    const hint = notationAdvice(name, this.scope) || suggestion(name, [...this.names, ...bindings.keys(), "pi"]);
    const advice =
      unknowns.length > 0 ? `, or if it is to be solved for, under "unknowns" (now ${listed(unknowns)})` : "";
    throw new ProblemError(`"${name}" has no value.${hint} Give it under "parameters"${advice}.`, place);
  }

  private expand(name: string, syntax: Syntax, bindings: Bindings): Expression {
    if (this.expanding.includes(name)) throw circle(this.expanding, name);
    this.expanding.push(name);
    const expression = this.resolve(syntax, bindings);
    this.expanding.pop();
    return expression;
  }

  variable(name: string | undefined, place: Place): Variable {
    const names = this.scope.variables.map((variable) => variable.name);
    const found = name === undefined ? undefined : matching(name, names);
    if (found !== undefined) return this.scope.variables[names.indexOf(found)];
    throw new ProblemError(
      `expected a variable of the domain here${names.length ? `: ${listed(names, "or")}` : ""}.`,
      place,
    );
  }

  /** The value of what must be a constant. */
  number(syntax: Syntax, what: string, bindings: Bindings = NO_BINDINGS): number {
    const expression = this.resolve(syntax, bindings);
    if (expression.kind === "number") return expression.value;
    throw new ProblemError(`${what} must be a finite constant.`, syntax.place);
  }

  /** A symbol that no other index shares, whatever the user calls them. */
  freshIndex(name: string): string {
    return `${name}#${++this.indices}`;
  }
}
