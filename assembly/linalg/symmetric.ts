// The symmetric eigenproblem: Householder reduction to tridiagonal form, then the QR iteration with Wilkinson's shift.
// Golub and Van Loan, "Matrix Computations", §8.3 and §8.7.2.
import { mark, release } from "../arena";
import { Doubles } from "../arrays";
import { spend } from "../host";
import { add, mul, splat, sub, total } from "../lanes";
import { householder, reflectRows } from "./hessenberg";
import { addProduct, addScaled, dot, largestMagnitude, scale } from "./vectors";

const MOST_SWEEPS = 60;

/** w = A v, from the lower triangle of A. */
export function symmetricProduct(n: i32, a: Doubles, stride: i32, v: Doubles, w: Doubles): void {
  spend(<f64>n * n);
  w.clear(n);
  for (let j = 0; j < n; j++, a = a.from(stride)) {
    const vj = v.splat(j);
    let sums = splat(0);
    let i = j + 1;
    for (; i + 1 < n; i += 2) {
      sums = add(sums, mul(a.pair(i), v.pair(i)));
      w.setPair(i, add(w.pair(i), mul(a.pair(i), vj)));
    }
    w[j] += total(sums) + a[j] * v[j] + (i < n ? a[i] * v[i] : 0);
    if (i < n) w[i] += a[i] * v[j];
  }
}

/** A −= v wᵀ + w vᵀ, in the lower triangle. */
export function symmetricUpdate(n: i32, a: Doubles, stride: i32, v: Doubles, w: Doubles): void {
  for (let j = 0; j < n; j++, a = a.from(stride)) {
    const vj = v.splat(j);
    const wj = w.splat(j);
    let i = j;
    for (; i + 1 < n; i += 2) a.setPair(i, sub(a.pair(i), add(mul(v.pair(i), wj), mul(w.pair(i), vj))));
    if (i < n) a[i] -= v[i] * w[j] + w[i] * v[j];
  }
}

/** Leaves the reflections below the diagonal of A. */
function tridiagonalise(n: i32, a: Doubles, diagonal: Doubles, beside: Doubles, w: Doubles): void {
  for (let k = 0; k < n; k++) {
    const size = n - k - 1;
    const v = a.from(k * n + k + 1);
    diagonal[k] = a[k * n + k];
    beside[k] = size > 0 ? householder(size, v) : 0;
    symmetricProduct(size, v.from(n), n, v, w);
    addScaled(size, -dot(size, v, w) / 2, v, w);
    symmetricUpdate(size, v.from(n), n, v, w);
  }
}

/** (x, y) ← (c x + s y, c y − s x) */
export function rotate(n: i32, c: f64, s: f64, x: Doubles, y: Doubles): void {
  const cosine = splat(c);
  const sine = splat(s);
  let i = 0;
  for (; i + 1 < n; i += 2) {
    const first = x.pair(i);
    const second = y.pair(i);
    x.setPair(i, add(mul(cosine, first), mul(sine, second)));
    y.setPair(i, sub(mul(cosine, second), mul(sine, first)));
  }
  if (i == n) return;
  const first = x[i];
  x[i] = c * first + s * y[i];
  y[i] = c * y[i] - s * first;
}

/** One implicit QR step on rows first … last, which chases a bulge down the band. */
export function chase(first: i32, last: i32, d: Doubles, e: Doubles, rows: i32, q: Doubles): void {
  spend(<f64>rows * (last - first));
  const ratio = (d[last - 1] - d[last]) / (2 * e[last - 1]);
  let x = d[first] - d[last] + e[last - 1] / (ratio + copysign(sqrt(ratio * ratio + 1), ratio));
  let bulge = e[first];
  for (let k = first; k < last; k++) {
    const length = sqrt(x * x + bulge * bulge);
    const c = length > 0 ? x / length : 1;
    const s = length > 0 ? bulge / length : 0;
    if (k > first) e[k - 1] = length;
    const mixed = s * (d[k + 1] - d[k]) + 2 * c * e[k];
    d[k] += s * mixed;
    d[k + 1] -= s * mixed;
    x = e[k] = c * mixed - e[k];
    bulge = s * e[k + 1];
    e[k + 1] *= c;
    rotate(rows, c, s, q.from(k * rows), q.from((k + 1) * rows));
  }
}

/**
 * Overwrites the diagonal d with the eigenvalues, in no order, and rotates the columns of Q along. With no rows, Q is not
 * touched. e has n entries, the last zero. False if the iteration does not converge.
 */
export function tridiagonalEigen(n: i32, d: Doubles, e: Doubles, rows: i32, q: Doubles): bool {
  // Squares of entries below this would underflow; the caller scales the matrix so that they are negligible.
  const floor = 1e-140;
  for (let last = n - 1, sweeps = 0; last > 0; sweeps++) {
    let first = last;
    while (first > 0 && abs(e[first - 1]) > (f64.EPSILON / 2) * (abs(d[first - 1]) + abs(d[first])) + floor) first--;
    if (first > 0) e[first - 1] = 0;
    if (first == last) last--;
    else if (sweeps > MOST_SWEEPS * n) return false;
    else chase(first, last, d, e, rows, q);
  }
  return true;
}

/** A = Q diag(values) Qᵀ, from the lower triangle of A, which is destroyed. */
export function symmetricEigen(n: i32, a: Doubles, values: Doubles, q: Doubles): bool {
  const marked = mark();
  const unit = max(largestMagnitude(n * n, a), f64.MIN_NORMAL_VALUE);
  const beside = Doubles.uninitialised(n);
  scale(n * n, 1 / unit, a, a);
  tridiagonalise(n, a, values, beside, Doubles.uninitialised(n));
  q.clear(n * n);
  for (let k = n - 1; k >= 0; k--) {
    q[k * n + k] = 1;
    if (k > 0) reflectRows(n - k, n - k, a.from((k - 1) * n + k), q.from(k * n + k), n);
  }
  const converged = tridiagonalEigen(n, values, beside, n, q);
  scale(n, unit, values, values);
  release(marked);
  return converged;
}

/** Overwrites B = L Lᵀ with L, and writes W = L⁻ᵀ, for which Wᵀ B W = I. False unless B is positive definite. */
export function inverseCholesky(n: i32, b: Doubles, w: Doubles): bool {
  const marked = mark();
  const row = Doubles.uninitialised(n);
  let j = 0;
  w.clear(n * n);
  for (; j < n; j++) {
    const column = b.from(j * n + j);
    for (let k = 0; k < j; k++) row[k] = b[k * n + j];
    addProduct(n - j, j, -1, b.from(j), n, row, column);
    if (!(column[0] > 0)) break;
    const reciprocal = 1 / sqrt(column[0]);
    scale(n - j, reciprocal, column, column);
    addProduct(j, j, -reciprocal, w, n, row, w.from(j * n));
    w[j * n + j] = reciprocal;
  }
  release(marked);
  return j == n;
}
