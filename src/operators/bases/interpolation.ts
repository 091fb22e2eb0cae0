// Changes of basis, each defined by the values that some functionals must take.
import { UnsupportedError } from "../../errors.js";
import { equilibratedLu } from "../../linalg/equilibrated.js";
import { Matrix } from "../../linalg/matrix.js";
import { type Basis, IDENTITY, type LineOperator, type Sites } from "./basis.js";

function singular(size: number): never {
  throw new UnsupportedError(`These ${size} nodes and conditions do not determine a function of the basis.`);
}

/** The coefficients of the functions that give 1 under one functional, a row of the argument, and 0 under the others. */
export function dualTo(functionals: Matrix): Matrix {
  return (equilibratedLu(functionals) ?? singular(functionals.rows)).solveAll(Matrix.identity(functionals.rows));
}

/** X with X · values = table. Solving keeps X accurate on smooth data even where the inverse of `values` is huge. */
export function dividedBy(table: Matrix, values: Matrix): Matrix {
  return (equilibratedLu(values.transpose()) ?? singular(values.rows)).solveAll(table.transpose()).transpose();
}

/** The matrix from a function's values at as many nodes as the basis has functions, to an operator on its interpolant. */
export function nodalMatrix(basis: Basis, nodes: Sites, operator: LineOperator, sites: Sites): Matrix {
  return dividedBy(basis.tabulate(operator, sites), basis.tabulate(IDENTITY, nodes));
}
