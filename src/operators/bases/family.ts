// From a family of functions on [−1, 1] that knows its left-sided operators, to a basis on any interval.
import { UnsupportedError } from "../../errors.js";
import { columnsOf, scaleRows } from "../../linalg/blocks.js";
import type { Matrix } from "../../linalg/matrix.js";
import { type Direction, directionOf, isCaputo, isIntegral } from "../names.js";
import { type Basis, type LineOperator, type Sites, centred, mirrored, ordersAt, rieszTable } from "./basis.js";

/** Points x of [−1, 1], with z = 1 + x to its full relative accuracy. */
export interface UnitPoints {
  readonly x: Float64Array;
  readonly z: Float64Array;
}

export interface Family {
  readonly size: number;
  /** Whether function n has the parity of n, which gives it right-sided operators too. */
  readonly symmetric: boolean;
  derivative(order: number, points: UnitPoints): Matrix;
  /** The Riemann–Liouville derivative of each point's order; for a negative one, the integral. */
  rl(orders: Float64Array, points: UnitPoints): Matrix;
  caputo(orders: Float64Array, points: UnitPoints): Matrix;
}

/** @param direction −1 mirrors the family, so that its left end becomes the upper end of the interval. */
export function basisOf(family: Family, length: number, direction: Direction = 1): Basis {
  const unitPoints = (sites: Sites, side: Direction): UnitPoints => {
    const seen = side > 0 ? sites : mirrored(sites);
    return { x: centred(seen), z: seen.fromLower.map((distance) => (2 * distance) / length) };
  };
  const tabulate = (operator: LineOperator, sites: Sites): Matrix => {
    const { name, order } = operator;
    const orders = ordersAt(operator, sites);
    if (name === "diff" && typeof order === "number") {
      const table = family.derivative(order, unitPoints(sites, direction));
      return order === 0
        ? table
        : scaleRows(
            table,
            orders.map(() => ((2 * direction) / length) ** order),
          );
    }
    if (name === "riesz") return rieszTable({ size: family.size, tabulate }, operator, sites);
    const side = directionOf(name);
    if (operator.tempering || (side !== direction && !family.symmetric)) {
      throw new UnsupportedError(
        `A basis with a weight at one end has no matrix for ${operator.tempering ? "a tempered " : ""}${name}.`,
      );
    }
    const signed = isIntegral(name) ? orders.map((value) => -value) : orders;
    const table = family[isCaputo(name) ? "caputo" : "rl"](signed, unitPoints(sites, side));
    for (let n = 1; side !== direction && n < family.size; n += 2)
      scaleRows(
        columnsOf(table, n, n + 1),
        orders.map(() => -1),
      );
    return scaleRows(
      table,
      signed.map((value) => (2 / length) ** value),
    );
  };
  return { size: family.size, tabulate };
}
