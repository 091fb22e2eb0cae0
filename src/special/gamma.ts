// The gamma function and its relatives, on stdlib's implementations.
import stdlibBeta from "@stdlib/math-base-special-beta";
import stdlibDigamma from "@stdlib/math-base-special-digamma";
import stdlibGamma from "@stdlib/math-base-special-gamma";
import gammaDeltaRatio from "@stdlib/math-base-special-gamma-delta-ratio";
import gammaln from "@stdlib/math-base-special-gammaln";
import { type Wide, difference, wide } from "./wide.js";

/** Γ overflows above this. */
const LARGEST = 171.6;

export function isPole(x: number): boolean {
  return x <= 0 && Number.isInteger(x);
}

/** Γ(x). It is ±Infinity at ±0 and NaN at the negative integers. */
export function gamma(x: number): number {
  return stdlibGamma(x);
}

/** ln |Γ(x)|. */
export function logGamma(x: number): number {
  return gammaln(x);
}

/** 1/Γ(x), which is zero at the poles of Γ. */
export function rgamma(x: number): number {
  if (isPole(x)) return 0;
  return x > LARGEST ? Math.exp(-gammaln(x)) : 1 / stdlibGamma(x);
}

export function digamma(x: number): number {
  return stdlibDigamma(x);
}

/** 1/Γ of a sum such as b + ak, free of the error that rounding the sum would cause. */
export function rgammaWide(x: Wide): number {
  const [low, high] = x;
  if (high >= 0.5) return low === 0 ? rgamma(high) : rgamma(high) * (1 - low * stdlibDigamma(high));
  // 1/Γ(x) = sin(πx) Γ(1 − x)/π (DLMF 5.5.3), with the distance to the nearest pole taken exactly.
  const pole = Math.round(high);
  const sine = Math.sin(Math.PI * (high - pole + low));
  return sine === 0 ? 0 : ((pole % 2 ? -sine : sine) / Math.PI) * (1 / rgammaWide(difference(wide(1), x)));
}

/** B(a, b) = Γ(a) Γ(b)/Γ(a + b), for arguments of either sign. */
export function beta(a: number, b: number): number {
  if (a > 0 && b > 0 && a + b > LARGEST) return stdlibBeta(a, b);
  return stdlibGamma(a) * rgammaWide(difference(wide(a), wide(-b))) * stdlibGamma(b);
}

/** Γ(x)/Γ(x + shift), without overflow at large x. */
export function gammaRatio(x: number, shift: number): number {
  return gammaDeltaRatio(x, shift);
}
