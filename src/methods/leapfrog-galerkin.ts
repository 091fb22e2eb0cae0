// Legendre combinations that vanish on the boundary, with the implicit midpoint rule over two steps. Even and odd levels never
// meet, so the first step, which the paper leaves open, is the same rule over one.
import { demand } from "../errors.js";
import type { Expression } from "../language/expression.js";
import { combination, plus } from "../linalg/blocks.js";
import { type KroneckerSolver, kroneckerSolver } from "../linalg/kronecker.js";
import { times } from "../linalg/multiply.js";
import { type Structured, sumOf } from "../linalg/structured.js";
import { derivative } from "../operators/bases/basis.js";
import { bubbleMass, bubbleStiffness, bubbles } from "../operators/bases/bubbles.js";
import { rieszTerms } from "../operators/riesz.js";
import { dataOf } from "../problem/boundary.js";
import { type Side, shapeOf } from "../problem/shape.js";
import { type Term, alike, constantOf, constantWhere, linearEquation, termsAlong } from "../problem/terms.js";
import { integralsAgainst } from "../schemes/functionals.js";
import type { Axis } from "../schemes/galerkin/axis.js";
import { steppedGalerkin } from "../schemes/galerkin/stepped.js";
import { loadOf } from "../schemes/load.js";
import { gaussRule, piecesOf, piecewiseRule, tanhSinhRule } from "../schemes/rules.js";
import type { Context } from "../schemes/scheme.js";
import { leapfrog } from "../schemes/stepping/implicit.js";
import { constantOrders, firstOrderInTime, operators, untempered, zeroAtBothEnds } from "./parts/demands.js";
import type { Method } from "./parts/method.js";
import type { EqualSteps, PolynomialDegree } from "./parts/option-types.js";

/** K · riesz(u, x, order), on the right side of the equation for diff(u, t). */
interface Riesz {
  readonly order: number;
  readonly strength: number;
}

interface Reading {
  readonly spaces: readonly Side[];
  readonly time: Side;
  readonly diffusions: readonly Riesz[][];
  readonly source: Expression;
}

/** Equal left and right derivatives make a Riesz term too, and so does a second derivative. */
function rieszOf(terms: readonly Term[]): Riesz[] {
  return terms.flatMap((term) => {
    const { operator, highest: order, text } = term.atom;
    demand(order !== 1, `it takes no term of order 1, such as ${text}`);
    if (operator === "riesz" || operator === "diff") return { order, strength: -constantOf(term) };
    const mirror = constantWhere(
      terms,
      (atom) => atom.operator === (operator === "rl" ? "rlRight" : "rl") && alike(atom.highest, order),
    );
    demand(alike(mirror, constantOf(term)), `in space it takes Riesz operators, and ${text} lacks its mirror image`);
    return { order, strength: mirror * Math.cos((Math.PI * order) / 2) };
  });
}

/** −(riesz φ_j, φ_i), with half of each one-sided derivative moved to the test: equations (19) and (20). */
function stiffnessOf({ variable, length }: Side, degree: number, order: number): Structured {
  if (order === 2) return bubbleStiffness(degree, length);
  const basis = bubbles(degree, length);
  const halves = rieszTerms(order).flatMap(({ order: whole, weight }) => {
    const rule = gaussRule(degree + 1, length, 1 - whole / 2, 1 - whole / 2);
    const tests = integralsAgainst(variable, basis, rule, { name: "rlRight", order: whole / 2 });
    const B = times(tests.weights, basis.tabulate({ name: "rl", order: whole / 2 }, rule.sites));
    return [[-weight, B] as const, [-weight, B.transpose()] as const];
  });
  return combination(...halves);
}

