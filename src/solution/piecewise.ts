// Unknowns of one variable as Legendre series on a mesh. At a joint the piece on the right holds.
import { ProblemError } from "../errors.js";
import { type Coordinate, valueAt } from "../language/evaluate.js";
import type { Variable } from "../language/expression.js";
import type { Position } from "../operators/differintegral.js";
import type { Representation } from "./solution.js";

/** The piece from anchor + offset onwards. */
export interface Piece extends Position {
  readonly width: number;
}

export interface Series {
  /** Per piece, `recordSize` numbers: `length` coefficients for each of several levels. */
  readonly records: Float64Array;
  readonly recordSize: number;
  readonly length: number;
}

export interface Component {
  /** The levels that hold the unknown and its first few derivatives. Higher ones are taken from the last of these. */
  readonly levels: readonly number[];
  /** Values that hold at single points, whatever the series says: the initial value, or an infinity. */
  readonly pinned: ReadonlyMap<number, number>;
}

const MOST_COEFFICIENTS = 64;
const SLOPES = Float64Array.from({ length: MOST_COEFFICIENTS }, (_, k) => (2 * k + 1) / (k + 1));
const LAGS = Float64Array.from({ length: MOST_COEFFICIENTS }, (_, k) => (k + 1) / (k + 2));

/** Σ c_k P_k(x) by Clenshaw's recurrence. */
function legendreSum(coefficients: Float64Array, start: number, length: number, x: number): number {
  let [next, afterNext] = [0, 0];
  for (let k = length - 1; k >= 0; k--) {
    const current = coefficients[start + k] - LAGS[k] * afterNext + SLOPES[k] * x * next;
    afterNext = next;
    next = current;
  }
  return next;
}

/** Differentiates a Legendre series on a piece of this width, in place. */
function differentiateSeries(coefficients: Float64Array, width: number): void {
  const tails = [0, 0];
  for (let k = coefficients.length - 1; k >= 0; k--) {
    tails[k % 2] += coefficients[k];
    coefficients[k] = ((4 * k + 2) * tails[(k + 1) % 2]) / width;
  }
}

export class Piecewise implements Representation {
  readonly domain: readonly Variable[];
  /** The piece last used; the next point is usually in it too. */
  private recent: number = 0;

  constructor(
    variable: Variable,
    private readonly pieces: readonly Piece[],
    private readonly series: Series,
    private readonly components: ReadonlyMap<string, Component>,
    private readonly breakpoints: readonly number[],
  ) {
    this.domain = [variable];
  }

  private into(piece: number, anchor: number, offset: number): number {
    return anchor - this.pieces[piece].anchor + (offset - this.pieces[piece].offset);
  }

  private locate(anchor: number, offset: number): number {
    const { recent, pieces } = this;
    const before = recent + 1 === pieces.length || this.into(recent + 1, anchor, offset) < 0;
    if (before && this.into(recent, anchor, offset) >= 0) return recent;
    let [low, high] = [0, pieces.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.into(middle, anchor, offset) >= 0) low = middle;
      else high = middle;
    }
    return (this.recent = low);
  }

  private evaluate({ levels, pinned }: Component, derivative: number, anchor: number, offset: number): number {
    if (derivative === 0 && (anchor === 0 || offset === 0) && pinned.has(anchor + offset))
      return pinned.get(anchor + offset) as number;
    const { records, recordSize, length } = this.series;
    const piece = this.locate(anchor, offset);
    const { width } = this.pieces[piece];
    const x = Math.min(1, (2 * this.into(piece, anchor, offset)) / width - 1);
    const stored = Math.min(derivative, levels.length - 1);
    const start = piece * recordSize + levels[stored] * length;
    if (stored === derivative) return legendreSum(records, start, length, x);
    const coefficients = records.slice(start, start + length);
    for (let k = stored; k < derivative; k++) differentiateSeries(coefficients, width);
    return legendreSum(coefficients, 0, length, x);
  }

  private component(name: string): Component {
    return this.components.get(name) as Component;
  }

  value(name: string, [point]: readonly number[]): number {
    return this.evaluate(this.component(name), 0, point, 0);
  }

  grid(name: string, [points]: readonly Float64Array[]): Float64Array {
    const component = this.component(name);
    return points.map((point) => this.evaluate(component, 0, point, 0));
  }

  sample(name: string, [derivative]: readonly number[], [at]: readonly Coordinate[], count: number): Float64Array {
    const component = this.component(name);
    const { name: variable, upper } = this.domain[0];
    const values = new Float64Array(count);
    for (let i = 0; i < count; i++) {
      const [anchor, offset] = [valueAt(at.anchor, i), valueAt(at.offset, i)];
      if (anchor + offset > upper) {
        throw new ProblemError(
          `this needs ${name} beyond ${variable} = ${upper}, where the solution ends.`,
          "expression",
        );
      }
      values[i] = this.evaluate(component, derivative, anchor, offset);
    }
    return values;
  }

  breaks(): readonly number[] {
    return this.breakpoints;
  }

  knots(): readonly Position[] {
    return this.pieces;
  }
}
