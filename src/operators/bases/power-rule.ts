// Quadrature for fractional integrals of polynomials in t^μ. With z = s^μ,
//
//   ∫₀¹ (1 − s)^(c−1) f(s^μ) ds/Γ(c) = ∫₀¹ (1 − z^(1/μ))^(c−1) z^(1/μ−1) f(z) dz/(μ Γ(c)),
//
// which is singular at both ends. A Gauss–Jacobi panel takes z = 1, and panels that shrink by 1/4 take z = 0.
import { gaussLegendre } from "../../quadrature/rules.js";
import { rgamma } from "../../special/gamma.js";
import { unitRule } from "../../wasm/polynomials.js";

export interface PowerRule {
  /** The points z. */
  readonly nodes: Float64Array;
  /** 1 − s at each. */
  readonly lags: Float64Array;
  /** For the measure (1 − z^(1/μ))^(c−1) dz/Γ(c). The caller adds z^(1/μ−1)/μ where it belongs. */
  readonly weights: Float64Array;
}

/** @param degree Of the polynomials that it is to integrate. */
export function powerRule(order: number, step: number, degree: number): PowerRule {
  const count = Math.floor(degree / 2) + 16;
  const [nodes, lags, weights]: number[][] = [[], [], []];
  const add = (z: number, rest: number, weight: (lag: number) => number): void => {
    const lag = -Math.expm1((z < 0.5 ? Math.log(z) : Math.log1p(-rest)) / step);
    nodes.push(z);
    lags.push(lag);
    weights.push(weight(lag));
  };
  // For a small μ, z^(1/μ) falls off within a few μ of 1, and the panels there follow it.
  let reach = Math.min(0.5, 4 * step);
  const [singular, shares] = unitRule(count, 1, order, false, false);
  singular.forEach((x, i) => {
    const rest = Math.max((reach * (1 + x)) / 2, Number.EPSILON ** 2);
    add(1 - rest, rest, (lag) => shares[i] * reach ** order * rgamma(order + 1) * (lag / rest) ** (order - 1));
  });
  const plain = gaussLegendre(count);
  const panel = (from: number, to: number): void =>
    plain.nodes.forEach((x, i) => {
      const z = from + ((to - from) * (1 + x)) / 2;
      add(z, 1 - z, (lag) => ((plain.weights[i] * (to - from)) / 2) * lag ** (order - 1) * rgamma(order));
    });
  for (; reach < 0.5; reach = Math.min(0.5, 2 * reach)) panel(Math.max(0.5, 1 - 2 * reach), 1 - reach);
  let end = 0.5;
  for (; end ** (1 / step) > 1e-17; end /= 4) panel(end / 4, end);
  panel(0, end);
  return { nodes: Float64Array.from(nodes), lags: Float64Array.from(lags), weights: Float64Array.from(weights) };
}
