// Solves one drawn problem, and holds the result to the promise.
import { ConvergenceError, solve } from "polyfrac";
import { Draw } from "./draw.js";
import { FAMILIES } from "./families.js";

/** The answers themselves are no better than this, so an estimate is only held to errors above it. A sensitive one is worse by so many roundings. */
const REFERENCE = 5e-14;
const EXCUSES = ["unbounded", "thin-layer", "corner"];

export function problemOf(seed) {
  const [draw, family] = [new Draw(seed), FAMILIES[seed % FAMILIES.length]];
  return { family: family.name, tolerance: draw.decades(-12, -3), ...family(draw, draw.signed(-12, 12)) };
}

/** Points across an interval, and others that close in on its ends and on both sides of each feature. */
function probes([lower, upper], count, features) {
  const even = Array.from({ length: count + 1 }, (_, i) => (i < count ? lower + ((upper - lower) * i) / count : upper));
  const distances = Array.from(
    { length: count / 3 },
    (_, i) => (upper - lower) * 10 ** -(0.5 + ((24 * i) / count) ** 2 + (24 * i) / count),
  );
  const near = [lower, upper, ...features].flatMap((point) =>
    distances.flatMap((distance) => [point - distance, point, point + distance]),
  );
  return [...new Set([...even, ...near])].filter((point) => point >= lower && point <= upper);
}

/** The relative error of the worst unknown: everywhere, and outside the nearest thousandth of each end and feature. */
function errorsOf(solution, { problem, exact, features = [] }) {
  const intervals = Object.entries(problem.domain);
  const axes = intervals.map(([, ends]) => probes(ends, intervals.length > 1 ? 42 : 150, features));
  const { values } = solution.sample(Object.fromEntries(intervals.map(([name], j) => [name, axes[j]])));
  const points = axes.reduce((rows, axis) => rows.flatMap((row) => axis.map((x) => [...row, x])), [[]]);
  const answers = points.map((point) => exact(...point));
  const isFar = (x, j) =>
    [...intervals[j][1], ...features].every(
      (end) => Math.abs(x - end) >= (intervals[j][1][1] - intervals[j][1][0]) / 1000,
    );
  const largest = (of) => points.reduce((most, _, i) => Math.max(most, Math.abs(of(i))), 0);
  const worst = (counts) =>
    Math.max(
      ...Object.values(values).map(
        (own, k) => largest((i) => (counts(points[i]) ? own[i] - answers[i][k] : 0)) / largest((i) => answers[i][k]),
      ),
    );
  return { error: worst(() => true), away: worst((point) => point.every(isFar)) };
}

/** The verdict is "solved", "warned" (it misses only where a warning says that it may), "refused" or "missed". */
export function judge(seed) {
  const drawn = problemOf(seed);
  const { family, problem, tolerance } = drawn;
  const start = performance.now();
  const result = (verdict, more) => ({ seed, family, tolerance, verdict, time: performance.now() - start, ...more });
  try {
    const solution = solve(problem, { tolerance, timeLimit: 60 });
    const [{ error, away }, { errorEstimate, warnings }] = [errorsOf(solution, drawn), solution.info];
    const holds = (found) =>
      found <= tolerance &&
      found <= errorEstimate + REFERENCE + (drawn.sensitivity ?? 0) * Number.EPSILON &&
      errorEstimate <= tolerance;
    const excused = warnings.some(({ code }) => EXCUSES.includes(code)) && holds(away);
    const note = `error ${error.toExponential(1)}, estimate ${errorEstimate.toExponential(1)}`;
    return result(holds(error) ? "solved" : excused ? "warned" : "missed", { share: error / tolerance, note });
  } catch (error) {
    return result(error instanceof ConvergenceError ? "refused" : "missed", { note: String(error).split("\n")[0] });
  }
}
