// Legendre polynomials on elements, with nothing to join them: the fractional derivative itself carries each value downstream.
// In time they serve again, or one interval of poly-fractonomials does. The paper's jump term is unstable at even degree and
// is not needed, so it is off by default.
import { ProblemError, demand } from "../errors.js";
import { multiply, power, subtract, symbol } from "../language/build.js";
import type { Expression, Variable } from "../language/expression.js";
import { BandedMatrix } from "../linalg/banded.js";
import { combination, filled, place } from "../linalg/blocks.js";
import { Matrix } from "../linalg/matrix.js";
import { times } from "../linalg/multiply.js";
import { dense, solverOf } from "../linalg/structured.js";
import { basisOf } from "../operators/bases/family.js";
import { discontinuous } from "../operators/bases/piecewise.js";
import { legendre } from "../operators/bases/polynomials.js";
import { dataOf } from "../problem/boundary.js";
import { type Side, shapeOf } from "../problem/shape.js";
import { constantOf, linearEquation, termsAlong } from "../problem/terms.js";
import { endPower } from "../schemes/data.js";
import { type Weighted, integralsAgainst, ofIncrement, testWeights } from "../schemes/functionals.js";
import type { Axis } from "../schemes/galerkin/axis.js";
import { blendOf } from "../schemes/galerkin/lifting.js";
import { type ElementPencil, marchingSystem } from "../schemes/galerkin/marching.js";
import { galerkin } from "../schemes/galerkin/steady.js";
import { byPosition, testedHistory } from "../schemes/history.js";
import { checkDenseSize, checkTensorSize } from "../schemes/limits.js";
import { gaussRule, panelRule, piecesOf } from "../schemes/rules.js";
import { SingularError } from "../schemes/scheme.js";
import type { Warning } from "../solution/types.js";
import { rgamma } from "../special/gamma.js";
import { type Choices, HIGHEST_DEGREE, NOT_NEGATIVE } from "./parts/choices.js";
import { constantOrders, dirichlet, operators, untempered } from "./parts/demands.js";
import { halfOrderAxis } from "./parts/half-order.js";
import { graded, jointsOf } from "./parts/mesh.js";
import type { Method } from "./parts/method.js";
import type { ByVariable, Elements, Grading } from "./parts/option-types.js";

/** caputo(u, t, τ) + speed · caputo(u, x, ν) = source */
interface Reading {
  readonly space: Side;
  readonly time: Side;
  readonly speed: number;
  readonly source: Expression;
  readonly blend: Expression;
}

type Line = Axis & ElementPencil;

/** rl on each element's own polynomials and on all earlier ones, with the jump term (3.21). */
function stiffnessOf({ order }: Side, joints: readonly number[], size: number, penalty: number): Matrix {
  const unit = basisOf(legendre(size), 1);
  const rule = gaussRule(size, 1, 0, -order);
  const jump = -penalty * rgamma(2 - order);
  const within = times(testWeights(unit, rule), unit.tabulate({ name: "rl", order }, rule.sites));
  const own = combination([1, within], [jump, filled(size, size, (_, m) => (-1) ** m)]);
  const history = byPosition(joints, (earlier) =>
    combination(
      [1, testedHistory(unit, 0, order, size, earlier)],
      [earlier.gap === 0 ? -jump : 0, filled(size, size, () => 1)],
    ),
  );
  const stiffness = new Matrix(size * (joints.length - 1), size * (joints.length - 1));
  joints.slice(1).forEach((end, e) => {
    for (let earlier = 0; earlier <= e; earlier++)
      place(
        stiffness,
        e * size,
        earlier * size,
        combination([(end - joints[e]) ** (1 - order), earlier < e ? history(e, earlier) : own]),
      );
  });
  return stiffness;
}

function elementLine(
  side: Side,
  joints: readonly number[],
  degree: number,
  penalty: number,
  source: Expression,
  variables: readonly Variable[],
): Line {
  const { variable, length } = side;
  const widths = joints.slice(1).map((end, e) => end - joints[e]);
  checkDenseSize(widths.length * (degree + 1));
  const basis = discontinuous(joints, degree);
  // No panel is more than four times as far from the start as the one before, whatever the mesh.
  const quarters = Array.from(
    { length: Math.floor(Math.log(length / joints[1]) / Math.log(4)) },
    (_, k) => joints[1] * 4 ** (k + 1),
  );
  const pieces = [
    ...new Set([...joints, ...quarters.filter((end) => end < length), ...piecesOf(variable, source).slice(0, -1)]),
  ].sort((x, y) => x - y);
  const rule = panelRule(variable, pieces, () => degree + 16, {
    lower: { power: endPower(source, variable, 1, variables), levels: 24 },
  });
  return {
    side,
    basis,
    joints,
    widths,
    load: integralsAgainst(variable, basis, rule),
    mass: new BandedMatrix(
      basis.size,
      0,
      0,
      (i) => widths[Math.floor(i / (degree + 1))] / (2 * (i % (degree + 1)) + 1),
    ),
    stiffness: stiffnessOf(side, joints, degree + 1, penalty),
  };
}

