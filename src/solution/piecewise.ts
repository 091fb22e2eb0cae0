// Unknowns of one variable as Legendre series on a mesh. At a joint the piece on the right holds.
import type { Variable } from "../language/expression.js";
import { type Coordinate, valueAt } from "../language/points.js";
import { largest } from "../linalg/blocks.js";
import type { Position } from "../operators/differintegral.js";
import { sumLegendre } from "../wasm/polynomials.js";
import type { Representation } from "./representation.js";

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
  /** Whether they were found as integrals, so that their changes across a piece are accurate however small. */
  readonly integrated: boolean;
  /** Values that hold at single points, whatever the series says: the initial value, or an infinity. */
  readonly pinned: ReadonlyMap<number, number>;
}

/** The rounding in a series, relative to its largest coefficient; and how far above it a derivative must stand. */
const NOISE = 32 * Number.EPSILON;
const LEGIBLE = 1e9;
/** A series is extended back by at most this share of its piece. */
const REACH = 0.75;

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
    let low = 0;
    let high = pieces.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.into(middle, anchor, offset) >= 0) low = middle;
      else high = middle;
    }
    return (this.recent = low);
  }

  private evaluate(
    { levels, integrated, pinned }: Component,
    derivative: number,
    anchor: number,
    offset: number,
  ): number {
    if (derivative === 0 && (anchor === 0 || offset === 0) && pinned.has(anchor + offset))
      return pinned.get(anchor + offset) as number;
    const { records, recordSize, length } = this.series;
    const stored = Math.min(derivative, levels.length - 1);
    const located = this.locate(anchor, offset);
    if (stored === derivative)
      return legendreSum(
        records,
        located * recordSize + levels[stored] * length,
        length,
        this.centred(located, anchor, offset),
      );
    const [piece, coefficients] = this.differentiable(located, levels[stored], derivative - stored, integrated);
    for (let k = stored; k < derivative; k++) differentiateSeries(coefficients, this.pieces[piece].width);
    return legendreSum(coefficients, 0, length, this.centred(piece, anchor, offset));
  }

  private centred(piece: number, anchor: number, offset: number): number {
    return Math.min(1, (2 * this.into(piece, anchor, offset)) / this.pieces[piece].width - 1);
  }

  /**
   * A series without its rounding noise, from which to take more derivatives. On the narrow pieces that open a smooth
   * solution those are all noise, so the series of a following, much wider piece is extended back instead.
   */
  private differentiable(own: number, level: number, times: number, integrated: boolean): [number, Float64Array] {
    const { pieces, series } = this;
    let best: [number, Float64Array] | undefined;
    for (let piece = own; !best || (piece < pieces.length && pieces[piece].width >= pieces[piece - 1].width); piece++) {
      if (best && this.into(own, pieces[piece].anchor, pieces[piece].offset) > REACH * pieces[piece].width) continue;
      const start = piece * series.recordSize + level * series.length;
      const coefficients = series.records.slice(start, start + series.length);
      const noise = NOISE * largest(coefficients.subarray(integrated ? 1 : 0));
      const legible = largest(coefficients.subarray(times)) >= LEGIBLE * noise;
      best = [
        piece,
        coefficients.fill(0, 1 + coefficients.findLastIndex((coefficient) => Math.abs(coefficient) > noise)),
      ];
      if (legible) break;
    }
    return best;
  }

  private component(name: string): Component {
    return this.components.get(name) as Component;
  }

  value(name: string, [point]: readonly number[]): number {
    return this.evaluate(this.component(name), 0, point, 0);
  }

  grid(name: string, [points]: readonly Float64Array[]): Float64Array {
    const [component, { records, recordSize, length }] = [this.component(name), this.series];
    // The kernel needs a copy of all series, which few points do not repay.
    if (points.length < this.pieces.length) return points.map((point) => this.evaluate(component, 0, point, 0));
    const [starts, values] = [new Int32Array(points.length), new Float64Array(points.length)];
    for (let i = 0; i < points.length; i++) {
      const piece = this.locate(points[i], 0);
      starts[i] = piece * recordSize + component.levels[0] * length;
      values[i] = this.centred(piece, points[i], 0);
    }
    sumLegendre(records, length, starts, values);
    for (const [point, value] of component.pinned)
      for (let i = 0; i < points.length; i++) if (points[i] === point) values[i] = value;
    return values;
  }

  sample(name: string, [derivative]: readonly number[], [at]: readonly Coordinate[], count: number): Float64Array {
    const component = this.component(name);
    const values = new Float64Array(count);
    for (let i = 0; i < count; i++)
      values[i] = this.evaluate(component, derivative, valueAt(at.anchor, i), valueAt(at.offset, i));
    return values;
  }

  end(): number {
    return this.domain[0].upper;
  }

  breaks(): readonly number[] {
    return this.breakpoints;
  }

  knots(): readonly Position[] {
    return this.pieces;
  }
}
