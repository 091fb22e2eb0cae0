// Band matrices, stored by columns: entry (i, j) is at upper + i − j in a column of lower + upper + 1 entries.
// LU with partial pivoting follows Golub and Van Loan, "Matrix Computations", §4.3.5. Exchanges widen U by `lower` diagonals.
// It goes through the matrix a block of columns at a time, so that only a window of it need be in this memory.
import { Doubles, List } from "../arrays";
import { mul, splat, sub } from "../lanes";
import { addScaled, copy, indexOfLargest, scale } from "./vectors";

/** Gives columns of a band room for the exchanges. Returns 0, or NaN if an entry is not finite. */
export function widenBand(count: i32, lower: i32, upper: i32, band: Doubles, window: Doubles): f64 {
  const width = lower + upper + 1;
  window.clear(count * (lower + width));
  for (let j = 0; j < count; j++) copy(width, band.from(j * width), window.from(j * (lower + width) + lower));
  let zeros = splat(0);
  for (let i = 0; i + 1 < count * width; i += 2) zeros = v128.or(zeros, sub(band.pair(i), band.pair(i)));
  return v128.any_true(zeros) ? NaN : 0 * band[count * width - 1];
}

/**
 * Exchanges the pivot row with the top one and eliminates below it, in `reach` columns. The exchange comes last,
 * since a pair that is read just after a write to half of it stalls the processor.
 */
// prettier-ignore
export function eliminateInBand(below: i32, reach: i32, pivot: i32, multipliers: Doubles, row: Doubles, step: i32): void {
  for (let k = 0; k < reach; k++, row = row.from(step)) {
    const top = row[0], leading = row[pivot];
    if (top == 0 && leading == 0) continue;
    const factors = splat(leading);
    let i = 1;
    for (; i < below; i += 2) row.setPair(i, sub(row.pair(i), mul(factors, multipliers.pair(i))));
    if (i == below) row[i] -= leading * multipliers[i];
    if (pivot == 0) continue;
    row[pivot] = top - leading * multipliers[pivot];
    row[0] = leading;
  }
}

/**
 * Factors the first `count` columns of a window, with `left` columns to the end of the matrix. Step j exchanges rows j and
 * j + pivots[j], and leaves `lower` entries of L and `lower + upper + 1` of U. False if a column has no pivot.
 */
// prettier-ignore
export function bandedFactor(
  count: i32, left: i32, lower: i32, upper: i32, window: Doubles, pivots: List<i32>, l: Doubles, u: Doubles,
): bool {
  const width = lower + upper + 1, height = width + lower;
  for (let j = 0, last = lower + upper; j < count; j++) {
    const diagonal = window.from(j * height + width - 1);
    const below = min(lower, left - 1 - j);
    const pivot = (pivots[j] = indexOfLargest(below + 1, diagonal));
    const leading = diagonal[pivot];
    if (!(abs(leading) >= f64.MIN_NORMAL_VALUE)) return false;
    const multipliers = l.from(j * lower - 1);
    scale(below, 1 / leading, diagonal.from(1), multipliers.from(1));
    if (pivot != 0) multipliers[pivot] = diagonal[0] * (1 / leading);
    diagonal[0] = leading;
    last = max(last, j + pivot + upper);
    eliminateInBand(below, min(last, left - 1) - j, pivot, multipliers, diagonal.from(height - 1), height - 1);
  }
  for (let j = 0; j < count; j++) copy(width, window.from(j * height), u.from(j * width));
  return true;
}

/** Applies `count` steps of L⁻¹ to x, which has `left` entries. */
export function bandedForward(count: i32, left: i32, lower: i32, l: Doubles, pivots: List<i32>, x: Doubles): void {
  for (let j = 0; j < count; j++, x = x.from(1), l = l.from(lower)) {
    const leading = x[pivots[j]];
    x[pivots[j]] = x[0];
    x[0] = leading;
    for (let i = 0, below = min(lower, left - 1 - j); i < below; i++) x[i + 1] -= leading * l[i];
  }
}

/** Substitutes back through `count` columns of U, which has `width` diagonals. x is at the first of them, column `first`. */
export function bandedBack(count: i32, first: i32, width: i32, u: Doubles, x: Doubles): void {
  for (let j = count - 1; j >= 0; j--) {
    const diagonal = u.from((j + 1) * width - 1);
    const value = (x[j] /= diagonal[0]);
    for (let i = 1, above = min(width - 1, first + j); i <= above; i++) x[j - i] -= value * diagonal[-i];
  }
}

/** Y += A applied along the middle index of X, whose sizes are before × n × after. */
// prettier-ignore
export function bandedAlong(
  before: i32, n: i32, after: i32, lower: i32, upper: i32, a: Doubles, x: Doubles, y: Doubles,
): void {
  for (let l = 0; l < after; l++, x = x.from(before * n), y = y.from(before * n)) {
    for (let j = 0; j < n; j++) {
      const first = max(0, j - upper), end = min(n, j + lower + 1);
      const column = a.from(j * (lower + upper) + upper);
      if (before == 1) addScaled(end - first, x[j], column.from(first), y.from(first));
      else for (let i = first; i < end; i++) addScaled(before, column[i], x.from(j * before), y.from(i * before));
    }
  }
}
