// A one-sided operator on a function known only by its values, which may have kinks, jumps and end singularities.
//
// A derivative of order α is the integral of f against y^(−α−1)/Γ(−α) over the lags y beyond some reach, plus the exact
// derivative of a polynomial that follows f within that reach. For caputo, the terms of the initial values are taken off.
import { gamma, rgamma } from "../special/gamma.js";
import { type Quadrature, type Sample, integrateFromOrigin } from "./adaptive.js";
import { type OneSided, settled } from "./differintegral.js";
import { limitAtStart, shrinking } from "./end-limit.js";
import { limitOf } from "./extrapolate.js";
import { atOrigin, localFit } from "./local-fit.js";
import { snapped } from "./names.js";

type Part = Omit<Quadrature, "panels">;

function exact(value: number): Part {
  return { value, error: 0, magnitude: Math.abs(value) };
}

function scaled({ value, error, magnitude }: Part, factor: number): Part {
  return { value: factor * value, error: Math.abs(factor) * error, magnitude: Math.abs(factor) * magnitude };
}

class BlackBox {
  private readonly span: number;

  constructor(
    private readonly f: Sample,
    private readonly interval: readonly [number, number],
    private readonly operator: OneSided,
  ) {
    this.span = interval[1] - interval[0];
  }

  /** e^(λs) f at distances s from `origin`, counted away from the start; damped as at a lag of `lag` from the origin. */
  private from(origin: number, lag: number = 0): Sample {
    const { direction, tempering } = this.operator;
    const [lower, upper] = this.interval;
    return (distances) =>
      this.f(distances.map((s) => Math.min(upper, Math.max(lower, origin + direction * s)))).map(
        (value, i) => value * Math.exp(tempering * (distances[i] - lag)),
      );
  }

  /** Away from zero, doubles cannot come close enough to an infinite end, so the last stretch is extrapolated. */
  private fromStart(g: Sample, length: number): Part {
    if (this.operator.start === 0 || Number.isFinite(g(Float64Array.of(0))[0]))
      return integrateFromOrigin(g, length, { rough: true });
    const over = (from: number, to: number, rough: boolean): Part =>
      integrateFromOrigin((s) => g(s.map((distance) => from + distance)), to - from, {
        rough,
        tolerance: rough ? undefined : 1e-9,
      });
    const cuts = shrinking(length / 16, 10);
    let sum = 0;
    const rest = limitOf([0, ...cuts.slice(1).map((cut, k) => (sum += over(cut, cuts[k], false).value))]);
    const outer = over(cuts[0], length, true);
    return { ...outer, value: outer.value + rest, magnitude: outer.magnitude + Math.abs(rest) };
  }

  /** The kernel's integral over the lags from `reach` to the start. */
  private beyond(x: number, distance: number, reach: number): Part[] {
    const nu = -this.operator.order;
    const half = (distance - reach) / 2;
    if (half <= 0) return [];
    const withKernel =
      (g: Sample, lagOf: (s: number) => number): Sample =>
      (s) =>
        g(s).map((value, i) => value * (lagOf(s[i]) / distance) ** (nu - 1));
    const back: Sample = (s) => this.from(x)(s.map((lag) => -reach - lag));
    const factor = distance ** (nu - 1) * rgamma(nu);
    const near =
      reach === 0
        ? scaled(integrateFromOrigin(back, half, { exponent: nu, rough: true }), rgamma(nu + 1))
        : scaled(
            integrateFromOrigin(
              withKernel(back, (s) => reach + s),
              half,
              { rough: true },
            ),
            factor,
          );
    return [
      near,
      scaled(
        this.fromStart(
          withKernel(this.from(this.operator.start, distance), (s) => distance - s),
          half,
        ),
        factor,
      ),
    ];
  }

  /** The first n derivatives of e^(λs) f at the start: from a fit, or at a singular end as limits of Taylor remainders. */
  private initialValues(n: number): number[] {
    const { start } = this.operator;
    const g = this.from(start);
    const values = [g(Float64Array.of(0))[0]];
    const fit = n > 1 ? localFit(g, [0, this.span], this.span, n - 1, Math.abs(start)) : undefined;
    const distances = shrinking(this.span / 16, 12);
    for (let k = 1; fit && k < n; k++) {
      const remainder = (value: number, s: number): number =>
        values.reduce((rest, known, j) => rest - known * s ** j * rgamma(j + 1), value) / s ** k;
      const remainders = Array.from(g(Float64Array.from(distances)), (value, i) => remainder(value, distances[i]));
      // Extrapolation would also give a number for a derivative that is infinite, where caputo does not exist.
      const [early, late] = [0, 5].map((i) => Math.abs(remainders[i + 1] - remainders[i]));
      const limit = late > early && late > 1e-3 * Math.abs(remainders[6]) ? NaN : gamma(k + 1) * limitOf(remainders);
      values.push(fit.resolved && fit.ahead > 1e-3 * this.span ? atOrigin(fit, { name: "diff", order: k }) : limit);
    }
    return values;
  }

  inside(x: number): number {
    const { order, caputo, direction, start, tempering } = this.operator;
    const distance = direction * (x - start);
    if (order < 0) return settled(this.beyond(x, distance, 0));
    const local = Number.isInteger(order);
    // Near the start, rl is as large as f/distance^α, so a window of that size keeps its relative accuracy.
    const fit = localFit(
      this.from(x),
      [distance, this.span - distance],
      caputo || local ? this.span : distance,
      order,
      Math.abs(x),
    );
    if (!(fit.error < Infinity)) return NaN;
    if (local) return atOrigin(fit, { name: "diff", order });
    if (fit.back >= distance) return atOrigin(fit, { name: caputo ? "caputo" : "rl", order });
    const initial = caputo ? this.initialValues(Math.ceil(order)) : [];
    const terms = initial.map((value, k) =>
      exact(-value * Math.exp(-tempering * distance) * distance ** (k - order) * rgamma(k + 1 - order)),
    );
    return settled([exact(atOrigin(fit, { name: "rl", order })), ...this.beyond(x, distance, fit.back), ...terms]);
  }

  atStart(): number {
    const { order, caputo, direction, start } = this.operator;
    const values = this.from(start)(Float64Array.of(0, this.span / 3, this.span / 2));
    return limitAtStart((distance) => this.inside(start + direction * distance), this.span, order, caputo, values);
  }
}

/** The operator at x; NaN if the function is not finite, or too rough for the integrals to settle. */
export function onBlackBox(f: Sample, interval: readonly [number, number], operator: OneSided, x: number): number {
  const order = snapped(operator.order);
  if (order === 0) return f(Float64Array.of(x))[0];
  const box = new BlackBox(f, interval, { ...operator, order });
  return x === operator.start && !(order > 0 && Number.isInteger(order)) ? box.atStart() : box.inside(x);
}
