// Polynomials in s = τ^δ with their tempered Caputo derivatives of order up to 1: Al Hallak et al., "A novel Bernstein
// operational matrix approach…" (2026). Their Bernstein polynomials span the same space, but lose accuracy sooner.
import { UnsupportedError } from "../../errors.js";
import { addRows, filled, place } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { times } from "../../linalg/multiply.js";
import { gammaRatio } from "../../special/gamma.js";
import type { Basis, Sites } from "./basis.js";
import { powerRule } from "./power-rule.js";
import { type Polynomials, monomials, powerDerivative, sharesOf, shiftedLegendre } from "./powers.js";

/** The derivative of order 0 < α < 1 and tempering ω on [0, 1], with a row per point. */
type Caputo = (order: number, tempering: number, tau: Float64Array) => Matrix;

function basisWith(polynomials: Polynomials, size: number, step: number, length: number, caputo: Caputo): Basis {
  // The quadrature dominates a solve, and the condition number asks for the same tables again.
  const tables = new WeakMap<Sites, Map<string, Matrix>>();
  const remembered = (sites: Sites, order: number, tempering: number): Matrix => {
    const known = tables.get(sites) ?? new Map<string, Matrix>();
    const key = `${order} ${tempering}`;
    const table = known.get(key) ?? caputo(order, tempering * length, sharesOf(sites, length));
    tables.set(sites, known.set(key, table));
    return table;
  };
  return {
    size,
    tabulate({ name, order, tempering = 0 }, sites): Matrix {
      if (typeof order !== "number" || !(name === "diff" || (name === "caputo" && order <= 1))) {
        throw new UnsupportedError(`Polynomials in a power of t have no matrix for this ${name}.`);
      }
      const tau = sharesOf(sites, length);
      const whole = (k: number): Matrix => powerDerivative(polynomials, size, 0, step, k, tau);
      const table = Number.isInteger(order) ? whole(order) : remembered(sites, order, tempering);
      if (name === "caputo" && order === 1) addRows(table, tempering * length, whole(0));
      return addRows(new Matrix(tau.length, size), length ** -order, table);
    },
  };
}

/** Legendre polynomials in s. With m = 1 − y^(1/δ), D u = τ^−α ∫ m^−α e^(−ωτm) [s p′(sy) + ωτ y^(1/δ−1) p(sy)/δ] dy/Γ(1 − α). */
export function legendreInPower(size: number, step: number, length: number): Basis {
  const polynomials = shiftedLegendre(size);
  return basisWith(polynomials, size, step, length, (order, tempering, tau) => {
    // The integrand holds e^(−ωτm), which takes about as many more terms as √ω.
    const { nodes, lags, weights } = powerRule(1 - order, step, size + Math.ceil(8 * Math.sqrt(Math.abs(tempering))));
    const table = new Matrix(tau.length, size);
    tau.forEach((share, i) => {
      const [s, rate] = [share ** step, tempering * share];
      const damped = weights.map((weight, q) => weight * Math.exp(-rate * lags[q]) * share ** -order);
      const term = (derivative: number, factor: (y: number) => number): Matrix =>
        times(
          new Matrix(
            1,
            nodes.length,
            damped.map((weight, q) => weight * factor(nodes[q])),
          ),
          polynomials(
            nodes.map((y) => s * y),
            derivative,
          ),
        );
      place(
        table,
        i,
        0,
        addRows(
          term(1, () => s),
          rate / step,
          term(0, (y) => y ** (1 / step - 1)),
        ),
      );
    });
    return table;
  });
}

/** Powers τ^β, β = iδ, by the series (3.12): e^(−ωτ) τ^(β−α) Σ (ωτ)^k/k! · Γ(k + β + 1)/Γ(k + β + 1 − α) up to k = `terms`. */
export function truncatedPowers(size: number, step: number, length: number, terms: number): Basis {
  return basisWith(monomials(size), size, step, length, (order, tempering, tau) =>
    filled(tau.length, size, (i, n) => {
      const [power, rate] = [n * step, tempering * tau[i]];
      let term = gammaRatio(power + 1, -order);
      // A constant has no Caputo derivative.
      let sum = n === 0 ? 0 : term;
      for (let k = 1; k <= terms && term !== 0; k++) sum += term *= (rate / k) * ((k + power) / (k + power - order));
      return Math.exp(-rate) * tau[i] ** (power - order) * sum;
    }),
  );
}
