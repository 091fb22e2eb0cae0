// Reads the options `elements`, `grading` and `degree` of a method with elements.
import { show, wholeNumber } from "../../checks.js";
import { ProblemError } from "../../errors.js";
import type { Side } from "../../problem/shape.js";
import { type Choices, HIGHEST_DEGREE, MOST_ELEMENTS } from "./choices.js";

type GradingKind = "power" | "ratio" | "growth";

export interface Placing {
  readonly kind: GradingKind;
  readonly value: number;
}

/** The ends of n elements on [0, 1]. */
export function graded(n: number, { kind, value }: Placing): number[] {
  const rate = Math.log(value);
  const places: Record<GradingKind, (j: number) => number> = {
    power: (j) => (j / n) ** value,
    ratio: (j) => value ** (n - j),
    growth: (j) => (rate === 0 ? j / n : Math.expm1(j * rate) / Math.expm1(n * rate)),
  };
  return Array.from({ length: n + 1 }, (_, j) => (j === 0 ? 0 : j === n ? 1 : places[kind](j)));
}

/** Derivative matrices go like 1/width², and must not overflow. */
export const NARROWEST = 1e-100;

type Interval = Pick<Side, "variable" | "length">;

function ascends(shares: readonly number[]): boolean {
  return shares.every((share, j) => j === 0 || share - shares[j - 1] >= NARROWEST);
}

function scaledTo(length: number, shares: readonly number[]): number[] {
  return shares.map((share, j) => (j === 0 ? 0 : j === shares.length - 1 ? length : share * length));
}

/** From the shares of the interval that a grading gives. */
export function checkedJoints({ length }: Interval, shares: readonly number[]): number[] {
  if (ascends(shares)) return scaledTo(length, shares);
  throw new ProblemError(
    `on ${shares.length - 1} elements this makes some narrower than ${NARROWEST} of the interval.`,
    "options.grading",
  );
}

/**
 * The ends of the elements as distances from the lower end. `count` fills in for a missing option.
 *
 * @param reading The option that gives them, and whether `grading` places a count of them.
 */
export function jointsOf(
  interval: Interval,
  choices: Choices,
  count: number,
  reading: { key?: "elements" | "steps"; grading?: boolean } = {},
): number[] {
  const [{ variable, length }, { key = "elements", grading = true }] = [interval, reading];
  const points = key === "elements" ? choices.list(key) : undefined;
  if (!points) {
    const placing = grading ? choices.grading(["power", "ratio", "growth"]) : undefined;
    return checkedJoints(
      interval,
      graded(choices.whole(key, 1, MOST_ELEMENTS) ?? count, placing ?? { kind: "power", value: 1 }),
    );
  }
  const [n, shares] = [points.length - 1, Array.from(points, (point) => (point - variable.lower) / length)];
  const spans = n >= 1 && n <= MOST_ELEMENTS && Math.abs(shares[0]) < 1e-14 && Math.abs(shares[n] - 1) < 1e-14;
  if (spans && ascends(shares))
    return Array.from(points, (point, j) => (j === 0 ? 0 : j === n ? length : point - variable.lower));
  const expected = `up to ${MOST_ELEMENTS + 1} ascending points from ${variable.lower} to ${variable.upper}`;
  throw new ProblemError(`expected ${expected}, got ${show([...points])}.`, "options.elements");
}

/**
 * A mesh with a joint wherever data switch, and after it some elements that grow fourfold, for the power that starts there.
 *
 * @param pieces The switches between both ends.
 */
export function withSwitches(joints: readonly number[], pieces: readonly number[], levels: number): number[] {
  return pieces
    .slice(1, -1)
    .filter((point) => point < (1 - 1e-11) * pieces[pieces.length - 1])
    .reduce(
      (mesh, point) => {
        const next = mesh.findIndex((joint) => joint > point * (1 + 1e-12));
        const before = mesh.slice(0, next).filter((joint) => joint < point * (1 - 1e-12));
        const after = Array.from({ length: levels }, (_, k) => (mesh[next] - point) * 4 ** (k - levels)).filter(
          (width) => width > 1e-12 * point,
        );
        return [...before, point, ...after.map((width) => point + width), ...mesh.slice(next)];
      },
      [...joints],
    );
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
