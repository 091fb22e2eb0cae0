// Damped Newton's iteration for a dense system. A step is halved until the next correction, taken with the same factors,
// is smaller: Deuflhard's natural monotonicity test, "Newton Methods for Nonlinear Problems" (2004), §3.3.
import { allFinite } from "../checks.js";
import { largest, plus } from "../linalg/blocks.js";

export interface NonlinearSystem {
  readonly linear: boolean;
  residual(x: Float64Array): Float64Array;
  /** The function that solves with the Jacobian at x; undefined if that is singular. */
  linearise(x: Float64Array): ((residual: Float64Array) => Float64Array) | undefined;
  /** The values of the function that x, or a change of x, stands for. Convergence is judged on them. */
  readonly values?: (x: Float64Array) => Float64Array;
  /** The least size against which a change is judged, where x is only part of the solution. */
  readonly floor?: number;
  /** The relative change at which to stop, and the most iterations, where the defaults are more than is needed. */
  readonly goal?: number;
  readonly patience?: number;
}

export interface NewtonResult {
  readonly x: Float64Array;
  readonly outcome: "solved" | "singular" | "diverged" | "time";
  /** How much the last step of refinement changed the solution, relative to its size. */
  readonly rounding?: number;
}

const MOST_ITERATIONS = 60;
const LEAST_DAMPING = 2 ** -16;
const CONVERGED = 4 * Number.EPSILON;
/** A correction this small that no longer shrinks is rounding. */
const ROUNDING = 1e-7;
/** If refining a linear solve changes it by this much, the system is singular but for rounding. */
const MEANINGLESS = 1e-3;

/** A solution less its last correction, whose size shows what rounding has done. */
export function refinedOnce(
  x: Float64Array,
  correction: Float64Array,
  size: (x: Float64Array) => number = largest,
  floor: number = 0,
): NewtonResult {
  const [refined, change] = [plus(x, -1, correction), size(correction)];
  const rounding = change && change / Math.max(size(x), floor);
  if (!allFinite(refined)) return { x, outcome: "diverged" };
  return rounding > MEANINGLESS ? { x, outcome: "singular" } : { x: refined, outcome: "solved", rounding };
}

export function newton(
  system: NonlinearSystem,
  start: Float64Array,
  proceed: (progress: number) => boolean,
): NewtonResult {
  const size = (x: Float64Array): number => largest(system.values?.(x) ?? x);
  const { floor = 0, goal = CONVERGED, patience = MOST_ITERATIONS } = system;
  let x = start;
  let residual = system.residual(x);
  for (let iteration = 0; iteration < patience && allFinite(residual); iteration++) {
    const solve = system.linearise(x);
    if (!solve) return { x, outcome: iteration === 0 ? "singular" : "diverged" };
    const step = solve(residual);
    const length = size(step);
    for (let damping = 1; ; damping /= 2) {
      const trial = plus(x, -damping, step);
      residual = system.residual(trial);
      const next = solve(residual);
      const [remaining, scale] = [size(next), Math.max(size(trial), floor)];
      // For a linear system, the second correction is a step of iterative refinement.
      if (system.linear || remaining <= goal * scale || (length <= ROUNDING * scale && remaining > length / 4)) {
        const result = refinedOnce(trial, next, size, floor);
        return result.outcome === "solved" ? result : { ...result, x };
      }
      if (remaining <= (1 - damping / 4) * length) {
        x = trial;
        break;
      }
      if (damping <= LEAST_DAMPING) return { x, outcome: "diverged" };
    }
    if (!proceed(iteration / (iteration + 3))) return { x, outcome: "time" };
  }
  return { x, outcome: "diverged" };
}
