// Where an expression changes abruptly along a variable, read from its structure.
import { asAffine } from "./affine.js";
import { subtract } from "./build.js";
import { differentiator } from "./differentiate.js";
import { type Expression, type Variable, dependsOnlyOn, isCall, isFormula, nodesOf } from "./expression.js";
import { HIGHEST_ORDER } from "./limits.js";
import type { Sampler } from "./points.js";

/** Sign changes are sought on a grid that is refined until their count stops growing. */
const COARSEST_GRID = 1024;
const FINEST_GRID = 2 ** 20;
/** Each look into a dip is 16 times closer. */
const DEEPEST_DIP = 6;

/** The expression whose sign decides between the branches of a step, sign, abs, min or max. */
function switchOf(expression: Expression): Expression | undefined {
  if (isCall(expression, "step", "sign", "abs")) return expression.args[0];
  return isCall(expression, "min", "max") ? subtract(expression.args[0], expression.args[1]) : undefined;
}

function signChanges(
  f: (points: Float64Array) => Float64Array,
  lower: number,
  upper: number,
  cells: number,
  depth: number = 0,
): [number, number][] {
  const grid = Float64Array.from({ length: cells + 1 }, (_, i) =>
    i === cells ? upper : lower + ((upper - lower) * i) / cells,
  );
  const values = f(grid);
  const brackets: [number, number][] = [];
  for (let i = 0; i < cells; i++) {
    const [before, here, after] = [values[i - 1], values[i], values[i + 1]].map((value) =>
      values[i] < 0 ? -value : value,
    );
    if (values[i] < 0 !== values[i + 1] < 0) brackets.push([grid[i], grid[i + 1]]);
    // A dip that is deep for its height may cross zero and return between two points.
    const dips = here < before && here <= after && before + after > 4 * here && here > 0;
    if (dips && depth < DEEPEST_DIP) brackets.push(...signChanges(f, grid[i - 1], grid[i + 1], 32, depth + 1));
  }
  return brackets;
}

/** Where a known expression of one variable changes sign: for each change, the first double past it. */
function rootsOf(expression: Expression, lower: number, upper: number, sampler: Sampler): number[] {
  const inside = (root: number): boolean => root > lower && root < upper;
  const affine = asAffine(expression);
  if (affine) return [affine.root].filter(inside);
  if (expression.symbols.size === 0 || upper === Infinity) return [];
  const f = sampler(expression);
  let brackets = signChanges(f, lower, upper, COARSEST_GRID);
  // The ratio is odd so that a periodic switch does not alias alike on both grids.
  for (let cells = 3 * COARSEST_GRID + 1; brackets.length > 0 && cells < FINEST_GRID; cells = 3 * cells + 1) {
    const count = brackets.length;
    brackets = signChanges(f, lower, upper, cells);
    if (brackets.length <= count) break;
  }
  const [low, high] = [0, 1].map((side) => Float64Array.from(brackets, (bracket) => bracket[side]));
  const negative = Array.from(f(low), (value) => value < 0);
  // A root at zero would take a thousand halvings to reach the last bit, so the count is bounded.
  for (let halving = 0, open = brackets.length > 0; open && halving < 120; halving++) {
    const middle = low.map((x, i) => x + (high[i] - x) / 2);
    open = middle.some((x, i) => x > low[i] && x < high[i]);
    f(middle).forEach((value, i) => ((value < 0 === negative[i] ? low : high)[i] = middle[i]));
  }
  return [...high].filter((root) => inside(root) && root - lower > Number.EPSILON * (upper - lower));
}

export function ascending(points: readonly number[]): number[] {
  return [...new Set(points)].sort((x, y) => x - y);
}

/**
 * The points strictly between the ends where a switch that depends on this variable alone flips.
 *
 * @param solved Whether the sampler knows the unknowns, so that switches on them count too.
 */
export function breakpointsOf(
  roots: readonly Expression[],
  name: string,
  lower: number,
  upper: number,
  sampler: Sampler,
  solved: boolean = false,
): number[] {
  const switches = nodesOf(roots, (at) => at.symbols.has(name)).flatMap((at) => switchOf(at) ?? []);
  return ascending(
    switches
      .filter((at) => (solved ? at.symbols.size === 1 && at.symbols.has(name) : dependsOnlyOn(at, name)))
      .flatMap((at) => rootsOf(at, lower, upper, sampler)),
  );
}

/** The midpoints of equal cells, on which the range of an expression is judged. */
export function probes({ lower, upper }: Variable, cells: number = COARSEST_GRID): Float64Array {
  return Float64Array.from({ length: cells }, (_, i) => lower + ((upper - lower) * (i + 0.5)) / cells);
}

/** Where a known expression of one variable passes an integer. */
export function levelCrossings(expression: Expression, variable: Variable, sampler: Sampler): number[] {
  if (!dependsOnlyOn(expression, variable.name)) return [];
  const { lower, upper } = variable;
  const values = sampler(expression)(Float64Array.of(lower, ...probes(variable, 64), upper)).filter(
    (x) => Math.abs(x) <= HIGHEST_ORDER,
  );
  const levels = Array.from(
    { length: Math.floor(Math.max(...values)) - Math.ceil(Math.min(...values)) + 1 },
    (_, k) => Math.ceil(Math.min(...values)) + k,
  );
  return levels.flatMap((level) => rootsOf(subtract(expression, level), lower, upper, sampler));
}

/**
 * Where a narrow pulse could hide between the nodes: the roots of differences such as t − 5, and the turning points of
 * exponents. With a node there, the pulse shows in the coefficients and the mesh closes in on it.
 */
export function landmarks(
  expressions: readonly Expression[],
  { name, lower, upper }: Variable,
  sampler: Sampler,
): number[] {
  const periodic = (at: Expression): boolean => isCall(at, "sin", "cos") && asAffine(at.args[0]) !== undefined;
  const nodes = nodesOf(expressions, (at) => at.symbols.has(name) && !asAffine(at) && !periodic(at)).filter((at) =>
    dependsOnlyOn(at, name),
  );
  const exponents = nodes.filter((at) => isCall(at, "exp") && isFormula(at)).map(({ args }) => args[0]);
  const vanishing = [...nodes.filter((at) => asAffine(at)), ...exponents.map(differentiator(name, true))];
  return vanishing.flatMap((at) => rootsOf(at, lower, upper, sampler));
}
