// Two-sided diffusion with its nonlocal conditions imposed weakly: (−S + cM + GB) U = F + G g. The matrices are those of
// [−1, 1] for 𝓘 = C (p I_left + q I_right) of order 2 − α, which takes the right poly-fractonomials to polynomials.
import { ProblemError } from "../errors.js";
import { multiply } from "../language/build.js";
import type { Expression } from "../language/expression.js";
import { beside, columnsOf, combination, filled, scaleRows } from "../linalg/blocks.js";
import type { Matrix } from "../linalg/matrix.js";
import { times } from "../linalg/multiply.js";
import { solverOf } from "../linalg/structured.js";
import { type Basis, IDENTITY, centred, classical, combined, derivative, sitesAt } from "../operators/bases/basis.js";
import { basisOf } from "../operators/bases/family.js";
import { jacobiMatrix, legendre, legendreSlopes } from "../operators/bases/polynomials.js";
import { twoSided } from "../operators/bases/two-sided.js";
import { dataOf } from "../problem/boundary.js";
import { endPower } from "../schemes/data.js";
import { type Weighted, integralsAgainst, testWeights } from "../schemes/functionals.js";
import type { Axis } from "../schemes/galerkin/axis.js";
import { galerkin } from "../schemes/galerkin/steady.js";
import { steppedGalerkin } from "../schemes/galerkin/stepped.js";
import { directSystem } from "../schemes/galerkin/system.js";
import { loadOf } from "../schemes/load.js";
import { type LineRule, gaussRule, panelRule, piecesOf, pointsFor, weightedRule } from "../schemes/rules.js";
import { SingularError } from "../schemes/scheme.js";
import { backwardEuler } from "../schemes/stepping/implicit.js";
import type { Warning } from "../solution/types.js";
import { gammaRatio } from "../special/gamma.js";
import { POSITIVE } from "./parts/choices.js";
import { type FluxProblem, readFluxProblem } from "./parts/flux-problem.js";
import type { Method } from "./parts/method.js";
import type { ByVariable, EqualSteps, Jacobi } from "./parts/option-types.js";

type Exponents = readonly [upper: number, lower: number];

/** With a row per test, or per end for B, on [−1, 1]. */
interface Matrices {
  readonly S: Matrix;
  readonly M: Matrix;
  readonly B: Matrix;
}

const ENDS = sitesAt([-1, 1], 2);

/** C p and C q, and the powers μ and ν of the trial functions at the upper and the lower end: equations (11) and (13). */
function skewnessOf({ order, left, right }: FluxProblem): { shares: number[]; powers: Exponents } {
  const [x, y] = [left + right * Math.cos(Math.PI * order), -right * Math.sin(Math.PI * order)];
  const mu = left === 0 ? order - 2 : 0 - Math.atan2(y, x) / Math.PI;
  return { shares: [left, right].map((share) => share / Math.hypot(x, y)), powers: [mu, order - 2 - mu] };
}

function jacobi(size: number, [a, b]: Exponents): Basis {
  return classical(size, "Jacobi polynomials", (order, sites) => jacobiMatrix(size, a, b, centred(sites), order));
}

function tested(tests: Basis, { sites, weights }: LineRule, table: (at: typeof sites) => Matrix): Matrix {
  return times(testWeights(tests, { sites, weights }), table(sites));
}

/** 𝓘 φ_k = Γ(k + α − 1)/k! · P_k^(ν,μ), equation (17). */
function riemannLiouville(
  { order, onFlux }: FluxProblem,
  [mu, nu]: Exponents,
  tests: Basis,
  [a, b]: Exponents,
): Matrices {
  const { size } = tests;
  const images = combined(
    jacobi(size, [nu, mu]),
    filled(size, size, (j, k) => (j === k ? 1 / gammaRatio(k + 1, order - 2) : 0)),
  );
  return {
    S: tested(tests, weightedRule(size + 1, 2, a, b), (sites) => images.tabulate(derivative(2), sites)),
    M: tested(tests, weightedRule(size + 1, 2, a + mu, b + nu), (sites) =>
      jacobi(size, [mu, nu]).tabulate(IDENTITY, sites),
    ),
    B: images.tabulate(derivative(Number(onFlux)), ENDS),
  };
}

