// A one-sided operator of any real order, applied to a function at one point by quadrature.
//
// In the distance y back from the point, let g(y) = e^(−λy) f. An integral of order ν is ∫ y^(ν−1) g dy/Γ(ν). A derivative
// of order α has the same kernel with ν = −α wherever y > 0. Only on the stretch next to the point is it integrated by
// parts, n = ⌈α⌉ times, so f may have jumps and end singularities anywhere else. A Caputo derivative is integrated by
// parts on the stretch next to the start as well, and leaves out the terms at the start.
import { rgamma } from "../special/gamma.js";
import { type Quadrature, integrateFromOrigin } from "./adaptive.js";
import { limitAtStart } from "./end-limit.js";
import { limitOf } from "./extrapolate.js";
import { type Direction, snapped } from "./names.js";

/** anchor + offset, left unrounded so that a point may lie arbitrarily close to an end or a breakpoint. */
export interface Position {
  readonly anchor: number;
  readonly offset: number;
}

/** A function along one variable. */
export interface Integrand {
  /** A derivative of the function at the points anchor + offsets[i]. */
  sample(derivative: number, anchor: number, offsets: Float64Array): Float64Array;
  /** Ascending points at which it may jump or be singular. */
  readonly breaks: readonly number[];
  /** The joints of its pieces, if it is a piecewise polynomial, ascending. */
  readonly knots: readonly Position[];
  /** The absolute rounding error of a derivative. For a formula it is zero, unless its terms cancel. */
  rounding(derivative: number): number;
  /** Whether it is a computed solution, which cannot be followed to any closeness of an end as a formula can. */
  readonly computed?: boolean;
}

export interface OneSided {
  /** Positive for a derivative, negative for an integral. */
  readonly order: number;
  readonly caputo: boolean;
  readonly direction: Direction;
  /** The end at which the operator starts. */
  readonly start: number;
  readonly tempering: number;
}

/** A value that quadrature cannot settle to this, relative to what it adds up, is reported as NaN. */
const UNSETTLED = 1e-9;

export function settled(parts: readonly Omit<Quadrature, "panels">[]): number {
  const total = (part: "value" | "error" | "magnitude"): number => parts.reduce((sum, term) => sum + term[part], 0);
  return total("error") <= UNSETTLED * total("magnitude") && total("magnitude") < Infinity ? total("value") : NaN;
}

class Stretches {
  readonly parts: Omit<Quadrature, "panels">[] = [];

  constructor(
    private readonly f: Integrand,
    private readonly operator: OneSided,
    private readonly point: Position,
  ) {}

  /** How far back from the point a position lies. */
  lag({ anchor, offset }: Position): number {
    return this.operator.direction * (this.point.anchor - anchor + (this.point.offset - offset));
  }

  /** (direction · d/dx + λ)^k f, at distances from `origin` towards the point (1) or away from it (−1). */
  derivative(k: number, origin: Position, toward: number, distances: Float64Array): Float64Array {
    const { direction, tempering } = this.operator;
    const offsets = distances.map((y) => origin.offset + toward * direction * y);
    const total = new Float64Array(distances.length);
    for (
      let j = k, factor = direction ** k;
      j >= 0 && factor !== 0;
      factor *= (direction * tempering * j) / (k - --j)
    ) {
      this.f.sample(j, origin.anchor, offsets).forEach((value, i) => (total[i] += factor * value));
    }
    return total;
  }

  /** Adds the integral over `length` from `origin`, with the kernel integrated by parts k times. */
  integrate(k: number, origin: Position, toward: number, length: number): void {
    const { order, direction, tempering } = this.operator;
    const lag = this.lag(origin);
    const nu = k - order;
    const knots = this.f.knots.map(
      ({ anchor, offset }) => toward * direction * (anchor - origin.anchor + (offset - origin.offset)),
    );
    if (toward * direction < 0) knots.reverse();
    // A kernel that tempering confines to a sliver must not be stepped over.
    if (lag === 0) for (let y = 4 / tempering; y > 0 && y < Math.min(length, 1e3 / tempering); y *= 4) knots.push(y);
    // Powers are taken of lags relative to this one, which keeps them in range.
    const unit = lag === 0 ? 1 : lag;
    const g = (distances: Float64Array): Float64Array =>
      this.derivative(k, origin, toward, distances).map((value, i) => {
        const y = lag - toward * distances[i];
        return value * Math.exp(-tempering * y) * (lag === 0 ? 1 : (y / unit) ** (nu - 1));
      });
    const { value, error, magnitude } = integrateFromOrigin(g, length, {
      exponent: lag === 0 ? nu : 1,
      knots: knots.sort((p, q) => p - q),
      noise: this.f.rounding(k),
    });
    const scaled = (part: number): number =>
      lag === 0 ? part * rgamma(nu + 1) : part && (part / unit) * unit ** nu * rgamma(nu);
    this.parts.push({ value: scaled(value), error: Math.abs(scaled(error)), magnitude: Math.abs(scaled(magnitude)) });
  }

