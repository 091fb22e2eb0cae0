// Poly-fractonomials of half the order as trial functions, and their mirror images as tests. Each direction's stiffness is
// then diagonal, or tridiagonal with two conditions, and the system is a Lyapunov equation.
import { demand } from "../errors.js";
import { multiply, subtract } from "../language/build.js";
import type { Expression } from "../language/expression.js";
import { combination, productOf } from "../linalg/blocks.js";
import { sumOf } from "../linalg/structured.js";
import { type Side, shapeOf } from "../problem/shape.js";
import { constantOf, constantWhere, linearEquation, termsAlong } from "../problem/terms.js";
import { blendOf } from "../schemes/galerkin/lifting.js";
import { galerkin } from "../schemes/galerkin/steady.js";
import { directSystem } from "../schemes/galerkin/system.js";
import { checkTensorSize } from "../schemes/limits.js";
import type { Warning } from "../solution/types.js";
import { backwardWarnings } from "./parts/backward.js";
import { constantOrders, dirichlet, operators, untempered } from "./parts/demands.js";
import { halfOrderAxis } from "./parts/half-order.js";
import type { Method } from "./parts/method.js";
import type { ByVariable } from "./parts/option-types.js";

interface Reading {
  readonly sides: readonly Side[];
  /** Of each side's one term, and of the unknown itself. */
  readonly coefficients: readonly number[];
  readonly reaction: number;
  readonly source: Expression;
  readonly blend: Expression;
  readonly warnings: readonly Warning[];
}

/** With more, even degree 1 passes the limit on the unknowns. */
const MOST_VARIABLES = 24;

type Options = {
  /** Of the polynomial factor. The paper's N is one more. */
  readonly degree?: ByVariable;
  /** The default is "schur". "eigen" is the paper's diagonalisation, which fails from about degree 16. */
  readonly variant?: "schur" | "eigen";
  /** The Gauss–Jacobi points per variable for the load: by default `degree` + 10, and `degree` + 3 beyond four variables. */
  readonly quadrature?: { readonly points?: number };
};

export const petrovGalerkin: Method<"petrov-galerkin", Options, Reading> = {
  name: "petrov-galerkin",
  summary:
    "Poly-fractonomials with a diagonal stiffness, for one left-sided term of constant order per variable, in any number of variables.",
  citation:
    "M. Zayernouri, M. Ainsworth, G. E. Karniadakis, A unified Petrov–Galerkin spectral method for fractional PDEs, Comput. Methods Appl. Mech. Eng. (2014).",
  options: {
    degree: "of the polynomial factor, one less than the paper's N; by default 16, and less beyond two variables",
    variant: '"schur" (default), or "eigen" for the paper\'s diagonalisation, which fails from about degree 16',
    quadrature: "{ points } per variable for the load; by default degree + 10, and degree + 3 beyond four variables",
  },
  read(model) {
    const shape = shapeOf(model, { spaceVariables: MOST_VARIABLES });
    const { sides, form } = shape;
    untempered(shape);
    constantOrders(shape);
    for (const side of sides) {
      const { name } = side.variable;
      operators(side, ["rl", "caputo"], 2);
      demand(side.atoms.length === 1, `it takes one term in ${name}, and this has ${side.atoms.length}`);
      demand(side.order <= 1 || side.atoms[0].operator !== "caputo", "it takes caputo up to order 1");
      dirichlet(side, 1);
    }
    const equation = linearEquation(form, sides[sides.length - 1].leading);
    return {
      sides,
      coefficients: sides.map((side) => constantOf(termsAlong(equation, side)[0])),
      reaction: constantWhere(termsAlong(equation)),
      source: equation.source,
      blend: blendOf(sides),
      warnings: shape.time && shape.time.order <= 1 ? backwardWarnings(shape, equation) : [],
    };
  },
  discretise({ sides, coefficients, reaction, source, blend, warnings }, choices) {
    const start = sides.length <= 2 ? 16 : sides.length <= 4 ? 6 : 2;
    const degrees = sides.map((side) => choices.degree(side, start, 1));
    checkTensorSize(productOf(degrees.map((degree, j) => degree + 2 - sides[j].conditions.length)));
    const variant = choices.oneOf("variant", ["schur", "eigen"]);
    const { points } = choices.quadrature([], 1);
    const variables = sides.map(({ variable }) => variable);
    const axes = sides.map((side, j) => {
      const count = choices.tightened(points ?? degrees[j] + (sides.length > 4 ? 3 : 10), points ? 1.5 : 1);
      return halfOrderAxis(side, degrees[j], Math.round(count), points ? undefined : { source, variables });
    });
    const pencils = axes.map(({ mass, stiffness }, j) => ({
      mass,
      stiffness: sumOf([coefficients[j], stiffness], [j === 0 ? reaction : 0, mass]),
    }));
    const operators = axes.map(({ operator: { points, weights } }, j) => ({
      points,
      weights: combination([coefficients[j], weights]),
    }));
    return galerkin({
      axes,
      system: directSystem(pencils, variant),
      source: subtract(source, multiply(reaction, blend)),
      lifting: { known: blend, operators: () => operators },
      warnings,
    });
  },
};
