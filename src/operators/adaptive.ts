// Adaptive quadrature of ∫₀ᴸ y^(e−1) g(y) dy, where g may be singular at y = 0. Each round samples all open panels in
// one call. The difference of two Gauss rules estimates a panel's error, and the finer one gives its value.
import { UnsupportedError } from "../errors.js";
import { unitRule } from "../wasm/polynomials.js";

export type Sample = (points: Float64Array) => Float64Array;

export interface Panel {
  readonly from: number;
  readonly to: number;
}

export interface Quadrature {
  readonly value: number;
  readonly error: number;
  /** The integral of the integrand's magnitude, against which the error is to be judged. */
  readonly magnitude: number;
  readonly panels: readonly Panel[];
}

export interface QuadratureOptions {
  /** The e of the weight y^(e−1), which is then divided by its mass 1/e on [0, 1]. Default 1. */
  readonly exponent?: number;
  /** Ascending points at which g may have a kink or a jump, if it is not rough. */
  readonly knots?: readonly number[];
  readonly tolerance?: number;
  /** Whether g may have kinks and jumps that no knot announces. The coarse rule then looks at the panels' ends too. */
  readonly rough?: boolean;
  /** The absolute rounding error of g's values. */
  readonly noise?: number;
}

/** One count is odd, so that the two rules disagree on a jump in the middle. */
const COARSE = 17;
const FINE = 22;
const POINTS = COARSE + FINE;
/** The panel at the origin is cut by this ratio, on which the coarse rule integrates a power to rounding. */
const GRADING = 1 / 4;
const LEVELS_AT_ONCE = 12;
/** Closer to the origin, powers leave the range of doubles. */
const SHORTEST = 1e-280;
const MOST_PANELS = 40_000;

/** No rule looks at the origin itself, so the stretch in which a kink could hide there is made tiny. The rest is cut evenly. */
const ROUGH_KNOTS = [
  ...Array.from({ length: 18 }, (_, k) => GRADING ** (20 - k)),
  ...Array.from({ length: 15 }, (_, k) => (k + 1) / 16),
];

interface Measured extends Panel {
  readonly value: number;
  readonly error: number;
  readonly magnitude: number;
}

/** Both rules side by side, on [0, 1], with weights that add up to 1 each. */
type Pair = readonly [nodes: Float64Array, weights: Float64Array];

function pairFor(exponent: number, left: boolean, right: boolean): Pair {
  const rules = [unitRule(COARSE, 1, exponent, left, right), unitRule(FINE, 1, exponent, false, false)];
  const [nodes, weights] = [0, 1].map((part) => Float64Array.of(...rules[0][part], ...rules[1][part]));
  // A node of a very singular weight may round to the origin itself.
  return [nodes.map((x) => Math.max((1 + x) / 2, Number.EPSILON ** 2)), weights];
}

const MOST_CACHED = 16;
const pairs = new Map<string, Pair>();

function rulesFor(exponent: number, left: boolean, right: boolean): Pair {
  const key = `${exponent} ${left} ${right}`;
  if (!pairs.has(key) && pairs.size >= MOST_CACHED) pairs.clear();
  if (!pairs.has(key)) pairs.set(key, pairFor(exponent, left, right));
  return pairs.get(key) as Pair;
}

function measure(g: Sample, panels: readonly Panel[], exponent: number, rough: boolean, noise: number): Measured[] {
  const [atOrigin, elsewhere] = [rulesFor(exponent, false, rough), rulesFor(1, rough, rough)];
  const points = new Float64Array(panels.length * POINTS);
  const weights = new Float64Array(points.length);
  panels.forEach(({ from, to }, p) => {
    const [nodes, unit] = from === 0 ? atOrigin : elsewhere;
    for (let i = 0; i < POINTS; i++) {
      const y = (points[p * POINTS + i] = from + (to - from) * nodes[i]);
      const density =
        from === 0 ? to ** exponent : exponent === 1 ? to - from : exponent * ((to - from) / y) * y ** exponent;
      weights[p * POINTS + i] = unit[i] * density;
    }
  });
  const values = g(points);
  return panels.map(({ from, to }, p) => {
    let [coarse, value, magnitude, mass] = [0, 0, 0, 0];
    for (let i = p * POINTS; i < p * POINTS + COARSE; i++) coarse += weights[i] * values[i];
    for (let i = p * POINTS + COARSE; i < (p + 1) * POINTS; i++) {
      value += weights[i] * values[i];
      mass += weights[i];
      magnitude += Math.abs(weights[i] * values[i]);
    }
    // At a singular origin both rules miss alike, by up to a hundred times their difference.
    const error = Math.min(Math.abs(value - coarse) * (from === 0 ? 100 : 1), Math.abs(value - coarse) + magnitude);
    return {
      from,
      to,
      value,
      magnitude,
      error: Math.abs(value - coarse) <= 8 * Number.EPSILON * magnitude + noise * mass ? 0 : error,
    };
  });
}

