import { show } from "../checks.js";
import { ProblemError } from "../errors.js";
import { rgamma, rgammaWide } from "./gamma.js";
import { type Complex, byContour, poleRadius } from "./mittag-leffler-contour.js";
import { product, shifted, wide } from "./wide.js";

const MOST_TERMS = 400;
/** The power series is trusted while its terms add up to no more than this many times its sum. */
const CANCELLATION = 16;
/** Beyond these, 1/Γ leaves the range of doubles within the first terms. */
const LARGEST_PARAMETER = 150;

/** The coefficients 1/Γ(b + ak) for k of either sign. A source asks for the same a and b at many points. */
let cache = { a: NaN, b: NaN, values: new Map<number, number>() };

function coefficient(a: number, b: number, k: number): number {
  if (cache.a !== a || cache.b !== b) cache = { a, b, values: new Map() };
  let value = cache.values.get(k);
  if (value === undefined) cache.values.set(k, (value = rgammaWide(shifted(product(wide(a), wide(k)), b))));
  return value;
}

function times(x: Complex, y: Complex): Complex {
  return { re: x.re * y.re - x.im * y.im, im: x.re * y.im + x.im * y.re };
}

/** Σ z^k/Γ(b + ak), or undefined if it cancels or is slow. */
function bySeries(a: number, b: number, z: Complex, radius: number): Complex | undefined {
  let [re, im, total] = [0, 0, 0];
  let power: Complex = { re: 1, im: 0 };
  for (let k = 0; k < MOST_TERMS && b + a * k < 171; k++, power = times(power, z)) {
    const factor = coefficient(a, b, k);
    const size = Math.abs(factor) * (Math.abs(power.re) + Math.abs(power.im));
    [re, im, total] = [re + factor * power.re, im + factor * power.im, total + size];
    if (b + a * k > Math.max(radius, 0.1) && size <= 1e-18 * total) {
      return total <= CANCELLATION * Math.hypot(re, im) || radius < 0.1 ? { re, im } : undefined;
    }
  }
  return undefined;
}

/**
 * Takes terms of the expansion −Σ z^(−k)/Γ(b − ak) for as long as they shrink, and the rest from the contour integral.
 * That keeps the relative accuracy where the first terms vanish, as for a = b or a near 1.
 */
function byExpansion(a: number, b: number, z: Complex, radius: number): Complex {
  const modulus = Math.hypot(z.re, z.im);
  const inverse = { re: z.re / modulus / modulus, im: -z.im / modulus / modulus };
  let [re, im, taken] = [0, 0, 0];
  for (let power = inverse; radius > 3 && taken < 60; power = times(power, inverse)) {
    const next = a * (taken + 1.5) - b;
    if (Math.abs(next) > 0.8 * radius || next > 24) break;
    const factor = coefficient(a, b, -++taken);
    [re, im] = [re - factor * power.re, im - factor * power.im];
  }
  const rest = byContour(a, b, z, taken);
  return { re: re + rest.re, im: im + rest.im };
}

function evaluate(a: number, b: number, z: Complex): Complex {
  const modulus = Math.hypot(z.re, z.im);
  if (!(a > 0 && a <= LARGEST_PARAMETER && Math.abs(b) <= LARGEST_PARAMETER)) return { re: NaN, im: NaN };
  if (modulus === 0) return { re: rgamma(b), im: 0 };
  if (!(modulus < Infinity)) {
    const limit = z.re === Infinity ? Infinity : z.re === -Infinity && a < 2 ? 0 : NaN;
    return z.im === 0 ? { re: limit, im: 0 } : { re: NaN, im: NaN };
  }
  if (a === 1 && Number.isInteger(b) && b <= 1) {
    const [size, phase] = [Math.exp(z.re) * modulus ** (1 - b), (1 - b) * Math.atan2(z.im, z.re)];
    const unit = times({ re: Math.cos(z.im), im: Math.sin(z.im) }, { re: Math.cos(phase), im: Math.sin(phase) });
    return { re: size * unit.re, im: z.im === 0 ? 0 : size * unit.im };
  }
  const radius = poleRadius(a, modulus);
  const near = radius <= 2 * Math.max(1.5, a, b);
  return (near ? bySeries(a, b, z, radius) : undefined) ?? byExpansion(a, b, z, radius);
}

/**
 * The Mittag-Leffler function E_(a,b)(z) = Σ z^k/Γ(ak + b), for 0 < a ≤ 150 and |b| ≤ 150; NaN otherwise.
 *
 * The relative error is about 1e-14. It is larger only where the function is that sensitive to the rounding of z: near
 * its zeros, and by a factor |z|^(1/a) where it grows or oscillates.
 *
 * @example mittagLeffler(0.5, 1, -2); // 0.25539567631050…
 * @example mittagLeffler(1, 1, { re: 0, im: Math.PI }); // { re: -1, im: 1.2e-16 }
 */
export function mittagLeffler(a: number, b: number, z: number): number;
export function mittagLeffler(a: number, b: number, z: Complex): Complex;
export function mittagLeffler(a: number, b: number, z: number | Complex): number | Complex {
  if (typeof z === "number") return evaluate(a, b, { re: z, im: 0 }).re;
  if (typeof z?.re === "number" && typeof z.im === "number") return evaluate(a, b, z);
  throw new ProblemError(`mittagLeffler(a, b, z) takes a number or { re, im } as z, got ${show(z)}.`, "z");
}
