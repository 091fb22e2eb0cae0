import { listed } from "../checks.js";
import { UnsupportedError } from "../errors.js";
import { nodesOf } from "../language/expression.js";
import { quote } from "../language/format.js";
import { directionOf } from "../operators/names.js";
import { type Model, isInitial, residualsOf } from "../problem/model.js";
import type { Problem } from "../problem/problem.js";
import { readProblem } from "../problem/read.js";
import type { Solution } from "../solution/types.js";
import { alternatives, readingFor } from "./catalogue.js";
import { solveInitialValue } from "./initial-value.js";
import { solveByName } from "./named.js";
import { type Settings, type SolveOptions, readSettings } from "./options.js";

/** The feature that makes a model something other than an initial value problem. */
function beyondInitialValue(model: Model): string | undefined {
  const { variables, conditions, periodic } = model;
  if (variables.length > 1) return `a partial differential equation, in ${listed(variables.map(({ name }) => name))}`;
  if (periodic.length > 0) return `periodic in ${periodic[0].name}`;
  if (!conditions.every(isInitial)) return "a boundary value problem, with a condition away from the start";
  const ahead = nodesOf(residualsOf(model)).find(
    (at) => at.kind === "operator" && !at.known && (at.name === "riesz" || directionOf(at.name) < 0),
  );
  return ahead && `nonlocal towards the upper end, through ${quote(ahead)}`;
}

function solveAutomatically(model: Model, settings: Settings): Solution {
  const feature = beyondInitialValue(model);
  if (!feature) return solveInitialValue(model, settings);
  throw new UnsupportedError(
    `With no method named, only initial value problems are solved, and this is ${feature}. ${alternatives(model)}`,
  );
}

export function solveModel(model: Model, options: unknown): Solution {
  const settings = readSettings(options, model);
  const { method } = settings;
  const solution = method
    ? solveByName(method, model, readingFor(method, model, !beyondInitialValue(model)), settings)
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
