// Collocation in (1 + x)^s times Legendre polynomials, whose operators come from a recurrence with an order per point. With
// Lobatto nodes the paper's μ is s − 1, as its polynomial factor vanishes at the weighted end.
import { demand } from "../errors.js";
import { weightedJacobi as family } from "../operators/bases/weighted.js";
import type { Direction } from "../operators/names.js";
import type { Side } from "../problem/shape.js";
import { gaussJacobi, gaussLobatto, gaussRadau } from "../quadrature/rules.js";
import { weightedAxis } from "../schemes/collocation/axes.js";
import type { Axis } from "../schemes/collocation/axis.js";
import { backwardEuler } from "../schemes/stepping/implicit.js";
import { type Choices, between } from "./parts/choices.js";
import { directionAlong, dirichlet, linearOrEvolution, operators, untempered } from "./parts/demands.js";
import { axesOrSteps } from "./parts/layout.js";
import { type Method, byCollocation } from "./parts/method.js";
import type { ByVariable, Exponent, Jacobi, Steps } from "./parts/option-types.js";

function axisAlong(side: Side, choices: Choices): Axis {
  const degree = choices.degree(side, 16);
  const direction = directionAlong(side) as Direction;
  // The weight is stated on the interval as it stands; the nodes are wanted from the end where the operators start.
  const [a, b] = direction > 0 ? choices.jacobi([0, 0]) : choices.jacobi([0, 0]).toReversed();
  const rules = {
    lobatto: (): Float64Array => gaussLobatto(degree + 1, a, b).nodes.subarray(1),
    gauss: (): Float64Array => gaussJacobi(degree + 1, a, b).nodes,
    radau: (): Float64Array => gaussRadau(degree + 1, a, b, "right").nodes,
  };
  const nodes = rules[choices.oneOf("nodes", ["lobatto", "gauss", "radau"])]();
  const exponent = choices.number("exponent", between(0, 32), side) ?? 1;
  return weightedAxis(side, family(nodes.length, exponent), nodes, direction, "constant");
}

type Options = Exponent &
  Jacobi &
  Steps & {
    /** The paper's N: there are N + 1 nodes, of which Lobatto's lose the one at the weighted end. */
    readonly degree?: ByVariable;
    /** The default is "lobatto". Radau's include the end that has no weight. */
    readonly nodes?: "lobatto" | "gauss" | "radau";
  };

export const weightedJacobi: Method<"weighted-jacobi", Options> = byCollocation({
  name: "weighted-jacobi",
  summary:
    "A tunable power at one end, for one-sided operators of any varying order up to 2: steady, space–time, or stepped.",
  citation:
    "F. Zeng, Z. Zhang, G. E. Karniadakis, A generalized spectral collocation method with tunable accuracy for variable-order fractional differential equations, SIAM J. Sci. Comput. 37 (2015), A2710–A2732.",
  options: {
    degree: "the paper's N, for N + 1 nodes per variable; 16 by default",
    exponent:
      "the leading power of the basis; 1 by default. α suits initial value problems, and α − 1 rl between two values",
    jacobi: "the exponents of the nodes' weight; [0, 0] by default",
    nodes: "lobatto (default), gauss or radau",
    steps: "selects the backward Euler method in time",
  },
  check(shape) {
    const { space } = shape;
    untempered(shape);
    operators(space, ["caputo", "caputoRight", "rl", "rlRight"], 2);
    demand(directionAlong(space), "it takes operators that all start from the same end");
    dirichlet(space);
    linearOrEvolution(shape);
  },
  layOut(shape, choices) {
    return axesOrSteps(shape, choices, (side) => axisAlong(side, choices), backwardEuler, 1000);
  },
});
