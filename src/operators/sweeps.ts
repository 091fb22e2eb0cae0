// The two matrices of spectral deferred correction on [0, 1], at the Legendre–Lobatto nodes: Chen, Mao and Karniadakis,
// "Efficient and accurate numerical methods using the accelerated spectral deferred correction…", (2.8) and (2.11).
import { filled } from "../linalg/blocks.js";
import type { Matrix } from "../linalg/matrix.js";
import { times } from "../linalg/multiply.js";
import { gaussLobatto } from "../quadrature/rules.js";
import { rgamma } from "../special/gamma.js";
import { IDENTITY, sitesAt } from "./bases/basis.js";
import { basisOf } from "./bases/family.js";
import { dualTo } from "./bases/interpolation.js";
import { legendre } from "./bases/polynomials.js";

export type Sweep = "implicit" | "explicit";

export interface SweepMatrices {
  readonly nodes: Float64Array;
  /** From values at the nodes to Legendre coefficients. */
  readonly toLegendre: Matrix;
  /** The fractional integral of the interpolant, at the nodes. */
  readonly A: Matrix;
  /** That of a step function, with each step at its right value or at its left: lower triangular. */
  readonly E: Matrix;
}

export function sweepMatrices(order: number, degree: number, sweep: Sweep): SweepMatrices {
  const sites = sitesAt(gaussLobatto(degree + 1).nodes, 1);
  const [s, basis] = [sites.fromLower, basisOf(legendre(degree + 1), 1)];
  const toLegendre = dualTo(basis.tabulate(IDENTITY, sites));
  const weight = (i: number, l: number): number =>
    l < 1 || l > i ? 0 : ((s[i] - s[l - 1]) ** order - (s[i] - s[l]) ** order) * rgamma(1 + order);
  return {
    nodes: s,
    toLegendre,
    A: times(basis.tabulate({ name: "integral", order }, sites), toLegendre),
    E: filled(degree + 1, degree + 1, (i, l) => weight(i, sweep === "implicit" ? l : l + 1)),
  };
}
