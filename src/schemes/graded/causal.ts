// Tests for derivatives of order 1 to 2 that mainly run one way, with a condition on the slope at the end that they run to.
// Galerkin's tests hardly see a layer of width h in the slope there, whose residual has the mass h^(2 − α); near order 1 such a
// layer then meets the condition in the solution's place. Collocation at Radau nodes has no such mode, since each element
// follows from those before it, as in a march.
import { place, rowsOf, scaleRows, scaled, stacked } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { times } from "../../linalg/multiply.js";
import { span } from "../../operators/bases/hermite.js";
import { dualTo } from "../../operators/bases/interpolation.js";
import { jacobiMatrix } from "../../operators/bases/polynomials.js";
import type { Direction } from "../../operators/names.js";
import { gaussLegendre, gaussRadau } from "../../quadrature/rules.js";
import type { Mesh } from "./mesh.js";

/**
 * From a residual at degree + 1 Gauss points per element to its weighted values at degree − 1 Radau nodes.
 *
 * @param lines So many rows of the widest element come first, to stand on the diagonal against the basis' lines.
 */
export function causalTests(mesh: Mesh, direction: Direction, lines: number): Matrix {
  const [points, widths] = [
    mesh.reduce((sum, { degree }) => sum + degree + 1, 0),
    mesh.map(({ from, to }) => span(from, to)),
  ];
  const [tests, widest] = [new Matrix(points - 2 * mesh.length, points), widths.indexOf(Math.max(...widths))];
  let [row, first] = [0, 0];
  mesh.forEach(({ degree }, e) => {
    const { nodes, weights } = gaussRadau(degree - 1, 0, 0, direction > 0 ? "right" : "left");
    const [atRadau, atGauss] = [nodes, gaussLegendre(degree + 1).nodes].map((x) => jacobiMatrix(degree + 1, 0, 0, x));
    place(tests, row, row + 2 * e, scaleRows(times(atRadau, dualTo(atGauss)), scaled(widths[e] / 2, weights)));
    if (e === widest) first = row;
    row += degree - 1;
  });
  return stacked(rowsOf(tests, first, first + lines), rowsOf(tests, 0, first), rowsOf(tests, first + lines));
}
