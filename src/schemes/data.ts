// The data of a problem at points, with the error that names what is not finite.
import { allFinite, toDigits } from "../checks.js";
import { ProblemError } from "../errors.js";
import { evaluator } from "../language/evaluate.js";
import type { Expression, Variable } from "../language/expression.js";
import { quote } from "../language/format.js";
import { type GridAxis, sizesOf } from "../language/grid.js";
import { type Coordinate, type Evaluator, type Points, plain, valueAt } from "../language/points.js";
import { productOf } from "../linalg/blocks.js";
import type { Direction } from "../operators/names.js";
import type { Boundary } from "../problem/boundary.js";
import type { Model } from "../problem/model.js";
import { faultyData } from "./non-finite.js";

const evaluators = new WeakMap<Expression, Evaluator>();

/** An expression at some points. It is compiled once, however often a scheme asks. */
export function valuesOf(expression: Expression, points: Points, count: number): Float64Array {
  if (!evaluators.has(expression)) evaluators.set(expression, evaluator(expression));
  return (evaluators.get(expression) as Evaluator)(points, count);
}

/** Throws the error that names the data at fault, if some value is not finite and they are the cause. */
export function checkData(values: Float64Array, points: Points, { equations, conditions, variables }: Model): void {
  if (allFinite(values)) return;
  const i = values.findIndex((value) => !Number.isFinite(value));
  const at = ({ anchor, offset }: Coordinate): number => valueAt(anchor, i) + valueAt(offset, i);
  const point = variables.map(({ name }) => [name, at(points.get(name) as Coordinate)] as const);
  const stated = conditions.flatMap(({ parts, place }) =>
    parts.map(({ expression }) => ({ residual: expression, place })),
  );
  const fault = faultyData([...equations, ...stated], point, (value) => !Number.isFinite(value));
  if (fault) throw fault;
}

/** The data of each condition on a variable, at some points of the others. */
export function conditionData(
  { name }: Variable,
  conditions: readonly Boundary[],
  others: Points,
  count: number,
  model: Model,
): Float64Array[] {
  return conditions.map(({ position, data }) => {
    const points = new Map(others).set(name, plain(position));
    const values = valuesOf(data, points, count);
    checkData(values, points, model);
    return values;
  });
}

/** Where a variable stands while data are probed along another: nowhere special. */
export const ASIDE = 0.382;

export function aside(variables: readonly Variable[]): Map<string, Coordinate> {
  return new Map(
    variables.map(({ name, lower, upper }) => [name, plain(lower + ASIDE * (upper < Infinity ? upper - lower : 1))]),
  );
}

/**
 * The e < 0 with which data grow like d^e at the distance d from one end of an interval; 0 if they stay bounded.
 *
 * @param least The power at which their integrals against the test functions diverge. Such data are refused.
 */
export function endPower(
  data: Expression,
  interval: Variable,
  end: Direction,
  variables: readonly Variable[],
  least: number = -1,
): number {
  const { name, lower, upper } = interval;
  if (!data.symbols.has(name)) return 0;
  const anchor = end > 0 ? lower : upper;
  // A power of two, so that all points are doubles even for a function that is given their rounded values.
  const near = 2 ** Math.ceil(Math.log2(Math.max(1e-15 * (upper - lower), 64 * Number.EPSILON * Math.abs(anchor))));
  const points = aside(variables).set(name, { anchor, offset: Float64Array.of(1, 4, 16).map((k) => k * end * near) });
  const [inner, middle, outer] = valuesOf(data, points, 3);
  // Differences are blind to a constant beside the power. Of rounding they give any power, which the values do not confirm.
  const power = Math.log((outer - middle) / (middle - inner)) / Math.log(4);
  if (!(power < 0 && Math.abs(Math.log(outer / inner) / Math.log(16) / power - 1) < 0.05)) return 0;
  if (power > least + 1e-9) return power;
  const growth = `grows like the distance from ${name} = ${anchor} to the power ${toDigits(power, 4)}`;
  throw new ProblemError(`the source ${growth}; this method needs a power above ${toDigits(least, 4)}.`, "equation");
}

/** Throws the error that names the data at fault, unless the values from this index of a grid on are finite. */
export function checkGrid(
  values: Float64Array,
  first: number,
  axes: readonly GridAxis[],
  data: Expression,
  model: Model,
): Float64Array {
  if (allFinite(values)) return values;
  const at = values.findIndex((value) => !Number.isFinite(value));
  const sizes = sizesOf(axes);
  const point = aside(model.variables);
  const where = axes.map(({ name, anchor, offset }, j) => {
    const i = Math.floor((first + at) / productOf(sizes.slice(0, j))) % sizes[j];
    point.set(name, { anchor: anchor[i], offset: offset[i] });
    return `${name} = ${anchor[i] + offset[i]}`;
  });
  checkData(values.subarray(at, at + 1), point, model);
  throw new ProblemError(
    `${quote(data)} is ${values[at]} at ${where.join(", ")}. Data must be finite inside the domain.`,
    "equation",
  );
}
