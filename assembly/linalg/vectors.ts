// Operations on vectors of any length.
import { Doubles } from "../arrays";
import { add, mul, splat, total } from "../lanes";

export function copy(n: i32, x: Doubles, y: Doubles): void {
  let i = 0;
  for (; i + 1 < n; i += 2) y.setPair(i, x.pair(i));
  if (i < n) y[i] = x[i];
}

export function fill(n: i32, value: f64, y: Doubles): void {
  for (let i = 0; i < n; i++) y[i] = value;
}

/** y = factor · x */
export function scale(n: i32, factor: f64, x: Doubles, y: Doubles): void {
  const factors = splat(factor);
  let i = 0;
  for (; i + 1 < n; i += 2) y.setPair(i, mul(factors, x.pair(i)));
  if (i < n) y[i] = factor * x[i];
}

/** y += factor · x */
export function addScaled(n: i32, factor: f64, x: Doubles, y: Doubles): void {
  const factors = splat(factor);
  let i = 0;
  for (; i + 1 < n; i += 2) y.setPair(i, add(y.pair(i), mul(factors, x.pair(i))));
  if (i < n) y[i] += factor * x[i];
}

export function dot(n: i32, x: Doubles, y: Doubles): f64 {
  let sum = splat(0);
  let i = 0;
  for (; i + 1 < n; i += 2) sum = add(sum, mul(x.pair(i), y.pair(i)));
  return i < n ? total(sum) + x[i] * y[i] : total(sum);
}

export function sumOfMagnitudes(n: i32, x: Doubles): f64 {
  let sum = splat(0);
  let i = 0;
  for (; i + 1 < n; i += 2) sum = add(sum, f64x2.abs(x.pair(i)));
  return i < n ? total(sum) + abs(x[i]) : total(sum);
}

/** NaN if any entry is. */
export function largestMagnitude(n: i32, x: Doubles): f64 {
  if (isNaN(sumOfMagnitudes(n, x))) return NaN;
  return abs(x[indexOfLargest(n, x)]);
}

export function indexOfLargest(n: i32, x: Doubles): i32 {
  let index = 0;
  let largest = abs(x[0]);
  for (let i = 1; i < n; i++) {
    if (abs(x[i]) > largest) {
      largest = abs(x[i]);
      index = i;
    }
  }
  return index;
}

/** y += factor · A x, for an m × n matrix. Eight rows at a time stay in registers across all columns. */
export function addProduct(m: i32, n: i32, factor: f64, a: Doubles, stride: i32, x: Doubles, y: Doubles): void {
  const factors = splat(factor);
  const zero = splat(0);
  const step = (<usize>stride) << 3;
  let i = 0;
  for (; i + 8 <= m; i += 8) {
    let s0 = zero,
      s1 = zero,
      s2 = zero,
      s3 = zero;
    for (let j = 0, column = changetype<usize>(a.from(i)); j < n; j++, column += step) {
      const xj = x.splat(j);
      s0 = add(s0, mul(v128.load(column), xj));
      s1 = add(s1, mul(v128.load(column, 16), xj));
      s2 = add(s2, mul(v128.load(column, 32), xj));
      s3 = add(s3, mul(v128.load(column, 48), xj));
    }
    y.setPair(i, add(y.pair(i), mul(factors, s0)));
    y.setPair(i + 2, add(y.pair(i + 2), mul(factors, s1)));
    y.setPair(i + 4, add(y.pair(i + 4), mul(factors, s2)));
    y.setPair(i + 6, add(y.pair(i + 6), mul(factors, s3)));
  }
  if (i + 4 <= m) {
    let s0 = zero,
      s1 = zero;
    for (let j = 0, column = changetype<usize>(a.from(i)); j < n; j++, column += step) {
      const xj = x.splat(j);
      s0 = add(s0, mul(v128.load(column), xj));
      s1 = add(s1, mul(v128.load(column, 16), xj));
    }
    y.setPair(i, add(y.pair(i), mul(factors, s0)));
    y.setPair(i + 2, add(y.pair(i + 2), mul(factors, s1)));
    i += 4;
  }
  for (; i < m; i++) {
    let sum: f64 = 0;
    for (let j = 0; j < n; j++) sum += a[j * stride + i] * x[j];
    y[i] += factor * sum;
  }
}

/** x ← x^y, entry by entry. */
export function raise(n: i32, x: Doubles, y: Doubles): void {
  for (let i = 0; i < n; i++) x[i] = Math.pow(x[i], y[i]);
}
