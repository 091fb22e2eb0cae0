// Matrices that keep their band through sums, products and solves.
import { factorBand, substituteBand } from "../wasm/structured.js";
import { productsAlong } from "../wasm/tensor.js";
import { BandedMatrix } from "./banded.js";
import { columnsOf, combination } from "./blocks.js";
import { type Solver, equilibratedLu } from "./equilibrated.js";
import { Matrix } from "./matrix.js";

export type Structured = Matrix | BandedMatrix;

export function dense(A: Structured): Matrix {
  return A instanceof Matrix ? A : A.toMatrix();
}

/** As many of its first columns as it has rows. */
export function squarePart(A: Structured): Structured {
  return A instanceof Matrix ? columnsOf(A, 0, A.rows) : A;
}

/** Σ factor · matrix, which is banded if all with a factor are. */
export function sumOf(...terms: (readonly [factor: number, matrix: Structured])[]): Structured {
  const present = terms.filter(([factor], i) => factor !== 0 || i === 0);
  const bands = present.flatMap(([, A]) => (A instanceof Matrix ? [] : A));
  if (bands.length < present.length) return combination(...present.map(([factor, A]) => [factor, dense(A)] as const));
  const [lower, upper] = (["lower", "upper"] as const).map((side) => Math.max(...bands.map((A) => A[side])));
  return new BandedMatrix(bands[0].rows, lower, upper, (i, j) =>
    present.reduce((sum, [factor, A]) => sum + factor * A.get(i, j), 0),
  );
}

/** A B, for a banded or dense A. */
export function product(A: Structured, B: Matrix): Matrix {
  return new Matrix(A.rows, B.columns, productsAlong([B.rows, B.columns], B.data, [A]));
}

/** Undefined if A is singular. */
export function solverOf(A: Structured): Solver | undefined {
  if (A instanceof Matrix) return equilibratedLu(A);
  const factors = factorBand(A);
  return (
    factors && {
      solve: (b): Float64Array => substituteBand(factors, b),
      solveAll: (B): Matrix => new Matrix(B.rows, B.columns, substituteBand(factors, B.data)),
    }
  );
}