  /** Adds what n integrations by parts leave at a distance from `origin` towards the point. */
  boundaryTerms(n: number, origin: Position, distance: number, sign: number): void {
    const { order, tempering } = this.operator;
    const y = this.lag(origin) - distance;
    for (let k = 0; k < n; k++) {
      const [derivative] = this.derivative(k, origin, 1, Float64Array.of(distance));
      const value =
        derivative && sign * derivative * Math.exp(-tempering * y) * y ** (k - order) * rgamma(k + 1 - order);
      this.parts.push({ value, error: 0, magnitude: Math.abs(value) });
    }
  }
}

function inside(f: Integrand, operator: OneSided, point: Position): number {
  const stretches = new Stretches(f, operator, point);
  const n = Math.max(0, Math.ceil(operator.order));
  const breaks = operator.direction > 0 ? f.breaks : f.breaks.toReversed();
  const ends = [operator.start, ...breaks]
    .map((anchor) => ({ anchor, offset: 0 }))
    .filter((end) => stretches.lag(end) > 0);
  ends.forEach((end, i) => {
    // Each half of an interval is measured from its own end, where it may be singular.
    const last = i === ends.length - 1;
    const next = last ? point : ends[i + 1];
    const half = last ? stretches.lag(end) / 2 : Math.abs(next.anchor - end.anchor) / 2;
    const fromStart = operator.caputo && i === 0;
    stretches.integrate(fromStart ? n : 0, end, 1, half);
    if (fromStart !== last) stretches.boundaryTerms(n, end, half, last ? 1 : -1);
    stretches.integrate(last ? n : 0, next, -1, half);
  });
  return settled(stretches.parts);
}

/** At the start itself the value is a limit: zero, finite or infinite, by the power of the distance just inside. */
function atStart(f: Integrand, operator: OneSided, span: number): number {
  const { start, direction } = operator;
  const at = (distance: number): number => inside(f, operator, { anchor: start, offset: direction * distance });
  // A piecewise polynomial shows the true power only some way beyond its first piece.
  const gaps = f.knots.map(({ anchor, offset }) => direction * (anchor - start + offset)).filter((gap) => gap > 0);
  const piece = gaps.reduce((least, gap) => Math.min(least, gap), Infinity);
  const graded = piece < span * 2 ** -30;
  if (!graded && f.computed) {
    const values = f.sample(
      0,
      start,
      Float64Array.of(0, span / 3, span / 2).map((distance) => direction * distance),
    );
    return limitAtStart(at, span, operator.order, operator.caputo, values);
  }
  const deepest = span * 10 ** (-200 / Math.max(2, Math.ceil(operator.order)));
  const [closest, near, far] = graded ? [piece, piece * 2 ** 12, piece * 2 ** 24] : [deepest, deepest, deepest * 1e6];
  const value = at(near);
  const power = Math.log(Math.abs(at(far) / value)) / Math.log(far / near);
  const flat = closest === near ? 1e-9 : 1e-3;
  if (value === 0 || power > flat) return 0;
  if (power < -flat) return value * Infinity;
  // At the end of the first piece a Caputo equation holds exactly. Otherwise that piece's error fades like a power.
  const outwards = [1, 2, 3, 4, 5, 6].map((k) => closest * 2 ** (5 * k));
  return operator.caputo || closest === near ? at(closest) : limitOf(outwards.map(at));
}

/** The operator at a point; NaN if the integrals do not settle. `span` is the length of the interval. */
export function differintegral(f: Integrand, given: OneSided, at: Position, span: number): number {
  // Distances from the point must not be rounded to its magnitude.
  const point = at.anchor === 0 ? { anchor: at.offset, offset: 0 } : at;
  const operator = { ...given, order: snapped(given.order) };
  if (!Number.isFinite(operator.order + operator.tempering + operator.start)) return NaN;
  const stretches = new Stretches(f, operator, point);
  if (Number.isInteger(operator.order) && operator.order >= 0)
    return stretches.derivative(operator.order, point, 1, Float64Array.of(0))[0];
  return stretches.lag({ anchor: operator.start, offset: 0 }) > 0
    ? inside(f, operator, point)
    : atStart(f, operator, span);
}
