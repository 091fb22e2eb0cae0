// One variable of a collocation scheme. Its degrees of freedom are one per node, and then the data of each condition.
import { columnsOf, stacked } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { times } from "../../linalg/multiply.js";
import { type Basis, IDENTITY, type LineOperator, type Sites } from "../../operators/bases/basis.js";
import { dualTo } from "../../operators/bases/interpolation.js";
import type { Boundary } from "../../problem/boundary.js";
import type { Side } from "../../problem/shape.js";
import type { Factor } from "../../solution/expansion.js";
import { conditionRow } from "../tabulate.js";

export interface Axis {
  readonly side: Side;
  readonly basis: Basis;
  /** Where the equation is collocated. */
  readonly nodes: Sites;
  /** Where the values determine a function that meets the conditions, if the nodes' do not. */
  readonly anchors?: Sites;
  /** Those that have a degree of freedom; a basis may meet others by itself. */
  readonly conditions: readonly Boundary[];
  /** From the degrees of freedom to the coefficients of the basis. Left out if they are the same. */
  readonly transform?: Matrix;
  /** Added to the matrix of the leading derivative. */
  readonly penalty?: Matrix;
  /** Where and by what the operand of an integral is interpolated. */
  readonly interpolation?: { readonly sites: Sites; readonly matrix: (operator: LineOperator, at: Sites) => Matrix };
  /** Distances from the lower end at which the basis has kinks. */
  readonly joints?: readonly number[];
}

export function nodeCount({ nodes }: Axis): number {
  return nodes.fromLower.length;
}

export function factorOf({ side, basis, joints }: Axis): Factor {
  return { variable: side.variable, basis, joints };
}

export function toCoefficients({ transform }: Axis, freedoms: Matrix): Matrix {
  return transform ? times(transform, freedoms) : freedoms;
}

/** An operator at some points, with a column per degree of freedom. */
export function tabulateOn({ basis, transform }: Axis, operator: LineOperator, sites: Sites): Matrix {
  const table = basis.tabulate(operator, sites);
  return transform ? times(table, transform) : table;
}

export interface AxisOptions {
  readonly conditions?: readonly Boundary[];
  /** What the first degrees of freedom are, a row each. By default, the values at the nodes. */
  readonly functionals?: Matrix;
  /** Rows that must give zero, where the basis is larger than the space. */
  readonly constraints?: Matrix;
}

/** Changes the basis so that the conditions are met by fixing the last degrees of freedom. */
export function axisOf(side: Side, basis: Basis, nodes: Sites, options: AxisOptions = {}): Axis {
  const { conditions = side.conditions, functionals = basis.tabulate(IDENTITY, nodes), constraints } = options;
  const rows = conditions.map((condition) => conditionRow(basis, side, condition));
  const dual = dualTo(stacked(functionals, ...rows, constraints ?? new Matrix(0, basis.size)));
  return { side, basis, nodes, conditions, transform: columnsOf(dual, 0, functionals.rows + rows.length) };
}
