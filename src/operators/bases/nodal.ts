// Operator matrices on nodes: the function is interpolated, and the operator applied to the interpolant exactly.
import { filled } from "../../linalg/blocks.js";
import type { Matrix } from "../../linalg/matrix.js";
import { type Direction, directionOf } from "../names.js";
import { type LineOperator, type Sites, rieszTable } from "./basis.js";
import { basisOf } from "./family.js";
import { nodalMatrix } from "./interpolation.js";
import { legendre } from "./polynomials.js";
import { polyfractonomial } from "./weighted.js";

/**
 * The interpolant is y^exponent e^(−λy) times a polynomial, with y the distance from the end at which the operator starts
 * and λ its tempering. So a tempered matrix is the plain one times e^(λ(y_node − y_site)): El-Abed et al., Fractal Fract. 7
 * (2023), equations (40)–(42).
 */
export function matrixOnNodes(
  operator: LineOperator,
  nodes: Sites,
  sites: Sites,
  length: number,
  exponent: number = 0,
): Matrix {
  const { name, order, tempering = 0 } = operator;
  const size = nodes.fromLower.length;
  if (name === "riesz" && tempering !== 0)
    return rieszTable({ size, tabulate: (side, at) => matrixOnNodes(side, nodes, at, length) }, operator, sites);
  const direction: Direction = directionOf(name);
  const basis =
    exponent === 0 ? basisOf(legendre(size), length) : basisOf(polyfractonomial(size, exponent), length, direction);
  const { rows, data } = nodalMatrix(basis, nodes, { name, order }, sites);
  const [from, to] = [nodes, sites].map((points) => points[direction > 0 ? "fromLower" : "fromUpper"]);
  return filled(rows, size, (i, j) => data[i + j * rows] * Math.exp(tempering * (from[j] - to[i])));
}
