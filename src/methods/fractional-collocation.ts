// Collocation with the interpolants (1 + x)^μ ℓ_j(x). Since every ℓ_j used vanishes at −1, the space starts at the power
// 1 + μ. The paper's μ, the mean of the orders' fractional parts, then misses the leading term of ordinary solutions and
// gives diffusion a growing mode; so the default is the power that the highest order produces.
import { demand } from "../errors.js";
import type { Side } from "../problem/shape.js";
import type { Axis } from "../schemes/collocation/axis.js";
import { rungeKutta } from "../schemes/stepping/explicit.js";
import {
  constantOrders,
  directionAlong,
  dirichlet,
  linearOrEvolution,
  operators,
  untempered,
} from "./parts/demands.js";
import { EXPONENTS, interpolantAxis, naturalExponent } from "./parts/interpolants.js";
import { axesOrSteps } from "./parts/layout.js";
import { type Method, byCollocation } from "./parts/method.js";
import type { Degree, Exponent, InteriorNodes, Steps } from "./parts/option-types.js";

type Options = Degree & Exponent & InteriorNodes & Steps;

export const fractionalCollocation: Method<"fractional-collocation", Options> = byCollocation({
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
