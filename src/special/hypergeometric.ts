import { isPole, logGamma, rgammaWide } from "./gamma.js";
import { hypergeometric, series, terminates } from "./series.js";
import { type Wide, difference, magnitude, narrow, product, quotient, shifted, sum, wide } from "./wide.js";

/** Beyond this e^z nears the end of the range of doubles, and the expansion in 1/z takes over. */
const LARGE = 600;
const LONGEST_POLYNOMIAL = 100_000;

/** The series divides by zero at the term after −c, unless it has ended by then. */
function undefinedAt(c: number, upper: readonly number[]): boolean {
  return isPole(c) && !upper.some((a) => isPole(a) && a >= c);
}

/** Γ(x)/Γ(y) */
function gammaRatio(x: Wide, y: Wide): number {
  if (Math.min(narrow(x), narrow(y)) > 0 && Math.max(narrow(x), narrow(y)) > 170) {
    return Math.exp(logGamma(narrow(x)) - logGamma(narrow(y)));
  }
  return rgammaWide(y) / rgammaWide(x);
}

/** e^(−z) ₁F₁(a; b; z) for large z (DLMF 13.7.1), or NaN if the parameters are too large for that. */
function scaledAtInfinity(a: Wide, b: number, z: number): number {
  const excess = difference(wide(b), a);
  let [term, total] = [1, 1];
  for (let k = 0; Math.abs(term) > Number.EPSILON * Math.abs(total); k++) {
    term *= (narrow(shifted(excess, k)) * (k + 1 - narrow(a))) / ((k + 1) * z);
    total += term;
    if (k > z || Math.abs(term) > 100) return NaN;
  }
  return gammaRatio(wide(b), a) * z ** -narrow(excess) * total;
}

/** Kummer's confluent hypergeometric function ₁F₁(a; b; z). */
export function hyp1f1(a: number, b: number, z: number): number {
  if (!Number.isFinite(a + b + z) || undefinedAt(b, [a])) return NaN;
  if (z === 0 || (z < 0 && isPole(a))) return narrow(series([wide(a)], wide(b), wide(z)).value);
  // For z < 0, Kummer's transformation (DLMF 13.2.39) gives a series whose terms end up with one sign.
  const upper = z > 0 ? wide(a) : difference(wide(b), wide(a));
  const size = Math.abs(z);
  if (size > LARGE && !terminates(upper)) {
    const scaled = scaledAtInfinity(upper, b, size);
    if (!Number.isNaN(scaled)) return z > 0 ? scaled * Math.exp(z / 2) * Math.exp(z / 2) : scaled;
  }
  return hypergeometric([upper], wide(b), wide(size)) * Math.exp(Math.min(z, 0));
}

/** The polynomial ₂F₁(−n, b; c; z) in powers of 1 − z (DLMF 15.8.7), for where its own series cancels. */
function aboutOne(n: number, b: number, c: number, rest: Wide): number {
  const excess = difference(wide(c), wide(b));
  // After step k this is Σ_(j≤k) C(n, j) (b)_j (1 − z)^j (c − b + n − k)_(k−j)/(c)_k.
  let [term, total, largest] = [wide(1), wide(1), 1];
  for (let k = 0; k < n; k++) {
    const carried = quotient(shifted(excess, n - k - 1), shifted(wide(c), k));
    const growth = quotient(product(shifted(wide(b), k), wide(n - k)), product(shifted(wide(c), k), wide(k + 1)));
    term = product(product(term, rest), growth);
    total = sum(product(total, carried), term);
    largest = Math.max(largest * magnitude(carried), magnitude(term));
  }
  return largest <= 1e16 * magnitude(total) ? narrow(total) : NaN;
}

/** Gauss's value at z = 1 (DLMF 15.4.20). */
function atOne(a: number, b: number, c: number): number {
  const [overA, overB] = [difference(wide(c), wide(a)), difference(wide(c), wide(b))];
  const excess = shifted(overA, -b);
  if (narrow(excess) <= 0) return Math.sign(rgammaWide(wide(a)) * rgammaWide(wide(b)) * rgammaWide(wide(c))) * Infinity;
  return gammaRatio(wide(c), overA) * gammaRatio(excess, overB);
}

function polynomial(n: number, b: number, c: number, z: number): number {
  const upper = [wide(-n), wide(b)];
  if (z <= 0 || z > 1) return narrow(series(upper, wide(c), wide(z)).value);
  const value = z > 0.5 && n <= LONGEST_POLYNOMIAL ? aboutOne(n, b, c, difference(wide(1), wide(z))) : NaN;
  return Number.isNaN(value) && z < 1 ? hypergeometric(upper, wide(c), wide(z)) : value;
}

/** x^p, corrected to first order for the low parts of both. */
function power(x: Wide, p: Wide): number {
  return narrow(x) ** narrow(p) * (1 + (narrow(p) * x[0]) / narrow(x) + p[0] * Math.log(narrow(x)));
}

/**
 * Gauss's hypergeometric function ₂F₁(a, b; c; z) for z ≤ 1, and for any z when it is a polynomial. With c below
 * about −25, 32 digits may not be enough to compute it, and the result is then NaN.
 */
export function hyp2f1(a: number, b: number, c: number, z: number): number {
  if (!Number.isFinite(a + b + c + z) || undefinedAt(c, [a, b])) return NaN;
  if (isPole(b) && !(isPole(a) && a >= b)) return polynomial(-b, a, c, z);
  if (isPole(a)) return polynomial(-a, b, c, z);
  if (z >= 1) return z === 1 ? atOne(a, b, c) : NaN;
  const rest = difference(wide(1), wide(z));
  const [overA, overB] = [difference(wide(c), wide(a)), difference(wide(c), wide(b))];
  if (z < 0) {
    // Pfaff's transformation (DLMF 15.8.1) has two forms. One that gives a polynomial is tried first.
    const mapped = quotient(wide(-z), rest);
    const pfaff = (kept: number, other: Wide): number =>
      power(rest, wide(-kept)) * hypergeometric([wide(kept), other], wide(c), mapped);
    const swap = terminates(overA) || (b < a && !terminates(overB));
    const value = swap ? pfaff(b, overA) : pfaff(a, overB);
    return !Number.isNaN(value) ? value : swap ? pfaff(a, overB) : pfaff(b, overA);
  }
  // Euler's transformation, where it gives a polynomial: the function itself is then the one that vanishes at 1.
  if (terminates(overA) || terminates(overB)) {
    return power(rest, shifted(overA, -b)) * hypergeometric([overA, overB], wide(c), wide(z));
  }
  return hypergeometric([wide(a), wide(b)], wide(c), wide(z));
}
