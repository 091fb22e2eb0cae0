// Schemes that are implicit in the linear part alone.
import { largest, plus } from "../../linalg/blocks.js";
import type { Split, Stepper } from "./stepper.js";

const MOST_SWEEPS = 100;
const SETTLED = 1e-12;

/** The w with M w − step · (L w + rest) = M u, by fixed-point sweeps if the rest is nonlinear. */
export function implicitStep(equation: Split, time: number, step: number, u: Float64Array): Float64Array {
  const [solve, known] = [equation.backward(time, step), equation.forward(time, 0, u)];
  for (let sweep = 0, v = u; sweep < MOST_SWEEPS; sweep++) {
    const w = solve(plus(known, step, equation.rest(time, v)));
    if (equation.linear || !(largest(plus(w, -1, v)) > SETTLED * largest(w))) return w;
    v = w;
  }
  return u.map(() => NaN);
}

export const backwardEuler: Stepper<Split> = {
  stability: Infinity,
  start: (equation, step) => (k, u) => implicitStep(equation, (k + 1) * step, step, u),
};

/**
 * Crank–Nicolson over two steps for the linear part, and leapfrog for the rest.
 *
 * @param first The same rule over one step, for a rest that is a source; or Euler's, implicit in the linear part, which
 * damps the stiff modes of a graded mesh.
 */
export function leapfrog(first: "midpoint" | "euler"): Stepper<Split> {
  return {
    stability: Infinity,
    start(equation, step) {
      const across = (middle: number, half: number, before: Float64Array, u: Float64Array): Float64Array =>
        equation.backward(
          middle + half,
          half,
        )(plus(equation.forward(middle - half, half, before), 2 * half, equation.rest(middle, u)));
      let previous: Float64Array | undefined;
      return (k, u) => {
        const before = previous;
        previous = u;
        if (before) return across(k * step, step, before, u);
        if (first === "midpoint") return across(step / 2, step / 2, u, u);
        return equation.backward(step, step)(plus(equation.forward(0, 0, u), step, equation.rest(0, u)));
      };
    },
  };
}
