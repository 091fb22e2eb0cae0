import { inTime, withDeadline } from "../deadline.js";
import { explaining } from "../faults.js";
import type { Model } from "../problem/model.js";
import type { Problem } from "../problem/problem.js";
import { readProblem } from "../problem/read.js";
import { timeUp } from "../schemes/scheme.js";
import { ConvergenceError } from "../solution/convergence-error.js";
import type { Solution } from "../solution/types.js";
import { isSolvedAutomatically, solveAutomatically } from "./automatic.js";
import { readingFor } from "./catalogue.js";
import { solveByName } from "./named.js";
import { type SolveOptions, readSettings, readTimeLimit } from "./options.js";

function solveModel(model: Model, options: unknown): Solution {
  const settings = readSettings(options, model);
  const { method } = settings;
  const solution = method
    ? solveByName(
        method,
        model,
        readingFor(method, model, () => isSolvedAutomatically(model)),
        settings,
      )
    : solveAutomatically(model, settings);
  settings.monitor.finish();
  return solution;
}

/** Reads a model and solves it, both within the time limit. */
export function readAndSolve(read: () => Model, options: unknown): Solution {
  const timeLimit = readTimeLimit(options);
  const solution = explaining(() => withDeadline(timeLimit, () => inTime(() => solveModel(read(), options))));
  if (solution) return solution;
  throw new ConvergenceError(timeUp({ timeLimit }).message);
}

/**
 * Solves a problem to a tolerance. The scheme, the mesh and the degree are chosen for you, unless you name a `method`.
 *
 * @throws {ProblemError} if the problem or an option is malformed.
 * @throws {UnsupportedError} if the problem is valid but no method takes it.
 * @throws {ConvergenceError} if the tolerance is not reached; it carries the best solution.
 *
 * @example
 * const u = solve({ equation: "caputo(u, t, 0.5) = -u", domain: { t: [0, 10] }, conditions: ["u(0) = 1"] }, { tolerance: 1e-12 });
 * u.at(2.5);
 */
export function solve(problem: Problem, options: SolveOptions = {}): Solution {
  return readAndSolve(() => readProblem(problem), options);
}
