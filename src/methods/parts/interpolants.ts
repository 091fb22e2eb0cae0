// The interpolants (1 + x)^μ ℓ_j(x) of Zayernouri and Karniadakis, which two methods collocate with.
import { polyfractonomial } from "../../operators/bases/weighted.js";
import type { Direction } from "../../operators/names.js";
import type { Side } from "../../problem/shape.js";
import { chebyshevExtrema, chebyshevZeros, jacobiZeros } from "../../quadrature/nodes.js";
import { weightedAxis } from "../../schemes/collocation/axes.js";
import type { Axis } from "../../schemes/collocation/axis.js";
import { type Choices, between } from "./choices.js";

const NODE_FAMILIES = ["gauss", "jacobi", "chebyshev", "chebyshev-lobatto", "equispaced"] as const;

export const EXPONENTS = between(0, 2);

/** Both ends and `degree` − 1 points between them (Section 3.3). */
export function nodesWithEnds(choices: Choices, degree: number, mu: number): Float64Array {
  const interior: Record<(typeof NODE_FAMILIES)[number], () => ArrayLike<number>> = {
    gauss: () => jacobiZeros(degree - 1, 0, 0),
    jacobi: () => jacobiZeros(degree - 1, -mu, mu),
    chebyshev: () => chebyshevZeros(degree - 1),
    "chebyshev-lobatto": () => chebyshevExtrema(degree).subarray(1, -1),
    equispaced: () => Array.from({ length: degree - 1 }, (_, j) => (2 * (j + 1)) / degree - 1),
  };
  return Float64Array.of(-1, ...Array.from(interior[choices.oneOf("nodes", NODE_FAMILIES)]()), 1);
}

/** The power with which a solution leaves the start of a derivative of this order. */
export function naturalExponent(order: number): number {
  return 1 + order - Math.ceil(order);
}

export function interpolantAxis(side: Side, choices: Choices, exponent: number, direction: Direction): Axis {
  const degree = choices.degree(side, 16);
  const nodes = nodesWithEnds(choices, degree, exponent - 1).subarray(1);
  return weightedAxis(side, polyfractonomial(degree, exponent), nodes, direction, "linear");
}
