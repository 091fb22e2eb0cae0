// B_n = I^ν U_n for the Chebyshev polynomials of the second kind, with an order ν ≥ 0 per point and z = 1 + x: Zheng, Liu
// and Anh, "An effective algorithm for computing fractional derivatives…", equation (14).
//
//   B_0 = z^ν/Γ(1 + ν),   (n + 1 + ν) B_(n+1) = 2(n + 1) x B_n − (n + 1 − ν) B_(n−1) − 2(−1)^n ν B_0
import { Doubles } from "../arrays";
import { reciprocalFactorial } from "../gamma";
import { add, div, mul, splat, sub } from "../lanes";

export function recurChebyshev(n: i32, count: i32, x: Doubles, orders: Doubles, seeds: Doubles, next: Doubles): void {
  const size = splat(n + 1);
  const twice = splat(2 * n + 2);
  const sign = splat(n & 1 ? -2 : 2);
  const current = next.from(-count);
  const previous = next.from(-2 * count);
  let i = 0;
  do {
    const order = orders.pair(i);
    const homogeneous = sub(mul(mul(twice, x.pair(i)), current.pair(i)), mul(sub(size, order), previous.pair(i)));
    next.setPair(i, div(sub(homogeneous, mul(mul(sign, order), seeds.pair(i))), add(size, order)));
  } while ((i += 2) < count);
}

/** Columns `first` … `end` − 1 of the table of factors[i] · B_n/z^ν, as in `jacobiColumns`. `work` keeps B_0. */
// prettier-ignore
export function fractionalChebyshevColumns(
  first: i32, end: i32, count: i32, x: Doubles, orders: Doubles, factors: Doubles, work: Doubles, table: Doubles,
): void {
  for (let n = first; n < end; n++, table = table.from(count)) {
    if (n > 0) recurChebyshev(n - 1, count, x, orders, work, table);
    else for (let i = 0; i < count; i++) table[i] = work[i] = factors[i] * reciprocalFactorial(orders[i]);
  }
}
