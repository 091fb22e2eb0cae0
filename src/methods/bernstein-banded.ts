// L1 steps for Bernstein coefficients, tested against the dual basis so that the matrix is pentadiagonal. That is a tau
// method which magnifies what the data hold beyond the degree by about 4^degree; the paper's proof covers its Galerkin
// scheme only. In both, the boundary values take the first and the last row.
import { ProblemError, demand } from "../errors.js";
import type { Expression } from "../language/expression.js";
import { BandedMatrix } from "../linalg/banded.js";
import { combination, filled, largest, scaleRows, stacked } from "../linalg/blocks.js";
import { eigen } from "../linalg/eigen.js";
import { Matrix } from "../linalg/matrix.js";
import { applied, times } from "../linalg/multiply.js";
import { IDENTITY, derivative, sitesAt } from "../operators/bases/basis.js";
import {
  bernsteinMatrix,
  bernsteinPolynomials,
  legendreInBernstein,
} from "../operators/bases/bernstein-polynomials.js";
import { bubbles } from "../operators/bases/bubbles.js";
import { basisOf } from "../operators/bases/family.js";
import { legendre } from "../operators/bases/polynomials.js";
import { dataOf } from "../problem/boundary.js";
import { type Side, shapeOf } from "../problem/shape.js";
import { constantWhere, linearEquation, termsAlong } from "../problem/terms.js";
import { type Weighted, integralsAgainst } from "../schemes/functionals.js";
import type { WeakCondition } from "../schemes/galerkin/axis.js";
import { type Semidiscretisation, steppedGalerkin } from "../schemes/galerkin/stepped.js";
import { loadOf } from "../schemes/load.js";
import { gaussRule } from "../schemes/rules.js";
import { l1 } from "../schemes/stepping/l1.js";
import type { Warning } from "../solution/types.js";
import { caputoInTime, constantOrders, dirichlet, operators, untempered } from "./parts/demands.js";
import type { Method } from "./parts/method.js";
import type { EqualSteps, PolynomialDegree } from "./parts/option-types.js";

/** caputo(u, t, α) + Σ_p coefficients[p] · (the p-th derivative of u in x) = source */
interface Reading {
  readonly space: Side;
  readonly time: Side;
  readonly coefficients: readonly number[];
  readonly source: Expression;
  readonly start: Expression;
}

type InSpace = Pick<Semidiscretisation, "axes" | "pencils" | "initial" | "project" | "warnings">;

/** Beyond this, converting to Bernstein coefficients loses all digits. */
const HIGHEST_DEGREE = 40;

/** The first `size` Legendre coefficients of a function. */
function legendreCoefficients({ variable, length }: Side, size: number, points: number): Weighted {
  const integrals = integralsAgainst(variable, basisOf(legendre(size), length), gaussRule(points, length));
  scaleRows(
    integrals.weights,
    Float64Array.from({ length: size }, (_, k) => (2 * k + 1) / length),
  );
  return integrals;
}

/** The two boundary values, in two entries of a right side. */
function valuesIn({ conditions }: Side, size: number, entries: readonly number[]): WeakCondition[] {
  return conditions.map((condition, c) => ({
    ...condition,
    column: Float64Array.from({ length: size }, (_, i) => Number(i === entries[c])),
  }));
}

/** A mode of the trimmed matrix with eigenvalue λ grows like exp((−λ)^(1/α) t) where |arg(−λ)| < απ/2. */
function stabilityWarnings(K: BandedMatrix, { time, coefficients: [reaction] }: Reading): Warning[] {
  const trimmed = filled(K.rows - 2, K.rows - 2, (i, j) => K.get(i + 1, j + 1) - (i === j ? Math.min(reaction, 0) : 0));
  const { re, im } = eigen(trimmed).values;
  const rates = re.map(
    (x, k) =>
      Math.hypot(x, im[k]) ** (1 / time.order) *
      Math.cos(Math.min(Math.PI, Math.abs(Math.atan2(im[k], -x)) / time.order)),
  );
  const message = 'The banded scheme has growing modes for this advection and order. The variant "galerkin" is stable.';
  return rates.some((rate) => rate * time.length > 1) ? [{ code: "unstable", message }] : [];
}

function banded(reading: Reading, degree: number): InSpace {
  const { space, coefficients, start } = reading;
  const size = degree + 1;
  const isInner = (i: number): boolean => i > 0 && i < degree;
  const derivatives = coefficients.map((_, p) => bernsteinMatrix(degree, p, space.length));
  const stiffness = new BandedMatrix(size, 2, 2, (i, j) =>
    isInner(i) ? derivatives.reduce((sum, D, p) => sum + coefficients[p] * D.get(j, i), 0) : Number(i === j),
  );
  // A right side holds the Legendre coefficients, the two that follow them, and the boundary values.
  const { points, weights } = legendreCoefficients(space, size + 2, Math.max(20, degree + 6));
  const load = { points, weights: stacked(weights, new Matrix(2, weights.columns)) };
  const toBernstein = legendreInBernstein(degree);
  let [beyond, scale] = [0, 0];
  /** The products with the dual basis (2.6) are the coefficients of the L² projection. Those at rounding level are dropped first. */
  const projection = (right: Float64Array): Float64Array => {
    const bound = right.subarray(0, size + 2).reduce((sum, value) => sum + Math.abs(value), 0);
    const last = right.subarray(0, size + 2).findLastIndex((value, k) => Math.abs(value) > 1e-14 * (2 * k + 1) * bound);
    [beyond, scale] = [Math.max(beyond, largest(right.subarray(size, last + 1))), Math.max(scale, bound)];
    return applied(toBernstein, right.slice(0, size).fill(0, last + 1));
  };
  const message =
    'The data hold more than this degree shows, and the banded scheme magnifies that by 4^degree. The variant "galerkin" does not.';
  return {
    axes: [
      {
        side: space,
        basis: bernsteinPolynomials(degree, space.length),
        load,
        weak: valuesIn(space, size + 4, [size + 2, size + 3]),
      },
    ],
    pencils: [{ mass: new BandedMatrix(size, 0, 0, (i) => Number(isInner(i))), stiffness }],
    initial: (context) => projection(loadOf(start, [load], context)),
    project: (right) =>
      projection(right)
        .with(0, right[size + 2])
        .with(degree, right[size + 3]),
    warnings: () => [
      ...(beyond * 4 ** degree > 0.1 * scale ? [{ code: "ill-conditioned", message }] : []),
      ...stabilityWarnings(stiffness, reading),
    ],
  };
}

