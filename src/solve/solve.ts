import type { Model } from "../problem/model.js";
import type { Problem } from "../problem/problem.js";
import { readProblem } from "../problem/read.js";
import type { Solution } from "../solution/types.js";
import { isSolvedAutomatically, solveAutomatically } from "./automatic.js";
import { readingFor } from "./catalogue.js";
import { solveByName } from "./named.js";
import { type SolveOptions, readSettings } from "./options.js";

export function solveModel(model: Model, options: unknown): Solution {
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
  return solveModel(readProblem(problem), options);
}
