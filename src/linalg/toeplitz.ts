// A lower triangular Toeplitz system is a division of power series.
import { filtered, spectrumOf } from "../wasm/fourier.js";
import { substituteToeplitz } from "../wasm/structured.js";

/** Up to this many terms, substitution is faster than Fourier transforms. */
const SHORT = 1024;

function padded(series: Float64Array, length: number): Float64Array {
  const all = new Float64Array(length);
  all.set(series.subarray(0, length));
  return all;
}

/** The product with a series, modulo z^length − 1. */
function multiplier(series: Float64Array, length: number): (other: Float64Array) => Float64Array {
  const spectrum = spectrumOf([length], padded(series, length));
  return (other) => filtered([length], spectrum, padded(other, length));
}

/**
 * The first terms of b(z)/c(z), as many as b has, in O(n log n). Newton's step y ← y + y (1 − c y) doubles the known terms
 * of 1/c: Kung, Numer. Math. 22 (1974). Beyond `SHORT` terms, errors are relative to the largest term.
 */
export function divideSeries(b: Float64Array, c: Float64Array): Float64Array {
  if (b.length <= SHORT) return substituteToeplitz(c, b);
  let inverse = substituteToeplitz(c, padded(Float64Array.of(1), SHORT));
  for (let known = SHORT; ; known *= 2) {
    const last = 2 * known >= b.length;
    const byInverse = multiplier(inverse, 2 * known);
    // The same step doubles the known terms of the quotient. What wraps around lands in the half that is known.
    const lower = last ? byInverse(b.subarray(0, known)).subarray(0, known) : inverse;
    const reached = multiplier(c, 2 * known)(lower);
    const missing = lower.map((_, k) => (last ? (b[known + k] ?? 0) : 0) - reached[known + k]);
    const doubled = padded(lower, 2 * known);
    doubled.set(byInverse(missing).subarray(0, known), known);
    if (last) return doubled.slice(0, b.length);
    inverse = doubled;
  }
}
