// Quadrature on the interval of a variable: ∫ f dx ≈ Σ weights · f(sites), for the integrands that each rule names.
import { breakpointsOf } from "../language/breakpoints.js";
import { samplerAlong } from "../language/evaluate.js";
import type { Expression, Variable } from "../language/expression.js";
import { type Sites, sitesAt } from "../operators/bases/basis.js";
import { type Rule, gaussJacobi, gaussLegendre } from "../quadrature/rules.js";

export interface LineRule {
  readonly sites: Sites;
  readonly weights: Float64Array;
}

/** The distances from the lower and the upper end, and the weight. */
type Node = readonly [fromLower: number, fromUpper: number, weight: number];

function ruleOf(nodes: readonly Node[]): LineRule {
  const [fromLower, fromUpper, weights] = [0, 1, 2].map((part) => Float64Array.from(nodes, (node) => node[part]));
  return { sites: { fromLower, fromUpper }, weights };
}

/** For ∫ f w dx, with the Jacobi weight w = (1 − ξ)^a (1 + ξ)^b in the coordinate ξ on [−1, 1]. */
export function weightedRule(points: number, length: number, a: number, b: number): LineRule {
  const { nodes, weights } = gaussJacobi(points, a, b);
  return { sites: sitesAt(nodes, length), weights: weights.map((weight) => (weight * length) / 2) };
}

/** For an f that is a polynomial times the power a of the distance from the upper end, and b of that from the lower. */
export function gaussRule(points: number, length: number, a: number = 0, b: number = 0): LineRule {
  const { sites, weights } = weightedRule(points, length, a, b);
  const [below, above] = [sites.fromLower, sites.fromUpper].map((distances) => distances.map((d) => (2 * d) / length));
  return { sites, weights: weights.map((weight, i) => weight / (above[i] ** a * below[i] ** b)) };
}

/** The same on each of some pieces, for an f that may switch between them. */
export function piecewiseRule(points: number, ends: readonly number[], a: number = 0, b: number = 0): LineRule {
  const length = ends[ends.length - 1];
  const piece = (from: number, to: number): Node[] => {
    const { sites, weights } = gaussRule(points, to - from, to === length ? a : 0, from === 0 ? b : 0);
    return Array.from(weights, (weight, i) => [from + sites.fromLower[i], length - to + sites.fromUpper[i], weight]);
  };
  return ruleOf(ends.slice(1).flatMap((to, p) => piece(ends[p], to)));
}

/** Both ends of an interval and the points between at which some data switch, as distances from the lower end. */
export function piecesOf({ name, lower, upper }: Variable, ...data: Expression[]): number[] {
  return [lower, ...breakpointsOf(data, name, lower, upper, samplerAlong(name)), upper].map((point) => point - lower);
}

/**
 * For an f that is smooth on each piece, with any powers at the ends: x = tanh(π/2 sinh kh) for |kh| up to `reach`.
 * Takahasi and Mori, Publ. Res. Inst. Math. Sci. 9 (1974).
 */
export function tanhSinhRule(ends: readonly number[], step: number, reach: number): LineRule {
  const [length, count] = [ends[ends.length - 1], Math.floor(reach / step + 1e-9)];
  const piece = (from: number, to: number): Node[] =>
    Array.from({ length: 2 * count + 1 }, (_, k) => {
      const growth = Math.exp(Math.PI * Math.sinh((k - count) * step));
      const [below, above] = [growth / (1 + growth), 1 / (1 + growth)];
      const weight = (to - from) * step * Math.PI * Math.cosh((k - count) * step) * below * above;
      return [from + (to - from) * below, length - to + (to - from) * above, weight];
    });
  return ruleOf(ends.slice(1).flatMap((to, p) => piece(ends[p], to)));
}

/** Panels that shrink by quarters towards an end where the integrand goes like a power of the distance. */
export interface Grade {
  /** Above −1. */
  readonly power: number;
  readonly levels: number;
}

/** On a panel that reaches to a quarter of its far end, so many points integrate a power to rounding. */
const POINTS_FOR_A_POWER = 16;

/** The points of a panel, for polynomials of this degree on the whole interval. Their zeros crowd towards its ends. */
export function pointsFor(degree: number, length: number): (width: number) => number {
  return (width) => POINTS_FOR_A_POWER + Math.ceil(degree * Math.min(1, Math.sqrt((2 * width) / length)));
}

/**
 * The distances and weights of graded panels beside an end at `origin`; the rest below the last has one Gauss–Jacobi point.
 * Each point is moved to a double, where a function will really be evaluated, and the power corrects its weight.
 */
function graded(
  width: number,
  origin: number,
  toward: number,
  grade: Grade,
  rule: (width: number) => Rule,
): number[][] {
  const { power } = grade;
  // Bounded data need no such care, and an element that the doubles barely resolve would be spoilt by it.
  const ulp = Number.EPSILON * Math.abs(origin);
  const spacing = power < 0 && width > 1e6 * ulp ? ulp : 0;
  const nodes: number[][] = [];
  let far = width;
  for (let level = 0; level === 0 || (level < grade.levels && far > 256 * spacing); level++, far /= 4) {
    const { nodes: x, weights } = rule(0.75 * far);
    x.forEach((node, i) => nodes.push([(far * (5 + 3 * node)) / 8, (3 * far * weights[i]) / 8]));
  }
  const share = (1 + power) / (2 + power);
  nodes.push([far * share, (far * share ** -power) / (1 + power)]);
  if (spacing === 0) return nodes;
  return nodes.map(([distance, weight]) => {
    const rounded = toward * (origin + toward * Math.max(distance, spacing) - origin);
    return [rounded, weight * (distance / rounded) ** power];
  });
}

/** Gauss–Legendre on each piece of an interval, with the first and the last graded if so asked. */
export function panelRule(
  { lower, upper }: Pick<Variable, "lower" | "upper">,
  pieces: readonly number[],
  points: (width: number) => number,
  grades: { readonly lower?: Grade; readonly upper?: Grade } = {},
): LineRule {
  const length = pieces[pieces.length - 1];
  const ends = pieces.length === 2 && grades.lower && grades.upper ? [0, length / 2, length] : pieces;
  const rules = new Map<number, Rule>();
  const rule = (width: number): Rule => {
    const count = points(width);
    if (!rules.has(count)) rules.set(count, gaussLegendre(count));
    return rules.get(count) as Rule;
  };
  const piece = (from: number, to: number): Node[] => {
    const width = to - from;
    if (from === 0 && grades.lower)
      return graded(width, lower, 1, grades.lower, rule).map(([d, w]) => [d, length - d, w]);
    if (to === length && grades.upper)
      return graded(width, upper, -1, grades.upper, rule).map(([d, w]) => [length - d, d, w]);
    const { nodes, weights } = rule(width);
    return Array.from(nodes, (x, i) => [
      from + (width * (1 + x)) / 2,
      length - to + (width * (1 - x)) / 2,
      (width * weights[i]) / 2,
    ]);
  };
  return ruleOf(ends.slice(1).flatMap((to, p) => piece(ends[p], to)));
}
