// PA = LU with partial pivoting, recursive in the columns so that nearly all work is matrix products: Toledo,
// "Locality of reference in LU decomposition with partial pivoting", SIAM J. Matrix Anal. Appl. 18 (1997).
// L has a unit diagonal and shares the array with U. Step j exchanges rows j and pivots[j].
import { Doubles, List } from "../arrays";
import { multiplyAdd } from "./multiply";
import { addProduct, addScaled, dot, indexOfLargest, scale } from "./vectors";

/** Up to this many columns, packing for a product costs more than it saves. */
const NARROW = 16;
/** A whole matrix of this order stays in the first-level cache, and is factored column by column. */
const SMALL = 48;

function swap(x: Doubles, i: i32, j: i32): void {
  const held = x[i];
  x[i] = x[j];
  x[j] = held;
}

function exchangeRows(columns: i32, a: Doubles, stride: i32, pivots: List<i32>, first: i32, end: i32): void {
  for (let j = 0; j < columns; j++, a = a.from(stride)) for (let i = first; i < end; i++) swap(a, i, pivots[i]);
}

/** x ← L⁻¹x, four rows at a time. */
function substituteForward(n: i32, l: Doubles, stride: i32, x: Doubles): void {
  for (let i = 0; i < n; i += 4) {
    const end = min(i + 4, n);
    if (i > 0) addProduct(end - i, i, -1, l.from(i), stride, x, x.from(i));
    for (let j = i; j < end; j++) for (let row = j + 1; row < end; row++) x[row] -= l[j * stride + row] * x[j];
  }
}

/** B ← L⁻¹B. */
function solveLower(n: i32, columns: i32, l: Doubles, b: Doubles, stride: i32): void {
  if (n <= NARROW) {
    for (let j = 0; j < columns; j++) substituteForward(n, l, stride, b.from(j * stride));
    return;
  }
  const half = ((n >> 1) + 3) & ~3;
  solveLower(half, columns, l, b, stride);
  multiplyAdd(n - half, columns, half, -1, l.from(half), stride, b, stride, b.from(half), stride);
  solveLower(n - half, columns, l.from(half * stride + half), b.from(half), stride);
}

/** x ← U⁻¹x. */
function substituteBack(n: i32, u: Doubles, stride: i32, x: Doubles): void {
  for (let j = n - 1; j >= 0; j--) {
    x[j] /= u[j * stride + j];
    addScaled(j, -x[j], u.from(j * stride), x);
  }
}

/** B ← U⁻¹B. */
function solveUpper(n: i32, columns: i32, u: Doubles, b: Doubles, stride: i32): void {
  if (n <= NARROW || columns < 4) {
    for (let j = 0; j < columns; j++) substituteBack(n, u, stride, b.from(j * stride));
    return;
  }
  const half = ((n >> 1) + 3) & ~3;
  solveUpper(n - half, columns, u.from(half * stride + half), b.from(half), stride);
  multiplyAdd(half, columns, n - half, -1, u.from(half * stride), stride, b.from(half), stride, b, stride);
  solveUpper(half, columns, u, b, stride);
}

/** Columns first … end − 1, each brought up to date when its turn comes. */
export function factorPanel(n: i32, a: Doubles, pivots: List<i32>, first: i32, end: i32): void {
  const panel = a.from(first * n);
  for (let j = first; j < end; j++) {
    const column = a.from(j * n);
    substituteForward(j - first, panel.from(first), n, column.from(first));
    addProduct(n - j, j - first, -1, panel.from(j), n, column.from(first), column.from(j));
    const pivot = j + indexOfLargest(n - j, column.from(j));
    pivots[j] = pivot;
    if (pivot != j) exchangeRows(end - first, panel, n, pivots, j, j + 1);
    const below = column.from(j + 1);
    if (abs(column[j]) >= f64.MIN_NORMAL_VALUE) scale(n - j - 1, 1 / column[j], below, below);
    else if (column[j] != 0) for (let i = j + 1; i < n; i++) column[i] /= column[j];
  }
}

function factorColumns(n: i32, a: Doubles, pivots: List<i32>, first: i32, end: i32): void {
  if (end - first <= NARROW || n <= SMALL) {
    factorPanel(n, a, pivots, first, end);
    return;
  }
  const middle = first + ((((end - first) >> 1) + 3) & ~3);
  const left = a.from(first * n);
  const right = a.from(middle * n);
  const solved = middle - first;
  factorColumns(n, a, pivots, first, middle);
  exchangeRows(end - middle, right, n, pivots, first, middle);
  solveLower(solved, end - middle, left.from(first), right.from(first), n);
  multiplyAdd(n - middle, end - middle, solved, -1, left.from(middle), n, right.from(first), n, right.from(middle), n);
  factorColumns(n, a, pivots, middle, end);
  exchangeRows(solved, left, n, pivots, middle, end);
}

/** Factors in place. Returns the first column with a zero pivot, or −1 if there is none. */
export function luFactor(n: i32, a: Doubles, pivots: List<i32>): i32 {
  factorColumns(n, a, pivots, 0, n);
  for (let j = 0; j < n; j++) if (a[j * n + j] == 0) return j;
  return -1;
}

/** B ← A⁻¹B. */
export function luSolve(n: i32, factors: Doubles, pivots: List<i32>, columns: i32, b: Doubles): void {
  exchangeRows(columns, b, n, pivots, 0, n);
  if (columns >= 4) solveLower(n, columns, factors, b, n);
  else
    for (let c = 0, x = b; c < columns; c++, x = x.from(n))
      for (let j = 0; j < n; j++) addScaled(n - j - 1, -x[j], factors.from(j * n + j + 1), x.from(j + 1));
  solveUpper(n, columns, factors, b, n);
}

/** x ← A⁻ᵀx. */
export function luSolveTransposed(n: i32, factors: Doubles, pivots: List<i32>, x: Doubles): void {
  for (let j = 0; j < n; j++) x[j] = (x[j] - dot(j, factors.from(j * n), x)) / factors[j * n + j];
  for (let j = n - 1; j >= 0; j--) x[j] -= dot(n - j - 1, factors.from(j * n + j + 1), x.from(j + 1));
  for (let j = n - 1; j >= 0; j--) swap(x, j, pivots[j]);
}