/** The data's increment is projected on the trial functions first, so that no derivative of them is needed. */
function operatorOf({ side, load, mass, stiffness }: Line): Weighted & { matrix: Matrix } {
  const projection = solverOf(mass);
  if (!projection) throw new SingularError();
  return { ...ofIncrement(side.variable, { ...load, weights: projection.solveAll(load.weights) }), matrix: stiffness };
}

/** Left to itself, refinement closes in on the start, where solutions are singular. */
function meshOf(side: Side, choices: Choices, key: "elements" | "steps"): number[] {
  const { level } = choices;
  if (level === undefined || choices.has("grading")) return jointsOf(side, choices, 1 + 4 * (level ?? 0), { key });
  return graded(1 + 4 * level, { kind: "ratio", value: 0.25 }).map((share) => share * side.length);
}

type Options = Elements & {
  /** On each element. In spectral time, the paper's N is one more. */
  readonly degree?: ByVariable;
  /** The number of elements in time, for "discontinuous-time". */
  readonly steps?: number;
  /** The default is "spectral-time". */
  readonly variant?: "spectral-time" | "discontinuous-time";
  /** Multiplies the jump term. The default is 0; the paper has 1, which needs an odd degree. */
  readonly penalty?: number;
  /** Places a count of elements, in both variables. The default is uniform. */
  readonly grading?: Grading;
};

export const discontinuousElements: Method<"discontinuous-elements", Options, Reading> = {
  name: "discontinuous-elements",
  summary:
    "Discontinuous elements in space, and in time elements or one spectral interval, for fractional advection of orders up to 1.",
  citation:
    "M. Zayernouri, G. E. Karniadakis, Discontinuous spectral element methods for time- and space-fractional advection equations, SIAM J. Sci. Comput. 36 (2014).",
  options: {
    degree: "on each element; 8 by default. In spectral time it is one less than the paper's N",
    elements: "in space: their number, 1 by default, or their ends",
    steps: 'the number of elements in time, for "discontinuous-time"; 1 by default',
    variant: '"spectral-time" (default) or "discontinuous-time"',
    penalty: "multiplies the jump term; 0 by default, where the paper has 1",
    grading: "{ power }, { ratio } or { growth }, in both variables; uniform by default",
  },
  read(model) {
    const shape = shapeOf(model);
    const { space, time, sides, form } = shape;
    demand(time, "it takes equations in space and time");
    untempered(shape);
    constantOrders(shape);
    for (const side of sides) {
      operators(side, ["rl", "caputo"], 1);
      dirichlet(side, 1);
    }
    demand(
      form.atoms.length === 2 && space.order < 1,
      "it takes one derivative in time, one of an order below 1 in space, and no other term",
    );
    const equation = linearEquation(form, time.leading);
    const speed = constantOf(termsAlong(equation, space)[0]);
    demand(speed > 0, "it needs both derivatives with the same sign, so that the flow leaves the lower end");
    // rl exceeds caputo by the value at the start times rl(1).
    const source = sides.reduce((rest, { variable, order, leading, conditions }) => {
      const ofOne = multiply(
        (variable === space.variable ? speed : 1) * rgamma(1 - order),
        power(subtract(symbol(variable.name), variable.lower), -order),
      );
      return leading?.operator === "rl" ? subtract(rest, multiply(dataOf(variable, conditions[0]), ofOne)) : rest;
    }, equation.source);
    return { space, time, speed, source, blend: blendOf(sides) };
  },
  discretise({ space, time, speed, source, blend }, choices) {
    const spectral = choices.oneOf("variant", ["spectral-time", "discontinuous-time"]) === "spectral-time";
    if (!spectral && time.order === 1)
      throw new ProblemError('a first derivative in time needs "spectral-time".', "options.variant");
    const penalty = choices.number("penalty", NOT_NEGATIVE) ?? 0;
    const variables = [space.variable, time.variable];
    const elements = (side: Side, key: "elements" | "steps"): Line => {
      // An odd degree keeps the jump term stable.
      const degree =
        choices.whole("degree", 0, HIGHEST_DEGREE, side) ?? 8 + 2 * (choices.level ?? 0) + Number(penalty > 0);
      return elementLine(side, meshOf(side, choices, key), degree, penalty, source, variables);
    };
    const interval = (degree: number): Line => {
      const axis = halfOrderAxis(time, degree, degree + 10, { source, variables, graded: true });
      return { ...axis, stiffness: dense(axis.stiffness), widths: [time.length] };
    };
    const across = elements(space, "elements");
    const lines = [
      { ...across, stiffness: combination([speed, across.stiffness]) },
      spectral ? interval(choices.degree(time, 8, 0)) : elements(time, "steps"),
    ];
    checkTensorSize(lines[0].basis.size * lines[1].basis.size);
    const unstable =
      penalty > 0 &&
      lines.some(({ joints, basis, widths }) => joints && widths.length > 1 && (basis.size / widths.length) % 2 === 1);
    const warnings: Warning[] = unstable
      ? [{ code: "unstable", message: "The jump term is unstable at an even degree. Take an odd one, or no penalty." }]
      : [];
    return galerkin({
      axes: lines,
      system: marchingSystem(lines),
      source,
      lifting: { known: blend, operators: () => lines.map(operatorOf) },
      warnings,
    });
  },
};
