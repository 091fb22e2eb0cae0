// The L1 scheme for a Caputo derivative of order α in place of u′: that of the line through each two values. With
// b_j = (j + 1)^(1−α) − j^(1−α), a step is a backward Euler step of length Γ(2 − α) τ^α from u_k − Σ_j b_(k−j) (u_(j+1) − u_j).
// Its error is of order 2 − α where the solution is smooth: Lin and Xu, J. Comput. Phys. 225 (2007).
import { plus } from "../../linalg/blocks.js";
import { gamma } from "../../special/gamma.js";
import { historySums } from "../../wasm/structured.js";
import { implicitStep } from "./implicit.js";
import type { Split, Stepper } from "./stepper.js";

/** The past is summed for so many steps at once, which makes the sum a matrix product. */
const BLOCK = 128;

export function l1(order: number): Stepper<Split> {
  return {
    stability: Infinity,
    remembers: true,
    start(equation, step, steps) {
      const weights = Float64Array.from({ length: steps + BLOCK }, (_, j) =>
        j === 0 ? 1 : j ** (1 - order) * Math.expm1((1 - order) * Math.log1p(1 / j)),
      );
      const length = gamma(2 - order) * step ** order;
      let [increments, distant]: Float64Array[] = [];
      return (k, u) => {
        const [n, ahead] = [u.length, k % BLOCK];
        if (k === 0) increments = new Float64Array(steps * n);
        if (ahead === 0) distant = historySums(n, increments.subarray(0, k * n), weights, BLOCK);
        const recent = historySums(n, increments.subarray((k - ahead) * n, k * n), weights, 1);
        const history = plus(recent, 1, distant.subarray(ahead * n));
        const next = implicitStep(equation, (k + 1) * step, length, plus(u, -1, history));
        increments.set(plus(next, -1, u), k * n);
        return next;
      };
    },
  };
}
