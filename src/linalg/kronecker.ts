// The Lyapunov equation in any number of directions, Σ_j (M ⊗ … ⊗ S_j ⊗ … ⊗ M) U = F. Each direction is reduced by itself,
// in O(N³), and a solve then takes O(N^(d+1)): Lynch, Rice and Thomas, Numer. Math. 6 (1964). Tensors are arrays with the
// first direction fastest.
import { allFinite } from "../checks.js";
import { kroneckerSumProduct, productsAlong, substituteKronecker } from "../wasm/tensor.js";
import { combination, filled, scaleRows } from "./blocks.js";
import { eigen } from "./eigen.js";
import { luIfRegular } from "./lu.js";
import { Matrix } from "./matrix.js";
import { times } from "./multiply.js";
import { schur } from "./schur.js";
import { type Structured, dense, solverOf, squarePart } from "./structured.js";
import { congruent, eigensystemIn, orthonormaliser } from "./symmetric.js";

/** The two matrices of one direction. Columns beyond the square belong to known entries, and only products use them. */
export interface Pencil {
  readonly mass: Structured;
  readonly stiffness: Structured;
  /** Which of them are symmetric. */
  readonly symmetric?: "mass" | "both";
}

/** into · M · outOf = I and into · S · outOf = T, which is in real Schur form. */
export interface Reduction {
  readonly into: Matrix;
  readonly outOf: Matrix;
  readonly T: Matrix;
  /** Of the eigenvectors, where they may be ill-conditioned. */
  readonly condition?: number;
  /** The size of the eigenvalues that it holds best, where it cannot hold all. */
  readonly centre?: number;
}

export interface KroneckerSolver {
  readonly solve: (F: Float64Array) => Float64Array;
  /** The factor by which eigenvectors magnify rounding errors; 1 if there are none to fear. */
  readonly condition: number;
}

/** M E = S E Λ with Eᵀ S E = I. The stiffness is the better conditioned of the two, so it is the one to factor. */
function byDefinitePencil(mass: Matrix, stiffness: Matrix): Reduction | undefined {
  const W = orthonormaliser(stiffness);
  if (!W) return undefined;
  const { values, vectors } = eigensystemIn(mass, W);
  const reciprocals = values.map((value) => 1 / value);
  const T = scaleRows(Matrix.identity(mass.rows), reciprocals);
  return values[0] > 0 ? { into: scaleRows(vectors.transpose(), reciprocals), outOf: vectors, T } : undefined;
}

export function bySchurForm(A: Matrix, left: Matrix, right?: Matrix): Reduction {
  const { Q, T } = schur(A);
  return { into: times(Q.transpose(), left), outOf: right ? times(right, Q) : Q, T };
}

/**
 * For a graded mesh, whose eigenvalues span more digits than there are: the Schur form of (S + σM)⁻¹M, scaled by the diagonal,
 * keeps those of the smooth modes. The shift is near the smallest, and allows a singular S.
 *
 * @param least A larger shift, which keeps the eigenvalues of that size instead.
 */
export function byInverse(mass: Matrix, stiffness: Matrix, least: number = 0): Reduction | undefined {
  const n = mass.rows;
  const ratios = Array.from({ length: n }, (_, i) => stiffness.data[i * (n + 1)] / mass.data[i * (n + 1)]).sort(
    (x, y) => Math.abs(x) - Math.abs(y),
  );
  const centre = Math.max(least, 0.37 * (Math.abs(ratios[Math.min(2, n - 1)]) || 1));
  const shift = (Math.sign(ratios[n - 1]) || 1) * centre;
  const shifted = combination([1, stiffness], [shift, mass]);
  const scales = Float64Array.from(
    { length: n },
    (_, i) => (Math.abs(stiffness.data[i * (n + 1)]) + Math.abs(shift * mass.data[i * (n + 1)])) ** -0.5,
  );
  const balanced = (A: Matrix): Matrix => filled(n, n, (i, j) => scales[i] * A.data[i + j * n] * scales[j]);
  const factors = allFinite(shifted.data) && allFinite(scales) ? luIfRegular(balanced(shifted)) : undefined;
  if (!factors) return undefined;
  const { Q, T } = schur(factors.solve(balanced(mass)));
  const inverse = luIfRegular(T)?.solve(Matrix.identity(n));
  if (!inverse || !allFinite(inverse.data)) return undefined;
  const into = times(inverse, times(Q.transpose(), factors.solve(scaleRows(Matrix.identity(n), scales))));
  const form = filled(n, n, (i, j) =>
    i > j && T.data[i + j * n] === 0 ? 0 : inverse.data[i + j * n] - (i === j ? shift : 0),
  );
  return { into, outOf: scaleRows(Q, scales), T: form, centre };
}

