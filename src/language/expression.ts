// Expressions whose names are resolved. Nodes are immutable and may be shared; build them with build.ts.
import { keepTime } from "../deadline.js";
import type { Place } from "../errors.js";
import type { OperatorName } from "../operators/names.js";
import type { Batch } from "../wasm/program.js";
import type { FunctionName } from "./functions.js";
import { checkDerivedSize } from "./limits.js";

/** An independent variable with its interval. The upper end may be Infinity. */
export interface Variable {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
}

/** A function that JavaScript evaluates, with one or more results. */
export interface Callback {
  readonly name: string;
  readonly outputs: number;
  readonly run: Batch;
  /** Its first derivatives, good enough for Newton's iteration: result k by argument j is output k · arguments + j. */
  readonly jacobian?: Callback;
  /** The names that a JavaScript function gives its arguments, as far as its text shows them. */
  readonly declared?: readonly string[];
}

/** What tells one kind of node from another. */
export type Head =
  | { readonly kind: "number"; readonly value: number }
  /** A variable, the index of an `integrate`, or a name that a scheme gives to some quantity. */
  | { readonly kind: "symbol"; readonly name: string }
  /** An unknown, differentiated `derivatives[i]` times by `variables[i]`. */
  | UnknownHead
  | { readonly kind: "call"; readonly name: FunctionName }
  /** Arguments: the operand, the order and the tempering. Inside, `rl` of a negative order is an integral. */
  | { readonly kind: "operator"; readonly name: OperatorName; readonly variable: Variable }
  /** Arguments: the operand and the order. */
  | { readonly kind: "laplacian" }
  /** Arguments: the integrand and the two limits. */
  | { readonly kind: "integrate"; readonly index: string }
  /** Argument: an expression, taken where one variable has a fixed value. */
  | { readonly kind: "at"; readonly variable: Variable; readonly position: number }
  | { readonly kind: "callback"; readonly callback: Callback; readonly output: number };

interface UnknownHead {
  readonly kind: "unknown";
  readonly name: string;
  readonly variables: readonly Variable[];
  readonly derivatives: readonly number[];
}

interface Body {
  readonly args: readonly Expression[];
  /** The symbols on which the value depends. */
  readonly symbols: ReadonlySet<string>;
  /** Whether the value is free of unknowns. */
  readonly known: boolean;
  /** Where the user wrote it. */
  readonly place: Place | undefined;
}

export type Expression = Head & Body;
export type Node<Kind extends Head["kind"]> = Extract<Expression, { kind: Kind }>;

export function isNumber(expression: Expression, value: number): boolean {
  return expression.kind === "number" && expression.value === value;
}

export function isCall(expression: Expression, ...names: FunctionName[]): boolean {
  return expression.kind === "call" && names.includes(expression.name);
}

/** Whether the value is known and depends on no symbol but these. */
export function dependsOnlyOn(expression: Expression, ...names: string[]): boolean {
  return expression.known && [...expression.symbols].every((name) => names.includes(name));
}

/** Each distinct node once, parents first. Arguments are skipped where `enter` says no. */
export function nodesOf(roots: readonly Expression[], enter?: (node: Expression) => boolean): Expression[] {
  const seen = new Set(roots);
  for (const node of seen) if (!enter || enter(node)) for (const arg of node.args) seen.add(arg);
  return [...seen];
}

/** A recursive function of expressions that visits a shared node once. */
export function memoised<Result>(
  visit: (node: Expression, recurse: (node: Expression) => Result) => Result,
): (node: Expression) => Result {
  const results = new Map<Expression, Result>();
  const recurse = (node: Expression): Result => {
    if (results.has(node)) return results.get(node) as Result;
    keepTime();
    checkDerivedSize(results.size);
    const result = visit(node, recurse);
    results.set(node, result);
    return result;
  };
  return recurse;
}

/** Whether an expression is known, and holds no symbol but these variables. */
export function isDataIn(expression: Expression, variables: readonly Variable[]): boolean {
  return dependsOnlyOn(expression, ...variables.map(({ name }) => name));
}

/** The largest parts of some expressions that are data in these variables. */
export function dataIn(roots: readonly Expression[], variables: readonly Variable[]): Expression[] {
  return nodesOf(roots, (at) => !isDataIn(at, variables)).filter((at) => isDataIn(at, variables));
}

/** Whether it is made of numbers, symbols and built-in functions alone. */
export function isFormula(expression: Expression): boolean {
  return nodesOf([expression]).every(({ kind }) => ["number", "symbol", "call"].includes(kind));
}

export function unknownsIn(roots: readonly Expression[]): string[] {
  return nodesOf(roots).flatMap((at) => (at.kind === "unknown" ? at.name : []));
}
