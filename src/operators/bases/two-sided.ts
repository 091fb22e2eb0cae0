// (1 − x)^μ (1 + x)^ν P_k^(μ,ν), the poly-fractonomials of a two-sided operator: Mao and Karniadakis, SIAM J. Numer. Anal. 56
// (2018). Derivatives are by Leibniz's rule, once for each power.
import { combination } from "../../linalg/blocks.js";
import type { Matrix } from "../../linalg/matrix.js";
import { type Basis, centred, classical } from "./basis.js";
import { jacobiMatrix } from "./polynomials.js";
import { timesPower } from "./weighted.js";

/** @param exponents Those of the polynomials, where they are not the two powers. */
export function twoSided(
  size: number,
  mu: number,
  nu: number,
  length: number,
  exponents: readonly [number, number] = [mu, nu],
): Basis {
  return classical(size, "Two-sided poly-fractonomials", (order, sites) => {
    const [x, below, above] = [
      centred(sites),
      ...[sites.fromLower, sites.fromUpper].map((all) => all.map((d) => (2 * d) / length)),
    ];
    // By 1 − x, every derivative changes its sign.
    const inner = (k: number): Matrix =>
      combination([(-1) ** k, timesPower(nu, k, below, (j) => jacobiMatrix(size, ...exponents, x, j))]);
    return combination([(-2 / length) ** order, timesPower(mu, order, above, inner)]);
  });
}
