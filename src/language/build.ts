// Constructors of expressions. They fold constants and drop zeros and ones, and otherwise keep the order of operations.
import { keepTime } from "../deadline.js";
import type { Place } from "../errors.js";
import type { OperatorName } from "../operators/names.js";
import { type Callback, type Expression, type Head, type Variable, isNumber, memoised } from "./expression.js";
import { FUNCTIONS, type FunctionName } from "./functions.js";

export type Operand = Expression | number;

const NO_SYMBOLS: ReadonlySet<string> = new Set();
const NO_ARGUMENTS: readonly Expression[] = [];

/** The callbacks of a large system and of its Jacobian share one long list of arguments. */
const unions = new WeakMap<readonly Expression[], ReadonlySet<string>>();
const LONG_LIST = 8;

/** The symbols of all arguments; the set of one of them, if that has them all. */
function union(args: readonly Expression[]): ReadonlySet<string> {
  const cached = args.length > LONG_LIST ? unions.get(args) : undefined;
  if (cached) return cached;
  const widest = args.reduce((most, { symbols }) => (symbols.size > most.size ? symbols : most), NO_SYMBOLS);
  let all: Set<string> | undefined;
  for (const { symbols } of args) {
    if (symbols !== widest) for (const name of symbols) if (!widest.has(name)) (all ??= new Set(widest)).add(name);
  }
  if (args.length > LONG_LIST) unions.set(args, all ?? widest);
  return all ?? widest;
}

function symbolsOf(head: Head, args: readonly Expression[]): ReadonlySet<string> {
  if (head.kind === "symbol") return new Set([head.name]);
  if (head.kind === "unknown") return new Set(head.variables.map(({ name }) => name));
  const symbols = union(args);
  if (head.kind === "operator")
    return symbols.has(head.variable.name) ? symbols : new Set(symbols).add(head.variable.name);
  const bound = head.kind === "integrate" ? head.index : head.kind === "at" ? head.variable.name : undefined;
  return bound === undefined ? symbols : new Set([...symbols].filter((name) => name !== bound));
}

export function node(head: Head, args: readonly Expression[] = [], place?: Place): Expression {
  const known = head.kind !== "unknown" && args.every((arg) => arg.known);
  return { ...head, args, symbols: symbolsOf(head, args), known, place };
}

export function constant(value: number): Expression {
  return { kind: "number", value, args: NO_ARGUMENTS, symbols: NO_SYMBOLS, known: true, place: undefined };
}

export const ZERO = constant(0);
export const ONE = constant(1);

export function lift(operand: Operand): Expression {
  return typeof operand === "number" ? constant(operand) : operand;
}

export function symbol(name: string): Expression {
  return { kind: "symbol", name, args: NO_ARGUMENTS, symbols: new Set([name]), known: true, place: undefined };
}

export function unknown(name: string, variables: readonly Variable[], place?: Place): Expression {
  return node({ kind: "unknown", name, variables, derivatives: variables.map(() => 0) }, [], place);
}

export function callback(source: Callback, args: readonly Expression[], output: number = 0, place?: Place): Expression {
  return node({ kind: "callback", callback: source, output }, args, place);
}

function shortcut(name: FunctionName, [x, y]: readonly Expression[]): Expression | undefined {
  if (name === "+") return isNumber(x, 0) ? y : isNumber(y, 0) ? x : undefined;
  if (name === "-") return isNumber(y, 0) ? x : isNumber(x, 0) ? negate(y) : undefined;
  if (name === "*") return isNumber(x, 0) || isNumber(y, 1) ? x : isNumber(y, 0) || isNumber(x, 1) ? y : undefined;
  if (name === "/") return isNumber(y, 1) || (isNumber(x, 0) && y.kind !== "number") ? x : undefined;
  if (name === "^") return isNumber(y, 1) ? x : isNumber(y, 0) ? ONE : undefined;
  return name === "negative" && x.kind === "call" && x.name === "negative" ? x.args[0] : undefined;
}

