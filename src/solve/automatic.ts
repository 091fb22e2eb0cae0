// Chooses the solver when no method is named.
import { OutOfTime } from "../deadline.js";
import { UnsupportedError, reasonOf } from "../errors.js";
import { isOwn } from "../faults.js";
import { nodesOf } from "../language/expression.js";
import { METHODS, type MethodName } from "../methods/index.js";
import { directionOf } from "../operators/names.js";
import { type Model, isInitial, residualsOf, statedIn } from "../problem/model.js";
import { inCaputoForm } from "../problem/subdiffusion.js";
import { piecesOf } from "../schemes/rules.js";
import { SingularError, timeUp } from "../schemes/scheme.js";
import { ConvergenceError } from "../solution/convergence-error.js";
import type { Solution } from "../solution/types.js";
import { solveGraded, summedBox } from "./graded.js";
import { solveInitialValue } from "./initial-value.js";
import { solveByName } from "./named.js";
import type { Settings } from "./options.js";

interface Solver {
  /** Throws an UnsupportedError unless it takes the problem, and else gives the function that solves it. */
  readonly take: (model: Model) => (settings: Settings) => Solution;
}

function isInitialValueProblem(model: Model): boolean {
  const looksAhead = nodesOf(residualsOf(model)).some(
    (at) => at.kind === "operator" && !at.known && (at.name === "riesz" || directionOf(at.name) < 0),
  );
  return (
    model.variables.length === 1 && model.periodic.length === 0 && model.conditions.every(isInitial) && !looksAhead
  );
}

function isSmoothTorus(model: Model): boolean {
  const { periodic } = model;
  return periodic.length > 1 && periodic.every((variable) => piecesOf(variable, ...statedIn(model)).length === 2);
}

const march: Solver = {
  take: (model) => (settings) => solveInitialValue(model, settings),
};

/** A refusal names what the user wrote, so it comes from the model as it stands. */
function gradedForm(written: Model): Model {
  try {
    const model = inCaputoForm(written);
    return (summedBox(model), model);
  } catch (error) {
    if (!isOwn(error, UnsupportedError)) throw error;
    return (summedBox(written), written);
  }
}

const graded: Solver = {
  take(written): (settings: Settings) => Solution {
    const model = gradedForm(written);
    return (settings) => solveGraded(model, settings);
  },
};

function named(name: Exclude<MethodName, "bernstein-banded">): Solver {
  const [method] = METHODS.filter((candidate) => candidate.name === name);
  return {
    take(model): (settings: Settings) => Solution {
      const reading = method.read(model);
      return (settings) => solveByName(method, model, reading, settings);
    },
  };
}

/** The first row that fits a problem gives its solvers. They are tried in turn, as far as they take it and until one converges. */
// prettier-ignore
const CHOICE: readonly (readonly [fits: (model: Model) => boolean, solvers: readonly Solver[]])[] = [
  [isInitialValueProblem, [march]],
  // On smooth data fast transforms win in two periodic variables, and they take operators on any expression.
  [isSmoothTorus, [named("deferred-correction"), graded]],
  [(): boolean => true, [
    graded,
    named("deferred-correction"),          // operators on expressions, on a periodic interval
    named("spectral-penalty"),             // conditions on a fractional integral; walls with a pole, in time
    named("legendre-galerkin"),            // conservative form; three space variables
    named("petrov-galerkin"),              // any number of variables
    named("tempered-galerkin"),
    named("tempered-bernstein"),           // a value inside the interval
    named("tempered-chebyshev"),           // other conditions inside
    named("variable-order-collocation"),   // orders that vary across variables
    named("weighted-jacobi"),
    named("recurrence-collocation"),
    named("multi-domain"),
  ]],
];

/** The solvers that take a problem, and the reason why the graded one does not. */
function candidatesFor(model: Model): { solvers: ((settings: Settings) => Solution)[]; reason: string | undefined } {
  const [, row] = CHOICE.find(([fits]) => fits(model)) as (typeof CHOICE)[number];
  let reason: string | undefined;
  const solvers = row.flatMap((solver) => {
    try {
      return solver.take(model);
    } catch (error) {
      if (!isOwn(error, UnsupportedError)) throw error;
      if (solver === graded) reason = reasonOf(error);
      return [];
    }
  });
  return { solvers, reason };
}

export function isSolvedAutomatically(model: Model): boolean {
  return candidatesFor(model).solvers.length > 0;
}

/** Another is tried only after a failure that was not the time's, and only so many in all. */
const MOST_TRIED = 3;

export function solveAutomatically(model: Model, settings: Settings): Solution {
  const { solvers, reason } = candidatesFor(model);
  const failures: ConvergenceError[] = [];
  for (const solve of solvers.slice(0, MOST_TRIED)) {
    try {
      return solve(settings);
    } catch (error) {
      if (isOwn(error, ConvergenceError)) failures.push(error);
      else if (
        failures.length === 0 ||
        !(isOwn(error, UnsupportedError) || isOwn(error, SingularError) || error instanceof OutOfTime)
      )
        throw error;
      if (!settings.monitor.proceed(0)) break;
    }
  }
  if (failures.length === 0)
    throw new UnsupportedError(`No method takes this problem. The general solver does not, because ${reason}.`);
  const estimateOf = ({ solution }: ConvergenceError): number =>
    solution ? (solution.info.errorEstimate ?? 1) : Infinity;
  const best = failures.reduce((least, failure) => (estimateOf(failure) < estimateOf(least) ? failure : least));
  const late = failures.length > 1 && !settings.monitor.proceed(0) ? ` ${timeUp(settings.monitor).message}` : "";
  const second = best === failures[0] ? "" : ` The solution comes from another attempt: ${best.message}`;
  throw new ConvergenceError(failures[0].message + second + late, best.solution);
}
