// Jacobi polynomials P_n^(a,b) and their derivatives by the three-term recurrence (DLMF 18.9.1), across points.
import { Doubles } from "../arrays";
import { add, mul, splat, sub } from "../lanes";
import { fill } from "../linalg/vectors";

// P_(n+1) = (slope · x + intercept) P_n − lag · P_(n−1)

export function slope(n: f64, a: f64, b: f64): f64 {
  const s = a + b;
  return n == 0 ? (s + 2) / 2 : ((2 * n + 1 + s) * (2 * n + 2 + s)) / (2 * (n + 1) * (n + 1 + s));
}

export function intercept(n: f64, a: f64, b: f64): f64 {
  const s = a + b;
  return n == 0 ? (a - b) / 2 : ((a - b) * s * (2 * n + 1 + s)) / (2 * (n + 1) * (n + 1 + s) * (2 * n + s));
}

export function lag(n: f64, a: f64, b: f64): f64 {
  const s = a + b;
  return n == 0 ? 0 : ((n + a) * (n + b) * (2 * n + 2 + s)) / ((n + 1) * (n + 1 + s) * (2 * n + s));
}

function step(slope: v128, intercept: v128, lag: v128, x: v128, previous: v128, current: v128): v128 {
  return sub(mul(add(mul(slope, x), intercept), current), mul(lag, previous));
}

// prettier-ignore
export function recur(
  count: i32, x: Doubles, slope: f64, intercept: f64, lag: f64, previous: Doubles, current: Doubles, next: Doubles,
): void {
  const slopes = splat(slope), intercepts = splat(intercept), lags = splat(lag);
  let i = 0;
  for (; i + 7 < count; i += 8) {
    const points = changetype<usize>(x.from(i)), older = changetype<usize>(previous.from(i));
    const newer = changetype<usize>(current.from(i)), target = changetype<usize>(next.from(i));
    v128.store(target, step(slopes, intercepts, lags, v128.load(points), v128.load(older), v128.load(newer)));
    v128.store(target, step(slopes, intercepts, lags, v128.load(points, 16), v128.load(older, 16), v128.load(newer, 16)), 16);
    v128.store(target, step(slopes, intercepts, lags, v128.load(points, 32), v128.load(older, 32), v128.load(newer, 32)), 32);
    v128.store(target, step(slopes, intercepts, lags, v128.load(points, 48), v128.load(older, 48), v128.load(newer, 48)), 48);
  }
  for (; i < count; i++) next[i] = (slope * x[i] + intercept) * current[i] - lag * previous[i];
}

/**
 * Columns `first` … `end` − 1 of the table whose column n holds the given derivative of P_n at the points. The two
 * columns before `table` must hold their predecessors, or zeros, so a large table can be made in cache-sized blocks.
 *
 * The k-th derivative of P_n^(a,b) is (n + a + b + 1)_k / 2^k times P_(n−k)^(a+k,b+k) (DLMF 18.9.15).
 */
// prettier-ignore
export function jacobiColumns(
  first: i32, end: i32, a: f64, b: f64, derivative: i32, count: i32, x: Doubles, table: Doubles,
): void {
  const k = <f64>derivative;
  for (let degree = first; degree < end; degree++, table = table.from(count)) {
    if (degree <= derivative) {
      let constant: f64 = degree == derivative ? 1 : 0;
      for (let j = 1; j <= degree; j++) constant *= (k + j + a + b) / 2;
      fill(count, constant, table);
      continue;
    }
    const n = <f64>(degree - derivative - 1);
    const s = degree + a + b;
    const growth = derivative == 0 ? 1 : (s + k) / s;
    const earlierGrowth = derivative == 0 || n == 0 ? 1 : (s - 1 + k) / (s - 1);
    recur(
      count, x,
      growth * slope(n, a + k, b + k), growth * intercept(n, a + k, b + k), growth * earlierGrowth * lag(n, a + k, b + k),
      table.from(-2 * count), table.from(-count), table,
    );
  }
}
