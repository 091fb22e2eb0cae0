import { isPole, logGamma, rgammaWide } from "./gamma.js";
import { hypergeometric, series, terminates } from "./series.js";
import { type Wide, difference, narrow, product, quotient, shifted, wide } from "./wide.js";

/** Beyond this e^z nears the end of the range of doubles, and the expansion in 1/z takes over. */
const LARGE = 600;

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

/** Gauss's value at z = 1 (DLMF 15.4.20), and Chu and Vandermonde's for polynomials (15.4.24). */
function atOne(a: number, b: number, c: number): number {
  if (isPole(b) && !(isPole(a) && a >= b)) return atOne(b, a, c);
  const [overA, overB] = [difference(wide(c), wide(a)), difference(wide(c), wide(b))];
  if (isPole(a)) {
    let value = 1;
    for (let k = 0; k < -a; k++) value *= narrow(shifted(overB, k)) / (c + k);
    return value;
  }
  const excess = shifted(overA, -b);
  if (narrow(excess) <= 0) return Math.sign(rgammaWide(wide(a)) * rgammaWide(wide(b)) * rgammaWide(wide(c))) * Infinity;
  return gammaRatio(wide(c), overA) * gammaRatio(excess, overB);
}

/** x^p, corrected to first order for the low parts of both. */
function power(x: Wide, p: Wide): number {
  return narrow(x) ** narrow(p) * (1 + (narrow(p) * x[0]) / narrow(x) + p[0] * Math.log(narrow(x)));
}

/** Gauss's hypergeometric function ₂F₁(a, b; c; z) for z ≤ 1, and for any z when it is a polynomial. */
export function hyp2f1(a: number, b: number, c: number, z: number): number {
  if (!Number.isFinite(a + b + c + z) || undefinedAt(c, [a, b])) return NaN;
  if (z === 1) return atOne(a, b, c);
  const rest = difference(wide(1), wide(z));
  const [overA, overB] = [difference(wide(c), wide(a)), difference(wide(c), wide(b))];
  if (isPole(a) || isPole(b)) {
    const upper = [wide(a), wide(b)];
    return z > 0 && z < 1 ? hypergeometric(upper, wide(c), wide(z)) : narrow(series(upper, wide(c), wide(z)).value);
  }
  if (z > 1) return NaN;
  if (z < 0) {
    // Pfaff's transformation (DLMF 15.8.1), in the form that gives a polynomial if either does.
    const [kept, other] = terminates(overA) || (b < a && !terminates(overB)) ? [b, overA] : [a, overB];
    const mapped = product(wide(-z), quotient(wide(1), rest));
    return power(rest, wide(-kept)) * hypergeometric([wide(kept), other], wide(c), mapped);
  }
  // Euler's transformation, where it gives a polynomial: the function itself is then the one that vanishes at 1.
  if (terminates(overA) || terminates(overB)) {
    return power(rest, shifted(overA, -b)) * hypergeometric([overA, overB], wide(c), wide(z));
  }
  return hypergeometric([wide(a), wide(b)], wide(c), wide(z));
}
