import { finiteNumbers } from "../checks.js";
import { ProblemError } from "../errors.js";
import { type Factors, factor, inverseNorm, substitute } from "../wasm/linalg.js";
import { Matrix, checkFinite, checkSquare } from "./matrix.js";

/** The factors of P A = L U, for solving with A. */
export interface LuFactorisation {
  /** The solution of A x = b, or of A X = B. The argument is left as it is. */
  solve(b: ArrayLike<number>): Float64Array;
  solve(B: Matrix): Matrix;
  /** An estimate from below of ‖A‖₁ ‖A⁻¹‖₁, nearly always within a factor of 3. A solve loses about that factor. */
  condition(): number;
  /** The unit lower triangular factor L. */
  lower(): Matrix;
  /** The upper triangular factor U. */
  upper(): Matrix;
  /** Row i of L U is row `permutation()[i]` of A. */
  permutation(): Int32Array;
}

/** Checks a right side, a vector or a matrix, and returns the solution in the same form. */
export function solveFor(
  b: ArrayLike<number> | Matrix,
  n: number,
  solve: (columns: Float64Array) => Float64Array,
): Float64Array | Matrix {
  const data = finiteNumbers(b instanceof Matrix ? b.data : b, "b");
  const rows = b instanceof Matrix ? b.rows : data.length;
  if (rows !== n) throw new ProblemError(`a ${n} × ${n} system needs ${n} rows, got ${rows}.`, "b");
  return b instanceof Matrix ? new Matrix(n, b.columns, solve(data)) : solve(data);
}

class DenseLu implements LuFactorisation {
  readonly #lu: Factors;

  constructor(factors: Factors) {
    this.#lu = factors;
  }

  solve(b: ArrayLike<number>): Float64Array;
  solve(B: Matrix): Matrix;
  solve(b: ArrayLike<number> | Matrix): Float64Array | Matrix {
    return solveFor(b, this.#lu.n, (data) => substitute(this.#lu, data.length / this.#lu.n, data));
  }

  condition(): number {
    return this.#lu.norm * inverseNorm(this.#lu);
  }

  lower(): Matrix {
    const { n, factors } = this.#lu;
    const L = Matrix.identity(n);
    for (let j = 0; j < n; j++) L.data.set(factors.subarray(j * n + j + 1, (j + 1) * n), j * n + j + 1);
    return L;
  }

  upper(): Matrix {
    const { n, factors } = this.#lu;
    const U = new Matrix(n, n);
    for (let j = 0; j < n; j++) U.data.set(factors.subarray(j * n, j * n + j + 1), j * n);
    return U;
  }

  permutation(): Int32Array {
    const rows = this.#lu.pivots.map((_, i) => i);
    this.#lu.pivots.forEach((pivot, i) => ([rows[i], rows[pivot]] = [rows[pivot], rows[i]]));
    return rows;
  }
}

/** The factors of A, or undefined if a pivot is exactly zero. */
export function luIfRegular(A: Matrix): LuFactorisation | undefined {
  const factors = factor(checkSquare(A, "A").rows, A.data);
  if (!Number.isFinite(factors.norm)) checkFinite(A, "A");
  return factors.singularColumn < 0 ? new DenseLu(factors) : undefined;
}

/**
 * Gaussian elimination with partial pivoting. A is left as it is. A matrix with a zero pivot is refused; one that is
 * singular but for rounding shows as a `condition()` near 1e16.
 *
 * @example lu(Matrix.fromRows([[2, 1], [1, 3]])).solve([3, 4]); // [1, 1]
 */
export function lu(A: Matrix): LuFactorisation {
  const factorisation = luIfRegular(A);
  if (!factorisation) throw new ProblemError("the matrix is singular.", "A");
  return factorisation;
}
