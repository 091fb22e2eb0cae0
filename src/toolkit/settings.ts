// What the functions of polyfrac/operators read alike.
import { finiteNumber, oneOf, show } from "../checks.js";
import { ProblemError } from "../errors.js";
import type { Variable } from "../language/expression.js";
import { HIGHEST_ORDER } from "../language/limits.js";
import { OPERATOR_NAMES, type OperatorName, snapped } from "../operators/names.js";
import { readInterval } from "../problem/names.js";

/** An operator of the equation language, with its order. */
export interface OperatorOptions {
  /** Its name in the equation language. */
  readonly operator: OperatorName;
  /** From 0 up. A function gives a variable order, frozen at each point. */
  readonly order: number | ((x: number) => number);
  /** The λ of e^(−λx) Op[e^(λx) f], mirrored for a right operator; 0 by default. */
  readonly tempering?: number;
}

export interface Operator {
  readonly name: OperatorName;
  readonly tempering: number;
  readonly orderAt: (x: number) => number;
}

export function readOperator(given: { operator?: unknown; order?: unknown; tempering?: unknown }): Operator {
  const name = oneOf(given.operator, OPERATOR_NAMES, "operator", "operator");
  const tempering = finiteNumber(given.tempering ?? 0, "tempering");
  if (name === "diff" && tempering !== 0)
    throw new ProblemError("diff takes no tempering. Use rl with a whole order.", "tempering");
  const checked = (value: unknown, where: string): number => {
    const order = typeof value === "number" ? snapped(value) : NaN;
    const odd = name === "riesz" && order > 1 && order % 2 === 1;
    if (order >= 0 && order <= HIGHEST_ORDER && !odd && (name !== "diff" || Number.isInteger(order))) return order;
    const kind = name === "diff" ? "a whole number" : name === "riesz" ? "a number, other than 3, 5, …," : "a number";
    throw new ProblemError(`expected ${kind} from 0 to ${HIGHEST_ORDER}, got ${show(value)}${where}.`, "order");
  };
  const { order } = given;
  if (typeof order === "function" && name !== "diff")
    return { name, tempering, orderAt: (x) => checked((order as (x: number) => unknown)(x), ` at x = ${x}`) };
  const fixed = checked(order, "");
  return { name, tempering, orderAt: () => fixed };
}

export function readFiniteInterval(name: string, value: unknown): Variable {
  const interval = readInterval(name, value, "interval");
  if (interval.upper < Infinity) return interval;
  throw new ProblemError(
    "the interval must be finite. A left operator needs it only up to the last point of interest.",
    "interval",
  );
}

export function checkAscending(points: Float64Array, least: number, field: string): void {
  if (points.length < least) throw new ProblemError(`expected at least ${least} points, got ${points.length}.`, field);
  const at = points.findIndex((point, i) => i > 0 && !(point > points[i - 1]));
  if (at >= 0)
    throw new ProblemError(`the points must ascend, but ${points[at]} follows ${points[at - 1]}.`, `${field}[${at}]`);
}
