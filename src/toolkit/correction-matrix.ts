import { allFinite, fields, finiteNumber, oneOf, show, wholeNumber } from "../checks.js";
import { ProblemError } from "../errors.js";
import { combination } from "../linalg/blocks.js";
import { spectralRadius } from "../linalg/eigen.js";
import { equilibratedLu } from "../linalg/equilibrated.js";
import { Matrix } from "../linalg/matrix.js";
import { sweepMatrices } from "../operators/sweeps.js";

/** The test equation and the element, for `correctionMatrix`. */
export interface CorrectionOptions {
  /** The order α of caputo(u, t, α) = λ u, above 0 and up to 1. */
  readonly order: number;
  /** An element has `degree` + 1 Legendre–Lobatto nodes. */
  readonly degree: number;
  /** λ h^α, for an element of length h. */
  readonly stiffness: number;
  /** The default is "implicit". */
  readonly sweep?: "implicit" | "explicit";
}

/** One sweep of deferred correction, as a linear map. */
export interface Correction {
  /** What one sweep does to the error at the nodes. */
  readonly matrix: Matrix;
  /** Plain sweeps converge exactly when this is below 1. */
  readonly spectralRadius: number;
}

const HIGHEST_DEGREE = 512;

/**
 * The iteration matrix (I − zE)⁻¹ z (A − E) of the sweeps of `deferred-correction`, on the linear test equation.
 *
 * @example correctionMatrix({ order: 1, degree: 7, stiffness: -2e4 }).spectralRadius; // 0.8595
 */
export function correctionMatrix(options: CorrectionOptions): Correction {
  const given = fields(options, ["order", "degree", "stiffness", "sweep"], "options", "option");
  const [order, z] = [finiteNumber(given.order, "order"), finiteNumber(given.stiffness, "stiffness")];
  if (!(order > 0 && order <= 1))
    throw new ProblemError(`expected a number above 0 and up to 1, got ${show(order)}.`, "order");
  const sweep = oneOf(given.sweep ?? "implicit", ["implicit", "explicit"], "sweep", "sweep");
  const { A, E } = sweepMatrices(order, wholeNumber(given.degree, 1, HIGHEST_DEGREE, "degree"), sweep);
  const matrix = equilibratedLu(combination([1, Matrix.identity(A.rows)], [-z, E]))?.solveAll(
    combination([z, A], [-z, E]),
  );
  if (!matrix || !allFinite(matrix.data))
    throw new ProblemError(`at ${z} a sweep is singular, or overflows.`, "stiffness");
  return { matrix, spectralRadius: spectralRadius(matrix) };
}
