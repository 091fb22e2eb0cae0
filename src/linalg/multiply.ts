import { ProblemError } from "../errors.js";
import { product, sparseProduct } from "../wasm/linalg.js";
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
export function timesSparse(A: Matrix, B: Matrix): Matrix {
  return new Matrix(A.rows, B.columns, sparseProduct(A.rows, B.columns, A.columns, A.data, B.data));
}

/** A matrix applied along the last index of a tensor, such as that of the times. */
export function alongLast(A: Matrix, tensor: Float64Array): Float64Array {
  return times(new Matrix(tensor.length / A.columns, A.columns, tensor), A.transpose()).data;
}
