// Continuous elements, collocated at their Lobatto nodes, with a penalty on the jumps of u′. Without the penalty, singular
// solutions keep an error of order 1; with it, a floor near its inverse.
import { demand } from "../errors.js";
import { addRows } from "../linalg/blocks.js";
import { Matrix } from "../linalg/matrix.js";
import { ElementBasis } from "../operators/bases/elements.js";
import type { Side } from "../problem/shape.js";
import { gaussLobatto } from "../quadrature/rules.js";
import { checkDenseSize } from "../schemes/limits.js";
import { leapfrog } from "../schemes/stepping/implicit.js";
import { type Choices, NOT_NEGATIVE } from "./parts/choices.js";
import { dirichlet, evolution, firstOrderInTime, linear, operators, untempered } from "./parts/demands.js";
import { degreesOf, graded, jointsOf } from "./parts/mesh.js";
import { type Method, byCollocation } from "./parts/method.js";
import type { DegreeByElement, Elements, Grading, Jacobi, Steps } from "./parts/option-types.js";

/** Left to itself, refinement halves its way into the lower end, where solutions are singular, and divides the rest evenly. */
function meshOf(side: Side, choices: Choices): number[] {
  const { level } = choices;
  if (level === undefined || choices.has("grading")) return jointsOf(side, choices, 4 * 2 ** (level ?? 0));
  const even = 4 + level;
  const first = graded(12 * (level + 1), { kind: "ratio", value: 0.5 }).map((share) => share / even);
  return [...first, ...graded(even, { kind: "power", value: 1 }).slice(2)].map((share) => share * side.length);
}

type Options = DegreeByElement &
  Elements &
  Jacobi &
  Steps & {
    /** Places a count of elements. The default is uniform. */
    readonly grading?: Grading;
    /** The τ of τ [u′(x⁺) − u′(x⁻)] beside the fractional derivative at each joint. The default is 1e8; 0 turns it off. */
    readonly penalty?: number;
  };

export const multiDomain: Method<"multi-domain", Options> = byCollocation({
  name: "multi-domain",
  summary:
    "Continuous elements with a penalty on the flux, for rl of a constant or varying order between 1 and 2: steady or stepped.",
  citation:
    "T. Zhao, Z. Mao, G. E. Karniadakis, Multi-domain spectral collocation method for variable-order nonlinear fractional differential equations.",
  options: {
    degree: "on each element, or an array with one per element; 8 by default",
    elements: "their number, 4 by default, or their ends",
    grading: "{ power }, { ratio } or { growth }; uniform by default",
    penalty: "the factor on the jumps of u′; 1e8 by default, and 0 turns it off",
    jacobi: "the exponents of the nodes' weight; [0, 0] by default",
    steps: "of the Crank–Nicolson and leapfrog scheme in time; 1000 by default",
  },
  check(shape) {
    const { space, time } = shape;
    untempered(shape);
    operators(space, ["rl"], 2);
    demand(space.leading && space.leading.lowest > 1, "it needs a derivative of an order above 1 throughout");
    dirichlet(space);
    if (!time) return linear(shape);
    evolution(shape);
    firstOrderInTime(shape);
  },
  layOut({ space: side, time }, choices) {
    const joints = meshOf(side, choices);
    const degrees = degreesOf(side, choices, joints.length - 1, 8 + (choices.level ?? 0));
    checkDenseSize(degrees.reduce((sum, degree) => sum + degree));
    const rules = new Map(
      [...new Set(degrees)].map((degree) => [degree, gaussLobatto(degree + 1, ...choices.jacobi([0, 0])).nodes]),
    );
    const basis = new ElementBasis(
      joints,
      degrees.map((degree) => rules.get(degree) as Float64Array),
    );
    const factor = choices.tightened(choices.number("penalty", NOT_NEGATIVE) ?? 1e8, 10);
    const penalty = addRows(new Matrix(basis.size - 2, basis.size), factor, basis.slopeJumps());
    return {
      space: { side, basis, nodes: basis.interior, conditions: side.conditions, penalty, joints },
      time: time && choices.stepping(leapfrog("euler"), 1000),
    };
  },
});
