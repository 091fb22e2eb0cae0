// Changes of basis, each defined by the values that some functionals must take.
import { allFinite } from "../../checks.js";
import { UnsupportedError } from "../../errors.js";
import { place, rowsOf } from "../../linalg/blocks.js";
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
function dividedBy(table: Matrix, values: Matrix): Matrix {
  return (equilibratedLu(values.transpose()) ?? singular(values.rows)).solveAll(table.transpose()).transpose();
}

/**
 * The matrix from a function's values at as many nodes as the basis has functions, to an operator on its interpolant. A row
 * at an end where the operator is infinite is zero.
 */
export function nodalMatrix(basis: Basis, nodes: Sites, operator: LineOperator, sites: Sites): Matrix {
  const table = basis.tabulate(operator, sites);
  const atEnds = [...sites.fromLower.keys()].filter((i) => sites.fromLower[i] === 0 || sites.fromUpper[i] === 0);
  for (const i of atEnds.filter((row) => !allFinite(rowsOf(table, row, row + 1).data)))
    place(table, i, 0, new Matrix(1, table.columns));
  return dividedBy(table, basis.tabulate(IDENTITY, nodes));
}
