// Left-sided operators on the spline through measured samples. A derivative of order α is the integral of order n − α of
// the spline's n-th derivative, and rl adds the terms of its initial values.
import { UnsupportedError } from "../errors.js";
import { largest } from "../linalg/blocks.js";
import { rgamma } from "../special/gamma.js";
import { MomentTree } from "./moment-tree.js";
import { recentre, splinePiece, splineSlopes } from "./spline.js";

/** A cubic spline has no fourth derivative. */
export const HIGHEST_SPLINE_ORDER = 3;
/** Pieces are cut to λ · width ≤ 1, where this many terms give the tempering's exponential to rounding. */
const EXPONENTIAL_TERMS = 15;
const MOST_CUTS = 1e6;
const ROUNDING = 64 * Number.EPSILON;

/** (d/dx + λ) of a polynomial. */
function temperedSlope(coefficients: readonly number[], tempering: number): number[] {
  return coefficients.map((coefficient, j) => (j + 1) * (coefficients[j + 1] ?? 0) + tempering * coefficient);
}

export class SampledFunction {
  private readonly slopes: Float64Array;
  private readonly trees: MomentTree[] = [];

  constructor(
    private readonly x: Float64Array,
    private readonly y: Float64Array,
    private readonly tempering: number,
  ) {
    this.slopes = splineSlopes(x, y);
    if (Math.abs(tempering) * (x[x.length - 1] - x[0]) > MOST_CUTS) {
      throw new UnsupportedError(`On samples, tempering × length may be at most ${MOST_CUTS}.`);
    }
  }

  private derivative(piece: number, n: number): number[] {
    let coefficients = splinePiece(this.x, this.y, this.slopes, piece);
    for (let k = 0; k < n; k++) coefficients = temperedSlope(coefficients, this.tempering);
    return coefficients;
  }

  private treeOf(n: number): MomentTree {
    const { x, tempering } = this;
    const length = tempering === 0 ? 4 - n : 3 + EXPONENTIAL_TERMS;
    const [joints, pieces] = [[x[0]], [] as number[]];
    for (let i = 0; i + 1 < x.length; i++) {
      const whole = this.derivative(i, n);
      const cuts = Math.max(1, Math.ceil(Math.abs(tempering) * (x[i + 1] - x[i])));
      for (let cut = 1; cut <= cuts; cut++) {
        const [left, right] = [
          joints[joints.length - 1],
          cut === cuts ? x[i + 1] : x[i] + ((x[i + 1] - x[i]) * cut) / cuts,
        ];
        const [cubic, radius] = [[...whole], (right - left) / 2];
        recentre(cubic, left - x[i] + radius, radius);
        const product = Array<number>(length).fill(0);
        for (
          let k = 0, term = Math.exp(-tempering * radius);
          k < EXPONENTIAL_TERMS && term !== 0;
          term *= (tempering * radius) / ++k
        ) {
          for (let j = 0; j < 4 && j + k < length; j++) product[j + k] += term * cubic[j];
        }
        joints.push(right);
        pieces.push(...product);
      }
    }
    return new MomentTree(Float64Array.from(joints), Float64Array.from(pieces), length, tempering);
  }

  /** @param order Positive for a derivative, negative for an integral. */
  at(order: number, caputo: boolean, point: number): number {
    const n = Math.max(0, Math.ceil(order));
    let value = (this.trees[n] ??= this.treeOf(n)).integral(n - order, point);
    const distance = point - this.x[0];
    for (let k = 0; !caputo && n !== order && k < n && Number.isFinite(value); k++) {
      const [initial] = this.derivative(0, k);
      // A slope that is only the spline's rounding must not make the start a pole.
      const rounding = k === 0 || distance > 0 ? 0 : (ROUNDING * largest(this.y)) / (this.x[1] - this.x[0]) ** k;
      if (Math.abs(initial) > rounding)
        value += initial * Math.exp(-this.tempering * distance) * distance ** (k - order) * rgamma(k + 1 - order);
    }
    return value;
  }
}
