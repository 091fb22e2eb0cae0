// Gaussian rules, on [−1, 1] for the weight (1 − x)^a (1 + x)^b and on the half line for x^a e^−x. They cost O(n²).
import { oneOf, wholeNumber } from "../checks.js";
import { UnsupportedError } from "../errors.js";
import { beta, gamma } from "../special/gamma.js";
import { unitLaguerreRule, unitRule } from "../wasm/polynomials.js";
import { checkExponent } from "./exponent.js";

/** ∫ f(x) w(x) dx ≈ Σ weights[i] · f(nodes[i]), with the nodes ascending. */
export interface Rule {
  /** The points at which to evaluate f, ascending. */
  readonly nodes: Float64Array;
  /** One per node. They include the weight function w. */
  readonly weights: Float64Array;
}

/** A rule of this size takes a few seconds. */
const MOST_NODES = 100_000;

function beyondRange(parameters: string): UnsupportedError {
  return new UnsupportedError(`The rule with ${parameters} is beyond the range of double precision.`);
}

function rule(n: number, a: number, b: number, left: boolean, right: boolean): Rule {
  wholeNumber(n, left && right ? 2 : 1, MOST_NODES, "n");
  const [A, B] = [checkExponent(a, "a") + 1, checkExponent(b, "b") + 1];
  const [nodes, weights] = unitRule(n, A, B, left, right);
  const mass = 2 ** (A + B - 1) * beta(A, B);
  let total = 0;
  for (let i = 0; i < n; i++) {
    total += weights[i];
    weights[i] *= mass;
  }
  if (!(Math.abs(total - 1) < 1e-11 && mass > 0 && mass < Infinity)) {
    throw beyondRange(`n = ${n}, a = ${a} and b = ${b}`);
  }
  return { nodes, weights };
}

/**
 * The n-point Gauss rule for the weight (1 − x)^a (1 + x)^b on [−1, 1]. It is exact up to degree 2n − 1.
 *
 * @example gaussJacobi(2, -0.5, -0.5); // nodes ∓√½, weights π/2
 */
export function gaussJacobi(n: number, a: number, b: number): Rule {
  return rule(n, a, b, false, false);
}

/** The n-point Gauss rule on [−1, 1] with no weight. It is exact up to degree 2n − 1. */
export function gaussLegendre(n: number): Rule {
  return rule(n, 0, 0, false, false);
}

/** The n-point rule for the weight (1 − x)^a (1 + x)^b with a node at one end. It is exact up to degree 2n − 2. */
export function gaussRadau(n: number, a: number = 0, b: number = 0, end: "left" | "right" = "left"): Rule {
  const left = oneOf(end, ["left", "right"], "end", "end") === "left";
  return rule(n, a, b, left, !left);
}

/** The n-point rule for the weight (1 − x)^a (1 + x)^b with nodes at both ends. It is exact up to degree 2n − 3. */
export function gaussLobatto(n: number, a: number = 0, b: number = 0): Rule {
  return rule(n, a, b, true, true);
}

/** A rule on the half line. */
export interface LaguerreRule extends Rule {
  /** weights[i] · e^nodes[i], for integrands that bring their own decay. These stay in range at any n. */
  readonly scaledWeights: Float64Array;
}

/** A Laguerre rule of this size takes a few seconds. */
const MOST_LAGUERRE_NODES = 20_000;

/**
 * The n-point Gauss rule for the weight x^a e^−x on [0, ∞). It is exact up to degree 2n − 1. From about n = 190 the last
 * `weights` are below the smallest double, and so zero; use `scaledWeights` where they matter.
 *
 * @example gaussLaguerre(2); // nodes 2 ∓ √2
 */
export function gaussLaguerre(n: number, a: number = 0): LaguerreRule {
  wholeNumber(n, 1, MOST_LAGUERRE_NODES, "n");
  const [nodes, weights, scaled] = unitLaguerreRule(n, checkExponent(a, "a"));
  const order = Array.from(nodes.keys()).sort((i, j) => nodes[i] - nodes[j]);
  const sorted = (values: Float64Array, factor: number): Float64Array =>
    Float64Array.from(order, (i) => factor * values[i]);
  const mass = gamma(a + 1);
  const scaledWeights = sorted(scaled, mass);
  if (!scaledWeights.every((weight) => weight > 0 && weight < Infinity)) throw beyondRange(`n = ${n} and a = ${a}`);
  return { nodes: sorted(nodes, 1), weights: sorted(weights, mass), scaledWeights };
}
