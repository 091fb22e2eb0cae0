// The integrals of order a of polynomials in τ^μ. Each left-sided operator of constant order b ≤ a is the integral of
// order a − b of the polynomial; the functions vanish to a high enough order for caputo and rl to agree.
//
// I^c[p(τ^μ)] = τ^c q(τ^μ) with q of the same degree, so one matrix per order takes the coefficients of p to those of q:
// Erfani, Babolian and Javadi, "New fractional pseudospectral methods…", equation (3.4).
import { UnsupportedError } from "../../errors.js";
import { addRows, place } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { times } from "../../linalg/multiply.js";
import { gaussLobatto } from "../../quadrature/rules.js";
import { directionOf, isIntegral, snapped } from "../names.js";
import type { Basis } from "./basis.js";
import { dualTo } from "./interpolation.js";
import { powerRule } from "./power-rule.js";
import { powerDerivative, sharesOf, shiftedLegendre } from "./powers.js";

/** q(y) = ∫ p(yz) against the rule's measure. The rule is first condensed to weights on as many points as p has terms. */
function integralMatrix(order: number, step: number, size: number): Matrix {
  const polynomials = shiftedLegendre(size);
  const points = size > 1 ? gaussLobatto(size).nodes.map((x) => (1 + x) / 2) : Float64Array.of(1);
  const toCoefficients = dualTo(polynomials(points, 0));
  const { nodes, weights } = powerRule(order, step, size);
  const measure = new Matrix(
    1,
    nodes.length,
    weights.map((weight, i) => (weight * nodes[i] ** (1 / step - 1)) / step),
  );
  const condensed = times(times(measure, polynomials(nodes, 0)), toCoefficients);
  const values = new Matrix(size, size);
  points.forEach((y, k) => {
    place(
      values,
      k,
      0,
      times(
        condensed,
        polynomials(
          points.map((z) => y * z),
          0,
        ),
      ),
    );
  });
  return times(toCoefficients, values);
}

export function muntz(size: number, step: number, highest: number, length: number): Basis {
  const polynomials = shiftedLegendre(size);
  const matrices = new Map<number, Matrix>();
  return {
    size,
    tabulate({ name, order, tempering }, sites): Matrix {
      if (typeof order !== "number" || tempering || name === "riesz" || directionOf(name) < 0) {
        throw new UnsupportedError(`Polynomials in a power of t have no matrix for this ${name}.`);
      }
      const signed = isIntegral(name) ? -order : order;
      const derivatives = Math.max(0, Math.ceil(snapped(signed - highest)));
      const integral = snapped(highest - signed + derivatives);
      const table = powerDerivative(polynomials, size, integral, step, derivatives, sharesOf(sites, length));
      if (integral > 0 && !matrices.has(integral)) matrices.set(integral, integralMatrix(integral, step, size));
      const whole = integral > 0 ? times(table, matrices.get(integral) as Matrix) : table;
      return addRows(new Matrix(whole.rows, size), length ** -signed, whole);
    },
  };
}
