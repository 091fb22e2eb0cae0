import { UnsupportedError } from "../errors.js";
import { similarity } from "../wasm/linalg.js";
import { Matrix, checkFinite, checkSquare, sizeOf } from "./matrix.js";

/** A = Q H Qᵀ, with Q orthogonal and H zero below its first subdiagonal. */
export interface HessenbergForm {
  /** The orthogonal factor. */
  readonly Q: Matrix;
  /** The upper Hessenberg factor. */
  readonly H: Matrix;
}

/** A = Q T Qᵀ, with Q orthogonal and T upper triangular but for a 2 × 2 block per pair of complex eigenvalues. */
export interface SchurForm {
  /** The Schur vectors, as columns. */
  readonly Q: Matrix;
  /** The nearly triangular factor, whose diagonal blocks hold the eigenvalues. */
  readonly T: Matrix;
}

function reduced(A: Matrix, form: "hessenberg" | "schur", field: string): Matrix[] {
  const n = checkFinite(checkSquare(A, field), field).rows;
  const factors = similarity(n, A.data, form);
  if (!factors) throw new UnsupportedError(`The QR iteration does not converge on this ${sizeOf(A)} matrix.`);
  return factors.map((data) => new Matrix(n, n, data));
}

/** The Hessenberg form of a square matrix, by Householder reflections. */
export function hessenberg(A: Matrix): HessenbergForm {
  const [Q, H] = reduced(A, "hessenberg", "A");
  return { Q, H };
}

export function schurOf(A: Matrix, field: string): SchurForm {
  const [Q, T] = reduced(A, "schur", field);
  return { Q, T };
}

/** The real Schur form of a square matrix, by the double-shift QR iteration. */
export function schur(A: Matrix): SchurForm {
  return schurOf(A, "A");
}
