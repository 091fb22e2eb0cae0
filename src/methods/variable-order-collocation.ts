// The interpolants of fractional-collocation, with the order frozen separately in each row. One-sided operators take them
// from their own end; Riesz operators and Caputo derivatives in time take plain polynomials.
import { ProblemError } from "../errors.js";
import { probes } from "../language/breakpoints.js";
import { evaluator } from "../language/evaluate.js";
import { plain } from "../language/points.js";
import { beside, filled } from "../linalg/blocks.js";
import { Matrix } from "../linalg/matrix.js";
import { sitesAt } from "../operators/bases/basis.js";
import { basisOf } from "../operators/bases/family.js";
import { legendre } from "../operators/bases/polynomials.js";
import type { Direction } from "../operators/names.js";
import type { Shape, Side } from "../problem/shape.js";
import { lobattoAxis } from "../schemes/collocation/axes.js";
import { type Axis, axisOf } from "../schemes/collocation/axis.js";
import { adamsBashforth } from "../schemes/stepping/explicit.js";
import { type Choices, POSITIVE } from "./parts/choices.js";
import { directionAlong, dirichlet, linearOrEvolution, operators, untempered } from "./parts/demands.js";
import { EXPONENTS, interpolantAxis, naturalExponent, nodesWithEnds } from "./parts/interpolants.js";
import { axesOrSteps } from "./parts/layout.js";
import { type Method, byCollocation } from "./parts/method.js";
import type { Degree, Exponent, InteriorNodes, Steps } from "./parts/option-types.js";

/** The highest order at the end where the operators start, averaged over the other variable. */
function orderAtStart({ sides }: Shape, side: Side, direction: Direction): number {
  const { lower, upper } = side.variable;
  const count = 32;
  const points = new Map(sides.map(({ variable }) => [variable.name, plain(probes(variable, count))]));
  points.set(side.variable.name, plain(direction > 0 ? lower : upper));
  const means = side.atoms.map(({ order }) =>
    evaluator(order)(points, count).reduce((sum, value) => sum + value / count, 0),
  );
  return Math.max(...means.filter(Number.isFinite), 0);
}

/** The start is a node like the others, whose row gains Ξ (u − u₀): equation (86). The datum u₀ adds no function. */
function penalisedAxis(side: Side, nodes: Float64Array, penalty: number): Axis {
  const n = nodes.length;
  const axis = axisOf(side, basisOf(legendre(n), side.length), sitesAt(nodes, side.length), { conditions: [] });
  return {
    ...axis,
    conditions: side.conditions,
    transform: beside(axis.transform as Matrix, new Matrix(n, 1)),
    penalty: filled(n, n + 1, (i, j) => (i > 0 ? 0 : j === 0 ? penalty : j === n ? -penalty : 0)),
  };
}

function axisAlong(shape: Shape, side: Side, choices: Choices): Axis {
  const direction = directionAlong(side);
  const caputo = side.atoms.some(({ operator }) => operator === "caputo");
  if (direction && !caputo) {
    const exponent =
      choices.number("exponent", EXPONENTS, side) ?? naturalExponent(orderAtStart(shape, side, direction));
    return interpolantAxis(side, choices, exponent > 1e-6 ? exponent : 1, direction);
  }
  // One exponent for all variables is meant for the other one, if that has any use for it.
  const [given, field] = choices.take("exponent", side);
  const shared =
    field === "options.exponent" &&
    shape.sides.some((other) => other !== side && other.leading?.operator.startsWith("rl"));
  if (given !== undefined && Number(given) !== 1 && !shared) {
    throw new ProblemError(
      `with ${caputo ? "caputo" : "two-sided operators"} in ${side.variable.name}, the exponent is 1.`,
      field,
    );
  }
  const degree = choices.degree(side, 16);
  const nodes = nodesWithEnds(choices, degree, 0);
  const weak = side === (shape.time ?? shape.space) && side.atoms.every(({ operator }) => operator === "caputo");
  const penalty = weak ? choices.number("penalty", POSITIVE) : undefined;
  if (penalty !== undefined) return penalisedAxis(side, nodes, choices.tightened(penalty, 100));
  return lobattoAxis(side, basisOf(legendre(degree + 1), side.length), nodes);
}

type Options = Degree &
  Exponent &
  InteriorNodes &
  Steps & {
    /** Imposes the initial value of a Caputo problem weakly, as Ξ (u − u₀) beside the time derivative. The paper takes 1e15. */
    readonly penalty?: number;
  };

export const variableOrderCollocation: Method<"variable-order-collocation", Options> = byCollocation({
  name: "variable-order-collocation",
  summary: "Left, right and Riesz operators whose orders vary in space and time: steady, space–time, or stepped.",
  citation:
    "M. Zayernouri, G. E. Karniadakis, Fractional spectral collocation methods for linear and nonlinear variable order FPDEs, J. Comput. Phys. 293 (2015), 312–338.",
  options: {
    degree: "there are degree + 1 nodes per variable; 16 by default",
    exponent: "the leading power of a one-sided basis, between 0 and 2; by default from the highest order at that end",
    nodes: "gauss (default), jacobi, chebyshev, chebyshev-lobatto or equispaced",
    penalty: "imposes a Caputo initial value weakly, with this factor; exactly by default",
    steps: "selects the third-order Adams–Bashforth method in time",
  },
  check(shape) {
    const { space, time } = shape;
    untempered(shape);
    operators(space, !time && space.order <= 1 ? ["rl", "rlRight", "riesz", "caputo"] : ["rl", "rlRight", "riesz"], 2);
    dirichlet(space);
    linearOrEvolution(shape);
  },
  layOut(shape, choices) {
    return axesOrSteps(shape, choices, (side) => axisAlong(shape, side, choices), adamsBashforth, 200);
  },
});
