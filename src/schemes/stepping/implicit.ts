// Schemes that are implicit in the linear part alone.
import { addRows, largest, plus } from "../../linalg/blocks.js";
import { type Solver, equilibratedLu } from "../../linalg/equilibrated.js";
import { Matrix } from "../../linalg/matrix.js";
import type { Evolution, Stepper } from "./stepper.js";

const MOST_SWEEPS = 100;
const SETTLED = 1e-12;

/** Gives, for a time, the function from b to the w with w − step · (linear part of w) = b. NaN if there is none. */
function implicitSolver(evolution: Evolution, step: number): (time: number) => (b: Float64Array) => Float64Array {
  const { size, autonomous } = evolution;
  let factors: Solver | undefined;
  return (time) => {
    if (!factors || !autonomous)
      factors = equilibratedLu(addRows(Matrix.identity(size), -step, evolution.linearMatrix(time)));
    const fromData = evolution.linearPart(time, new Float64Array(size), true);
    return (b) => factors?.solve(plus(b, step, fromData)) ?? b.map(() => NaN);
  };
}

/** The backward Euler method, with the nonlinear terms by fixed-point sweeps. */
export const backwardEuler: Stepper = {
  stability: Infinity,
  start(evolution, step) {
    const solverAt = implicitSolver(evolution, step);
    return (k, u) => {
      const time = (k + 1) * step;
      const solve = solverAt(time);
      for (let sweep = 0, v = u; sweep < MOST_SWEEPS; sweep++) {
        const w = solve(plus(u, step, evolution.rest(time, v)));
        if (!(largest(plus(w, -1, v)) > SETTLED * largest(w))) return w;
        v = w;
      }
      return u.map(() => NaN);
    };
  },
};

/**
 * Crank–Nicolson over two steps for the linear part, and leapfrog for the rest. The penalty stands on the implicit side
 * alone. The first step is implicit Euler in the linear part, since an explicit one blows up on graded meshes.
 */
export const leapfrog: Stepper = {
  stability: Infinity,
  start(evolution, step) {
    const solverAt = implicitSolver(evolution, step);
    let previous: Float64Array | undefined;
    return (k, u) => {
      const known = previous ? plus(previous, step, evolution.linearPart((k - 1) * step, previous, false)) : u;
      const next = solverAt((k + 1) * step)(plus(known, previous ? 2 * step : step, evolution.rest(k * step, u)));
      previous = u;
      return next;
    };
  },
};