/** The flux is 𝓘 φ′, for Legendre polynomials: equation (44). */
function caputo({ order, onFlux }: FluxProblem, [p, q]: readonly number[], size: number): Matrices {
  const basis = basisOf(legendre(size), 2);
  const half = (name: "rl" | "rlRight", rule: LineRule): Matrix =>
    tested(basis, rule, (sites) => basis.tabulate({ name, order: order - 1 }, sites));
  const both = combination(
    [p, half("rl", gaussRule(size, 2, 0, 1 - order))],
    [-q, half("rlRight", gaussRule(size, 2, 1 - order, 0))],
  );
  const [left, right] = (["caputo", "caputoRight"] as const).map((name) =>
    basis.tabulate({ name, order: order - 1 }, ENDS),
  );
  return {
    S: times(both, legendreSlopes(size)),
    M: filled(size, size, (i, k) => (i === k ? 2 / (2 * k + 1) : 0)),
    B: onFlux ? combination([p, left], [-q, right]) : basis.tabulate(IDENTITY, ENDS),
  };
}

/** The two columns (ρ± Q±, v_i) of the paper's penalty. */
function penaltyColumns({ onFlux, caputo }: FluxProblem, tests: Basis, [a, b]: Exponents): Matrix {
  const degree = tests.size - 1;
  if (onFlux || caputo)
    return scaleRows(
      tests.tabulate(IDENTITY, ENDS),
      onFlux ? Float64Array.of(-1, 1) : Float64Array.of(degree, degree),
    ).transpose();
  // (37): the second derivative of (1 ∓ x) P_(N+1), scaled to 1 at its own end.
  const column = (end: number, exponents: Exponents): Matrix => {
    const last = (x: Float64Array, order: number): Float64Array =>
      columnsOf(jacobiMatrix(degree + 2, ...exponents, x, order), degree + 1).data;
    const [atEnd] = last(Float64Array.of(end), 0);
    return tested(tests, weightedRule(degree + 2, 2, a, b), (sites) => {
      const x = centred(sites);
      const [slope, curvature] = [last(x, 1), last(x, 2)];
      return filled(x.length, 1, (i) => ((1 + end * x[i]) * curvature[i] + 2 * end * slope[i]) / (2 * atEnd));
    });
  };
  return beside(column(-1, [a + 1, b]), column(1, [a, b + 1]));
}

/** The source of a smooth solution is unbounded at both ends, so the panels follow the powers that it shows there. */
function integralsOf(data: Expression, { space, time }: FluxProblem, tests: Basis, [a, b]: Exponents): Weighted {
  const { variable, length } = space;
  const variables = time ? [variable, time.variable] : [variable];
  const { sites, weights } = panelRule(variable, piecesOf(variable, data), pointsFor(tests.size, length), {
    lower: { power: b + endPower(data, variable, 1, variables, -1 - b), levels: 21 },
    upper: { power: a + endPower(data, variable, -1, variables, -1 - a), levels: 21 },
  });
  const weight = (i: number): number => (2 / length) ** (1 + a + b) * sites.fromUpper[i] ** a * sites.fromLower[i] ** b;
  return integralsAgainst(variable, tests, { sites, weights: weights.map((each, i) => each * weight(i)) });
}

type Options = EqualSteps & {
  /** Of the polynomial factor. */
  readonly degree?: ByVariable;
  /** The default is "penalty". In "tau", the conditions replace the last two tests. */
  readonly variant?: "penalty" | "tau";
  /** Multiplies the paper's ρ±. The default is 1, which conditions on the flux should keep. */
  readonly penalty?: number;
  /** The exponents of the tests' weight, with conditions on the fractional integral. The default is [α/2, α/2]. */
  readonly jacobi?: Jacobi["jacobi"];
};

