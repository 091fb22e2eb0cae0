// Collocation with the interpolants (1 + x)^μ ℓ_j(x). Since every ℓ_j used vanishes at −1, the space starts at the power
// 1 + μ. The paper's μ, the mean of the orders' fractional parts, then misses the leading term of ordinary solutions and
// gives diffusion a growing mode; so the default is the power that the highest order produces.
import { polyfractonomial } from "../operators/bases/weighted.js";
import type { Direction } from "../operators/names.js";
import type { Side } from "../problem/shape.js";
import { chebyshevExtrema, chebyshevZeros, jacobiZeros } from "../quadrature/nodes.js";
import { weightedAxis } from "../schemes/collocation/axes.js";
import type { Axis } from "../schemes/collocation/axis.js";
import { rungeKutta } from "../schemes/stepping/explicit.js";
import { type Choices, between } from "./choices.js";
import {
  constantOrders,
  demand,
  directionAlong,
  dirichlet,
  linearOrEvolution,
  operators,
  untempered,
} from "./demands.js";
import { axesOrSteps } from "./layout.js";
import { byCollocation } from "./method.js";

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

export const fractionalCollocation = byCollocation({
  name: "fractional-collocation",
  summary:
    "Fractional Lagrange interpolants, for left-sided operators of constant order up to 2: steady, space–time, or stepped.",
  citation:
    "M. Zayernouri, G. E. Karniadakis, Fractional spectral collocation method, SIAM J. Sci. Comput. 36 (2014), A40–A62.",
  options: {
    degree: "there are degree + 1 nodes per variable; 16 by default",
    exponent: "the leading power of the basis, between 0 and 2; by default 1 + α − ⌈α⌉ for the highest order α",
    nodes: "gauss (default), jacobi, chebyshev, chebyshev-lobatto or equispaced",
    steps: "selects the classical Runge–Kutta method in time",
  },
  check(shape) {
    const { space } = shape;
    untempered(shape);
    constantOrders(shape);
    operators(space, space.order > 1 ? ["rl"] : ["rl", "caputo"], 2);
    demand(directionAlong(space) === 1, "it needs a value at the lower end");
    dirichlet(space);
    linearOrEvolution(shape);
  },
  layOut(shape, choices) {
    const axis = (side: Side): Axis =>
      interpolantAxis(side, choices, choices.number("exponent", EXPONENTS, side) ?? naturalExponent(side.order), 1);
    return axesOrSteps(shape, choices, axis, rungeKutta, 100);
  },
});
