// Ranges and tick marks.
import { toDigits } from "../checks.js";

export type Range = readonly [lower: number, upper: number];

/** Of the finite values; widened where they are all the same, or nearly. */
export function rangeOf(...lists: ArrayLike<number>[]): Range {
  let [lower, upper] = [Infinity, -Infinity];
  for (const values of lists) {
    for (let i = 0; i < values.length; i++) {
      if (!Number.isFinite(values[i])) continue;
      lower = Math.min(lower, values[i]);
      upper = Math.max(upper, values[i]);
    }
  }
  if (lower > upper) return [0, 1];
  const size = Math.max(Math.abs(lower), Math.abs(upper));
  return upper - lower > 1e-13 * size ? [lower, upper] : [lower - (size || 1) / 10, upper + (size || 1) / 10];
}

export function shareOf([lower, upper]: Range, value: number): number {
  return (value - lower) / (upper - lower);
}

/** A number with no more digits than it needs, up to so many. */
export function brief(value: number, digits: number = 12): string {
  const rounded = toDigits(value, digits);
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace("+", "") : String(rounded);
}

/** About `count` multiples of 1, 2 or 5 times a power of ten, and of at least `least`. */
export function ticksOf([lower, upper]: Range, count: number, least: number = 0): number[] {
  const rough = Math.max(least, (upper - lower) / count);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((multiple) => multiple * unit * 1.4 >= rough) ?? 10);
  const first = Math.ceil(lower / step - 1e-9);
  return Array.from({ length: Math.floor(upper / step + 1e-9) - first + 1 }, (_, k) => (first + k) * step);
}