export const spectralPenalty: Method<"spectral-penalty", Options, FluxProblem> = {
  name: "spectral-penalty",
  summary:
    "Two-sided diffusion with a Riemann–Liouville or Caputo flux, and conditions on that flux or its potential: steady or stepped.",
  citation:
    "N. Wang, Z. Mao, C. Huang, G. E. Karniadakis, A spectral penalty method for two-sided fractional differential equations with general boundary conditions, SIAM J. Sci. Comput. 41 (2019).",
  options: {
    degree: "of the polynomial factor; 16 by default",
    steps: "of the backward Euler method in time; 200 by default",
    variant: '"penalty" (default), or "tau", in which the conditions replace the last two tests',
    penalty: "multiplies the paper's penalty; 1 by default, which flux conditions should keep",
    jacobi: "the exponents of the tests' weight, with conditions on the fractional integral; [α/2, α/2] by default",
  },
  read: readFluxProblem,
  discretise(problem, choices) {
    const { space, time, order, onFlux, source } = problem;
    const { variable, length } = space;
    const size = choices.degree(space, 16, 2) + 1;
    const { shares, powers } = skewnessOf(problem);
    const weight = problem.caputo || onFlux ? ([0, 0] as const) : choices.jacobi([order / 2, order / 2]);
    if (!problem.caputo && weight.some((exponent, end) => exponent + powers[end] <= -1))
      throw new ProblemError(
        `with this flux the exponents must exceed ${-1 - powers[0]} and ${-1 - powers[1]}.`,
        "options.jacobi",
      );
    const tests = jacobi(size, weight);
    const { S, M, B } = problem.caputo
      ? caputo(problem, shares, size)
      : riemannLiouville(problem, powers, tests, weight);

    const tau = choices.oneOf("variant", ["penalty", "tau"]) === "tau";
    const G = tau
      ? filled(size, 2, (i, end) => Number(i === size - 2 + end))
      : combination([choices.number("penalty", POSITIVE) ?? 1, penaltyColumns(problem, tests, weight)]);
    const kept = (A: Matrix): Matrix =>
      scaleRows(
        combination([1, A]),
        Float64Array.from({ length: size }, (_, i) => Number(!tau || i < size - 2)),
      );
    // The equation's flux is `strength` times that of 𝓘, and each derivative brings a factor 1/half.
    const [strength, half] = [(problem.left + problem.right) / (shares[0] + shares[1]), length / 2];
    const scale = strength * half ** -order;
    const ofData = onFlux ? half ** (order - 1) / strength : problem.caputo ? 1 : half ** (order - 2) / strength;
    const stiffness = combination([-scale, kept(S)], [problem.reaction, kept(M)], [scale, times(G, B)]);
    const { points, weights } = integralsOf(source, problem, tests, weight);
    const unbounded = [powers[1] < 0, powers[0] < 0] as const;
    const axis: Axis = {
      side: space,
      ...(problem.caputo
        ? { basis: basisOf(legendre(size), length) }
        : { basis: twoSided(size, ...powers, length), unbounded }),
      load: { points, weights: kept(weights) },
      weak: problem.data.map((data, end) => ({
        position: end === 0 ? variable.lower : variable.upper,
        data: multiply(scale * ofData, data),
        column: columnsOf(G, end, end + 1).data,
      })),
    };
    const ends = [variable.lower, variable.upper]
      .filter((_, end) => unbounded[end])
      .map((end) => `${variable.name} = ${end}`);
    const message = `The basis is infinite at ${ends.join(" and ")}, as solutions with this flux are. An error estimate holds outside the nearest thousandth of the interval.`;
    const warnings: Warning[] = problem.caputo ? [] : [{ code: "unbounded", message }];
    const pencils = [{ mass: kept(M), stiffness }];
    if (!time) return galerkin({ axes: [axis], system: directSystem(pencils), source, warnings });

    const start = dataOf(time.variable, time.conditions[0]);
    const projection = solverOf(M);
    if (!projection) throw new SingularError();
    return steppedGalerkin({
      axes: [axis],
      pencils,
      source,
      time,
      stepping: choices.stepping(backwardEuler, 200),
      stencil: 2,
      initial: (context) => projection.solve(loadOf(start, [integralsOf(start, problem, tests, weight)], context)),
      warnings: () => warnings,
    });
  },
};
