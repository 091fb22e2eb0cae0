// Two PDEs to a tolerance, against the finite differences that are usual for them.
import { solve } from "polyfrac";
import { errorOf, runsOf } from "../test/support/cases.js";
import { grunwaldCrankNicolson, l1CentralDifferences } from "./baselines/differences.js";
import { milliseconds, printTable, ratio, times } from "./measure.js";

const [POINTS, STEPS] = [256, 1024];

const runOf = (title) => runsOf("automatic").find((each) => each.title === title);

export const EVOLUTIONS = [
  {
    name: "Lévy flights",
    run: runOf("Levy flights between absorbing walls"),
    scheme: grunwaldCrankNicolson,
    order: 1.5,
    start: (x) => (1 - x * x) ** 4,
  },
  {
    name: "subdiffusion",
    run: runOf("Subdiffusion of a parabola"),
    scheme: l1CentralDifferences,
    order: 0.5,
    start: (x) => x * (1 - x),
  },
];

/** The levels on the grid as a solution, by linear interpolation. */
export function byDifferences({ run, scheme, order, start }, points, steps) {
  const [lower, upper] = run.problem.domain.x;
  const spacing = (upper - lower) / points;
  const initial = Float64Array.from({ length: points - 1 }, (_, i) => start(lower + (i + 1) * spacing));
  const levels = scheme(order, initial, spacing, 1 / steps, steps);
  const between = (position, at) =>
    at(Math.floor(position)) * (1 - (position % 1)) + at(Math.ceil(position)) * (position % 1);
  return {
    component: () => ({
      at: (x, t) => between(t * steps, (k) => between((x - lower) / spacing, (i) => levels[k][i - 1] ?? 0)),
    }),
  };
}

function row(entry) {
  const { name, run } = entry;
  const sides = [() => solve(run.problem, run.options), () => byDifferences(entry, POINTS, STEPS)];
  const errors = sides.map((side) => errorOf(side(), run));
  if (!(errors[0] <= run.bound && errors[1] < 0.1)) throw new Error(`${name}: the errors are ${errors.join(" and ")}.`);
  const durations = times(...sides);
  return [
    name,
    run.options.tolerance.toExponential(0),
    ...durations.flatMap((time, side) => [milliseconds(time), errors[side].toExponential(0)]),
    ratio(durations[1] / durations[0]),
  ];
}

export function benchmarkEvolutions() {
  printTable(
    `PDEs, against finite differences on ${POINTS} points with ${STEPS} steps`,
    ["problem", "tolerance", "polyfrac", "error", "differences", "error", "ratio"],
    EVOLUTIONS.map(row),
  );
}
