import { ProblemError } from "../errors.js";
import { product } from "../wasm/linalg.js";
import { Matrix, checkFinite, checkMatrix, sizeOf } from "./matrix.js";

/** The product A B, with no check of sizes or entries. */
export function times(A: Matrix, B: Matrix): Matrix {
  return new Matrix(A.rows, B.columns, product(A.rows, B.columns, A.columns, A.data, B.data));
}

/** The product A x, with no check of sizes or entries. */
export function applied(A: Matrix, x: Float64Array): Float64Array {
  return product(A.rows, 1, A.columns, A.data, x);
}

/** The product A B. */
export function multiply(A: Matrix, B: Matrix): Matrix {
  if (checkMatrix(A, "A").columns !== checkMatrix(B, "B").rows) {
    throw new ProblemError(`cannot multiply ${sizeOf(A)} by ${sizeOf(B)}: B needs ${A.columns} rows.`, "B");
  }
  return times(checkFinite(A, "A"), checkFinite(B, "B"));
}

/** The product A B for a B that is nearly all zeros, with no check of sizes or entries. */
export function timesSparse({ rows, columns, data: a }: Matrix, B: Matrix): Matrix {
  const product = new Matrix(rows, B.columns);
  const { data } = product;
  for (let j = 0; j < B.columns; j++) {
    for (let k = 0; k < columns; k++) {
      const factor = B.data[k + j * columns];
      for (let i = 0; factor !== 0 && i < rows; i++) data[i + j * rows] += factor * a[i + k * rows];
    }
  }
  return product;
}
