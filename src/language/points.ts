// The points at which expressions are evaluated, and what an evaluation needs besides them.
import type { Sites } from "../operators/bases/basis.js";
import type { Position } from "../operators/differintegral.js";
import type { Expression, Variable } from "./expression.js";

/** One value per point, or one for all. */
export type Values = Float64Array | number;

/** The values anchor + offset of one symbol. */
export interface Coordinate {
  readonly anchor: Values;
  readonly offset: Values;
}

export type Points = ReadonlyMap<string, Coordinate>;
export type Evaluator = (points: Points, count: number) => Float64Array;

/** What stands in for the unknowns: a solution, or a guess. */
export interface Unknowns {
  /** A derivative of one unknown, with one coordinate per variable. */
  sample(name: string, derivatives: readonly number[], at: readonly Coordinate[], count: number): Float64Array;
  /** Points along a variable at which the unknowns may be singular. */
  breaks(variable: string): readonly number[];
  /** The joints of their pieces along a variable. */
  knots(variable: string): readonly Position[];
  /** How far they are known along a variable. */
  end(variable: string): number;
}

/** Unknowns with one value for each derivative, wherever they are asked for. */
export function constantUnknowns(valueOf: (name: string, derivative: number) => number): Unknowns {
  return {
    sample: (name, [derivative], _, count) => new Float64Array(count).fill(valueOf(name, derivative)),
    breaks: () => [],
    knots: () => [],
    end: () => Infinity,
  };
}

export function valueAt(values: Values, i: number): number {
  return typeof values === "number" ? values : values[i];
}

export function plain(values: Values): Coordinate {
  return { anchor: 0, offset: values };
}

/** The points of a variable, each measured from its nearer end. */
export function coordinateOf(
  { name, lower, upper }: Variable,
  { fromLower, fromUpper }: Sites,
): { name: string; anchor: Float64Array; offset: Float64Array } {
  return {
    name,
    anchor: fromLower.map((below, i) => (below <= fromUpper[i] ? lower : upper)),
    offset: fromLower.map((below, i) => (below <= fromUpper[i] ? below : -fromUpper[i])),
  };
}

/** Compiles an expression, with the unknowns at hand. */
export type Compile = (expression: Expression) => Evaluator;

/** Evaluates point by point. */
export function pointwise(valueOf: (point: Map<string, Position>, i: number) => number): Evaluator {
  return (points, count) =>
    Float64Array.from({ length: count }, (_, i) => {
      const point = new Map<string, Position>();
      for (const [name, { anchor, offset }] of points)
        point.set(name, { anchor: valueAt(anchor, i), offset: valueAt(offset, i) });
      return valueOf(point, i);
    });
}

/** Turns an expression of one variable into a function of an array of its values. */
export type Sampler = (expression: Expression) => (values: Float64Array) => Float64Array;

export function samplerOf(compile: Compile, name: string): Sampler {
  return (expression) => {
    const evaluate = compile(expression);
    return (values) => evaluate(new Map([[name, plain(values)]]), values.length);
  };
}
