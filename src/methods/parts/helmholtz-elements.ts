// The matrices and loads of Kharazmi, Zayernouri and Karniadakis for (u′, rlRight(v, μ)) − λ (u, v) = (f, v). An element of
// degree P has the trial functions (15) and the tests (1 − z)^μ P_k^(μ,−μ), whose right derivative is a Legendre polynomial.
import type { Expression, Variable } from "../../language/expression.js";
import { coordinateOf } from "../../language/points.js";
import { combination, filled, scaleRows } from "../../linalg/blocks.js";
import type { Matrix } from "../../linalg/matrix.js";
import { times } from "../../linalg/multiply.js";
import { type Basis, IDENTITY, type Sites, sitesAt } from "../../operators/bases/basis.js";
import { basisOf } from "../../operators/bases/family.js";
import { legendre, legendreSlopes } from "../../operators/bases/polynomials.js";
import { twoSided } from "../../operators/bases/two-sided.js";
import { endPower } from "../../schemes/data.js";
import { type Weighted, testWeights } from "../../schemes/functionals.js";
import { type Earlier, byPosition, testedHistory } from "../../schemes/history.js";
import { type LineRule, gaussRule, panelRule, piecesOf } from "../../schemes/rules.js";
import { gammaRatio } from "../../special/gamma.js";

export interface Mesh {
  readonly variable: Variable;
  readonly joints: readonly number[];
  readonly degrees: readonly number[];
  readonly mu: number;
  readonly lambda: number;
}

/** The tests of one element against the trial functions of that or an earlier one; undefined where they do not meet. */
export type Blocks = (target: number, source: number) => Matrix | undefined;

/** The Legendre coefficients of the two vertex functions, and between them of (1 − z²)/4 · P_(p−1)^(1,1). */
export function trialFunctions(degree: number): Matrix {
  return filled(degree + 1, degree + 1, (n, p) => {
    if (p === 0 || p === degree) return [0.5, p === 0 ? -0.5 : 0.5][n] ?? 0;
    return Math.abs(n - p) === 1 ? ((p - n) * p) / (4 * p + 2) : 0;
  });
}

/** Those of their derivatives by z. */
function trialSlopes(degree: number): Matrix {
  return times(legendreSlopes(degree + 1), trialFunctions(degree));
}

function testsOn(length: number, degree: number, mu: number): Basis {
  return twoSided(degree + 1, mu, 0, length, [mu, -mu]);
}

/** The points of an element as those of a test's support, which reaches from the joint `first` to the joint `last`. */
function within(
  { joints }: Mesh,
  element: number,
  first: number,
  last: number,
  { fromLower, fromUpper }: Sites,
): Sites {
  return {
    fromLower: fromLower.map((d) => d + (joints[element] - joints[first])),
    fromUpper: fromUpper.map((d) => d + (joints[last] - joints[element + 1])),
  };
}

/** A rule on an element for tests that end at the joint `last`, where they have their power. */
function ruleBefore({ joints, mu }: Mesh, element: number, last: number, points: number): LineRule {
  const width = joints[element + 1] - joints[element];
  if (last === element + 1) return gaussRule(points, width, mu);
  return panelRule({ lower: 0, upper: 0 }, [0, width], () => points + 14, { upper: { power: 0, levels: 14 } });
}

/** The stiffness less λ times the mass, over an element within the support of the tests of `target`, which starts at `first`. */
function overlap(mesh: Mesh, target: number, first: number, element: number): Matrix {
  const { joints, degrees, mu, lambda } = mesh;
  const [support, width, degree] = [
    joints[target + 1] - joints[first],
    joints[element + 1] - joints[element],
    degrees[element],
  ];
  const [points, trial] = [Math.max(degree, degrees[target]) + 2, basisOf(legendre(degree + 1), width)];
  const integrals = (tests: Basis, { sites, weights }: LineRule): Matrix =>
    times(
      testWeights(tests, { sites: within(mesh, element, first, target + 1, sites), weights }),
      trial.tabulate(IDENTITY, sites),
    );
  const factors = Float64Array.from(
    { length: degrees[target] + 1 },
    (_, k) => (2 / support) ** mu / gammaRatio(k + 1, mu),
  );
  const stiffness = scaleRows(integrals(basisOf(legendre(factors.length), support), gaussRule(points, width)), factors);
  const mass = integrals(testsOn(support, degrees[target], mu), ruleBefore(mesh, element, target + 1, points));
  return combination(
    [2 / width, times(stiffness, trialSlopes(degree))],
    [-lambda, times(mass, trialFunctions(degree))],
  );
}

