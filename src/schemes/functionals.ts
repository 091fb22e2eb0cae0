// Linear functionals of a function of one variable, each a weighted sum of its values.
import type { Variable } from "../language/expression.js";
import type { GridAxis } from "../language/grid.js";
import { coordinateOf } from "../language/points.js";
import { beside, concatenated, scaleRows } from "../linalg/blocks.js";
import { Matrix } from "../linalg/matrix.js";
import { applied } from "../linalg/multiply.js";
import { type Basis, IDENTITY, type LineOperator, type Sites } from "../operators/bases/basis.js";
import type { LineRule } from "./rules.js";

export interface Functionals {
  readonly points: GridAxis;
  /** A row per functional and a column per point. Without it, the functionals are the values themselves. */
  readonly weights?: Matrix;
}

export type Weighted = Required<Functionals>;

export function functionalsAt(variable: Variable, sites: Sites, weights: Matrix): Weighted {
  return { points: coordinateOf(variable, sites), weights };
}

/** From the values of a function at a rule's points to its integrals against test functions, or against an operator on them. */
export function testWeights(tests: Basis, { sites, weights }: LineRule, operator: LineOperator = IDENTITY): Matrix {
  return scaleRows(tests.tabulate(operator, sites), weights).transpose();
}

/** The integrals against test functions, or against an operator on them. */
export function integralsAgainst(
  variable: Variable,
  tests: Basis,
  rule: LineRule,
  operator: LineOperator = IDENTITY,
): Weighted {
  return functionalsAt(variable, rule.sites, testWeights(tests, rule, operator));
}

/** The value at one point, or a column of its multiples. */
export function valueAtPoint(
  { name }: Variable,
  position: number,
  column: Float64Array = Float64Array.of(1),
): Weighted {
  return {
    points: { name, anchor: Float64Array.of(position), offset: Float64Array.of(0) },
    weights: new Matrix(column.length, 1, column),
  };
}

export function sumOfFunctionals(first: Weighted, ...others: Weighted[]): Weighted {
  const joined = (part: "anchor" | "offset"): Float64Array =>
    concatenated(...[first, ...others].map(({ points }) => points[part]));
  return {
    points: { name: first.points.name, anchor: joined("anchor"), offset: joined("offset") },
    weights: beside(first.weights, ...others.map(({ weights }) => weights)),
  };
}

/** The functionals of f − f(lower), which turns those of rl up to order 1 into those of caputo. */
export function ofIncrement(variable: Variable, functionals: Weighted): Weighted {
  const { weights } = functionals;
  const ofConstant = applied(weights, new Float64Array(weights.columns).fill(-1));
  return sumOfFunctionals(functionals, valueAtPoint(variable, variable.lower, ofConstant));
}
