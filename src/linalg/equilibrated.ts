// LU for matrices whose rows differ widely in size, as those of collocation do.
import { allFinite } from "../checks.js";
import { scaleRows } from "./blocks.js";
import { luIfRegular } from "./lu.js";
import { Matrix } from "./matrix.js";

export interface Solver {
  readonly solve: (b: Float64Array) => Float64Array;
  readonly solveAll: (B: Matrix) => Matrix;
}

/** Scales each row by a power of two near its largest entry, which rounds nothing. Undefined if A is singular. */
export function equilibratedLu(A: Matrix): Solver | undefined {
  const { rows, data } = A;
  const sizes = new Float64Array(rows);
  for (let start = 0; start < data.length; start += rows) {
    for (let i = 0; i < rows; i++) sizes[i] = Math.max(sizes[i], Math.abs(data[start + i]));
  }
  const scales = sizes.map((size) => 2 ** -Math.round(Math.log2(size)));
  const scaled = (B: Matrix): Matrix => scaleRows(new Matrix(rows, B.columns, B.data.slice()), scales);
  const factors = allFinite(scales) && allFinite(sizes) ? luIfRegular(scaled(A)) : undefined;
  if (!factors) return undefined;
  const solveAll = (B: Matrix): Matrix => {
    const right = scaled(B);
    return allFinite(right.data) ? factors.solve(right) : new Matrix(rows, B.columns, right.data.fill(NaN));
  };
  return { solve: (b) => solveAll(new Matrix(rows, 1, b)).data, solveAll };
}
