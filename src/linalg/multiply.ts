import { ProblemError } from "../errors.js";
import { product } from "../wasm/linalg.js";
import { Matrix, checkMatrix, notFinite, sizeOf } from "./matrix.js";

/** The product A B. */
export function multiply(A: Matrix, B: Matrix): Matrix {
  if (checkMatrix(A, "A").columns !== checkMatrix(B, "B").rows) {
    throw new ProblemError(`cannot multiply ${sizeOf(A)} by ${sizeOf(B)}: B needs ${A.columns} rows.`, "B");
  }
  const data = product(A.rows, B.columns, A.columns, A.data, B.data);
  if (!data) throw notFinite({ A, B });
  return new Matrix(A.rows, B.columns, data);
}