/** A constant that is not finite stays written out, so that a message can quote it. */
export function call(name: FunctionName, operands: readonly Operand[], place?: Place): Expression {
  keepTime();
  const args = operands.map(lift);
  if (args.every((arg) => arg.kind === "number")) {
    const value = FUNCTIONS[name].evaluate(...args.map((arg) => arg.value));
    if (Number.isFinite(value)) return constant(value);
  }
  // Most nodes are calls, and a literal is several times faster to make than a copy of a head.
  return (
    shortcut(name, args) ?? {
      kind: "call",
      name,
      args,
      symbols: union(args),
      known: args.every((arg) => arg.known),
      place,
    }
  );
}

export const add = (x: Operand, y: Operand): Expression => call("+", [x, y]);
export const subtract = (x: Operand, y: Operand): Expression => call("-", [x, y]);
export const multiply = (x: Operand, y: Operand): Expression => call("*", [x, y]);
export const divide = (x: Operand, y: Operand): Expression => call("/", [x, y]);
export const power = (x: Operand, y: Operand): Expression => call("^", [x, y]);
export const negate = (x: Operand): Expression => call("negative", [x]);

/** Joins many operands in pairs, so that the tree stays shallow. */
export function joined(
  name: FunctionName,
  operands: readonly Expression[],
  first: number = 0,
  end: number = operands.length,
): Expression {
  if (end - first === 1) return operands[first];
  const middle = Math.ceil((first + end) / 2);
  return call(name, [joined(name, operands, first, middle), joined(name, operands, middle, end)]);
}

export function total(terms: readonly Expression[]): Expression {
  return terms.length === 0 ? ZERO : joined("+", terms);
}

export function operator(
  name: OperatorName,
  operand: Expression,
  variable: Variable,
  order: Operand,
  tempering: Operand = ZERO,
  place?: Place,
): Expression {
  if (isNumber(operand, 0)) return operand;
  if (isNumber(lift(order), 0)) return name === "riesz" ? negate(operand) : operand;
  return node({ kind: "operator", name, variable }, [operand, lift(order), lift(tempering)], place);
}

/** The same kind of node over other arguments. */
export function withArguments(expression: Expression, args: readonly Expression[]): Expression {
  if (args.every((arg, i) => arg === expression.args[i])) return expression;
  const { place } = expression;
  if (expression.kind === "call") return call(expression.name, args, place);
  if (expression.kind === "operator")
    return operator(expression.name, args[0], expression.variable, args[1], args[2], place);
  return node(expression, args, place);
}

export type Rewrite = (expression: Expression) => Expression;

/** Rewrites from the root down. Where `rule` returns nothing, the node is kept and its arguments are rewritten. */
export function rewriter(rule: (node: Expression, rewrite: Rewrite) => Expression | undefined): Rewrite {
  return memoised<Expression>(
    (at, rewrite) =>
      rule(at, rewrite) ??
      withArguments(
        at,
        at.args.map((arg) => rewrite(arg)),
      ),
  );
}

/** Replaces a symbol that no operator acts along. */
export function substitute(expression: Expression, name: string, value: Operand): Expression {
  return rewriter((at) => (!at.symbols.has(name) ? at : at.kind === "symbol" ? lift(value) : undefined))(expression);
}

/** Puts a value in place of a symbol. What is not a formula of it is taken at that value instead. */
export function fixedAt(expression: Expression, name: string, value: number): Expression {
  const variable = { name, lower: value, upper: value };
  return rewriter((at) => {
    if (!at.symbols.has(name) || at.kind === "symbol") return at.symbols.has(name) ? constant(value) : at;
    return at.kind === "unknown" || (at.kind === "operator" && at.variable.name === name)
      ? node({ kind: "at", variable, position: value }, [at])
      : undefined;
  })(expression);
}
