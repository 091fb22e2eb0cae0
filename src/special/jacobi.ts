import { type Wide, difference, narrow, product, quotient, shifted, sum, wide } from "./wide.js";

const LARGEST_DEGREE = 1e6;

/** The sum over products of binomial coefficients (DLMF 18.5.8), which holds for all parameters. */
function byBinomials(n: number, a: number, b: number, x: number): Wide {
  const scaledBinomials = (top: number, root: number): Wide[] => {
    const factor = product(shifted(wide(x), -root), wide(0.5));
    const terms = [wide(1)];
    for (let k = 0; k < n; k++) {
      terms.push(quotient(product(product(terms[k], factor), shifted(wide(top), n - k)), wide(k + 1)));
    }
    return terms;
  };
  const [left, right] = [scaledBinomials(a, -1), scaledBinomials(b, 1)];
  return left.reduce((total, term, k) => sum(total, product(term, right[n - k])), wide(0));
}

/** The Jacobi polynomial P_n^(a,b)(x), for any real a and b. It is NaN unless n is a whole number. */
export function jacobi(n: number, a: number, b: number, x: number): number {
  if (!Number.isInteger(n) || n < 0 || n > LARGEST_DEGREE) return NaN;
  // The recurrence (DLMF 18.9.1) divides by k + 1 + s and 2k + s, so it starts where both are safely positive. It is
  // unstable for parameters below −1, which the extra digits absorb.
  const start = Math.min(n, Math.max(1, Math.ceil(-a - b)));
  const s = shifted(wide(a), b);
  const skew = product(shifted(wide(a), -b), s);
  let [previous, current] = [byBinomials(Math.max(0, start - 1), a, b, x), byBinomials(start, a, b, x)];
  for (let k = start; k < n; k++) {
    const [m, above] = [shifted(s, 2 * k), shifted(s, 2 * k + 2)];
    const factor = product(shifted(m, 1), sum(product(product(m, above), wide(x)), skew));
    const lag = product(product(shifted(wide(2 * a), 2 * k), shifted(wide(b), k)), above);
    const divisor = product(product(wide(2 * k + 2), shifted(s, k + 1)), m);
    [previous, current] = [current, quotient(difference(product(factor, current), product(lag, previous)), divisor)];
  }
  return narrow(current);
}
