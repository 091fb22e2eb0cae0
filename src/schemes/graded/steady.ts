// The graded scheme with no time: damped Newton, with dense factors in one variable and GMRES in two.
import { allFinite } from "../../checks.js";
import type { Expression } from "../../language/expression.js";
import { plus, productOf } from "../../linalg/blocks.js";
import { type LinearMap, gmres } from "../../linalg/krylov.js";
import { newton } from "../newton.js";
import { NEWTON_FAILS, SingularError, timeUp } from "../scheme.js";
import type { Equations } from "./equations.js";
import { fitted, withBoundaries } from "./given.js";
import { type Outcome, expansionOf, magnitudeOf, spectraOf, withFloor } from "./outcome.js";
import { exactInverse, reduceInSpace, separableInverse } from "./preconditioner.js";

/** Each solve leaves this share of its residual, and Newton's iteration follows it with another. */
export const KRYLOV = { tolerance: 1e-7, mostIterations: 300, restart: 100 };

/** Further solves stop at this change. */
const REFINED = 1e-9;

/**
 * @param guesses By unknown; where there is none, its free coefficients start at zero.
 * @param posed Whether a coarser mesh has shown that the solution is unique.
 */
export function solveSteady(equations: Equations, guesses: ReadonlyMap<string, Expression>, posed: boolean): Outcome {
  const {
    box,
    parts,
    context: { monitor },
  } = equations;
  equations.moveTo();
  const fixed = parts.map(({ sizes }, u) => withBoundaries(equations, u, new Float64Array(productOf(sizes))));
  const statesOf = (x: Float64Array): Float64Array[] => equations.padded(x).map((state, u) => plus(state, 1, fixed[u]));
  const atomsOf = (states: readonly Float64Array[]): Float64Array[][] => equations.atoms((_, owner) => [states[owner]]);
  let stalled = false;
  const linearise = (x: Float64Array): LinearMap | undefined => {
    const slopes = equations.slopes(atomsOf(statesOf(x)));
    if (box.spaces.length === 1) return exactInverse(equations, slopes);
    const reductions = reduceInSpace(equations, slopes);
    if (!reductions) return undefined;
    const options = {
      ...KRYLOV,
      precondition: separableInverse(equations, reductions),
      proceed: (): boolean => (monitor.check(0.5), true),
    };
    return (residual) => {
      const { x: step, converged } = gmres(
        (change) => {
          const states = equations.padded(change);
          return equations.change(slopes, atomsOf(states), states);
        },
        residual,
        options,
      );
      stalled ||= !converged;
      return step;
    };
  };
  const residual = (x: Float64Array): Float64Array => equations.residual(atomsOf(statesOf(x)), statesOf(x));
  const start = equations.trimmed(
    box.unknowns.map(({ name }, u) =>
      guesses.has(name) && !box.linear ? fitted(equations, u, guesses.get(name) as Expression) : fixed[u],
    ),
  );
  if (!allFinite(residual(start))) equations.checkData();
  const floor = Math.max(...fixed.map((state, u) => magnitudeOf(equations, u, state)));
  const [system, proceed] = [
    { linear: box.linear, residual, linearise, floor },
    (progress: number): boolean => monitor.proceed(progress),
  ];
  const first = newton(system, start, proceed);
  // The residual hardly shows the finest modes in a corner, so GMRES may need more than two solves for them.
  const unfinished = first.outcome === "singular" && box.linear && posed && box.spaces.length > 1 && !stalled;
  const { x, outcome } = unfinished
    ? newton({ ...system, linear: false, goal: REFINED, patience: 8 }, first.x, proceed)
    : first;
  if (outcome === "singular" && box.linear && !stalled) throw new SingularError();
  const states = statesOf(x);
  const scales = withFloor(states.map((state, u) => magnitudeOf(equations, u, state)));
  const failure = box.linear
    ? { timedOut: false, message: "The iteration for its linear system stalls." }
    : NEWTON_FAILS;
  return {
    expansion: expansionOf(equations, states),
    degreesOfFreedom: x.length,
    scales,
    spectra: spectraOf(equations, scales, states),
    failure:
      outcome === "time" ? timeUp(monitor) : outcome !== "solved" || (stalled && box.linear) ? failure : undefined,
  };
}
