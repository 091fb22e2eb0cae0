import { fields, finiteNumbers, isList, isRecord, listed, show } from "../checks.js";
import { ProblemError } from "../errors.js";
import { explaining, fromCaller } from "../faults.js";
import { callback, operator, symbol } from "../language/build.js";
import { scalarCallback } from "../language/callbacks.js";
import { evaluator } from "../language/evaluate.js";
import type { Expression, Variable } from "../language/expression.js";
import { parseExpression } from "../language/parser.js";
import { plain } from "../language/points.js";
import { Resolver } from "../language/resolve.js";
import { freeNames, matching } from "../language/scope.js";
import { type Direction, directionOf, isCaputo, isIntegral } from "../operators/names.js";
import { rieszTerms } from "../operators/riesz.js";
import { HIGHEST_SPLINE_ORDER, SampledFunction } from "../operators/sampled.js";
import { readParameters } from "../problem/names.js";
import type { Interval } from "../problem/problem.js";
import { within } from "../solution/solution.js";
import { type Operator, type OperatorOptions, checkAscending, readFiniteInterval, readOperator } from "./settings.js";

/** Measurements y[i] at ascending x[i], evenly spaced or not. */
export interface SampledData {
  /** At least two, strictly ascending. */
  readonly x: ArrayLike<number>;
  /** One finite value per point. */
  readonly y: ArrayLike<number>;
}

/** Which operator `differintegrate` applies, and on which interval. */
export interface DifferintegrateOptions extends Omit<OperatorOptions, "order"> {
  /** From 0 up. A function or an expression gives a variable order, frozen at each point. */
  readonly order: OperatorOptions["order"] | string;
  /** Left operators start at its lower end, and right ones at its upper. Samples bring their own. */
  readonly interval?: Interval;
  /** Values for the other names in an expression. */
  readonly parameters?: Readonly<Record<string, number | string>>;
}

/** The result of an operator, at one point of the interval or at many. At an end it is the limit, which may be infinite. */
export interface Differintegral {
  (x: number): number;
  (x: ArrayLike<number>): Float64Array;
}

type AtPoints = (points: Float64Array) => Float64Array;

/** The one name in the texts that has no value. */
function variableIn(texts: Readonly<Record<string, unknown>>, parameters: readonly string[]): string {
  const used = Object.entries(texts).flatMap(([field, text]) =>
    typeof text === "string" ? freeNames(parseExpression(text, field)) : [],
  );
  const free = [...new Set(used)].filter((name) => matching(name, [...parameters, "pi", "e"]) === undefined);
  if (free.length <= 1) return free[0] ?? "x";
  throw new ProblemError(
    `${listed(free)} have no value, and only one can be the variable. Give the others under "parameters".`,
    "f",
  );
}

function readSamples(f: Record<string, unknown>): [Float64Array, Float64Array] {
  const given = fields(f, ["x", "y"], "f");
  const [x, y] = [finiteNumbers(given.x, "f.x").slice(), finiteNumbers(given.y, "f.y").slice()];
  if (x.length !== y.length)
    throw new ProblemError(`expected a y for each of ${x.length} points, got ${y.length}.`, "f.y");
  checkAscending(x, 2, "f.x");
  return [x, y];
}

function onSamples([x, y]: readonly Float64Array[], { name, tempering, orderAt }: Operator): AtPoints {
  const splines = new Map<Direction, SampledFunction>();
  const oneSided = (direction: Direction, order: number, point: number): number => {
    if (order > HIGHEST_SPLINE_ORDER)
      throw new ProblemError(`a spline has derivatives up to order ${HIGHEST_SPLINE_ORDER}, not ${order}.`, "order");
    // A right operator is the left one on the mirrored data.
    const make = (): SampledFunction =>
      direction > 0
        ? new SampledFunction(x, y, tempering)
        : new SampledFunction(x.map((at) => -at).reverse(), y.toReversed(), tempering);
    if (!splines.has(direction)) splines.set(direction, make());
    return (splines.get(direction) as SampledFunction).at(order, isCaputo(name), direction * point);
  };
  return (points) =>
    points.map((point) => {
      const order = orderAt(point);
      if (name !== "riesz") return oneSided(directionOf(name), isIntegral(name) ? -order : order, point);
      return rieszTerms(order).reduce(
        (sum, term) => sum + term.weight * (oneSided(1, term.order, point) + oneSided(-1, term.order, point)),
        0,
      );
    });
}

