// Fractional integrals of Jacobi polynomials, with an order per point. With z = 1 + x and integrals from −1,
//
//   I^ν[z^b P_n^(a,b)] = z^(b+ν) R_n,   R_n = Γ(n+b+1)/Γ(n+b+ν+1) · P_n^(a−ν,b+ν)
//
// (Bateman's formula, DLMF 18.17.9), so R_n inherits a three-term recurrence. For ν < 0 it gives the
// Riemann–Liouville derivative. Legendre polynomials are the case a = b = 0.
import { Doubles } from "../arrays";
import { reciprocalFactorial } from "../gamma";
import { add, div, mul, splat, sub } from "../lanes";

/** R_n from the powers of z in P_n (DLMF 18.5.7). The sum cancels, so it serves the first few degrees alone. */
function fromPowers(n: i32, a: f64, b: f64, order: f64, z: f64): f64 {
  let term = (n & 1 ? -1.0 : 1.0) / reciprocalFactorial(b);
  for (let m = 1; m <= n; m++) term *= (b + m) / m;
  let sum: f64 = 0;
  for (let m = 0; m <= n; m++) {
    sum += term * reciprocalFactorial(b + m + order);
    term *= ((<f64>(m - n) * (n + m + 1 + a + b)) / (m + 1)) * (z / 2);
  }
  return sum;
}

/** R_(n+1) from R_n and R_(n−1), for n ≥ 1. */
export function recurFractional(n: f64, a: f64, b: f64, count: i32, x: Doubles, orders: Doubles, next: Doubles): void {
  const s = a + b;
  const common = (n + b + 1) / (2 * (n + 1) * (n + 1 + s) * (2 * n + s));
  const slope = splat(common * (2 * n + 1 + s) * (2 * n + 2 + s) * (2 * n + s));
  const skew = splat(common * (2 * n + 1 + s) * s);
  const lag = splat(common * 2 * (n + b) * (2 * n + 2 + s));
  const current = next.from(-count);
  const previous = next.from(-2 * count);
  for (let i = 0; i < count; i += 2) {
    const order = orders.pair(i);
    const factor = add(mul(slope, x.pair(i)), mul(skew, sub(splat(a - b), add(order, order))));
    const earlier = mul(mul(lag, sub(splat(n + a), order)), previous.pair(i));
    next.setPair(i, div(sub(mul(factor, current.pair(i)), earlier), add(splat(n + b + 1), order)));
  }
}

/** Columns `first` … `end` − 1 of the table of R_n, as in `jacobiColumns`. The count of points must be even. */
// prettier-ignore
export function fractionalJacobiColumns(
  first: i32, end: i32, a: f64, b: f64, count: i32, x: Doubles, orders: Doubles, table: Doubles,
): void {
  let lowest = Infinity;
  for (let i = 0; i < count; i++) if (orders[i] < lowest) lowest = orders[i];
  for (let n = first; n < end; n++, table = table.from(count)) {
    // The recurrence divides by n + b + ν, which passes through zero for derivatives.
    if (n >= 2 && n + b + lowest >= 0.5) recurFractional(n - 1, a, b, count, x, orders, table);
    else for (let i = 0; i < count; i++) table[i] = fromPowers(n, a, b, orders[i], 1 + x[i]);
  }
}
