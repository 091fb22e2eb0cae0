import { ProblemError, UnsupportedError } from "../errors.js";
import { inverseCholesky, symmetricSpectrum } from "../wasm/linalg.js";
import { columnsOf, largest } from "./blocks.js";
import { Matrix, checkFinite, checkSquare, sizeOf } from "./matrix.js";
import { times } from "./multiply.js";

/** Column k of the vectors belongs to value k. */
export interface SymmetricEigensystem {
  /** Ascending. */
  readonly values: Float64Array;
  /** V with Vᵀ V = I, or Vᵀ B V = I. */
  readonly vectors: Matrix;
}

/** Assembly by quadrature leaves about this much asymmetry, relative to the largest entry. */
const ASYMMETRY = 1e-12;

function checkSymmetric(A: Matrix, field: string): Matrix {
  const { rows: n, data } = checkFinite(checkSquare(A, field), field);
  const limit = ASYMMETRY * largest(data);
  for (let j = 0; j < n; j++) {
    for (let i = j + 1; i < n; i++) {
      if (Math.abs(data[i + j * n] - data[j + i * n]) <= limit) continue;
      const entries = `entry (${i}, ${j}) is ${data[i + j * n]} and (${j}, ${i}) is ${data[j + i * n]}`;
      throw new ProblemError(`the matrix is not symmetric: ${entries}.`, field);
    }
  }
  return A;
}

/** The upper triangular W with Wᵀ B W = I, from the lower triangle of B; undefined unless B is positive definite. */
export function orthonormaliser(B: Matrix): Matrix | undefined {
  const data = inverseCholesky(B.rows, B.data);
  return data && new Matrix(B.rows, B.rows, data);
}

/** Wᵀ A W */
export function congruent(A: Matrix, W: Matrix): Matrix {
  return times(W.transpose(), times(A, W));
}

/** The eigensystem of A, or of Wᵀ A W with the vectors taken back by W. Nothing is checked. */
export function eigensystemIn(A: Matrix, W?: Matrix): SymmetricEigensystem {
  const n = A.rows;
  const spectrum = symmetricSpectrum(n, (W ? congruent(A, W) : A).data);
  if (!spectrum) throw new UnsupportedError(`The QR iteration does not converge on this ${sizeOf(A)} matrix.`);
  const [values, unsorted] = [spectrum[0], new Matrix(n, n, spectrum[1])];
  const order = Array.from(values.keys()).sort((i, j) => values[i] - values[j]);
  const vectors = new Matrix(n, n);
  order.forEach((k, j) => vectors.data.set(columnsOf(unsorted, k, k + 1).data, j * n));
  return { values: Float64Array.from(order, (k) => values[k]), vectors: W ? times(W, vectors) : vectors };
}

/**
 * The eigenvalues and eigenvectors of a symmetric matrix, A v = λ v; or with a symmetric positive definite B, those of
 * A v = λ B v.
 *
 * @example symmetricEigen(Matrix.fromRows([[2, 1], [1, 2]])).values; // [1, 3]
 */
export function symmetricEigen(A: Matrix, B?: Matrix): SymmetricEigensystem {
  checkSymmetric(A, "A");
  if (B === undefined) return eigensystemIn(A);
  if (checkSymmetric(B, "B").rows !== A.rows)
    throw new ProblemError(`expected a ${sizeOf(A)} matrix, got ${sizeOf(B)}.`, "B");
  const W = orthonormaliser(B);
  if (!W) throw new ProblemError("the matrix is not positive definite.", "B");
  return eigensystemIn(A, W);
}
