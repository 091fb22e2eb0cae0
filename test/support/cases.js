// Reads the cases of test/data/cases, and measures a solution against them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const COLLOCATION = [
  "birkhoff",
  "fractional-collocation",
  "fractional-pseudospectral",
  "multi-domain",
  "recurrence-collocation",
  "tempered-bernstein",
  "tempered-chebyshev",
  "variable-order-collocation",
  "weighted-jacobi",
];

const product = (axes) => axes.reduce((rows, axis) => rows.flatMap((row) => axis.map((x) => [...row, x])), [[]]);

function answers({ reference, grids }, run) {
  if (reference) return reference.map((row) => ({ weight: 1 / reference.length, ...row }));
  const { axes, weights, values } = grids[run.grid];
  const [points, volumes] = [product(axes), weights && product(weights).map((row) => row.reduce((x, y) => x * y))];
  return Object.entries(values)
    .flatMap(([unknown, list]) => list.map((value, i) => ({ unknown, value, at: points[i], weight: volumes?.[i] })))
    .filter(({ value }) => value !== null);
}

/** Every run of a file, with the values that it must match. */
export function runsOf(name, folder = fileURLToPath(new URL("../data/cases", import.meta.url))) {
  const cases = JSON.parse(readFileSync(join(folder, `${name}.json`), "utf8"));
  return cases.flatMap((entry) =>
    entry.runs.map((run, index) => ({
      ...run,
      index,
      title: entry.title,
      source: entry.source,
      exact: entry.exact,
      problem: entry.problem,
      answers: answers(entry, run),
    })),
  );
}

/** The first run of one of a paper's examples. */
export const paperRun = (name, example) => runsOf(name).filter(({ index }) => index === 0)[example];

export function errorOf(solution, { answers, norm }) {
  const size = (of) =>
    norm.endsWith("max")
      ? Math.max(...answers.map((row) => Math.abs(of(row))))
      : Math.sqrt(answers.reduce((sum, row) => sum + row.weight * of(row) ** 2, 0));
  const error = size(({ unknown, at, value }) => solution.component(unknown ?? 0).at(...at) - value);
  return norm.startsWith("relative") ? error / size(({ value }) => value) : error;
}