export function solverFrom(reductions: readonly Reduction[]): (F: Float64Array) => Float64Array {
  const sizes = reductions.map(({ T }) => T.rows);
  const [into, outOf, forms] = (["into", "outOf", "T"] as const).map((part) => reductions.map((each) => each[part]));
  return (F) => productsAlong(sizes, substituteKronecker(forms, productsAlong(sizes, F, into)), outOf);
}

/** The real and imaginary parts of a complex eigenvector stand side by side, which leaves a 2 × 2 block per pair. */
function byEigenvectors(A: Matrix, left: Matrix): Reduction | undefined {
  const { values, vectors } = eigen(A);
  const n = A.rows;
  const V = filled(n, n, (i, k) => (values.im[k] < 0 ? vectors.im.data[i + (k - 1) * n] : vectors.re.data[i + k * n]));
  const T = filled(n, n, (i, k) => (i === k ? values.re[k] : k - i === Math.sign(values.im[i]) ? values.im[i] : 0));
  const factors = luIfRegular(V);
  return factors && { into: factors.solve(left), outOf: V, T, condition: factors.condition() };
}

function reduce({ mass, stiffness, symmetric }: Pencil, variant: "schur" | "eigen"): Reduction | undefined {
  const [M, S] = [squarePart(mass), dense(squarePart(stiffness))];
  const definite = symmetric === "both" ? byDefinitePencil(dense(M), S) : undefined;
  if (definite) return definite;
  const W = symmetric && orthonormaliser(dense(M));
  if (W) return bySchurForm(congruent(S, W), W.transpose(), W);
  const solver = solverOf(M);
  const A = solver?.solveAll(S);
  if (!solver || !A || !allFinite(A.data)) return undefined;
  return (variant === "eigen" ? byEigenvectors : bySchurForm)(A, solver.solveAll(Matrix.identity(M.rows)));
}

/**
 * Undefined if a matrix is singular; a singular sum shows as a solution that is not finite. Definite pencils are always
 * diagonalised. The variant chooses for the others, whose eigenvectors may be too ill-conditioned from degree 16.
 */
export function kroneckerSolver(
  pencils: readonly Pencil[],
  variant: "schur" | "eigen" = "schur",
): KroneckerSolver | undefined {
  if (pencils.length === 1) {
    const solver = solverOf(squarePart(pencils[0].stiffness));
    return solver && { solve: solver.solve, condition: 1 };
  }
  const reductions = pencils.map((pencil) => reduce(pencil, variant));
  if (!reductions.every((reduction) => reduction !== undefined)) return undefined;
  return {
    solve: solverFrom(reductions),
    condition: reductions.reduce((product, { condition = 1 }) => product * condition, 1),
  };
}

/** The left side of the equation. */
export function kroneckerSum(pencils: readonly Pencil[], U: Float64Array): Float64Array {
  const [masses, stiffnesses] = (["mass", "stiffness"] as const).map((part) => pencils.map((pencil) => pencil[part]));
  return kroneckerSumProduct(
    masses.map(({ columns }) => columns),
    U,
    masses,
    stiffnesses,
  );
}
