// Gaussian rules on [−1, 1] for the weight (1 − x)^a (1 + x)^b. They cost O(n²).
import { oneOf, wholeNumber } from "../checks.js";
import { UnsupportedError } from "../errors.js";
import { beta } from "../special/gamma.js";
import { unitRule } from "../wasm/polynomials.js";
import { checkExponent } from "./exponent.js";

/** ∫ f(x) w(x) dx ≈ Σ weights[i] · f(nodes[i]), with the nodes ascending. */
export interface Rule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** A rule of this size takes a few seconds. */
const MOST_NODES = 100_000;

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
    throw new UnsupportedError(
      `The rule with n = ${n}, a = ${a} and b = ${b} is beyond the range of double precision.`,
    );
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
