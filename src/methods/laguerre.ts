// Trial functions t^α L_n^(α)(t) against Laguerre polynomials times e^−t. Every term's matrix is then lower triangular
// Toeplitz, times one diagonal, so the solve is a division of power series.
import { allFinite } from "../checks.js";
import { demand } from "../errors.js";
import { multiply, subtract } from "../language/build.js";
import { valueOf } from "../language/evaluate.js";
import { type Expression, type Variable, isNumber } from "../language/expression.js";
import { probed } from "../language/grid.js";
import { largest, scaleRows } from "../linalg/blocks.js";
import { applied } from "../linalg/multiply.js";
import { divideSeries } from "../linalg/toeplitz.js";
import { IDENTITY, sitesFromLower } from "../operators/bases/basis.js";
import { laguerreFunctions, laguerreMatrix } from "../operators/bases/laguerre.js";
import { dataOf } from "../problem/boundary.js";
import { type Model, mapModel } from "../problem/model.js";
import { type Side, shapeOf } from "../problem/shape.js";
import { constantOf, constantWhere, linearEquation, termsAlong } from "../problem/terms.js";
import { type Rule, gaussLegendre } from "../quadrature/rules.js";
import { endPower } from "../schemes/data.js";
import { withFixedRule } from "../schemes/distributed-order.js";
import { type Weighted, functionalsAt } from "../schemes/functionals.js";
import { loadOf } from "../schemes/load.js";
import { panelRule, piecesOf } from "../schemes/rules.js";
import { Expansion } from "../solution/expansion.js";
import type { Warning } from "../solution/types.js";
import { gammaRatio } from "../special/gamma.js";
import { constantOrders, dirichlet, oneVariable, operators, untempered } from "./parts/demands.js";
import type { Method } from "./parts/method.js";
import type { ByVariable, Exponent } from "./parts/option-types.js";

/** Σ factor · rl(w, t, order) = source, for w = u − start. */
interface MultiTerm {
  readonly side: Side;
  readonly terms: readonly { readonly order: number; readonly factor: number }[];
  readonly source: Expression;
  readonly start: Expression;
}

function multiTermOf(model: Model, rule: Rule): MultiTerm {
  const shape = shapeOf(
    mapModel(model, (expression) => withFixedRule(expression, rule)),
    { halfLine: true },
  );
  const { space: side, form } = shape;
  oneVariable(shape);
  untempered(shape);
  constantOrders(shape);
  operators(side, ["rl", "caputo"], 1);
  dirichlet(side, 1);
  const start = dataOf(side.variable, side.conditions[0]);
  demand(
    isNumber(start, 0) || side.atoms.every(({ operator }) => operator !== "rl"),
    "with rl it needs the value 0 at the start",
  );
  const equation = linearEquation(form, side.leading);
  const terms = equation.terms.map((term) => ({ order: term.atom.highest, factor: constantOf(term) }));
  return {
    side,
    terms,
    start,
    source: subtract(equation.source, multiply(constantWhere(termsAlong(equation)), start)),
  };
}

function trapezoid(points: number): Rule {
  const nodes = Float64Array.from({ length: points }, (_, i) => (2 * i) / (points - 1) - 1);
  return { nodes, weights: nodes.map((x) => (Math.abs(x) === 1 ? 1 : 2) / (points - 1)) };
}

/** Beyond this, e^−t L_n(t) is below e^−98 for every degree. */
const REACH = 196;

/** Graded panels take the source's fractional powers, on which Gauss–Laguerre converges slowly. Further out they follow the zeros. */
function loadFunctionals({ name, lower }: Variable, source: Expression, size: number, a: number): Weighted {
  const interval = { name, lower, upper: lower + REACH };
  const panels = Math.ceil(14 * Math.max(1, Math.sqrt(size) / 4));
  const even = Array.from({ length: panels }, (_, k) => (1 + (k * (Math.sqrt(REACH) - 1)) / panels) ** 2);
  const ends = [...new Set([...piecesOf(interval, source), ...even])].sort((x, y) => x - y);
  const power = endPower(source, { ...interval, upper: lower + 1 }, 1, [interval]);
  const { sites, weights } = panelRule(interval, ends, () => 24, { lower: { power, levels: 40 } });
  const damped = weights.map((weight, i) => weight * Math.exp(-sites.fromLower[i]));
  return functionalsAt(
    { ...interval, upper: Infinity },
    { ...sites, fromUpper: damped.map(() => Infinity) },
    scaleRows(laguerreMatrix(size, a, sites.fromLower), damped).transpose(),
  );
}

