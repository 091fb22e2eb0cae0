// Error against time, for our solver at each tolerance and the baselines at each step size: docs/figures/error-time-*.svg.
import { writeFileSync } from "node:fs";
import { solve } from "polyfrac";
import { errorOf } from "../test/support/cases.js";
import { adams } from "./baselines/adams.js";
import { EVOLUTIONS, byDifferences } from "./evolutions.js";
import { internal } from "./internal.js";
import { times } from "./measure.js";
import { brusselator, relaxation } from "./problems.js";
import { errorsOf } from "./solver.js";

const { curvesSvg } = await internal("src/front/svg.ts");

function curve(name, settings, run, errorOfResult) {
  const y = settings.map((setting) => Math.max(errorOfResult(run(setting), setting), 1e-16));
  return { name, x: times(...settings.map((setting) => () => run(setting))), y };
}

function write(file, title, curves) {
  const frame = { title, xLabel: "time in ms", yLabel: "relative error" };
  writeFileSync(`docs/figures/${file}.svg`, curvesSvg(frame, curves, true));
  console.log(`\n![${title}: error against time](figures/${file}.svg)`);
}

function initialValueCurves(name, entry) {
  const { ours, baseline } = errorsOf(entry);
  return [
    curve(
      `${name}, polyfrac`,
      [1e-2, 1e-4, 1e-6, 1e-9, 1e-12],
      (tolerance) => solve(entry.problem, { tolerance }),
      ours,
    ),
    curve(`${name}, Adams`, [2048, 4096, 8192, 16384, 32768], (steps) => adams(entry.code, steps), baseline),
  ];
}

function evolutionCurves(entry) {
  const error = (solution) => errorOf(solution, entry.run);
  return [
    curve(
      `${entry.name}, polyfrac`,
      [1e-2, 1e-4, 1e-6, 1e-8],
      (tolerance) => solve(entry.run.problem, { tolerance }),
      error,
    ),
    curve(
      `${entry.name}, differences`,
      [64, 128, 256, 512],
      (points) => byDifferences(entry, points, 4 * points),
      error,
    ),
  ];
}

export function plotErrors() {
  console.log("\n## Error against time");
  write("error-time-ode", "Initial value problems", [
    ...initialValueCurves("relaxation", relaxation),
    ...initialValueCurves("Brusselator", brusselator(100)),
  ]);
  write("error-time-pde", "PDEs", EVOLUTIONS.flatMap(evolutionCurves));
}