/** The history (31) on a test element of unit width. At order 2 the derivative is local, and only a neighbour's slope is left. */
function historyOf(mu: number, testDegree: number, degree: number, earlier: Earlier): Matrix | undefined {
  if (mu === 1 && earlier.gap > 0) return undefined;
  const tests = testsOn(1, testDegree, mu);
  const modal =
    mu < 1
      ? testedHistory(tests, mu, mu, degree + 1, earlier)
      : times(
          tests.tabulate(IDENTITY, sitesAt([-1], 1)).transpose(),
          filled(1, degree + 1, () => -1),
        );
  return combination([2 / earlier.width, times(modal, trialSlopes(degree))]);
}

export function localBlocks(mesh: Mesh): Blocks {
  const { joints, degrees, mu } = mesh;
  const history = byPosition(
    joints,
    (earlier, target, source) => historyOf(mu, degrees[target], degrees[source], earlier),
    (e) => degrees[e],
  );
  return (target, source) => {
    if (source === target) return overlap(mesh, target, target, target);
    const block = history(target, source);
    return block && combination([(joints[target + 1] - joints[target]) ** -mu, block]);
  };
}

/** Each element's tests stretch back to the lower end: equations (17) and (53)–(56). */
export function globalBlocks(mesh: Mesh): Blocks {
  const { joints, degrees, mu } = mesh;
  return (target, source) => {
    const block = overlap(mesh, target, 0, source);
    if (mu < 1 || source > 0) return block;
    // At order 2, integration by parts leaves the slope at the lower end.
    const tests = testsOn(1, degrees[target], mu)
      .tabulate(IDENTITY, sitesAt([-1], 1))
      .transpose();
    const slopes = times(
      filled(1, degrees[0] + 1, (_, n) => (-1) ** n),
      trialSlopes(degrees[0]),
    );
    return combination([1, block], [-2 / joints[1], times(tests, slopes)]);
  };
}

/**
 * The function that gives the integrals over an element against the tests of `target`, whose support starts at the joint
 * `first`. Panels close in on both its ends, since a kink of the solution there makes the source infinite.
 */
export function loadsOf(mesh: Mesh, source: Expression): (target: number, first: number, element: number) => Weighted {
  const { variable, joints, degrees, mu } = mesh;
  const switches = piecesOf(variable, source).map((offset) => variable.lower + offset);
  // A joint that is a switch or an end but for rounding stands for that very point.
  const exactly = (joint: number): number | undefined =>
    [variable.upper, ...switches].find(
      (point) => Math.abs(point - variable.lower - joint) <= 4 * Number.EPSILON * joint,
    );
  return (target, first, element) => {
    const [start, end] = [joints[element], joints[element + 1]];
    const [lower, upper] = [start, end].map((joint) => exactly(joint) ?? variable.lower + joint);
    const inside = switches
      .map((point) => point - variable.lower - start)
      .filter((d) => d > 1e-9 * (end - start) && d < (1 - 1e-9) * (end - start));
    const own = element === target;
    const { sites, weights } = panelRule({ lower, upper }, [0, ...inside, end - start], () => degrees[target] + 16, {
      lower: { power: endPower(source, { ...variable, lower }, 1, [variable]), levels: 24 },
      upper: {
        power: own ? mu + endPower(source, { ...variable, upper }, -1, [variable], -1 - mu) : 0,
        levels: own ? 12 : 20,
      },
    });
    const tests = testsOn(joints[target + 1] - joints[first], degrees[target], mu).tabulate(
      IDENTITY,
      within(mesh, element, first, target + 1, sites),
    );
    // Elements may be finer than the doubles around the lower end, so unless a point is beside a switch it is measured from there.
    const points = coordinateOf({ name: variable.name, lower, upper }, sites);
    sites.fromLower.forEach((d, i) => {
      if (exactly(d <= sites.fromUpper[i] ? start : end) === undefined)
        [points.anchor[i], points.offset[i]] = [variable.lower, start + d];
    });
    return { points, weights: scaleRows(tests, weights).transpose() };
  };
}
