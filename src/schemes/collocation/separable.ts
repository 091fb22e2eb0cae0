// Recognises a linear space–time system A U + U Bᵀ = F from the values of its coefficients and orders on the grid, so it
// does not matter how the equation was written. Point (i, k) of the grid is entry i + k · rows of each array.
import { largest } from "../../linalg/blocks.js";

export interface GridTerm {
  /** 0 for an operator in space, 1 for one in time, and undefined for the unknown itself. */
  readonly axis: 0 | 1 | undefined;
  readonly coefficients: Float64Array;
  readonly orders: Float64Array | number;
}

export interface Separation {
  /** By which each equation is multiplied. */
  readonly scales: Float64Array;
  /** Per term, its scaled coefficient along each axis. An operator has only its own. */
  readonly factors: readonly (readonly [space: Float64Array | undefined, time: Float64Array | undefined])[];
}

/** Coefficients that agree to this are the same but for rounding; iterative refinement removes what is left. */
const AGREEMENT = 1e-13;

export function separate(terms: readonly GridTerm[], rows: number, columns: number): Separation | undefined {
  const [middleRow, middleColumn] = [rows >> 1, columns >> 1];
  const along = (values: Float64Array, axis: number): Float64Array =>
    axis === 0
      ? values.slice(middleColumn * rows, (middleColumn + 1) * rows)
      : Float64Array.from({ length: columns }, (_, k) => values[middleRow + k * rows]);
  const matches = (values: Float64Array, expected: (i: number, k: number) => number): boolean => {
    const limit = AGREEMENT * largest(values);
    return values.every((value, at) => Math.abs(value - expected(at % rows, Math.floor(at / rows))) <= limit);
  };
  const follows = (values: Float64Array, axis: number): boolean => {
    const line = along(values, axis);
    return matches(values, (i, k) => line[axis === 0 ? i : k]);
  };
  // Divide by a coefficient in time, and then by the way in which one in space still varies with time.
  const [inSpace, inTime] = [0, 1].map((axis) => terms.find((term) => term.axis === axis)?.coefficients);
  if (!inTime) return undefined;
  const drift = along(inSpace?.map((value, at) => value / inTime[at]) ?? inTime.map(() => 1), 1);
  const scales = inTime.map((value, at) => (drift[middleColumn] / drift[Math.floor(at / rows)] || 1) / value);

  const factors = terms.map(({ axis, coefficients, orders }): Separation["factors"][number] | undefined => {
    const scaled = coefficients.map((value, at) => value * scales[at]);
    const [space, time] = [along(scaled, 0), along(scaled, 1)];
    if (axis === undefined) {
      const rest = time.map((value) => value - time[middleColumn]);
      return matches(scaled, (i, k) => space[i] + rest[k]) ? [space, rest] : undefined;
    }
    if (!follows(scaled, axis) || (typeof orders !== "number" && !follows(orders, axis))) return undefined;
    return axis === 0 ? [space, undefined] : [undefined, time];
  });
  return factors.every((factor) => factor !== undefined) ? { scales, factors } : undefined;
}
