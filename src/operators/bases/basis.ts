// A basis is a set of functions on an interval that can tabulate an operator at any points. That serves assembly, the
// evaluation of solutions and the public operator matrices alike.
import { UnsupportedError } from "../../errors.js";
import { addRows, beside } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { times } from "../../linalg/multiply.js";
import type { OperatorName } from "../names.js";
import { rieszWeights } from "../riesz.js";

/** Points as their distances from both ends of an interval, so that those close to either end lose nothing. */
export interface Sites {
  readonly fromLower: Float64Array;
  readonly fromUpper: Float64Array;
}

export interface LineOperator {
  readonly name: OperatorName;
  /** One order, or one per point. Order 0 is the identity. */
  readonly order: number | Float64Array;
  readonly tempering?: number;
}

export interface Basis {
  readonly size: number;
  /** A row per point and a column per function. Every basis takes `diff` of any order; other operators, as it says. */
  tabulate(operator: LineOperator, sites: Sites): Matrix;
  /** The values of one combination, where that is much faster than by the table. */
  combine?(coefficients: Float64Array, sites: Sites): Float64Array;
}

export const IDENTITY: LineOperator = { name: "diff", order: 0 };

export function derivative(order: number): LineOperator {
  return { name: "diff", order };
}

/** Points of [−1, 1], carried to an interval of this length. */
export function sitesAt(nodes: ArrayLike<number>, length: number): Sites {
  return {
    fromLower: Float64Array.from(nodes, (x) => ((1 + x) * length) / 2),
    fromUpper: Float64Array.from(nodes, (x) => ((1 - x) * length) / 2),
  };
}

export function sitesFromLower(offsets: ArrayLike<number>, length: number): Sites {
  return { fromLower: Float64Array.from(offsets), fromUpper: Float64Array.from(offsets, (offset) => length - offset) };
}

export function mapSites({ fromLower, fromUpper }: Sites, change: (distances: Float64Array) => Float64Array): Sites {
  return { fromLower: change(fromLower), fromUpper: change(fromUpper) };
}

export function mirrored({ fromLower, fromUpper }: Sites): Sites {
  return { fromLower: fromUpper, fromUpper: fromLower };
}

/** The points on [−1, 1]. */
export function centred({ fromLower, fromUpper }: Sites): Float64Array {
  return fromLower.map((below, i) => (below - fromUpper[i]) / (below + fromUpper[i]));
}

export function ordersAt({ order }: LineOperator, { fromLower }: Sites): Float64Array {
  return typeof order === "number" ? new Float64Array(fromLower.length).fill(order) : order;
}

/** The functions of both bases. */
export function united(first: Basis, second: Basis): Basis {
  return {
    size: first.size + second.size,
    tabulate: (operator, sites) => beside(first.tabulate(operator, sites), second.tabulate(operator, sites)),
  };
}

/** The functions that have the columns of a matrix as their coefficients. */
export function combined(basis: Basis, coefficients: Matrix): Basis {
  return {
    size: coefficients.columns,
    tabulate: (operator, sites) => times(basis.tabulate(operator, sites), coefficients),
  };
}

/** A basis that takes `diff` alone, from the table of each derivative. */
export function classical(size: number, name: string, table: (order: number, sites: Sites) => Matrix): Basis {
  return {
    size,
    tabulate(operator, sites): Matrix {
      if (operator.name === "diff" && typeof operator.order === "number") return table(operator.order, sites);
      throw new UnsupportedError(`${name} have no matrix for ${operator.name}.`);
    },
  };
}

/** The table of a Riesz operator, from those of `rl` and `rlRight`. */
export function rieszTable(basis: Basis, operator: LineOperator, sites: Sites): Matrix {
  const table = new Matrix(sites.fromLower.length, basis.size);
  for (const { orders, weights } of rieszWeights(ordersAt(operator, sites)))
    for (const name of ["rl", "rlRight"] as const)
      addRows(table, weights, basis.tabulate({ name, order: orders, tempering: operator.tempering }, sites));
  return table;
}
