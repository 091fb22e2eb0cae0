// Text of the language as LaTeX, in the notation of the papers.
import { show } from "../checks.js";
import { ProblemError } from "../errors.js";
import { folded } from "./functions.js";
import { isGreekName, spelledOut } from "./greek.js";
import { type CallSyntax, type Syntax, parseCondition, parseExpression } from "./parser.js";

/** How tightly a formula holds together. An operator reaches to its right, so it needs brackets before another factor. */
const [SUM, OPERATOR, PRODUCT, POWER, ATOM] = [0, 1, 2, 3, 4];
type Formula = readonly [latex: string, level: number];

function word(text: string): string {
  if (isGreekName(text) && text !== "omicron") return `\\${text}`;
  return [...text].length === 1 || /^\d+$/.test(text) ? text : `\\mathrm{${text}}`;
}

/** What follows a _, or the digits at the end, is a subscript. */
function nameOf(written: string): string {
  const name = spelledOut(written).replace(/[\u2080-\u2089]/g, (digit) => String(digit.charCodeAt(0) - 0x2080));
  const [, stem, index] = /^([^_]+?)(?:_([^_]+)|(\d+))$/.exec(name)?.filter(Boolean) ?? [];
  return stem ? `${word(stem)}_{${word(index)}}` : word(name).replaceAll("_", "\\_");
}

function bracketed(latex: string): string {
  return latex.includes("\\frac") || latex.includes("^") ? `\\left(${latex}\\right)` : `(${latex})`;
}

function at(least: number, syntax: Syntax): string {
  const [latex, level] = formulaOf(syntax);
  return level < least ? bracketed(latex) : latex;
}

const plain = (syntax: Syntax): string => at(SUM, syntax);

function product(factors: readonly Syntax[]): Formula {
  if (factors.length === 1) return formulaOf(factors[0]);
  const parts = factors.map((factor, i) => at(i === factors.length - 1 ? OPERATOR : PRODUCT, factor));
  return [parts.reduce((left, right) => left + (/^\d/.test(right) ? " \\cdot " : "\\,") + right), PRODUCT];
}

function chain(syntax: Extract<Syntax, { kind: "chain" }>): Formula {
  const { args, signs } = syntax;
  const term = (arg: Syntax, i: number): string =>
    i === 0 ? plain(arg) : ` ${signs[i - 1].text} ${at(OPERATOR, arg)}`;
  if ("+-".includes(signs[0].text)) return [args.map(term).join(""), SUM];
  if (args[0].kind === "negation") return [`-${chain({ ...syntax, args: args.with(0, args[0].args[0]) })[0]}`, SUM];
  const [above, below] = [false, true].map((divides) =>
    args.filter((_, i) => (signs[i - 1]?.text === "/") === divides),
  );
  return below.length > 0 ? [`\\frac{${product(above)[0]}}{${product(below)[0]}}`, PRODUCT] : product(above);
}

/** The letter of each operator, with its mark on the left. */
const LETTERS = new Map([
  ["caputo", "{}^{\\mathrm{C}}\\!D"],
  ["rl", "D"],
  ["integral", "I"],
]);

function operatorOf(name: string, args: readonly Syntax[]): string | undefined {
  const [x, order, last] = args.slice(1).map(plain);
  const letter = LETTERS.get(name.replace(/right$/, ""));
  const raised = `^{${order}${last ? `,${last}` : ""}}`;
  if (letter && order) return `${letter}_{${x}${name.endsWith("right") ? "-" : ""}}${raised}`;
  if (name === "riesz" && order) return `\\partial_{|${x}|}${raised}`;
  if (name === "diff" && x) return `\\partial_{${x}}${order ? raised : ""}`;
  if (name === "sum" && last) return `\\sum_{${x}=${order}}^{${last}}`;
  return name === "laplacian" && !x ? "\\Delta" : undefined;
}

const UPRIGHT = /^(sinh?|cosh?|tanh?|exp|log|min|max)$/;
const SYMBOLS = new Map([
  ["gamma", "\\Gamma"],
  ["beta", "\\mathrm{B}"],
  ["step", "H"],
  ["asin", "\\arcsin"],
  ["acos", "\\arccos"],
  ["atan", "\\arctan"],
]);

function callOf({ name: written, args, primes }: CallSyntax): Formula {
  const name = folded(written);
  const operator = operatorOf(name, args);
  if (operator) return [`${operator} ${at(POWER, args[0])}`, OPERATOR];
  const parts = args.map(plain);
  const [a, b, c, d] = parts;
  if (name === "laplacian") return [`-(-\\Delta)^{${at(PRODUCT, args[1])}/2} ${at(POWER, args[0])}`, SUM];
  if (name === "integrate" && d) return [`\\int_{${c}}^{${d}} ${at(OPERATOR, args[0])}\\,\\mathrm{d}${b}`, OPERATOR];
  if (name === "sqrt" && !b) return [`\\sqrt{${a}}`, POWER];
  if (name === "abs" && !b) return [`\\left|${a}\\right|`, ATOM];
  if (name === "mittagleffler" && c && !d) return [`E_{${a},${b}}${bracketed(c)}`, ATOM];
  if (name === "besselj" && b && !c) return [`J_{${a}}${bracketed(b)}`, ATOM];
  const head = SYMBOLS.get(name) ?? (UPRIGHT.test(name) ? `\\${name}` : nameOf(written));
  return [head + "'".repeat(primes) + bracketed(parts.join(", ")), ATOM];
}

function formulaOf(syntax: Syntax): Formula {
  switch (syntax.kind) {
    case "number": {
      const [digits, exponent] = String(syntax.value).split("e");
      return exponent
        ? [`${digits === "1" ? "" : `${digits} \\cdot `}10^{${Number(exponent)}}`, PRODUCT]
        : [digits, ATOM];
    }
    case "name":
      return [nameOf(syntax.name) + "'".repeat(syntax.primes), syntax.primes > 0 ? POWER : ATOM];
    case "negation":
      return [`-${at(OPERATOR, syntax.args[0])}`, SUM];
    case "power":
      return [`${at(ATOM, syntax.args[0])}^{${plain(syntax.args[1])}}`, POWER];
    case "chain":
      return chain(syntax);
    case "call":
      return callOf(syntax);
  }
}

/**
 * An equation, a condition or an expression as LaTeX. Names need no values. A right operator has a minus after its variable, and
 * tempering follows the order. Later releases may typeset the same text differently.
 *
 * @throws {ProblemError} if the text is malformed.
 *
 * @example toLatex("rl(u, t, alpha) = -u"); // D_{t}^{\alpha} u = -u
 */
export function toLatex(text: string): string {
  if (typeof text !== "string")
    throw new ProblemError(`expected a string such as "u' = -u", got ${show(text)}.`, "text");
  if (!text.includes("=")) return plain(parseExpression(text, "text"));
  const { left, right, where } = parseCondition(text, "text");
  const place =
    where === "boundary"
      ? "\\text{on the boundary}"
      : where && `\\text{at } ${nameOf(where.variable)} = ${plain(where.position)}`;
  return `${plain(left)} = ${plain(right)}${place ? ` \\quad ${place}` : ""}`;
}
