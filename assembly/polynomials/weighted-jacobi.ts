// G_n = I^ν[z^p P_n^(a,b)] for any power p > −1, with z = 1 + x and an order ν > −3 − p per point. It is coupled to
// J_n, the integral of order ν + 1: Zeng, Zhang and Karniadakis, SIAM J. Sci. Comput. 37 (2015), Theorem 4.1.
//
// Since I^ν[x f] = x I^ν f − ν I^(ν+1) f, the recurrence P_(n+1) = (A x + B) P_n − C P_(n−1) gives
//
//   G_(n+1) = (A x + B) G_n − A ν J_n − C G_(n−1).
//
// With Q = Â P_(n−1) + B̂ P_n + Ĉ P_(n+1), whose derivative is P_n, integrating z^(p+1) Q by parts gives J_(n+1) from
//
//   (p + 1 + ν) J[Q] + J[z P_n] = z G[Q].
import { Doubles } from "../arrays";
import { reciprocalFactorial } from "../gamma";
import { add, div, mul, splat, sub } from "../lanes";
import { intercept, lag, slope } from "./jacobi";

/** G_(n+1) into `next`, and J_(n+1) over J_(n−1) in `older`, for n ≥ 1. */
// prettier-ignore
export function recurWeighted(
  n: f64, a: f64, b: f64, p: f64, count: i32, x: Doubles, orders: Doubles, older: Doubles, newer: Doubles, next: Doubles,
): void {
  const m = 2 * n + a + b;
  const growth = slope(n, a, b);
  const A = splat(growth), B = splat(intercept(n, a, b)), C = splat(lag(n, a, b));
  // Â may be anything at n = 1, where it multiplies a constant; zero avoids dividing by 1 + a + b.
  const hatA = splat(n == 1 ? 0 : (-2 * growth * (n + a) * (n + b)) / ((n + a + b) * m * (m + 1)));
  const hatB = splat((2 * growth * (a - b)) / (m * (m + 2)));
  const hatC = splat(1 / (n + 1));
  const one = splat(1), power = splat(p + 1), level = sub(A, B);
  const current = next.from(-count), previous = next.from(-2 * count);
  let i = 0;
  do {
    const order = orders.pair(i), point = x.pair(i), k = add(power, order);
    const g0 = previous.pair(i), g1 = current.pair(i), j1 = newer.pair(i);
    const g2 = sub(sub(mul(add(mul(A, point), B), g1), mul(mul(A, order), j1)), mul(C, g0));
    const right = mul(add(one, point), add(add(mul(hatA, g0), mul(hatB, g1)), mul(hatC, g2)));
    const known = add(mul(add(mul(k, hatA), C), older.pair(i)), mul(add(mul(k, hatB), level), j1));
    next.setPair(i, g2);
    older.setPair(i, div(sub(right, known), add(mul(k, hatC), one)));
  } while ((i += 2) < count);
}

/**
 * Columns `first` … `end` − 1 of the table of factors[i] · G_n/z^(p+ν), as in `jacobiColumns`. The count must be even.
 * `work` has two columns, and carries J from one call to the next.
 */
// prettier-ignore
export function weightedJacobiColumns(
  first: i32, end: i32, a: f64, b: f64, p: f64,
  count: i32, x: Doubles, orders: Doubles, factors: Doubles, work: Doubles, table: Doubles,
): void {
  // P_1 = rise · z + start
  const rise = slope(0, a, b), start = intercept(0, a, b) - rise;
  const factorial = 1 / reciprocalFactorial(p);
  for (let n = first; n < end; n++, table = table.from(count)) {
    if (n >= 2) {
      recurWeighted(n - 1, a, b, p, count, x, orders, work.from((n & 1) * count), work.from((~n & 1) * count), table);
      continue;
    }
    for (let i = 0; i < count; i++) {
      if (n == 1) {
        table[i] = rise * (p + 1) * work[i] + start * table[i - count];
        continue;
      }
      const z = 1 + x[i], s = p + orders[i];
      const base = factors[i] * factorial * reciprocalFactorial(s + 2);
      table[i] = base * (s + 2) * (s + 1);
      work[i] = base * (s + 2) * z;
      work[count + i] = rise * (p + 1) * base * z * z + start * work[i];
    }
  }
}