/** The first column of the matrix (48), (58): the series of Σ factor · (1 − z)^(highest − order). */
function toeplitzColumn(terms: MultiTerm["terms"], highest: number, size: number): Float64Array {
  const column = new Float64Array(size);
  for (const { order, factor } of terms) {
    for (let j = 0, entry = factor; j < size; entry *= (order - highest + j) / ++j) column[j] += entry;
  }
  return column;
}

/** Whether Σ factor · s^order has a zero with Re s > 1/2, by the change of its argument around the upper half of that region. */
function hasGrowingMode(terms: MultiTerm["terms"], highest: number): boolean {
  if (terms.every(({ factor }) => factor >= 0)) return false;
  const argument = (logModulus: number, angle: number): number => {
    const part = (of: (x: number) => number): number =>
      terms.reduce(
        (sum, { order, factor }) => sum + factor * Math.exp((order - highest) * logModulus) * of(order * angle),
        0,
      );
    return Math.atan2(part(Math.sin), part(Math.cos));
  };
  const line = Array.from({ length: 2000 }, (_, k) => Math.sinh(700 * (k / 2000) ** 3)).map((y) =>
    argument(Math.log(Math.hypot(0.5, y)), Math.atan2(y, 0.5)),
  );
  const path = [...line, ...Array.from({ length: 33 }, (_, k) => argument(700, (Math.PI / 2) * (1 - k / 32)))];
  const turn = path
    .slice(1)
    .reduce((sum, angle, k) => sum + Math.atan2(Math.sin(angle - path[k]), Math.cos(angle - path[k])), 0);
  return Math.abs(turn) > Math.PI / 2;
}

/** Whether the source times e^(−t/2) is still of some size where the load is cut off. */
function growsFast(source: Expression, { name, lower }: Variable): boolean {
  const damped = probed(source, [{ name, lower, upper: lower + REACH }]).map(
    (value, i, all) => value * Math.exp((-REACH * i) / (2 * all.length)),
  );
  return damped.length > 1 && largest(damped.subarray(-8)) > 0.1 * largest(damped);
}

/** So many terms beyond the degree stand for its error. */
const OMITTED = 4;
const [PROBES, FIRST_PROBES] = [4 * REACH, 16];

/** The warning that says from where the omitted terms pass a hundredth of the solution so far. `all` ends with them. */
function reachWarnings({ name, lower }: Variable, all: Float64Array, exponent: number, start: number): Warning[] {
  const size = all.length - OMITTED;
  const offsets = Float64Array.from({ length: PROBES }, (_, i) => (REACH * (i + 1)) / PROBES);
  const table = laguerreFunctions(all.length, exponent).tabulate(IDENTITY, sitesFromLower(offsets, Infinity));
  const [kept, omitted] = [all.slice().fill(0, size), all.slice().fill(0, 0, size)].map((part) => applied(table, part));
  // The solution may start from 0, so its size is taken over the first units at least.
  let scale = largest(kept.subarray(0, FIRST_PROBES).map((value) => value + start));
  const lost = offsets.find((_, i) => {
    scale = Math.max(scale, Math.abs(kept[i] + start));
    return Math.abs(omitted[i]) > 0.01 * scale;
  });
  const message = `From about ${name} = ${lower + (lost ?? 0)} on, this degree gives fewer than two digits, and its error grows like e^(${name}/2).`;
  return lost === undefined ? [] : [{ code: "short-reach", message }];
}

const GROWTH = "The equation has a solution that grows faster than e^(t/2), which Laguerre functions cannot follow.";
const ADVICE = "Rescale t, or leave the method out.";

