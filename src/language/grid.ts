// A known expression on the product of some axes, with the first running fastest. A part that depends on fewer variables
// is evaluated once per value of those, and spread from its table.
import { productOf } from "../linalg/blocks.js";
import { probes } from "./breakpoints.js";
import { rewriter, symbol } from "./build.js";
import { isSwitched } from "./compile.js";
import { withoutDiff } from "./differentiate.js";
import { evaluator, valueOf } from "./evaluate.js";
import type { Expression, Variable } from "./expression.js";
import { type Coordinate, type Values, plain } from "./points.js";

export interface GridAxis extends Coordinate {
  readonly name: string;
  readonly anchor: Float64Array;
  readonly offset: Float64Array;
}

/** The values on some lines along the first axis, which are numbered in their order on the grid. */
export type GridSampler = (firstLine: number, lines: number) => Float64Array;

/** The most entries of a table, and of the arrays that one evaluation reads. */
const MOST_ENTRIES = 2 ** 20;

/** Equally spaced points of a period, the first at its lower end. */
export function periodicAxis({ name, lower, upper }: Variable, size: number): GridAxis {
  return {
    name,
    anchor: new Float64Array(size).fill(lower),
    offset: Float64Array.from({ length: size }, (_, i) => (i * (upper - lower)) / size),
  };
}

/** The distances of an axis's points from the lower end. */
export function distancesOf({ anchor, offset }: GridAxis, { lower }: Variable): Float64Array {
  return offset.map((part, i) => anchor[i] - lower + part);
}

export function sizesOf(axes: readonly GridAxis[]): number[] {
  return axes.map(({ offset }) => offset.length);
}

/** Spreads a table over `own`, some of the axes, across lines of the whole grid. */
function spread(
  table: Values,
  own: readonly GridAxis[],
  axes: readonly GridAxis[],
  first: number,
  lines: number,
): Values {
  if (typeof table === "number") return table;
  const sizes = sizesOf(axes);
  const strides = axes.map((axis) => (own.includes(axis) ? productOf(sizesOf(own.slice(0, own.indexOf(axis)))) : 0));
  const values = new Float64Array(lines * sizes[0]);
  for (let line = 0, at = 0; line < lines; line++) {
    let start = 0;
    for (let j = 1, rest = first + line; j < sizes.length; rest = Math.floor(rest / sizes[j++]))
      start += (rest % sizes[j]) * strides[j];
    for (let i = 0; i < sizes[0]; i++) values[at++] = table[start + i * strides[0]];
  }
  return values;
}

export function gridSampler(expression: Expression, axes: readonly GridAxis[]): GridSampler {
  const tables = new Map<string, Coordinate & { own: readonly GridAxis[] }>(
    axes.map((axis) => [axis.name, { ...axis, own: [axis] }]),
  );
  const outer = rewriter((at) => {
    if (at.symbols.size === 0 || at.kind === "symbol") return at;
    const own = axes.filter(({ name }) => at.symbols.has(name));
    // A step must stay in sight, to switch off a factor that is not finite.
    if (own.length === axes.length || productOf(sizesOf(own)) > MOST_ENTRIES || isSwitched(at))
      return at.kind === "call" || at.kind === "callback" ? undefined : at;
    const name = `table#${tables.size}`;
    tables.set(name, { ...plain(gridValues(at, own)), own });
    return symbol(name);
  })(withoutDiff(expression));
  const evaluate = evaluator(outer);
  const inputs = [...tables].filter(([name]) => outer.symbols.has(name));
  const [width] = sizesOf(axes);
  const batch = Math.ceil(MOST_ENTRIES / (width * (inputs.length + 8)));
  return (firstLine, lines) => {
    const values = new Float64Array(lines * width);
    for (let done = 0; done < lines; done += batch) {
      const count = Math.min(batch, lines - done);
      const points = inputs.map(([name, { anchor, offset, own }]): [string, Coordinate] => {
        const [anchors, offsets] = [anchor, offset].map((table) => spread(table, own, axes, firstLine + done, count));
        return [name, { anchor: anchors, offset: offsets }];
      });
      values.set(evaluate(new Map(points), count * width), done * width);
    }
    return values;
  };
}

export function gridValues(expression: Expression, axes: readonly GridAxis[]): Float64Array {
  if (axes.length === 1) return evaluator(expression)(new Map([[axes[0].name, axes[0]]]), axes[0].offset.length);
  return gridSampler(expression, axes)(0, productOf(sizesOf(axes.slice(1))));
}

/** So many points in all, and at most so many per variable, are those on which the range of an expression is judged. */
const PROBES = 4096;
const PROBES_PER_VARIABLE = 64;

/** The values at the middles of equal cells, in the variables on which an expression depends. */
export function probed(expression: Expression, variables: readonly Variable[]): Float64Array {
  const own = variables.filter(({ name }) => expression.symbols.has(name));
  if (own.length === 0) return Float64Array.of(valueOf(expression));
  const cells = Math.min(PROBES_PER_VARIABLE, Math.round(PROBES ** (1 / own.length)));
  return gridValues(
    expression,
    own.map((variable) => ({ name: variable.name, anchor: new Float64Array(cells), offset: probes(variable, cells) })),
  );
}
