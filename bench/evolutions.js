// Two PDEs to a tolerance, against the finite differences that are usual for them.
import { solve } from "polyfrac";
import { errorOf, runsOf } from "../test/support/cases.js";
import { grunwaldCrankNicolson, l1CentralDifferences } from "./baselines/differences.js";
import { milliseconds, printTable, times } from "./measure.js";

const [POINTS, STEPS] = [256, 1024];

/** Levels on the grid as a solution, by linear interpolation. */
function interpolated(levels, lower, spacing) {
  const between = (position, at) =>
    at(Math.floor(position)) * (1 - (position % 1)) + at(Math.ceil(position)) * (position % 1);
  return {
    component: () => ({
      at: (x, t) => between(t * STEPS, (k) => between((x - lower) / spacing, (i) => levels[k][i - 1] ?? 0)),
    }),
  };
}

function row(title, scheme, order, start) {
  const run = runsOf("automatic").find((each) => each.title === title);
  const [lower, upper] = run.problem.domain.x;
  const spacing = (upper - lower) / POINTS;
  const initial = Float64Array.from({ length: POINTS - 1 }, (_, i) => start(lower + (i + 1) * spacing));
  const [ours, baseline] = [
    () => solve(run.problem, run.options),
    () => scheme(order, initial, spacing, 1 / STEPS, STEPS),
  ];
  const errors = [errorOf(ours(), run), errorOf(interpolated(baseline(), lower, spacing), run)];
  if (!(errors[0] <= run.bound && errors[1] < 0.1))
    throw new Error(`${title}: the errors are ${errors.join(" and ")}.`);
  const [time, other] = times(ours, baseline);
  const tolerance = run.options.tolerance.toExponential(0);
  return [
    title,
    tolerance,
    milliseconds(time),
    errors[0].toExponential(0),
    milliseconds(other),
    errors[1].toExponential(0),
    (time / other).toFixed(1),
  ];
}

export function benchmarkEvolutions() {
  printTable(
    `PDEs, against finite differences on ${POINTS} points with ${STEPS} steps`,
    ["problem", "tolerance", "polyfrac", "error", "differences", "error", "our time over theirs"],
    [
      row("Levy flights between absorbing walls", grunwaldCrankNicolson, 1.5, (x) => (1 - x * x) ** 4),
      row("Subdiffusion of a parabola", l1CentralDifferences, 0.5, (x) => x * (1 - x)),
    ],
  );
}