/** Beyond this, the weight of (5.4) spans more than the precision can carry, and the tests go without it. */
const STEEPEST_WEIGHT = 20;

/** Scheme (5.4), whose weight exp(−k₂ x/k₁) makes the operator symmetric. */
function weightedGalerkin({ space, coefficients, start }: Reading, degree: number): InSpace {
  const { variable, length } = space;
  const [size, rate] = [degree + 1, coefficients[1] / coefficients[2]];
  const basis = basisOf(legendre(size), length);
  const { sites, weights } = gaussRule(degree + 30, length);
  const weighted = weights.map(
    (weight, i) => weight * (Math.abs(rate) * length > STEEPEST_WEIGHT ? 1 : Math.exp(rate * sites.fromLower[i])),
  );
  const tests = integralsAgainst(variable, bubbles(degree, length), { sites, weights: weighted });
  const [mass, ...slopes] = coefficients.map((_, p) => times(tests.weights, basis.tabulate(derivative(p), sites)));
  const operator = combination(...[mass, ...slopes].map((matrix, p) => [coefficients[p], matrix] as const));
  const padded = (A: Matrix): Matrix => stacked(A, new Matrix(2, A.columns));
  return {
    axes: [
      {
        side: space,
        basis,
        load: { ...tests, weights: padded(tests.weights) },
        weak: valuesIn(space, size, [size - 2, size - 1]),
      },
    ],
    pencils: [{ mass: padded(mass), stiffness: stacked(operator, basis.tabulate(IDENTITY, sitesAt([-1, 1], length))) }],
    initial: (context) => loadOf(start, [legendreCoefficients(space, size, degree + 30)], context),
  };
}

type Options = PolynomialDegree &
  EqualSteps & {
    /** The default is "banded", for data that are entire in x and a degree up to 40. "galerkin" takes any. */
    readonly variant?: "banded" | "galerkin";
  };

export const bernsteinBanded: Method<"bernstein-banded", Options, Reading> = {
  name: "bernstein-banded",
  summary:
    "Bernstein polynomials with a pentadiagonal matrix and L1 steps, for time-fractional advection and dispersion with data that are entire in x.",
  citation:
    "M. Jani, E. Babolian, S. Javadi, D. Bhatta, Banded operational matrices for Bernstein polynomials and application to the fractional advection-dispersion equation.",
  options: {
    degree: `in space; 12 by default, and at most ${HIGHEST_DEGREE} for "banded"`,
    steps: "of the L1 scheme; 100 by default",
    variant: '"banded" (default), or "galerkin", which is stable and takes any smooth data',
  },
  read(model) {
    const shape = shapeOf(model);
    const { space, form } = shape;
    untempered(shape);
    constantOrders(shape);
    const time = caputoInTime(shape);
    demand(time.order < 1, "in time it takes an order below 1");
    operators(space, [], 2);
    const equation = linearEquation(form, time.leading);
    const inSpace = [...termsAlong(equation), ...termsAlong(equation, space)];
    const coefficients = [0, 1, 2].map((p) => constantWhere(inSpace, ({ highest }) => highest === p));
    demand(
      coefficients[2] < 0,
      `it needs diffusion: a second derivative in ${space.variable.name} with a positive coefficient`,
    );
    dirichlet(space);
    return { space, time, coefficients, source: equation.source, start: dataOf(time.variable, time.conditions[0]) };
  },
  discretise(reading, choices) {
    const { space, time, source } = reading;
    const isBanded = choices.oneOf("variant", ["banded", "galerkin"]) === "banded";
    // Entire data need few terms more, while the steps need many doublings.
    const degree = isBanded && choices.level !== undefined ? 12 + 2 * choices.level : choices.degree(space, 12);
    if (isBanded && degree > HIGHEST_DEGREE)
      throw new ProblemError(
        `"banded" loses all accuracy beyond degree ${HIGHEST_DEGREE}, got ${degree}. Take the variant "galerkin".`,
        "options.degree",
      );
    const stepping = choices.stepping(l1(time.order), 100);
    return steppedGalerkin({
      ...(isBanded ? banded : weightedGalerkin)(reading, degree),
      source,
      time,
      stepping,
      stencil: 2,
    });
  },
};
