import { allFinite, fields, finiteNumber, finiteNumbers, wholeNumber } from "../checks.js";
import { ProblemError } from "../errors.js";
import type { Matrix } from "../linalg/matrix.js";
import type { Sites } from "../operators/bases/basis.js";
import { matrixOnNodes } from "../operators/bases/nodal.js";
import { directionOf } from "../operators/names.js";
import type { Interval } from "../problem/problem.js";
import { within } from "../solution/solution.js";
import { type OperatorOptions, readFiniteInterval, readOperator } from "./settings.js";

/** Which operator `operatorMatrix` tabulates, and where. */
export interface OperatorMatrixOptions extends OperatorOptions {
  /** Left operators start at its lower end, and right ones at its upper. By default, from the least node to the greatest. */
  readonly interval?: Interval;
  /** Where the result is wanted, one per row; by default at the nodes. */
  readonly points?: ArrayLike<number>;
  /** Interpolates by (distance from the start)^exponent times a polynomial. No node may then lie at the start. */
  readonly exponent?: number;
}

const MOST_NODES = 4096;

/**
 * The differentiation or integration matrix on any distinct nodes: it takes a function's values there to the operator on
 * their interpolant. With a tempering λ, it is e^(λx) f that is interpolated, or e^(−λx) f for a right operator.
 *
 * Where `rl` or `riesz` is infinite, at an end from which it starts, the row is zero; a condition usually replaces it.
 * As with any polynomial interpolation, many nodes should crowd towards the ends, as Gauss and Chebyshev points do.
 *
 * @example operatorMatrix(gaussLobatto(17).nodes, { operator: "caputo", order: 0.5 });
 */
export function operatorMatrix(nodes: ArrayLike<number>, options: OperatorMatrixOptions): Matrix {
  const given = fields(
    options,
    ["operator", "order", "interval", "tempering", "points", "exponent"],
    "options",
    "option",
  );
  const { name, tempering, orderAt } = readOperator(given);
  const x = finiteNumbers(nodes, "nodes");
  if (x.length === 0 || x.length > MOST_NODES || new Set(x).size < x.length) {
    throw new ProblemError(
      `expected from 1 to ${MOST_NODES} distinct nodes, got ${new Set(x).size} among ${x.length}.`,
      "nodes",
    );
  }
  const interval = readFiniteInterval("x", given.interval ?? [Math.min(...x), Math.max(...x)]);
  const { lower, upper } = interval;
  const sitesOf = (points: Float64Array, field: string): Sites => {
    const inside = points.map((point) => within(interval, point, field));
    return { fromLower: inside.map((point) => point - lower), fromUpper: inside.map((point) => upper - point) };
  };
  const points = given.points === undefined ? x : finiteNumbers(given.points, "points");
  wholeNumber(points.length, 0, Math.floor(MOST_NODES ** 2 / x.length), "the number of points");
  const [from, to] = [sitesOf(x, "nodes"), sitesOf(points, "points")];
  const exponent = finiteNumber(given.exponent ?? 0, "exponent");
  if (
    exponent !== 0 &&
    (exponent <= -1 || name === "riesz" || from[directionOf(name) > 0 ? "fromLower" : "fromUpper"].includes(0))
  ) {
    throw new ProblemError(
      "an exponent must be above −1, and needs a one-sided operator and an interval that starts before the nodes.",
      "exponent",
    );
  }
  const order = name === "diff" ? orderAt(lower) : points.map(orderAt);
  const matrix = matrixOnNodes({ name, order, tempering }, from, to, upper - lower, exponent);
  if (allFinite(matrix.data)) return matrix;
  throw new ProblemError("the entries overflow. Use fewer or better spread nodes, or less tempering.", "nodes");
}