type Options = Exponent & {
  /** Of the polynomial factor. The paper's N is one more. */
  readonly degree?: ByVariable;
  /** In a distributed order. The default is "gauss" with 16 points. */
  readonly quadrature?: { readonly rule?: "gauss" | "trapezoid"; readonly points?: number };
};

export const laguerre: Method<"laguerre", Options, Model> = {
  name: "laguerre",
  summary:
    "Laguerre functions with a Toeplitz matrix, for any number of constant terms or a distributed order up to 1, on the half line.",
  citation:
    "A. Lischke, M. Zayernouri, G. E. Karniadakis, A tunably-accurate Laguerre Petrov–Galerkin spectral method for multi-term fractional differential equations on the half line.",
  options: {
    degree: "of the polynomial factor, one less than the paper's N; 32 by default",
    exponent: "the leading power of the basis; by default the highest order",
    quadrature: '{ rule, points } in a distributed order: "gauss" (default) or "trapezoid", with 16 points by default',
  },
  read(model) {
    demand(
      model.variables.some(({ upper }) => upper === Infinity),
      "it takes the half line",
    );
    multiTermOf(model, gaussLegendre(16));
    return model;
  },
  discretise(model, choices) {
    const distributed = model.equations.some(({ residual }) => withFixedRule(residual, trapezoid(2)) !== residual);
    const { rule = "gauss", points = 16 } = distributed ? choices.quadrature(["gauss", "trapezoid"], 2) : {};
    const count = Math.round(choices.tightened(points, 1.5));
    const { side, terms, source, start } = multiTermOf(
      model,
      rule === "gauss" ? gaussLegendre(count) : trapezoid(count),
    );
    const { variable, order: highest } = side;
    const size = choices.degree(side, 32, 0) + 1;
    const exponent =
      choices.number(
        "exponent",
        { holds: (value) => value > 0 && value <= 32, text: "above 0 and at most 32" },
        side,
      ) ?? highest;
    const column = toeplitzColumn(terms, highest, size + OMITTED);
    const loads = loadFunctionals(variable, source, size + OMITTED, exponent - highest);
    return (context) => {
      const [{ upper }] = context.window;
      const singular = Math.abs(column[0]) <= 1e-14 * terms.reduce((sum, { factor }) => sum + Math.abs(factor), 0);
      const longer = divideSeries(loadOf(source, [loads], context), column);
      const series = longer.subarray(0, size);
      const growing = singular || hasGrowingMode(terms, highest) || growsFast(source, variable);
      const third = Math.ceil(size / 3);
      const finite = !singular && allFinite(series);
      const diverges = !finite || (growing && largest(series.subarray(-third)) > largest(series.subarray(0, third)));
      // Refinement vouches for the window alone; at any degree, the data are seen only so far.
      const known = choices.level === undefined ? Math.max(upper, variable.lower + REACH) : upper;
      const factor = {
        variable: { ...variable, upper: known },
        basis: laguerreFunctions(size, exponent),
        shown: upper,
      };
      const all = longer.map((value, n) => value * gammaRatio(n + 1, exponent));
      const warnings: Warning[] = growing
        ? [{ code: "unstable", message: `${GROWTH} The result holds only as far as the data leave that out.` }]
        : choices.level === undefined
          ? reachWarnings(variable, all, exponent, valueOf(start, [[variable.name, variable.lower]]))
          : [];
      const cause = singular
        ? "The coefficients add up to zero, so the matrix is singular."
        : "The coefficients of the expansion grow.";
      return {
        expansion: finite
          ? new Expansion(model, [factor], all.slice(0, size), isNumber(start, 0) ? undefined : start)
          : undefined,
        degreesOfFreedom: size,
        work: 200 * loads.weights.data.length,
        nodes: new Map([[variable.name, loads.points.offset]]),
        warnings: diverges ? [] : warnings,
        failure: diverges ? { timedOut: false, message: `${cause} ${GROWTH} ${ADVICE}` } : undefined,
      };
    };
  },
};
