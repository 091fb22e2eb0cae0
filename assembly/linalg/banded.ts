// Band matrices, stored by columns: entry (i, j) is at upper + i − j in a column of lower + upper + 1 entries.
// LU with partial pivoting follows Golub and Van Loan, "Matrix Computations", §4.3.5.
import { Doubles, List } from "../arrays";
import { addScaled, indexOfLargest, scale } from "./vectors";

/** Exchanges the pivot row with that of the diagonal entry and eliminates below it, in `reach` further columns. */
// prettier-ignore
export function eliminateInBand(below: i32, reach: i32, pivot: i32, diagonal: Doubles, step: i32): void {
  for (let k = 0, row = diagonal; k <= reach; k++, row = row.from(step)) {
    const leading = row[pivot];
    row[pivot] = row[0];
    row[0] = leading;
    if (k == 0) scale(below, 1 / leading, row.from(1), row.from(1));
    else addScaled(below, -leading, diagonal.from(1), row.from(1));
  }
}

/**
 * Factors in place. Exchanges widen U, so the storage must have `lower` further diagonals of zeros above the band. Step j
 * exchanges rows j and j + pivots[j]. Returns the first column without a pivot, or −1.
 */
export function bandedFactor(n: i32, lower: i32, upper: i32, a: Doubles, pivots: List<i32>): i32 {
  const height = 2 * lower + upper + 1;
  for (let j = 0, last = 0; j < n; j++) {
    const diagonal = a.from(j * height + lower + upper);
    const below = min(lower, n - 1 - j);
    const pivot = indexOfLargest(below + 1, diagonal);
    if (!(abs(diagonal[pivot]) >= f64.MIN_NORMAL_VALUE)) return j;
    pivots[j] = pivot;
    last = max(last, min(j + pivot + upper, n - 1));
    eliminateInBand(below, last - j, pivot, diagonal, height - 1);
  }
  return -1;
}

/** x ← A⁻¹x. */
export function bandedSolve(n: i32, lower: i32, upper: i32, factors: Doubles, pivots: List<i32>, x: Doubles): void {
  const width = lower + upper;
  const height = width + lower + 1;
  for (let j = 0; j < n; j++) {
    const leading = x[j + pivots[j]];
    x[j + pivots[j]] = x[j];
    x[j] = leading;
    addScaled(min(lower, n - 1 - j), -leading, factors.from(j * height + width + 1), x.from(j + 1));
  }
  for (let j = n - 1; j >= 0; j--) {
    const above = min(width, j);
    x[j] /= factors[j * height + width];
    addScaled(above, -x[j], factors.from(j * height + width - above), x.from(j - above));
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