/** The H¹ projection (6) and (29), integrated by parts so that the data are not differentiated. */
function projected(data: Expression, axes: readonly Axis[], context: Context): Float64Array {
  const [values, curvatures] = [0, 2].map((order) =>
    axes.map(({ side: { variable }, basis }) =>
      integralsAgainst(variable, basis, piecewiseRule(basis.size + 21, piecesOf(variable, data)), derivative(order)),
    ),
  );
  const load = curvatures.reduce(
    (sum, each, j) => plus(sum, -1, loadOf(data, values.with(j, each), context)),
    loadOf(data, values, context),
  );
  const pencils = axes.map(({ side: { length }, basis: { size } }, j) => {
    const mass = bubbleMass(size + 1, length);
    return {
      mass,
      stiffness: sumOf([1, bubbleStiffness(size + 1, length)], [Number(j === 0), mass]),
      symmetric: "both" as const,
    };
  });
  return (kroneckerSolver(pencils) as KroneckerSolver).solve(load);
}

type Options = PolynomialDegree &
  EqualSteps & {
    /** For the load. The default is the paper's "gauss", but "tanh-sinh" when refining to a tolerance. */
    readonly quadrature?: { readonly rule?: "gauss" | "tanh-sinh" };
  };

export const leapfrogGalerkin: Method<"leapfrog-galerkin", Options, Reading> = {
  name: "leapfrog-galerkin",
  summary:
    "Legendre polynomials with second-order steps, for sums of Riesz terms with zero boundary values, on an interval or a rectangle.",
  citation:
    "X. Zhang, J. Wang, Z. Wu, Z. Tang, X. Zeng, Spectral Galerkin methods for Riesz space-fractional convection–diffusion equations, Fractal Fract. 8 (2024).",
  options: {
    degree: "in each space variable; 16 by default, and 8 on a rectangle",
    steps: "of the Crank–Nicolson leapfrog scheme; 100 by default",
    quadrature:
      '{ rule } for the load: "gauss" (default) as published, or "tanh-sinh", which refinement to a tolerance takes',
  },
  read(model) {
    const shape = shapeOf(model, { spaceVariables: 2 });
    const { spaces, form } = shape;
    untempered(shape);
    constantOrders(shape);
    const time = firstOrderInTime(shape);
    for (const side of spaces) operators(side, ["riesz", "rl", "rlRight"], 2);
    const equation = linearEquation(form, time.leading);
    demand(termsAlong(equation).length === 0, "it takes no term in the unknown itself");
    const diffusions = spaces.map((side) => rieszOf(termsAlong(equation, side)));
    demand(
      diffusions.flat().every(({ strength }) => strength > 0),
      "it needs every Riesz term to diffuse, with a positive coefficient",
    );
    spaces.forEach(zeroAtBothEnds);
    return { spaces, time, diffusions, source: equation.source };
  },
  discretise({ spaces, time, diffusions, source }, choices) {
    const degrees = spaces.map((side) => choices.degree(side, spaces.length > 1 ? 8 : 16));
    // The Gauss rule's error on a singular source would be all that refinement sees.
    const { rule = choices.level === undefined ? "gauss" : "tanh-sinh" } = choices.quadrature(["gauss", "tanh-sinh"]);
    const axes = spaces.map((side, j): Axis => {
      const [{ variable, length }, basis] = [side, bubbles(degrees[j], side.length)];
      const quadrature =
        rule === "gauss"
          ? gaussRule(degrees[j] + 1, length)
          : tanhSinhRule(piecesOf(variable, source), 2 / (degrees[j] + 12), 3.1);
      return { side, basis, load: integralsAgainst(variable, basis, quadrature) };
    });
    const pencils = spaces.map((side, j) => ({
      mass: bubbleMass(degrees[j], side.length),
      stiffness: sumOf(
        ...diffusions[j].map(({ order, strength }) => [strength, stiffnessOf(side, degrees[j], order)] as const),
      ),
    }));
    return steppedGalerkin({
      axes,
      pencils,
      source,
      time,
      stepping: choices.stepping(leapfrog("midpoint"), 100),
      initial: (context) => projected(dataOf(time.variable, time.conditions[0]), axes, context),
    });
  },
};
