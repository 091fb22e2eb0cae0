import { listed } from "../checks.js";
import { UnsupportedError } from "../errors.js";
import { nodesOf } from "../language/expression.js";
import { directionOf } from "../operators/names.js";
import { type Model, isInitial, residualsOf } from "../problem/model.js";
import type { Problem } from "../problem/problem.js";
import { readProblem } from "../problem/read.js";
import type { Solution } from "../solution/types.js";
import { solveInitialValue } from "./initial-value.js";
import { type SolveOptions, readSettings } from "./options.js";

/** The feature that makes a model something other than an initial value problem. */
function beyondInitialValue(model: Model): UnsupportedError | undefined {
  const { variables, conditions, periodic } = model;
  const only = "Only initial value problems are supported.";
  if (variables.length > 1) {
    const names = listed(variables.map(({ name }) => name));
    return new UnsupportedError(`This is a partial differential equation, in ${names}. ${only}`);
  }
  if (periodic.length > 0) return new UnsupportedError(`This problem is periodic in ${periodic[0].name}. ${only}`);
  const distant = conditions.find((condition) => !isInitial(condition));
  if (distant)
    return new UnsupportedError(
      `a condition away from the start makes a boundary value problem. ${only}`,
      distant.place,
    );
  for (const at of nodesOf(residualsOf(model))) {
    if (at.kind === "operator" && !at.known && (at.name === "riesz" || directionOf(at.name) < 0)) {
      return new UnsupportedError(`${at.name} of an unknown looks ahead, to the upper end. ${only}`, at.place);
    }
  }
  return undefined;
}

export function solveModel(model: Model, options: unknown): Solution {
  const settings = readSettings(options, model);
  const obstacle = beyondInitialValue(model);
  if (obstacle) throw obstacle;
  const solution = solveInitialValue(model, settings);
  settings.monitor.finish();
  return solution;
}

/**
 * Solves a problem to a tolerance. The scheme, the mesh and the degree are chosen for you.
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
