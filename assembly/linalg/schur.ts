// From Hessenberg to real Schur form by Francis's double-shift QR steps: Golub and Van Loan, "Matrix Computations", §7.5.
// The result is upper triangular but for a 2 × 2 block for each pair of complex eigenvalues.
import { Doubles } from "../arrays";
import { spend } from "../host";
import { add, mul, splat, sub } from "../lanes";
import { householder, reflectRows } from "./hessenberg";
import { largestMagnitude } from "./vectors";

/** An eigenvalue takes two or three steps as a rule. */
const MOST_STEPS = 300;
/** Every so many steps without progress, an arbitrary shift breaks the symmetry that stalls them. */
const EXCEPTIONAL = 10;

/** Reflects `size` = 2 or 3 neighbouring columns, in their first `rows` rows. */
export function reflectNeighbours(rows: i32, size: i32, v: Doubles, first: Doubles, stride: i32): void {
  const second = first.from(stride);
  // With two columns, the first stands in for the third with a weight of zero, and is written last.
  const third = size == 3 ? second.from(stride) : first;
  const last = size == 3 ? v[2] : 0;
  const v0 = v.splat(0);
  const v1 = v.splat(1);
  const v2 = splat(last);
  let i = 0;
  for (; i + 1 < rows; i += 2) {
    const x = first.pair(i);
    const y = second.pair(i);
    const z = third.pair(i);
    const sum = add(add(mul(v0, x), mul(v1, y)), mul(v2, z));
    third.setPair(i, sub(z, mul(sum, v2)));
    second.setPair(i, sub(y, mul(sum, v1)));
    first.setPair(i, sub(x, mul(sum, v0)));
  }
  if (i < rows) {
    const sum = v[0] * first[i] + v[1] * second[i] + last * third[i];
    third[i] -= sum * last;
    second[i] -= sum * v[1];
    first[i] -= sum * v[0];
  }
}

/** Reflects three neighbouring rows. */
export function reflectThreeRows(columns: i32, v: Doubles, a: Doubles, stride: i32): void {
  const upper = v.pair(0);
  const last = v[2];
  for (let j = 0; j < columns; j++, a = a.from(stride)) {
    const products = mul(upper, a.pair(0));
    const sum = f64x2.extract_lane(products, 0) + f64x2.extract_lane(products, 1) + last * a[2];
    a.setPair(0, sub(a.pair(0), mul(splat(sum), upper)));
    a[2] -= sum * last;
  }
}

/** Applies the reflection v at row and column k, to H down to row `bottom` and to Q. */
function reflect(n: i32, h: Doubles, q: Doubles, k: i32, size: i32, bottom: i32, v: Doubles): void {
  if (size == 3) reflectThreeRows(n - k, v, h.from(k * n + k), n);
  else reflectRows(2, n - k, v, h.from(k * n + k), n);
  reflectNeighbours(bottom + 1, size, v, h.from(k * n), n);
  reflectNeighbours(n, size, v, q.from(k * n), n);
}

/** Makes the 2 × 2 block at k triangular if its eigenvalues are real, by turning an eigenvector to the first axis. */
function splitIfReal(n: i32, h: Doubles, q: Doubles, k: i32, v: Doubles): void {
  const block = h.from(k * n + k);
  const unit = abs(block[0] - block[n + 1]) + abs(block[1]) + abs(block[n]);
  const half = (block[0] - block[n + 1]) / (2 * unit);
  const discriminant = half * half + (block[1] / unit) * (block[n] / unit);
  if (discriminant < 0) return;
  v[0] = half + copysign(sqrt(discriminant), half);
  v[1] = block[1] / unit;
  householder(2, v);
  reflect(n, h, q, k, 2, k + 1, v);
  block[1] = 0;
}

/** One step on rows `top` … `bottom`: starts a bulge from the two shifts, and chases it down. */
function francisStep(n: i32, h: Doubles, q: Doubles, top: i32, bottom: i32, exceptional: bool, v: Doubles): void {
  const start = h.from(top * n + top);
  const end = h.from((bottom - 1) * n + bottom - 1);
  const wobble = abs(end[1]) + abs(end[-n]);
  // The shifts are the eigenvalues of [a b; c d]. Everything is taken relative to the first entry, to avoid cancellation.
  const a = (exceptional ? end[n + 1] + 0.75 * wobble : end[0]) - start[0];
  const d = exceptional ? a : end[n + 1] - start[0];
  const b = exceptional ? -0.4375 * wobble : end[n];
  const c = exceptional ? wobble : end[1];
  const unit = abs(a) + abs(d) + abs(c) + abs(start[1]);
  v[0] = (a / unit) * d - b * (c / unit) + start[n] * (start[1] / unit);
  v[1] = (start[1] / unit) * (start[n + 1] - start[0] - a - d);
  v[2] = (start[1] / unit) * start[n + 2];
  for (let k = top; k < bottom; k++) {
    const size = min(3, bottom - k + 1);
    const bulge = h.from((k - 1) * n + k);
    if (k > top) for (let i = 0; i < size; i++) v[i] = bulge[i];
    const remaining = householder(size, v);
    if (k > top) for (let i = 0; i < size; i++) bulge[i] = i == 0 ? remaining : 0;
    reflect(n, h, q, k, size, min(k + 3, bottom), v);
  }
}

/** Overwrites H with its Schur form, and multiplies the transformation into Q. False if the steps do not converge. */
export function schur(n: i32, h: Doubles, q: Doubles): bool {
  const v = Doubles.uninitialised(4);
  const norm = largestMagnitude(n * n, h);
  for (let bottom = n - 1, steps = 0; bottom > 0;) {
    let top = bottom;
    for (; top > 0; top--) {
      const corner = h.from((top - 1) * n + top - 1);
      const neighbours = abs(corner[0]) + abs(corner[n + 1]);
      // After many steps, an entry that is negligible beside the whole matrix will do.
      if (abs(corner[1]) > f64.EPSILON * (neighbours == 0 || steps > 3 * EXCEPTIONAL ? norm : neighbours)) continue;
      corner[1] = 0;
      break;
    }
    if (top >= bottom - 1) {
      if (top < bottom) splitIfReal(n, h, q, top, v);
      bottom = top - 1;
      steps = 0;
    } else if (++steps > MOST_STEPS) {
      return false;
    } else {
      spend(<f64>n * n);
      francisStep(n, h, q, top, bottom, steps % EXCEPTIONAL == 0, v);
    }
  }
  return true;
}
