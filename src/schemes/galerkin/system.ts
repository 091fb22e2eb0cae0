// The discrete equations of a linear problem, and the two ways to solve them.
import { allFinite } from "../../checks.js";
import { ProblemError } from "../../errors.js";
import { filled, largest, plus, productOf, scaled } from "../../linalg/blocks.js";
import { type KroneckerSolver, type Pencil, kroneckerSolver, kroneckerSum } from "../../linalg/kronecker.js";
import type { Krylov, LinearMap } from "../../linalg/krylov.js";
import { productsAlong } from "../../wasm/tensor.js";
import type { Monitor } from "../monitor.js";
import { refinedOnce } from "../newton.js";
import { type Result, SingularError, roundingWarnings, timeUp } from "../scheme.js";

export interface Solved extends Pick<Result, "work" | "warnings" | "iterations" | "failure"> {
  /** All coefficients, with zeros for those that are not free. */
  readonly coefficients: Float64Array;
}

export interface System {
  /** From all coefficients to the tests. */
  readonly apply: LinearMap;
  readonly solve: (load: Float64Array, monitor: Monitor) => Solved;
}

/** From the free coefficients to all. */
function padding(pencils: readonly Pencil[]): LinearMap {
  const factors = pencils.map(({ mass: { rows, columns } }) =>
    rows < columns ? filled(columns, rows, (i, j) => Number(i === j)) : undefined,
  );
  const sizes = pencils.map(({ mass }) => mass.rows);
  return factors.some(Boolean)
    ? (free): Float64Array => productsAlong(sizes, free, factors)
    : (free): Float64Array => free;
}

/** That of the reductions, and that of one solve. */
function workOf(pencils: readonly Pencil[]): [number, number] {
  const sizes = pencils.map(({ mass }) => mass.rows);
  const cubes = sizes.reduce((sum, n) => sum + n ** 3, 0);
  return [(sizes.length > 1 ? 200 : 20) * cubes, productOf(sizes) * sizes.reduce((sum, n) => sum + 20 * (n + 20), 0)];
}

function solverFor(pencils: readonly Pencil[], variant?: "schur" | "eigen"): KroneckerSolver {
  const solver = kroneckerSolver(pencils, variant);
  if (solver) return solver;
  if (variant !== "eigen") throw new SingularError();
  throw new ProblemError('at this degree the eigenvectors are dependent. Take "schur".', "options.variant");
}

/** Eigenvectors that magnify rounding beyond this are worth a warning. */
const NOTICEABLE = 1e-6;
const RESONANT = 1e-3;

/** Solves once more, for the residual. */
export function refinedSystem(
  pencils: readonly Pencil[],
  solverWith: (monitor: Monitor) => LinearMap,
  work: number,
): System {
  const [apply, pad] = [(all: Float64Array): Float64Array => kroneckerSum(pencils, all), padding(pencils)];
  return {
    apply,
    solve(load, monitor): Solved {
      const solve = solverWith(monitor);
      monitor.check(0.3);
      const first = solve(load);
      monitor.check(0.6);
      const residual = plus(apply(pad(first)), -1, load);
      const { x, outcome, rounding } = refinedOnce(first, solve(residual));
      const warnings = roundingWarnings(rounding);
      // At a resonance the solution is so large that its rounding alone leaves a residual like the load.
      if (outcome !== "solved" || (warnings.length > 0 && largest(residual) > RESONANT * largest(load)))
        throw new SingularError();
      return { coefficients: pad(x), work, warnings };
    },
  };
}

/** The variant "eigen" solves just once, as published. */
export function directSystem(pencils: readonly Pencil[], variant: "schur" | "eigen" = "schur"): System {
  const [setUp, perSolve] = workOf(pencils);
  const work = setUp + 3 * perSolve;
  const refined = refinedSystem(pencils, () => solverFor(pencils).solve, work);
  if (variant === "schur") return refined;
  return {
    apply: refined.apply,
    solve(load): Solved {
      const { solve, condition } = solverFor(pencils, variant);
      const [x, rounding] = [solve(load), Number.EPSILON * condition];
      if (!allFinite(x)) throw new SingularError();
      const message = `The eigenvectors are ill-conditioned: rounding may change the solution by ${rounding.toExponential(0)} of its size. The variant "schur" avoids them.`;
      return {
        coefficients: padding(pencils)(x),
        work,
        warnings: rounding > NOTICEABLE ? [{ code: "ill-conditioned", message }] : [],
      };
    },
  };
}

const TOLERANCE = 1e-13;
const MOST_ITERATIONS = 1000;
/** The vectors of one cycle of GMRES hold at most so many entries. */
const MOST_STORED = 2 ** 25;

/** @param nearby A separable operator, whose solver preconditions. @param workPerProduct That of `apply`. */
export function iterativeSystem(
  apply: LinearMap,
  workPerProduct: number,
  nearby: readonly Pencil[],
  krylov: Krylov,
): System {
  const pad = padding(nearby);
  const [setUp, perSolve] = workOf(nearby);
  return {
    apply,
    solve(load, monitor): Solved {
      // The iterations square their vectors, so these are kept near 1.
      const unit = largest(load) || 1;
      const { x, iterations, converged } = krylov((free) => apply(pad(free)), scaled(1 / unit, load), {
        precondition: solverFor(nearby).solve,
        tolerance: TOLERANCE,
        mostIterations: MOST_ITERATIONS,
        restart: Math.ceil(MOST_STORED / load.length),
        proceed: (progress) => monitor.proceed(progress),
      });
      const stalled = { timedOut: false, message: `The iteration does not converge in ${iterations} steps.` };
      return {
        coefficients: pad(allFinite(x) ? scaled(unit, x) : x.fill(0)),
        iterations,
        work: setUp + 2 * iterations * (perSolve + workPerProduct),
        warnings: [],
        failure: converged ? undefined : monitor.proceed(0) ? stalled : timeUp(monitor),
      };
    },
  };
}