function split({ from, to }: Panel): Panel[] {
  if (from > 0) {
    const middle = to * GRADING > from ? Math.sqrt(from) * Math.sqrt(to) : (from + to) / 2;
    return middle > from && middle < to
      ? [
          { from, to: middle },
          { from: middle, to },
        ]
      : [];
  }
  if (to * GRADING < SHORTEST) return [];
  const parts: Panel[] = [];
  for (; parts.length < LEVELS_AT_ONCE && to * GRADING >= SHORTEST; to *= GRADING)
    parts.push({ from: to * GRADING, to });
  return [...parts, { from: 0, to }];
}

/** Where the origin cannot be approached further, the panels beside it form a geometric series that gives the rest. */
function extrapolated(panels: readonly Measured[]): Measured[] {
  const [origin, first, second, third] = panels;
  if (!third || origin.to * GRADING >= SHORTEST || origin.error === 0) return [...panels];
  const rest = (near: Measured, far: Measured): number => first.value / (far.value / near.value - 1);
  const value = rest(first, second);
  const error = Math.abs(value - rest(second, third));
  return second.value / first.value > 1 && error < origin.error
    ? panels.with(0, { ...origin, value, error })
    : [...panels];
}

function adaptively(g: Sample, length: number, options: QuadratureOptions): Quadrature {
  const { exponent = 1, tolerance = 1e-15, rough = false, noise = 0 } = options;
  const knots = rough ? ROUGH_KNOTS.map((share) => length * share) : (options.knots ?? []);
  const ends = [0, ...new Set(knots.filter((knot) => knot > 0 && knot < length)), length];
  let panels = measure(
    g,
    ends.slice(1).map((to, i) => ({ from: ends[i], to })),
    exponent,
    rough,
    noise,
  );
  const sum = (part: "value" | "error" | "magnitude"): number =>
    panels.reduce((total, panel) => total + panel[part], 0);
  for (let stalls = 0; panels.length < MOST_PANELS + ends.length && stalls < 3;) {
    const [limit, before] = [tolerance * sum("magnitude"), sum("error")];
    const parts = panels.map((panel) => (panel.error > limit ? split(panel) : []));
    if (parts.every((part) => part.length === 0)) break;
    panels = [...panels.filter((_, p) => parts[p].length === 0), ...measure(g, parts.flat(), exponent, rough, noise)];
    // Noise in g does not yield to splitting.
    stalls = sum("error") > before / 1.5 && before < 1e4 * limit ? stalls + 1 : 0;
  }
  panels = extrapolated(panels.sort((p, q) => p.from - q.from));
  return { value: sum("value"), error: sum("error"), magnitude: sum("magnitude"), panels };
}

/** Each level of nesting multiplies the work by a hundred or more. This many inner integrals take some seconds. */
const MOST_INNER = 100_000;
const nesting = { depth: 0, inner: 0 };

export function integrateFromOrigin(g: Sample, length: number, options: QuadratureOptions = {}): Quadrature {
  nesting.inner = nesting.depth === 0 ? 0 : nesting.inner + 1;
  if (nesting.inner > MOST_INNER)
    throw new UnsupportedError(
      `Integrals or operators on known functions nest too deeply: one value passes the limit of ${MOST_INNER} inner integrals.`,
    );
  nesting.depth++;
  try {
    return adaptively(g, length, options);
  } finally {
    nesting.depth--;
  }
}
