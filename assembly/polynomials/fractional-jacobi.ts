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

/** R_(n+1) from R_n and R_(n−1), for n ≥ 1. */
export function recurFractional(n: f64, a: f64, b: f64, count: i32, x: Doubles, orders: Doubles, next: Doubles): void {
  const s = a + b;
  const common = (n + b + 1) / (2 * (n + 1) * (n + 1 + s) * (2 * n + s));
  const slope = splat(common * (2 * n + 1 + s) * (2 * n + 2 + s) * (2 * n + s));
  const skew = splat(common * (2 * n + 1 + s) * s);
  const lag = splat(common * 2 * (n + b) * (2 * n + 2 + s));
  const difference = splat(a - b);
  const above = splat(n + a);
  const below = splat(n + b + 1);
  const current = next.from(-count);
  const previous = next.from(-2 * count);
  for (let i = 0; i < count; i += 2) {
    const order = orders.pair(i);
    const factor = add(mul(slope, x.pair(i)), mul(skew, sub(difference, add(order, order))));
    const earlier = mul(mul(lag, sub(above, order)), previous.pair(i));
    next.setPair(i, div(sub(mul(factor, current.pair(i)), earlier), add(below, order)));
  }
}

/** Columns `first` … `end` − 1 of the table of factors[i] · R_n(x[i]), as in `jacobiColumns`. The count must be even. */
// prettier-ignore
export function fractionalJacobiColumns(
  first: i32, end: i32, a: f64, b: f64, count: i32, x: Doubles, orders: Doubles, factors: Doubles, table: Doubles,
): void {
  let lowest = Infinity;
  for (let i = 0; i < count; i++) if (orders[i] < lowest) lowest = orders[i];
  for (let n = first; n < end; n++, table = table.from(count)) {
    // The recurrence divides by n + b + ν, which passes through zero for derivatives.
    if (n >= 2 && n + b + lowest >= 0.5) recurFractional(n - 1, a, b, count, x, orders, table);
    else fromPowers(n, a, b, count, x, orders, factors, table);
  }
}
