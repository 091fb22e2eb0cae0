import { allFinite, finiteNumbers, isList, show, wholeNumber } from "../checks.js";
import { ProblemError } from "../errors.js";
import { factorBand, substituteBand } from "../wasm/structured.js";
import { filled } from "./blocks.js";
import { solveFor } from "./lu.js";
import { MOST_ENTRIES, Matrix, checkSquare, zeros } from "./matrix.js";

/**
 * A square matrix that is zero outside a band. Entry (i, j), counted from 0, is
 * `data[upper + i - j + j * (lower + upper + 1)]`, as in LAPACK.
 */
export class BandedMatrix {
  /** The size of the matrix. */
  readonly rows: number;
  /** The same as `rows`. */
  readonly columns: number;
  /** The number of diagonals below the main one. */
  readonly lower: number;
  /** The number of diagonals above it. */
  readonly upper: number;
  /** The band, column by column. The corners that lie outside the matrix are not used. */
  readonly data: Float64Array;

  /** @param entries The band as `data` holds it, or a function of (i, j) within it; zeros if left out. */
  constructor(
    size: number,
    lower: number,
    upper: number,
    entries?: ArrayLike<number> | ((i: number, j: number) => number),
  ) {
    this.rows = this.columns = wholeNumber(size, 1, MOST_ENTRIES, "size");
    this.lower = wholeNumber(lower, 0, Math.floor(MOST_ENTRIES / size) - 1, "lower");
    this.upper = wholeNumber(upper, 0, Math.floor(MOST_ENTRIES / size) - 1 - lower, "upper");
    const width = lower + upper + 1;
    if (entries === undefined || typeof entries === "function") this.data = zeros(size * width);
    else if (isList(entries) && entries.length === size * width) this.data = finiteNumbers(entries, "entries");
    else {
      const given = isList(entries) ? entries.length : show(entries);
      throw new ProblemError(
        `${size} columns of ${width} diagonals have ${size * width} entries, got ${given}.`,
        "entries",
      );
    }
    for (let j = 0; typeof entries === "function" && j < size; j++) {
      for (let i = Math.max(0, j - upper); i <= Math.min(size - 1, j + lower); i++)
        this.data[upper + i - j + j * width] = entries(i, j);
    }
  }

  /** The narrowest band that holds a square matrix. */
  static fromMatrix(A: Matrix): BandedMatrix {
    const { rows: n, data } = checkSquare(A, "A");
    let [lower, upper] = [0, 0];
    for (let j = 0; j < n; j++) {
      for (let i = 0; i < n; i++)
        if (data[i + j * n] !== 0) [lower, upper] = [Math.max(lower, i - j), Math.max(upper, j - i)];
    }
    return new BandedMatrix(n, lower, upper, (i, j) => data[i + j * n]);
  }

  /** Entry (i, j), counted from 0, which is zero outside the band. */
  get(i: number, j: number): number {
    const { rows, lower, upper, data } = this;
    const offset = wholeNumber(i, 0, rows - 1, "row") - wholeNumber(j, 0, rows - 1, "column");
    return offset > lower || -offset > upper ? 0 : data[upper + offset + j * (lower + upper + 1)];
  }

  /** A dense copy. */
  toMatrix(): Matrix {
    return filled(this.rows, this.rows, (i, j) => this.get(i, j));
  }
}

/** The factors of a banded matrix, for solving with it. */
export interface BandedFactorisation {
  /** The solution of A x = b, or of A X = B. The argument is left as it is. */
  solve(b: ArrayLike<number>): Float64Array;
  solve(B: Matrix): Matrix;
}

/**
 * Gaussian elimination with partial pivoting within a band, in time and memory proportional to the size. A is left as it
 * is; a dense one is first cut to its band. A matrix with a zero pivot is refused.
 *
 * @example bandedLu(new BandedMatrix(3, 1, 1, (i, j) => (i === j ? 2 : -1))).solve([1, 0, 1]); // [1, 1, 1]
 */
export function bandedLu(A: BandedMatrix | Matrix): BandedFactorisation {
  const band = A instanceof Matrix ? BandedMatrix.fromMatrix(A) : A;
  if (!(band instanceof BandedMatrix))
    throw new ProblemError(`expected a BandedMatrix or a Matrix, got ${show(A)}.`, "A");
  const { rows, lower, upper, data } = band;
  const factors = factorBand(band);
  if (!factors && !allFinite(data)) {
    const at = data.findIndex((entry) => !Number.isFinite(entry));
    const column = Math.floor(at / (lower + upper + 1));
    throw new ProblemError(`entry (${at - upper - column * (lower + upper)}, ${column}) is ${data[at]}.`, "A");
  }
  if (!factors) throw new ProblemError("the matrix is singular.", "A");
  const solve = (b: ArrayLike<number> | Matrix): Float64Array | Matrix =>
    solveFor(b, rows, (columns) => substituteBand(factors, columns));
  return { solve } as BandedFactorisation;
}
