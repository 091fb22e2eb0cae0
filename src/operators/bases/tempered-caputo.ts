// Tempered Caputo derivatives of Chebyshev polynomials, left and right. With n = ⌈α⌉, the left one is
//
//   ∫ (x − y)^(n−α−1) e^(−λ(x−y)) (d/dy + λ)ⁿ T_j(y) dy/Γ(n − α),
//
// in which no exponential exceeds 1 if λ ≥ 0. Gauss–Jacobi quadrature gives that integral for each T_k, and a matrix on
// coefficients the derivative.
import { addRows, filled, place, scaleRows } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { times } from "../../linalg/multiply.js";
import { rgamma } from "../../special/gamma.js";
import { unitRule } from "../../wasm/polynomials.js";
import { directionOf, isCaputo } from "../names.js";
import { type Basis, type LineOperator, type Sites, mirrored } from "./basis.js";
import { basisOf } from "./family.js";
import { chebyshev, jacobiMatrix, slopesOf } from "./polynomials.js";

/** A row per point of e^(−λ(x−y)) P_k^(−1/2,−1/2)(y) under the integral of order ν from the lower end. */
function temperedIntegrals(size: number, length: number, nu: number, tempering: number, { fromLower }: Sites): Matrix {
  const points = Math.ceil(size / 2) + 12 + Math.ceil((Math.abs(tempering) * length) / 2);
  const [nodes, weights] = nu > 0 ? unitRule(points, nu, 1, false, false) : [Float64Array.of(1), Float64Array.of(1)];
  const table = new Matrix(fromLower.length, size);
  fromLower.forEach((x, i) => {
    const mass = x ** nu * rgamma(nu + 1);
    const damped = weights.map((weight, m) => mass * weight * Math.exp((-tempering * x * (1 - nodes[m])) / 2));
    const values = jacobiMatrix(
      size,
      -0.5,
      -0.5,
      nodes.map((node) => (x * (1 + node)) / length - 1),
    );
    place(table, i, 0, times(new Matrix(1, nodes.length, damped), values));
  });
  return table;
}

export function chebyshevWithTempering(size: number, length: number): Basis {
  const plain = basisOf(chebyshev(size), length);
  const slopes = slopesOf(size, (k, n) => ((k === 0 ? 2 : 4) * n) / length);
  const toJacobi = jacobiMatrix(size, -0.5, -0.5, Float64Array.of(1)).data.map((atOne) => 1 / atOne);
  const tabulate = (operator: LineOperator, sites: Sites): Matrix => {
    const { name, order, tempering = 0 } = operator;
    if (tempering === 0 || !isCaputo(name) || typeof order !== "number") return plain.tabulate(operator, sites);
    const right = directionOf(name) < 0;
    let derivative = filled(size, size, (k, n) => (k !== n ? 0 : right ? (-1) ** n : 1));
    for (let n = 0; n < order; n++) derivative = addRows(times(slopes, derivative), tempering, derivative);
    const integrals = temperedIntegrals(
      size,
      length,
      Math.ceil(order) - order,
      tempering,
      right ? mirrored(sites) : sites,
    );
    return times(integrals, scaleRows(derivative, toJacobi));
  };
  return { size, tabulate };
}
