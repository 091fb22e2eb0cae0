// The solver, from the text of the equation, against the method that most people use; and its cost over long times.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { solve } from "polyfrac";
import { adams } from "./baselines/adams.js";
import { distance, milliseconds, printTable, ratio, times } from "./measure.js";
import { brusselator, diethelm, relaxation } from "./problems.js";

const STEPS = 8192;

function againstAdams({ name, problem, tolerance, code, reference }) {
  const ours = () => solve(problem, { tolerance }).component(0);
  const baseline = () => adams(code, STEPS)[0];
  const [solution, values] = [ours(), baseline()];
  const errorOf = (at) =>
    distance(
      reference.map(([t]) => at(t)),
      reference.map(([, value]) => value),
    );
  const errors = [errorOf((t) => solution.at(t)), errorOf((t) => values[Math.round((STEPS * t) / code.span[1])])];
  if (!(errors[0] <= tolerance && errors[1] < 0.1)) throw new Error(`${name}: the errors are ${errors.join(" and ")}.`);
  const [fast, slow] = times(ours, baseline);
  return [
    name,
    String(tolerance),
    milliseconds(fast),
    errors[0].toExponential(0),
    milliseconds(slow),
    errors[1].toExponential(0),
    ratio(slow / fast),
  ];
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
  const script = fileURLToPath(new URL("memory.js", import.meta.url));
  const sizes = ends.map((end) => JSON.parse(execFileSync(process.execPath, ["--expose-gc", script, String(end)])));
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
  printTable(
    `Initial value problems, against Adams with ${STEPS} steps`,
    header,
    [relaxation, diethelm, brusselator(100)].map(againstAdams),
  );
  longTimes();
}
