import { plus } from "../../linalg/blocks.js";
import type { Stepper } from "./stepper.js";

/** The classical Runge–Kutta method of order 4. */
export const rungeKutta: Stepper = {
  stability: 2.78,
  start: (evolution, step) => (k, u) => {
    const first = evolution.rate(k * step, u);
    const second = evolution.rate((k + 0.5) * step, plus(u, step / 2, first));
    const third = evolution.rate((k + 0.5) * step, plus(u, step / 2, second));
    const fourth = evolution.rate((k + 1) * step, plus(u, step, third));
    return u.map((value, i) => value + (step * (first[i] + 2 * (second[i] + third[i]) + fourth[i])) / 6);
  },
};

/** The Adams–Bashforth method of order 3, started by two Runge–Kutta steps. */
export const adamsBashforth: Stepper = {
  stability: 6 / 11,
  start(evolution, step, steps) {
    const starter = rungeKutta.start(evolution, step, steps);
    let rates: Float64Array[] = [];
    return (k, u) => {
      rates = [evolution.rate(k * step, u), ...rates.slice(0, 2)];
      const [now, before, earlier] = rates;
      return k < 2
        ? starter(k, u)
        : u.map((value, i) => value + (step * (23 * now[i] - 16 * before[i] + 5 * earlier[i])) / 12);
    };
  },
};
