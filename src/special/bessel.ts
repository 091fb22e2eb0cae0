import { logGamma, rgammaWide } from "./gamma.js";
import { series } from "./series.js";
import { narrow, product, shifted, wide } from "./wide.js";

/** Below this the power series loses at most e^z of its 32 digits; above, Hankel's expansion reaches e^(−2z). */
const SERIES_REACH = 22;
/** The recurrence takes a step per unit of order. */
const LARGEST_ORDER = 1e6;

/** DLMF 10.16.9 */
function bySeries(nu: number, z: number): number {
  const lower = shifted(wide(nu), 1);
  const leading = (z / 2) ** nu * rgammaWide(lower);
  const scale = nu > 170 ? Math.exp(nu * Math.log(z / 2) - logGamma(nu + 1)) : leading;
  return scale * narrow(series([], lower, product(wide(-z / 2), wide(z / 2))).value);
}

/** Hankel's expansion (DLMF 10.17.3), for an order below 2. */
function byHankel(nu: number, z: number): number {
  const parts = [1, 0];
  for (let k = 1, term = 1; Math.abs(term) > 1e-17; k++) {
    term *= (4 * nu * nu - (2 * k - 1) ** 2) / (8 * k * z);
    parts[k % 2] += k % 4 < 2 ? term : -term;
  }
  // The phase z − φ is never formed, since that would round z.
  const shift = Math.PI * (nu / 2 + 0.25);
  const [cos, sin] = [Math.cos(shift), Math.sin(shift)];
  const [P, Q] = parts;
  return Math.sqrt(2 / (Math.PI * z)) * (Math.cos(z) * (P * cos + Q * sin) + Math.sin(z) * (P * sin - Q * cos));
}

/** J_(ν−1) + J_(ν+1) = (2ν/z) J_ν, in the directions in which it is stable. */
function byRecurrence(nu: number, z: number): number {
  const whole = Math.floor(nu);
  const fraction = nu - whole;
  let [current, above] = [byHankel(fraction, z), byHankel(fraction + 1, z)];
  let k = 0;
  for (; k > whole; k--) [current, above] = [((2 * (fraction + k)) / z) * current - above, current];
  for (; k < Math.min(whole, z); k++) [current, above] = [above, ((2 * (fraction + k + 1)) / z) * above - current];
  // Past ν = z the function decays with ν, and its ratios come from a continued fraction.
  let ratio = 0;
  for (let j = k < whole ? whole + Math.ceil(20 + 12 * Math.cbrt(z)) : k; j > k; j--) {
    ratio = 1 / ((2 * (fraction + j)) / z - ratio);
    if (j <= whole) current *= ratio;
  }
  return current;
}

/** The Bessel function J_ν(z) of real order. For z < 0 it is real only if the order is an integer, and NaN otherwise. */
export function besselJ(nu: number, z: number): number {
  if (!(Math.abs(nu) <= LARGEST_ORDER) || Number.isNaN(z)) return NaN;
  const parity = nu % 2 === 0 ? 1 : -1;
  if (Number.isInteger(nu) && nu < 0) return parity * besselJ(-nu, z);
  if (z < 0) return Number.isInteger(nu) ? parity * besselJ(nu, -z) : NaN;
  if (z === Infinity) return 0;
  return z <= SERIES_REACH ? bySeries(nu, z) : byRecurrence(nu, z);
}
