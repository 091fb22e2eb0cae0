import { limitOf } from "./extrapolate.js";

/** Distances that shrink by 1/4 from about `first`. They are powers of two, so adding them to an end rounds little. */
export function shrinking(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, k) => 2 ** Math.floor(Math.log2(first)) * 4 ** -k);
}

/**
 * The limit of an operator at an end, by the power of the distance just inside: zero, finite or infinite.
 *
 * @param size The size that the operator has on the operand as a whole. Rounding grows towards the end too, and must not
 * pass for a pole.
 */
export function limitAtEnd(at: (distance: number) => number, span: number, size: number): number {
  const values = shrinking(span / 64, 8).map(at);
  const [before, last] = values.slice(-2);
  const power = Math.log(Math.abs(before / last)) / Math.log(4);
  if (Math.abs(last) <= 1e5 * Number.EPSILON * size || power > 0.02) return 0;
  return power < -1e-3 ? last * Infinity : limitOf(values);
}

/** @param values The operand at the start, and at a few other points. */
export function limitAtStart(
  at: (distance: number) => number,
  span: number,
  order: number,
  caputo: boolean,
  values: Float64Array,
): number {
  const size = Math.max(...values.filter(Number.isFinite).map(Math.abs));
  if (order > 0 && !caputo && Math.abs(values[0]) > 1e3 * Number.EPSILON * size)
    return values[0] * (-1) ** Math.floor(order) * Infinity;
  return limitAtEnd(at, span, size * span ** -order);
}
