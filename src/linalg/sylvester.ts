// Matrix equations through Schur forms: Bartels and Stewart, Commun. ACM 15 (1972). They cost O(m³ + n³).
import { ProblemError } from "../errors.js";
import { triangularSylvester } from "../wasm/linalg.js";
import { filled } from "./blocks.js";
import { Matrix, checkFinite, checkMatrix, checkSquare, sizeOf } from "./matrix.js";
import { times } from "./multiply.js";
import { type SchurForm, schurOf } from "./schur.js";

/** The X of A X + X B = C from the Schur forms of A and B; undefined if there is no unique one. */
export function sylvesterFromSchur(A: SchurForm, B: SchurForm, C: Matrix): Matrix | undefined {
  const rotated = times(times(A.Q.transpose(), C), B.Q);
  const solved = triangularSylvester(C.rows, C.columns, A.T.data, B.T.data, rotated.data);
  return solved && times(times(A.Q, new Matrix(C.rows, C.columns, solved)), B.Q.transpose());
}

/** The Schur form of Aᵀ is that of A, transposed and taken in reverse order. */
function transposedForm({ Q, T }: SchurForm): SchurForm {
  const n = Q.rows;
  return {
    Q: filled(n, n, (i, j) => Q.data[i + (n - 1 - j) * n]),
    T: filled(n, n, (i, j) => T.data[n - 1 - j + (n - 1 - i) * n]),
  };
}

function checkRightSide(C: Matrix, rows: number, columns: number): void {
  if (checkMatrix(C, "C").rows !== rows || C.columns !== columns) {
    throw new ProblemError(`expected a ${rows} × ${columns} matrix, got ${sizeOf(C)}.`, "C");
  }
  checkFinite(C, "C");
}

function unique(X: Matrix | undefined, clash: string): Matrix {
  if (X) return X;
  throw new ProblemError(`the equation is singular: ${clash} add up to zero.`, "A");
}

/** The X of A X + X B = C, for square A and B. */
export function solveSylvester(A: Matrix, B: Matrix, C: Matrix): Matrix {
  checkRightSide(C, checkSquare(A, "A").rows, checkSquare(B, "B").rows);
  return unique(sylvesterFromSchur(schurOf(A, "A"), schurOf(B, "B"), C), "an eigenvalue of A and one of B");
}

/** The X of A X + X Aᵀ = C, from a single Schur form. */
export function solveLyapunov(A: Matrix, C: Matrix): Matrix {
  checkRightSide(C, checkSquare(A, "A").rows, A.rows);
  const form = schurOf(A, "A");
  return unique(sylvesterFromSchur(form, transposedForm(form), C), "two eigenvalues of A");
}
