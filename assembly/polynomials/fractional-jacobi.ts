// Fractional integrals of Jacobi polynomials, with an order per point. With z = 1 + x and integrals from −1,
//
//   I^ν[z^b P_n^(a,b)] = z^(b+ν) R_n,   R_n = Γ(n+b+1)/Γ(n+b+ν+1) · P_n^(a−ν,b+ν)
//
// (Bateman's formula, DLMF 18.17.9), so R_n inherits a three-term recurrence. For ν < 0 it gives the
// Riemann–Liouville derivative. Legendre polynomials are the case a = b = 0.
import { mark, release } from "../arena";
import { Doubles } from "../arrays";
import { reciprocalFactorial } from "../gamma";
import { add, div, mul, splat, sub } from "../lanes";

/** R_n from the powers of z in P_n (DLMF 18.5.7). The sum cancels, so it serves the first few degrees alone. */
function fromPowers(
  n: i32,
  a: f64,
  b: f64,
  count: i32,
  x: Doubles,
  orders: Doubles,
  factors: Doubles,
  out: Doubles,
): void {
  let leading = (n & 1 ? -1.0 : 1.0) / reciprocalFactorial(b);
  for (let m = 1; m <= n; m++) leading *= (b + m) / m;
  let scale: f64 = 0;
  for (let i = 0; i < count; i++) {
    if (i == 0 || orders[i] != orders[i - 1]) scale = leading * reciprocalFactorial(b + n + orders[i]);
    let term: f64 = 1;
    let sum: f64 = 1;
    for (let m = 0; m < n; m++) {
      term *= ((<f64>(m - n) * (n + m + 1 + a + b)) / (m + 1)) * ((1 + x[i]) / 2);
      sum = sum * (b + m + 1 + orders[i]) + term;
    }
    out[i] = factors[i] * scale * sum;
  }
}

// (n + b + 1 + ν) R_(n+1) = (slope · x + skew · ((a − b)/2 − ν)) R_n − lag · (n + a − ν) R_(n−1), for n ≥ 1

function commonFactor(n: f64, s: f64, b: f64): f64 {
  return (n + b + 1) / (2 * (n + 1) * (n + 1 + s) * (2 * n + s));
}

function slopeOf(n: f64, s: f64, b: f64): v128 {
  return splat(commonFactor(n, s, b) * (2 * n + 1 + s) * (2 * n + 2 + s) * (2 * n + s));
}

function skewOf(n: f64, s: f64, b: f64): v128 {
  return splat(2 * commonFactor(n, s, b) * (2 * n + 1 + s) * s);
}

function lagOf(n: f64, s: f64, b: f64): v128 {
  return splat(commonFactor(n, s, b) * 2 * (n + b) * (2 * n + 2 + s));
}

/** R_(n+1) into `next` and R_(n+2) into `after`. Division limits the speed, so the two steps share one. */
// prettier-ignore
export function recurFractional(
  n: f64, a: f64, b: f64, count: i32, x: Doubles, orders: Doubles, next: Doubles, after: Doubles,
): void {
  const slope = slopeOf(n, a + b, b), skew = skewOf(n, a + b, b), lag = lagOf(n, a + b, b);
  const nextSlope = slopeOf(n + 1, a + b, b), nextSkew = skewOf(n + 1, a + b, b), nextLag = lagOf(n + 1, a + b, b);
  const difference = splat((a - b) / 2), above = splat(n + a), below = splat(n + b + 1), one = splat(1);
  const current = next.from(-count), previous = next.from(-2 * count);
  let i = 0;
  do {
    const order = orders.pair(i), point = x.pair(i), r1 = current.pair(i);
    const shift = sub(difference, order), rest = sub(above, order);
    const divisor = add(below, order), nextDivisor = add(divisor, one);
    const both = div(one, mul(divisor, nextDivisor));
    const sum = sub(mul(add(mul(slope, point), mul(skew, shift)), r1), mul(mul(lag, rest), previous.pair(i)));
    const r2 = mul(sum, mul(both, nextDivisor));
    const nextSum = sub(mul(add(mul(nextSlope, point), mul(nextSkew, shift)), r2), mul(mul(nextLag, add(rest, one)), r1));
    next.setPair(i, r2);
    after.setPair(i, mul(nextSum, mul(both, divisor)));
  } while ((i += 2) < count);
}

/** R_1 from R_0. */
function firstDegree(a: f64, b: f64, count: i32, x: Doubles, orders: Doubles, next: Doubles): void {
  for (let i = 0; i < count; i += 2) {
    const ratio = div(mul(splat(a + b + 2), add(splat(1), x.pair(i))), add(splat(b + 1), orders.pair(i)));
    next.setPair(i, mul(mul(splat(b + 1), sub(mul(splat(0.5), ratio), splat(1))), next.pair(i - count)));
  }
}

/** Columns `first` … `end` − 1 of the table of factors[i] · R_n(x[i]), as in `jacobiColumns`. The count must be even. */
// prettier-ignore
export function fractionalJacobiColumns(
  first: i32, end: i32, a: f64, b: f64, count: i32, x: Doubles, orders: Doubles, factors: Doubles, table: Doubles,
): void {
  let lowests = splat(Infinity);
  for (let i = 0; i < count; i += 2) lowests = f64x2.pmin(lowests, orders.pair(i));
  const lowest = min(f64x2.extract_lane(lowests, 0), f64x2.extract_lane(lowests, 1));
  for (let n = first; n < end; n++, table = table.from(count)) {
    // The recurrence divides by n + b + ν, which passes through zero for derivatives.
    if (n == 0 || n + b + lowest < 0.5) fromPowers(n, a, b, count, x, orders, factors, table);
    else if (n == 1) firstDegree(a, b, count, x, orders, table);
    else {
      const marked = mark();
      recurFractional(n - 1, a, b, count, x, orders, table, n + 1 < end ? table.from(count) : Doubles.uninitialised(count));
      release(marked);
      n++;
      table = table.from(count);
    }
  }
}
