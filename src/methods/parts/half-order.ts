// The axis of Zayernouri, Ainsworth and Karniadakis for one left-sided derivative of order 2μ. On [−1, 1], the trial
// functions are (1 + ξ)^μ P_k^(−μ,μ) and the tests (1 − ξ)^μ P_k^(μ,−μ). Half of the operator takes either to a Legendre
// polynomial. Above order 1, neighbours are combined so that all vanish at both ends.
import type { Expression, Variable } from "../../language/expression.js";
import { BandedMatrix } from "../../linalg/banded.js";
import { filled, scaled } from "../../linalg/blocks.js";
import type { Matrix } from "../../linalg/matrix.js";
import { times } from "../../linalg/multiply.js";
import { type Basis, IDENTITY, combined, derivative, sitesAt } from "../../operators/bases/basis.js";
import { basisOf } from "../../operators/bases/family.js";
import { twoSided } from "../../operators/bases/two-sided.js";
import { polyfractonomial } from "../../operators/bases/weighted.js";
import type { Side } from "../../problem/shape.js";
import { endPower } from "../../schemes/data.js";
import {
  type Weighted,
  integralsAgainst,
  ofIncrement,
  sumOfFunctionals,
  testWeights,
  valueAtPoint,
} from "../../schemes/functionals.js";
import type { Axis } from "../../schemes/galerkin/axis.js";
import { type LineRule, gaussRule, panelRule, piecesOf, pointsFor } from "../../schemes/rules.js";
import { gammaRatio } from "../../special/gamma.js";

export interface HalfOrderAxis extends Axis {
  readonly mass: Matrix;
  readonly stiffness: BandedMatrix;
  /** The integrals of the side's derivative of any function against the tests, from the values of that function. */
  readonly operator: Weighted;
}

/** The source that the load is to suit, where the rule is not prescribed. */
interface Suited {
  readonly source: Expression;
  readonly variables: readonly Variable[];
  /** Whether to close in on the lower end even if the source is bounded there. */
  readonly graded?: boolean;
}

/** By parts, the whole derivative moves to the tests. A first derivative is the limit of caputo, not of rl. At order 2 the tests' slopes at the ends remain. */
function operatorOn({ variable, length, order, leading }: Side, tests: Basis, points: number): Weighted {
  if (order < 2) {
    const moved = integralsAgainst(variable, tests, gaussRule(points, length, -order / 2), { name: "rlRight", order });
    return leading?.operator === "rl" ? moved : ofIncrement(variable, moved);
  }
  const atEnd = (end: number, position: number): Weighted =>
    valueAtPoint(variable, position, scaled(-end, tests.tabulate(derivative(1), sitesAt([end], length)).data));
  const moved = integralsAgainst(variable, tests, gaussRule(points, length), derivative(2));
  return sumOfFunctionals(moved, atEnd(-1, variable.lower), atEnd(1, variable.upper));
}

/** The paper's Gauss–Jacobi rule; but panels for a source that switches, or is unbounded at the lower end. */
function loadRule({ variable, length, order }: Side, degree: number, points: number, suited?: Suited): LineRule {
  const vanishing = order > 1 ? 1 : 0;
  const power = suited ? endPower(suited.source, variable, 1, suited.variables, -1 - vanishing) : 0;
  const pieces = suited ? piecesOf(variable, suited.source) : [0, length];
  const graded = power < 0 || suited?.graded;
  if (!graded && pieces.length === 2) return gaussRule(points, length, order / 2);
  return panelRule(variable, pieces, pointsFor(degree, length), {
    lower: graded ? { power: power + vanishing, levels: 24 } : undefined,
    upper: { power: order / 2, levels: 10 },
  });
}

export function halfOrderAxis(side: Side, degree: number, points: number, suited?: Suited): HalfOrderAxis {
  const { variable, length, order } = side;
  const [mu, lost] = [order / 2, order > 1 ? 1 : 0];
  const size = degree + 1 - lost;
  // Entry k of function j, in the trial (sign −1) or the test basis. The scales make both matrices symmetric.
  const entry = (sign: number, k: number, j: number): number => {
    const top = j + lost;
    const scale = sign < 0 ? 2 - (-1) ** top : 1 - 2 * (-1) ** top;
    return k === top ? scale : k === j ? (sign * scale * (top - mu)) / top : 0;
  };
  const family = polyfractonomial(degree + 1, mu, -mu);
  const basis = combined(
    basisOf(family, length),
    filled(degree + 1, size, (k, j) => entry(-1, k, j)),
  );
  const tests = combined(
    basisOf(family, length, -1),
    filled(degree + 1, size, (k, j) => (-1) ** k * entry(1, k, j)),
  );
  // The same functions with the factor 1 + ξ taken out, which leaves no rounding for an unbounded source to magnify.
  const factored = combined(
    twoSided(size, mu, lost, length, [mu, lost - mu]),
    filled(size, size, (k, j) => (k === j ? entry(1, j + lost, j) : 0)),
  );
  const diagonal = (k: number): number =>
    ((2 / length) ** (order - 1) * 2) / (gammaRatio(k + 1, mu) ** 2 * (2 * k + 1));
  const exact = gaussRule(degree + 2, length, mu, mu);
  return {
    side,
    basis,
    load: integralsAgainst(variable, factored, loadRule(side, degree, points, suited)),
    mass: times(testWeights(tests, exact), basis.tabulate(IDENTITY, exact.sites)),
    stiffness: new BandedMatrix(size, lost, lost, (i, j) =>
      [...new Set([i, i + lost])].reduce((sum, k) => sum + entry(1, k, i) * diagonal(k) * entry(-1, k, j), 0),
    ),
    operator: operatorOn(side, tests, points),
  };
}