function onExpression(f: Expression, variable: Variable, { name, tempering, orderAt }: Operator): AtPoints {
  const order = name === "diff" ? orderAt(variable.lower) : symbol("order#");
  // rl of a whole order is diff, and takes a function's values where diff needs a formula.
  const evaluate = evaluator(operator(name === "diff" ? "rl" : name, f, variable, order, tempering));
  return (points) =>
    evaluate(
      new Map([
        [variable.name, plain(points)],
        ["order#", plain(points.map(orderAt))],
      ]),
      points.length,
    );
}

/**
 * Applies an operator of the equation language to a function, an expression or samples, and returns the result as a
 * function. Functions and expressions are integrated adaptively to about 1e-12, also with kinks and singular ends.
 * Samples are joined by a cubic spline, which is treated exactly, at a cost of O(log n) per point.
 *
 * @example
 * differintegrate(Math.exp, { operator: "rl", order: 0.5, interval: [-1, 1] })(1); // 2.7413619510932
 * differintegrate("sqrt(t)", { operator: "caputo", order: 0.5, interval: [0, 1] })([0, 0.5]); // Γ(3/2) at both
 */
export function differintegrate(
  f: ((x: number) => number) | string | SampledData,
  options: DifferintegrateOptions,
): Differintegral {
  const given = fields(options, ["operator", "order", "interval", "tempering", "parameters"], "options", "option");
  const samples = isRecord(f) ? readSamples(f) : undefined;
  if (!samples && typeof f !== "function" && typeof f !== "string") {
    throw new ProblemError(`expected a function, an expression or samples { x, y }, got ${show(f)}.`, "f");
  }
  const values = given.parameters ?? {};
  const name = variableIn(
    { ...(isRecord(values) ? values : {}), f, order: given.order },
    isRecord(values) ? Object.keys(values) : [],
  );
  const ends = samples && [samples[0][0], samples[0][samples[0].length - 1]];
  const variable = readFiniteInterval(name, given.interval ?? ends);
  if (
    ends &&
    [variable.lower, variable.upper].some((end, i) => Math.abs(end - ends[i]) > 1e-12 * (ends[1] - ends[0]))
  ) {
    throw new ProblemError(
      `the samples run from ${ends[0]} to ${ends[1]}. Leave the interval out, or cut the samples to it.`,
      "interval",
    );
  }
  const resolver = new Resolver({ variables: [variable], unknowns: [], parameters: readParameters(values, [name]) });
  const read = (text: string, field: string): Expression => resolver.resolve(parseExpression(text, field));
  const orderOf = (order: Expression): OperatorOptions["order"] => {
    const evaluate = evaluator(order);
    return order.kind === "number" ? order.value : (x): number => evaluate(new Map([[name, plain(x)]]), 1)[0];
  };
  const settings = readOperator({
    ...given,
    order: typeof given.order === "string" ? orderOf(read(given.order, "order")) : given.order,
  });
  const operand = (): Expression =>
    typeof f === "string"
      ? read(f, "f")
      : callback(scalarCallback("f", fromCaller(f as (x: number) => number)), [symbol(name)]);
  const evaluate = samples ? onSamples(samples, settings) : onExpression(operand(), variable, settings);

  return ((x: unknown): number | Float64Array => {
    const inside = (point: unknown): number =>
      Math.min(Math.max(within(variable, point, name), ends?.[0] ?? -Infinity), ends?.[1] ?? Infinity);
    const points = Float64Array.from(isList(x) ? Array.from(x) : [x], inside);
    const results = explaining(() => evaluate(points));
    const bad = results.findIndex(Number.isNaN);
    if (bad < 0) return isList(x) ? results : results[0];
    throw new ProblemError(
      `${settings.name} has no value at ${name} = ${points[bad]}: f is undefined somewhere, too rough, or not integrable.`,
      "f",
    );
  }) as Differintegral;
}
