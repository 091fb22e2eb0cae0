// All solving happens here, off the page's thread.
import { expose } from "comlink";
import type { ProblemFile } from "../src/front/problem-file.js";
import { rangeOf } from "../src/front/scale.js";
import { samplesToShow } from "../src/front/view.js";
import {
  type Applicability,
  ConvergenceError,
  type Problem,
  ProblemError,
  type Progress,
  type Samples,
  type Solution,
  type SolutionInfo,
  UnsupportedError,
  applicableMethods,
  solve,
} from "../src/index.js";

export interface Failure {
  readonly message: string;
  /** Of a mistake in the input. */
  readonly field?: string;
  readonly position?: number;
}

export interface Outcome {
  readonly solved?: { readonly samples: Samples; readonly info: SolutionInfo; readonly milliseconds: number };
  readonly failure?: Failure;
}

/** One run of a method. */
export interface Trial {
  readonly method: string;
  readonly unknowns: number;
  readonly error: number;
}

const DEGREES = [3, 4, 6, 8, 11, 16, 22, 32, 45, 64];
const SECONDS_PER_TRIAL = 2;

function attempt(problem: unknown, options: object): { solution?: Solution; failure?: Failure } {
  try {
    return { solution: solve(problem as Problem, options) };
  } catch (error) {
    if (error instanceof ConvergenceError) return { solution: error.solution, failure: { message: error.message } };
    if (error instanceof UnsupportedError) return { failure: { message: error.message } };
    if (!(error instanceof ProblemError)) throw error;
    return { failure: { message: error.message, field: error.field, position: error.position } };
  }
}

/** The largest difference at the reference's points, relative to each unknown's size. */
function errorOf(solution: Solution, reference: Samples): number {
  const { values } = solution.sample(reference.axes);
  const errors = Object.entries(reference.values).map(([name, exact]) => {
    const differences = exact.map((value, i) => (Number.isFinite(value) ? Math.abs(value - values[name][i]) : 0));
    return differences.reduce((most, each) => Math.max(most, each)) / Math.max(...rangeOf(exact).map(Math.abs));
  });
  return Math.max(...errors, 1e-16);
}

const jobs = {
  solve({ problem, options }: ProblemFile, onProgress: (progress: Progress) => void): Outcome {
    const start = performance.now();
    const { solution, failure } = attempt(problem, { ...(options as object), onProgress });
    const milliseconds = performance.now() - start;
    return { failure, solved: solution && { samples: samplesToShow(solution), info: solution.info, milliseconds } };
  },

  applicable({ problem }: ProblemFile): Applicability[] {
    try {
      return applicableMethods(problem as unknown as Problem);
    } catch (error) {
      if (error instanceof ProblemError) return [];
      throw error;
    }
  },

  /** Runs methods at rising degrees against a solve to a tolerance, and returns that one's estimate; undefined if it fails. */
  compare({ problem }: ProblemFile, methods: readonly string[], report: (trial: Trial) => void): number | undefined {
    const variables = Object.keys(problem.domain as object).length;
    const tolerance = [1e-11, 1e-7, 1e-4][Math.min(variables, 3) - 1];
    const { solution: best } = attempt(problem, { tolerance, timeLimit: 30 });
    if (best?.info.errorEstimate === undefined) return undefined;
    const count = Math.max(3, Math.round(4000 ** (1 / variables)));
    const reference = best.sample(Object.fromEntries(Object.keys(best.domain).map((name) => [name, count])));
    for (const method of methods) {
      for (const degree of DEGREES) {
        const start = performance.now();
        const { solution, failure } = attempt(problem, { method, degree, timeLimit: SECONDS_PER_TRIAL });
        const error = solution && !failure ? errorOf(solution, reference) : NaN;
        if (solution && Number.isFinite(error)) report({ method, unknowns: solution.info.degreesOfFreedom, error });
        if (performance.now() - start > 500 * SECONDS_PER_TRIAL) break;
      }
    }
    return best.info.errorEstimate;
  },
};

export type Jobs = typeof jobs;

expose(jobs);
