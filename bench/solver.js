// The solver, from the text of the equation, against the method that most people use; and its cost over long times.
import { solve } from "polyfrac";
import { adams } from "./baselines/adams.js";
import { distance } from "./data.js";
import { milliseconds, printTable, printedBy, ratio, times } from "./measure.js";
import { brusselator, diethelm, relaxation } from "./problems.js";

const STEPS = 8192;

/** The error of a solution, and that of the values of Adams's method with so many steps. */
export function errorsOf({ reference, code }) {
  const errorOf = (at) =>
    distance(
      reference.map(([t]) => at(t)),
      reference.map(([, value]) => value),
    );
  return {
    ours: (solution) => errorOf((t) => solution.component(0).at(t)),
    baseline: ([values], steps) => errorOf((t) => values[Math.round((steps * t) / code.span[1])]),
  };
}

/** @param vary Changes the problem for each timed call. */
function againstAdams(entry, vary = (problem) => problem) {
  const { name, problem, tolerance, code } = entry;
  const { ours, baseline } = errorsOf(entry);
  const errors = [ours(solve(problem, { tolerance })), baseline(adams(code, STEPS), STEPS)];
  if (!(errors[0] <= tolerance && errors[1] < 0.1)) throw new Error(`${name}: the errors are ${errors.join(" and ")}.`);
  const durations = times(
    () => solve(vary(problem), { tolerance }),
    () => adams(code, STEPS),
  );
  const sides = durations.flatMap((time, side) => [milliseconds(time), errors[side].toExponential(0)]);
  return [name, String(tolerance), ...sides, ratio(durations[1] / durations[0])];
}

/** As in a fit that is closing in, so that the best time is typical. */
function withNewOrders() {
  let calls = 0;
  const vary = (problem) => ({ ...problem, parameters: { a: 0.5 + 1e-3 * Math.sin(++calls), k: 1 } });
  return againstAdams({ ...relaxation, name: "the same, with a new order at each call" }, vary);
}

function longTimes() {
  const ends = [100, 1000];
  const durations = times(
    ...ends.map(brusselator).map(
      ({ problem, tolerance }) =>
        () =>
          solve(problem, { tolerance }),
    ),
  );
  const sizes = ends.map((end) => printedBy("memory.js", String(end)));
  const row = (name, values, text) => [name, ...values.map(text), ratio(values[1] / values[0])];
  printTable(
    "The Brusselator over long times",
    ["cost", ...ends.map((end) => `to t = ${end}`), "ratio"],
    [
      row("time", durations, milliseconds),
      row(
        "memory",
        sizes.map(({ bytes }) => bytes),
        (bytes) => `${(bytes / 2 ** 20).toFixed(2)} MB`,
      ),
      row(
        "degrees of freedom",
        sizes.map(({ unknowns }) => unknowns),
        String,
      ),
    ],
  );
}

export function benchmarkSolver() {
  const header = ["problem", "tolerance", "polyfrac", "error", "Adams", "error", "ratio"];
  printTable(`Initial value problems, against Adams with ${STEPS} steps`, header, [
    againstAdams(relaxation),
    withNewOrders(),
    againstAdams(diethelm),
    againstAdams(brusselator(100)),
  ]);
  longTimes();
}
