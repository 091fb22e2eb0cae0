// What an earlier element gives to a later one, through a left-sided operator.
import type { Matrix } from "../linalg/matrix.js";
import { times } from "../linalg/multiply.js";
import type { Basis } from "../operators/bases/basis.js";
import { beyondElement } from "../operators/bases/piecewise.js";
import { testWeights } from "./functionals.js";
import { piecewiseRule } from "./rules.js";

/** An earlier element, in units of the later one's width. */
export interface Earlier {
  readonly width: number;
  readonly gap: number;
}

/** The same for lengths that differ by the rounding of the joints. The factor keeps simple fractions off the ties. */
export function lengthKey(length: number): string {
  return (Math.E * length).toPrecision(11);
}

/**
 * The function that gives a block for two elements of a mesh. It is computed once per relative position, and per `kind` of
 * the two; on a uniform or geometric mesh that is once per distance.
 */
export function byPosition<Block>(
  joints: readonly number[],
  compute: (earlier: Earlier, target: number, source: number) => Block,
  kind: (element: number) => number = (): number => 0,
): (target: number, source: number) => Block {
  const blocks = new Map<string, Block>();
  return (target, source) => {
    const unit = joints[target + 1] - joints[target];
    const [width, gap] = [(joints[source + 1] - joints[source]) / unit, (joints[target] - joints[source + 1]) / unit];
    const key = `${lengthKey(width)} ${lengthKey(gap)} ${kind(target)} ${kind(source)}`;
    if (!blocks.has(key)) blocks.set(key, compute({ width, gap }, target, source));
    return blocks.get(key) as Block;
  };
}

/** Beside a neighbour, the panels reach down to this share of the narrower element. */
const NEAREST = 1e-13;

/**
 * The integrals over [0, 1] of some tests times rl of the first `size` Legendre polynomials of an earlier element, for an
 * order below 1. The panels shrink by quarters towards that element.
 *
 * @param power That of the tests at their upper end.
 */
export function testedHistory(
  tests: Basis,
  power: number,
  order: number,
  size: number,
  { width, gap }: Earlier,
): Matrix {
  const ends = [1];
  for (let far = (1 + gap) / 4; far > gap + NEAREST * Math.min(1, width); far /= 4) ends.unshift(far - gap);
  const { sites, weights } = piecewiseRule(
    16 + ((tests.size + size) >> 1),
    [0, ...ends],
    power,
    gap === 0 ? -order : 0,
  );
  const moments = beyondElement(
    size,
    width,
    sites.fromLower.map((x) => gap + x),
    weights.map(() => -order),
  );
  return times(testWeights(tests, { sites, weights }), moments);
}
