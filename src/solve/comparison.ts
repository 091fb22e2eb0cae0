// How far apart two levels of refinement are.
import type { Variable } from "../language/expression.js";
import { largest, plus } from "../linalg/blocks.js";
import type { Sites } from "../operators/bases/basis.js";
import { chebyshevZeros } from "../quadrature/nodes.js";
import type { Expansion, Factor } from "../solution/expansion.js";
import { EXEMPT } from "../solution/exempt.js";

/** By the number of variables, the points across an interval and those that close in on each end. */
const COUNTS = [
  [1500, 45],
  [120, 15],
  [40, 8],
  [16, 3],
  [8, 2],
  [6, 1],
  [4, 1],
  [3, 0],
];
/** The nearest is this share of the interval from the end. */
const NEAREST = 1e-15;
/** In up to three variables there are also these, for the layers of low orders. */
const DEEPER = [1e-24, 1e-48, 1e-96];

/** Points that resolve the middle of an interval, and close in on both ends, where singular solutions err most. */
function sitesOf(
  { variable, unbounded = [false, false] }: Factor,
  across: number,
  near: number,
  inner: readonly number[],
): Sites {
  const length = variable.upper - variable.lower;
  // Few points cannot follow a layer all the way down.
  const ratio = Math.max(NEAREST ** (1 / near), 0.02);
  const shares = [
    ...(near > 0 ? [0] : []),
    ...(near >= 8 ? DEEPER : []),
    ...Array.from({ length: near }, (_, k) => 0.1 * ratio ** k),
    ...chebyshevZeros(across)
      .filter((x) => x <= 0)
      .map((x) => (1 + x) / 2),
  ];
  const [lower, upper] = unbounded.map((exempt) =>
    shares.map((share) => Math.max(share, exempt ? EXEMPT : 0) * length),
  );
  const rest = (distances: number[]): number[] => distances.map((distance) => length - distance);
  // Without points near the ends, the upper end itself stands for the upper half.
  const far = near > 0 ? upper : [0];
  const first = [...lower, ...inner];
  return { fromLower: Float64Array.of(...first, ...rest(far)), fromUpper: Float64Array.of(...rest(first), ...far) };
}

/**
 * By unknown, its values on a grid that depends on the domain alone.
 *
 * @param exempt The ends of a variable whose nearest thousandth is left out, if not just its poles.
 * @param inner By factor, further distances from the lower end.
 */
export function valuesToCompare(
  expansion: Expansion,
  exempt?: (variable: Variable) => Factor["unbounded"],
  inner: readonly (readonly number[])[] = [],
): Float64Array[] {
  const { factors, unknowns } = expansion;
  const [across, near] = COUNTS[Math.min(factors.length, COUNTS.length) - 1];
  const grid = factors.map((factor, j) =>
    sitesOf({ ...factor, unbounded: exempt?.(factor.variable) ?? factor.unbounded }, across, near, inner[j] ?? []),
  );
  return unknowns.map((unknown) => expansion.onGrid(unknown, grid));
}

/** So many joints at most join the grid, by the number of variables. */
const MOST_JOINTS = [2000, 120, 24];

/** By factor, the joints of its narrowest elements and their middles. A solution errs most there if it is singular inside the domain. */
export function crowdedPoints({ factors }: Expansion): number[][] {
  return factors.map(({ variable, joints = [] }) => {
    const length = variable.upper - variable.lower;
    return joints
      .slice(1)
      .map((end, e) => [joints[e], end])
      .filter(([start, end]) => start > EXEMPT * length && end < (1 - EXEMPT) * length)
      .sort(([a, b], [c, d]) => b - a - (d - c))
      .slice(0, (MOST_JOINTS[factors.length - 1] ?? 0) / 2)
      .flatMap(([start, end]) => [start, (start + end) / 2]);
  });
}

/** The largest difference of any unknown, relative to its size. */
export function differenceOf(values: readonly Float64Array[], earlier: readonly Float64Array[]): number {
  return Math.max(...values.map((own, k) => largest(plus(own, -1, earlier[k])) / (largest(own) || 1)));
}
