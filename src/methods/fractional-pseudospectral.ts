// The highest derivative is a polynomial in t^μ, collocated at the zeros of a Müntz–Legendre polynomial, and the solution
// is its integral plus the Taylor polynomial of the initial values. The polynomial is held in Legendre form: for a small μ
// the nodes avoid t = 0, and Lagrange's form grows like N^(1/μ) there.
import { ProblemError, demand } from "../errors.js";
import { evaluator } from "../language/evaluate.js";
import { isNumber } from "../language/expression.js";
import { type Coordinate, plain } from "../language/points.js";
import { beside } from "../linalg/blocks.js";
import { Matrix } from "../linalg/matrix.js";
import { IDENTITY, sitesFromLower, united } from "../operators/bases/basis.js";
import { basisOf } from "../operators/bases/family.js";
import { nodalMatrix } from "../operators/bases/interpolation.js";
import { muntz } from "../operators/bases/muntz.js";
import { legendre } from "../operators/bases/polynomials.js";
import { without } from "../problem/form.js";
import type { Shape } from "../problem/shape.js";
import { jacobiZeros } from "../quadrature/nodes.js";
import { axisOf } from "../schemes/collocation/axis.js";
import type { Choices, Range } from "./parts/choices.js";
import {
  conditionCount,
  constantOrders,
  hasInitialValues,
  oneVariable,
  operators,
  untempered,
} from "./parts/demands.js";
import { type Method, byCollocation } from "./parts/method.js";
import type { ByVariable, PowerStep } from "./parts/option-types.js";

const POWER_STEPS: Range = { holds: (value) => value >= 0.02 && value <= 8, text: "from 0.02 to 8" };

/** The power with which the source leaves the start, from two values close to it; NaN if it shows none. */
function leadingPower({ form, space }: Shape): number {
  const { name, lower } = space.variable;
  const near: Coordinate = {
    ...plain(Float64Array.of(1e-10, 2e-10).map((share) => share * space.length)),
    anchor: lower,
  };
  const [first, second] = evaluator(without(form, form.atoms).formula)(new Map([[name, near]]), 2);
  return Math.log2(Math.abs(second / first));
}

/** 1/q for the least q up to 10 of which all orders and the source's power are multiples; else 1/4. */
function naturalPowerStep(shape: Shape): number {
  const power = leadingPower(shape);
  const fits = (value: number, q: number, slack: number): boolean =>
    Math.abs(value - Math.round(value * q) / q) < slack;
  for (let q = 1; q <= 10; q++) {
    if (
      shape.space.atoms.every(({ highest }) => fits(highest, q, 1e-12)) &&
      (!Number.isFinite(power) || fits(power, q, 5e-3))
    )
      return 1 / q;
  }
  return 0.25;
}

function powerStepOf(shape: Shape, choices: Choices, variant: string): number {
  const { order, atoms, conditions } = shape.space;
  const given = choices.number("powerStep", POWER_STEPS);
  if (variant === "integral") return given ?? naturalPowerStep(shape);
  const atRest = conditions.every(
    ({ terms, data }) => terms.length === 1 && (terms[0].derivative === 0 || isNumber(data, 0)),
  );
  if (atoms.length > 1 || !atRest || !POWER_STEPS.holds(order)) {
    throw new ProblemError(
      `"${variant}" takes a single derivative, of an order ${POWER_STEPS.text}, with zero initial derivatives.`,
      "options.variant",
    );
  }
  if (given !== undefined && given !== order)
    throw new ProblemError(`with "${variant}" this is the order, ${order}.`, "options.powerStep");
  return order;
}

type Options = PowerStep & {
  /** Of the highest derivative, as a polynomial in t^powerStep. There are `degree` + 1 nodes. */
  readonly degree?: ByVariable;
  /** The default is "gauss". Stiff problems favour "radau". */
  readonly nodes?: "gauss" | "radau";
  /** The default is "integral". The other two take a single derivative, whose order is their `powerStep`. */
  readonly variant?: "integral" | "differential" | "preconditioned";
};

export const fractionalPseudospectral: Method<"fractional-pseudospectral", Options> = byCollocation({
  name: "fractional-pseudospectral",
  summary:
    "Polynomials in a power of t, for Caputo initial value problems of any order, with several terms and integrals, linear or not.",
  citation:
    "S. Erfani, E. Babolian, S. Javadi, New fractional pseudospectral methods with accurate convergence rates for fractional differential equations (2021).",
  options: {
    degree: "in t^powerStep, with degree + 1 nodes; 32 by default",
    powerStep: "by default 1/q for the least q up to 10 that suits the orders and the source, else 0.25",
    nodes: "gauss (default) or radau",
    variant: "integral (default), differential or preconditioned",
  },
  check(shape) {
    const { space } = shape;
    oneVariable(shape);
    untempered(shape);
    constantOrders(shape);
    operators(space, ["caputo", "integral"], Infinity);
    demand(
      space.order > 0 && hasInitialValues(space),
      "it takes differential equations with all conditions at the start",
    );
    conditionCount(space);
  },
  layOut(shape, choices) {
    const { space: side } = shape;
    const { order, length } = side;
    const variant = choices.oneOf("variant", ["integral", "differential", "preconditioned"]);
    const step = powerStepOf(shape, choices, variant);
    const size = choices.degree(side, 32) + 1;
    const gauss = choices.oneOf("nodes", ["gauss", "radau"]) === "gauss";
    const zeros = gauss ? [...jacobiZeros(size, 0, 1 / step - 1)] : [...jacobiZeros(size - 1, 1, 1 / step - 1), 1];
    const nodes = sitesFromLower(
      zeros.map((x) => length * ((1 + x) / 2) ** (1 / step)),
      length,
    );
    const [integrals, taylor] = [muntz(size, step, order, length), basisOf(legendre(Math.ceil(order)), length)];
    const basis = united(integrals, taylor);
    // The differential scheme solves for the values of u − u₀; the others for the highest derivative.
    const functionals = beside(
      variant === "differential" ? integrals.tabulate(IDENTITY, nodes) : Matrix.identity(size),
      new Matrix(size, taylor.size),
    );
    const operands = muntz(size, step, 0, length);
    return {
      space: {
        ...axisOf(side, basis, nodes, { functionals }),
        interpolation: { sites: nodes, matrix: (operator, at): Matrix => nodalMatrix(operands, nodes, operator, at) },
      },
    };
  },
});
