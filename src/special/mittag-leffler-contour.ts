// The Mittag-Leffler function as an inverse Laplace transform,
//
//   E_(a,b)(z) = 1/2πi ∫ e^s s^(a−b)/(s^a − z) ds,
//
// by the trapezoid rule on the parabola s = μw², w = 1 + iu: Weideman and Trefethen, Math. Comp. 76 (2007), and
// Garrappa, SIAM J. Numer. Anal. 53 (2015). Instead of steering the parabola clear of the poles s^a = z, their effect on
// the rule is added in closed form (Trefethen and Weideman, SIAM Review 56, 2014), so one contour serves for every z.
import cospi from "@stdlib/math-base-special-cospi";
import sinpi from "@stdlib/math-base-special-sinpi";
import { quotient, wide } from "./wide.js";

/** A complex number. */
export interface Complex {
  /** The real part. */
  readonly re: number;
  /** The imaginary part. */
  readonly im: number;
}

/** Errors of the rule and of its truncation are held to e^−42, a few hundredths of the rounding. */
const DEPTH = 42;

/** A pole at s = radius · e^(iπ·turn), and at w = re + i·im in the plane where the contour is the line re = 1. */
interface Pole extends Complex {
  readonly turn: number;
}

/** |z|^(1/a), free of the error that rounding 1/a would cause, and capped where only its being huge matters. */
export function poleRadius(a: number, modulus: number): number {
  const [low, high] = quotient(wide(1), wide(a));
  return Math.min(modulus ** high * (1 + low * Math.log(modulus)), 1e300);
}

function polesOf(a: number, turn: number, distance: number): Pole[] {
  const poles: Pole[] = [];
  for (let k = Math.ceil((-a - turn) / 2); turn + 2 * k < a; k++) {
    const angle = (turn + 2 * k) / a;
    const pole = { turn: angle, re: distance * cospi(angle / 2), im: distance * sinpi(angle / 2) };
    // A pole this near the branch cut affects the rule no more than the cut does.
    if (pole.re > 0.1) poles.push(pole);
  }
  return poles;
}

/** The shift of the nodes, in steps, that keeps them furthest from the poles. */
function bestShift(poles: readonly Pole[], step: number, shifts: readonly number[]): number {
  const clearance = (shift: number): number => {
    const along = ({ im }: Pole): number => im / step - shift - Math.round(im / step - shift);
    return poles.reduce((least, pole) => Math.min(least, Math.hypot(along(pole), (pole.re - 1) / step)), Infinity);
  };
  return shifts.reduce((best, shift) => (clearance(shift) > clearance(best) ? shift : best));
}

/** The residue e^s s^(1−b)/a times 1/(1 − e^(2πi(shift − u/step))): all of it well right of the contour, none well left. */
function poleShare(a: number, b: number, radius: number, pole: Pole, step: number, shift: number): Complex {
  const growth = radius * cospi(pole.turn) + (1 - b) * Math.log(radius);
  const plain = Math.exp(radius * cospi(pole.turn)) * radius ** (1 - b);
  const size = plain > 1e-300 && plain < Infinity ? plain : Math.exp(growth);
  if (!(size > 0)) return { re: 0, im: 0 };
  const damping = Math.exp((2 * Math.PI * (1 - pole.re)) / step);
  const twist = damping === 0 ? 0 : 2 * (shift - pole.im / step);
  const [re, im] = [1 - damping * cospi(twist), -damping * sinpi(twist)];
  const oscillation = pole.turn === 0 ? 0 : radius * sinpi(pole.turn);
  const phase = Math.PI * (1 - b) * pole.turn - Math.atan2(im, re);
  const [cos, sin] = [Math.cos(oscillation), Math.sin(oscillation)];
  const scaled = (part: number): number => (part === 0 ? 0 : part * (size / (a * Math.hypot(re, im))));
  return {
    re: scaled(cos * Math.cos(phase) - sin * Math.sin(phase)),
    im: scaled(sin * Math.cos(phase) + cos * Math.sin(phase)),
  };
}

/** E_(a,b)(z) less the first `taken` terms of its expansion in 1/z, which is z^(−taken) E_(a, b − a·taken)(z). */
export function byContour(a: number, b: number, z: Complex, taken: number): Complex {
  const real = z.im === 0;
  const modulus = Math.hypot(z.re, z.im);
  const turn = Math.atan2(z.im, z.re) / Math.PI;
  const power = a - b + a * taken;
  // Through the saddle point of e^s s^power where there is one. The branch point at 0 sets the step.
  const mu = Math.max(0.6, -power);
  const step = (2 * Math.PI) / (DEPTH + 4 + 7 * Math.max(0, a - power));
  const radius = poleRadius(a, modulus);
  const poles = polesOf(a, turn, Math.sqrt(radius / mu));
  const shift = bestShift(poles, step, real ? [0, 0.5] : [0, 0.5, 0.25, 0.75]);

  let [sumRe, sumIm] = [0, 0];
  const muToA = mu ** a;
  for (const direction of real ? [1] : [1, -1]) {
    for (let k = direction > 0 ? 0 : -1, peak = -Infinity; ; k += direction) {
      const u = (k + shift) * step;
      const [logSize, angle] = [Math.log1p(u * u), 2 * Math.atan(u)];
      // The numerator w · e^(s − μ) · (s/μ)^power, and the denominator s^a − z.
      const exponent = -mu * u * u + (power + 0.5) * logSize;
      if (!(exponent > (peak = Math.max(peak, exponent)) - DEPTH)) break;
      const phase = 2 * mu * u + (power + 0.5) * angle;
      const reach = muToA * Math.exp(a * logSize);
      const [re, im] = [(reach * Math.cos(a * angle) - z.re) / modulus, (reach * Math.sin(a * angle) - z.im) / modulus];
      const size = (Math.exp(exponent) / (re * re + im * im)) * (real && u > 0 ? 2 : 1);
      sumRe += size * (Math.cos(phase) * re + Math.sin(phase) * im);
      sumIm += size * (Math.sin(phase) * re - Math.cos(phase) * im);
    }
  }
  const half = Math.exp(mu / 2) * mu ** (power / 2);
  const scale = (step * mu * half * modulus ** (-taken - 1) * half) / Math.PI;
  const [cos, sin] = [cospi(taken * turn), sinpi(taken * turn)];
  let [re, im] = [scale * (sumRe * cos + sumIm * sin), scale * (sumIm * cos - sumRe * sin)];
  for (const pole of poles) {
    const share = poleShare(a, b, radius, pole, step, shift);
    [re, im] = [re + share.re, im + share.im];
  }
  return { re, im: real ? 0 : im };
}
