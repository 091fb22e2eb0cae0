// Reads the options `elements`, `grading` and `degree` of a method with elements.
import { show, wholeNumber } from "../checks.js";
import { ProblemError } from "../errors.js";
import type { Side } from "../problem/shape.js";
import { type Choices, HIGHEST_DEGREE, MOST_ELEMENTS } from "./choices.js";

export type GradingKind = "power" | "ratio" | "growth";

/** The ends of n elements on [0, 1]. */
export function graded(n: number, { kind, value }: { kind: GradingKind; value: number }): number[] {
  const rate = Math.log(value);
  const places: Record<GradingKind, (j: number) => number> = {
    power: (j) => (j / n) ** value,
    ratio: (j) => value ** (n - j),
    growth: (j) => (rate === 0 ? j / n : Math.expm1(j * rate) / Math.expm1(n * rate)),
  };
  return Array.from({ length: n + 1 }, (_, j) => (j === 0 ? 0 : j === n ? 1 : places[kind](j)));
}

/** Derivative matrices go like 1/width², and must not overflow. */
const NARROWEST = 1e-100;

/** The ends of the elements as distances from the lower end. `count` fills in for a missing `elements`. */
export function jointsOf({ variable, length }: Side, choices: Choices, count: number): number[] {
  const points = choices.list("elements");
  const n = points ? points.length - 1 : (choices.whole("elements", 1, MOST_ELEMENTS) ?? count);
  const shares = points
    ? Array.from(points, (point) => (point - variable.lower) / length)
    : graded(n, choices.grading(["power", "ratio", "growth"]) ?? { kind: "power", value: 1 });
  const spans = n >= 1 && n <= MOST_ELEMENTS && Math.abs(shares[0]) < 1e-14 && Math.abs(shares[n] - 1) < 1e-14;
  if (spans && shares.every((share, j) => j === 0 || share - shares[j - 1] >= NARROWEST)) {
    return shares.map((share, j) => (j === 0 ? 0 : j === n ? length : share * length));
  }
  if (!points)
    throw new ProblemError(
      `on ${n} elements this makes some narrower than ${NARROWEST} of the interval.`,
      "options.grading",
    );
  const expected = `up to ${MOST_ELEMENTS + 1} ascending points from ${variable.lower} to ${variable.upper}`;
  throw new ProblemError(`expected ${expected}, got ${show([...points])}.`, "options.elements");
}

export function degreesOf(side: Side, choices: Choices, elements: number, standard: number): number[] {
  const degrees = choices.list("degree");
  if (!degrees) return Array<number>(elements).fill(choices.whole("degree", 2, HIGHEST_DEGREE, side) ?? standard);
  if (degrees.length === elements)
    return Array.from(degrees, (degree) => wholeNumber(degree, 2, HIGHEST_DEGREE, "options.degree"));
  throw new ProblemError(
    `expected one degree for each of ${elements} elements, got ${degrees.length}.`,
    "options.degree",
  );
}
