// Fractional integrals of a piecewise polynomial, of any order at any point, in O(log n) each and exact to rounding.
//
// A binary tree holds the moments of runs of pieces. From a run of radius r at a distance d ≥ 3r, the kernel is expanded as
// (d − rσ)^(ν−1) = d^(ν−1) Σ (1 − ν)_k/k! · (rσ/d)^k. Nearer pieces are integrated in closed form. The tree outlives a
// call, so it stays in JavaScript's memory.
import { rgamma } from "../special/gamma.js";
import { firstWhere } from "./bases/piecewise.js";
import { recentre } from "./spline.js";

/** 3^−32 is below rounding. */
const TERMS = 32;
const SEPARATION = 3;

export class MomentTree {
  /** The run from piece `first` to `end` has its moments at the piece where it is split. */
  private readonly moments: Float64Array;
  private readonly leaf = new Float64Array(TERMS);
  private readonly shifted: Float64Array;

  /**
   * @param joints The ends of the pieces.
   * @param pieces For each, `length` coefficients in σ from −1 to 1, of the function times e^(−λ(right end − s)).
   */
  constructor(
    private readonly joints: Float64Array,
    private readonly pieces: Float64Array,
    private readonly length: number,
    private readonly tempering: number,
  ) {
    this.moments = new Float64Array(joints.length * TERMS);
    this.shifted = new Float64Array(length);
    this.build(0, joints.length - 1);
  }

  /** ∫ f σ^k ds over a run, in the run's own σ. For one piece they last until the next call. */
  private momentsOf(first: number, end: number): Float64Array {
    if (end - first > 1) return this.moments.subarray(((first + end) >> 1) * TERMS, (((first + end) >> 1) + 1) * TERMS);
    const { leaf, pieces, length } = this;
    const width = this.joints[end] - this.joints[first];
    for (let k = 0; k < TERMS; k++) {
      let sum = 0;
      for (let j = k % 2; j < length; j += 2) sum += pieces[first * length + j] / (j + k + 1);
      leaf[k] = width * sum;
    }
    return leaf;
  }

  private build(first: number, end: number): void {
    if (end - first === 1) return;
    const { joints } = this;
    const middle = (first + end) >> 1;
    const own = this.momentsOf(first, end);
    const width = joints[end] - joints[first];
    for (const [from, to] of [
      [first, middle],
      [middle, end],
    ]) {
      this.build(from, to);
      const work = this.leaf;
      work.set(this.momentsOf(from, to));
      const scale = (joints[to] - joints[from]) / width;
      const shift = from === first ? scale - 1 : 1 - scale;
      const damping = Math.exp(-this.tempering * (joints[end] - joints[to]));
      // After k rounds, entry j is the moment of (shift + scale · σ)^k σ^j.
      for (let k = 0; k < TERMS; k++) {
        own[k] += damping * work[0];
        for (let j = 0; j < TERMS - 1 - k; j++) work[j] = shift * work[j] + scale * work[j + 1];
      }
    }
  }

  /** The piece's polynomial in the lag from x, in radii. Its first coefficient is the value at x. */
  private inLag(piece: number, x: number): Float64Array {
    const { joints, shifted, length } = this;
    shifted.set(this.pieces.subarray(piece * length, (piece + 1) * length));
    recentre(shifted, (x - joints[piece] + (x - joints[piece + 1])) / (joints[piece + 1] - joints[piece]), -1);
    return shifted;
  }

  private nearby(piece: number, x: number, order: number): number {
    const radius = (this.joints[piece + 1] - this.joints[piece]) / 2;
    const [near, far] = [Math.max(0, x - this.joints[piece + 1]) / radius, (x - this.joints[piece]) / radius];
    const coefficients = this.inLag(piece, x);
    const logRatio = Math.log(near / far);
    let sum = 0;
    for (let j = coefficients.length - 1; j >= 0; j--)
      sum = sum * far - (coefficients[j] * Math.expm1((order + j) * logRatio)) / (order + j);
    return sum * (far * radius) ** order;
  }

  private over(first: number, end: number, x: number, order: number): number {
    const { joints } = this;
    if (x <= joints[first]) return 0;
    const radius = (joints[end] - joints[first]) / 2;
    const distance = x - joints[end] + radius;
    const separated = distance >= SEPARATION * radius;
    if (!separated && end - first > 1)
      return this.over(first, (first + end) >> 1, x, order) + this.over((first + end) >> 1, end, x, order);
    const damping = this.tempering === 0 ? 1 : Math.exp(-this.tempering * (x - joints[end]));
    if (!separated) return damping * this.nearby(first, x, order);
    const moments = this.momentsOf(first, end);
    const ratio = radius / distance;
    let sum = 0;
    for (let k = 0, term = 1; k < TERMS && Math.abs(term) > 1e-17; k++) {
      sum += term * moments[k];
      term *= ratio * (1 - order / (k + 1));
    }
    return damping * sum * distance ** (order - 1);
  }

  /** The tempered integral from the first joint to x. Order 0 gives the function's value, from the left. */
  integral(order: number, x: number): number {
    const { joints } = this;
    if (order > 0) return rgamma(order) * this.over(0, joints.length - 1, x, order);
    const piece = firstWhere(joints.length - 2, (i) => joints[i + 1] >= x);
    return Math.exp(-this.tempering * (x - joints[piece + 1])) * this.inLag(piece, x)[0];
  }
}
