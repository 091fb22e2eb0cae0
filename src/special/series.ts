// The hypergeometric functions ₀F₁, ₁F₁ and ₂F₁ in double-double arithmetic: by their series where that keeps enough
// digits, and from there by Taylor steps along their differential equation. Unlike the connection formulas, these steps
// have no degenerate parameters. Pearson, Olver and Porter, Numer. Algorithms 74 (2017), compare both.
import { isPole } from "./gamma.js";
import { type Wide, difference, magnitude, narrow, product, quotient, shifted, sum, wide } from "./wide.js";

const MOST_TERMS = 100_000;
const MOST_STEPS = 5_000;
/** A step that needs more terms is halved. */
const MOST_STEP_TERMS = 300;
/** The series is tried at so many points, each half as far out, for a start. */
const MOST_HALVINGS = 24;
/** Of 32 digits, a final sum may lose 15. One that is continued further may lose 6. */
const FINAL_CANCELLATION = 1e15;
const STEP_CANCELLATION = 1e6;
const NEGLIGIBLE = 1e-30;
/** A thousand times what the steps truncate and round. */
const DISTURBANCE = 1e-27;
const MODERATE = 8;

/** A function's value at a point, its derivative times some length, and the largest term that went into them. */
interface Partial {
  readonly value: Wide;
  readonly slope: Wide;
  readonly largest: number;
}

function cancellation({ value, slope, largest }: Partial): number {
  // The slope stands in for the function's size near a zero.
  return largest / (magnitude(value) + magnitude(slope) / 100);
}

function rising(upper: readonly Wide[], k: number, factor: Wide): Wide {
  for (const a of upper) factor = product(factor, shifted(a, k));
  return factor;
}

export function terminates(a: Wide): boolean {
  return a[0] === 0 && isPole(a[1]);
}

/** Σ Π(a)_k / (c)_k · z^k/k!, and z times its derivative. */
export function series(upper: readonly Wide[], c: Wide, z: Wide): Partial {
  let [term, value, slope, largest] = [wide(1), wide(1), wide(0), 1];
  // Terms may shrink and then grow again until k has passed −c.
  const settled = -narrow(c);
  for (let k = 0; k < MOST_TERMS && Number.isFinite(largest); k++) {
    const numerator = rising(upper, k, z);
    if (narrow(numerator) === 0) return { value, slope, largest };
    const scaled = quotient(product(term, numerator), shifted(c, k));
    const next = quotient(scaled, wide(k + 1));
    const shrinking = magnitude(next) <= magnitude(term);
    [term, value, slope] = [next, sum(value, next), sum(slope, scaled)];
    largest = Math.max(largest, magnitude(term));
    if (shrinking && k > settled && magnitude(scaled) <= NEGLIGIBLE * magnitude(value))
      return { value, slope, largest };
  }
  return { value: wide(NaN), slope: wide(NaN), largest: NaN };
}

/**
 * From x to x + h along P y″ + Q y′ = R y, with `slope` = h y′. For ₁F₁, P = x and Q = c − x; for ₂F₁, P = x(1 − x) and
 * Q = c − (a + b + 1)x. The Taylor coefficients obey
 *
 *   P (k + 1)(k + 2) y_(k+2) = Π(a + k) y_k − (k + 1)(k P′ + Q) y_(k+1).
 */
function taylorStep(upper: readonly Wide[], c: Wide, x: Wide, h: Wide, value: Wide, slope: Wide): Partial {
  const gauss = upper.length === 2;
  const rest = difference(wide(1), x);
  const reach = quotient(h, gauss ? product(x, rest) : x);
  const bend = product(reach, gauss ? difference(rest, x) : wide(1));
  const drift = product(reach, difference(c, gauss ? product(shifted(sum(upper[0], upper[1]), 1), x) : x));
  const spring = product(reach, h);
  let [previous, current] = [value, slope];
  let largest = Math.max(magnitude(value), magnitude(slope));
  value = sum(value, slope);
  for (let k = 0; k < MOST_STEP_TERMS && Number.isFinite(largest); k++) {
    const pulled = quotient(rising(upper, k, product(spring, previous)), wide(k + 1));
    const scaled = difference(pulled, product(sum(product(bend, wide(k)), drift), current));
    [previous, current] = [current, quotient(scaled, wide(k + 2))];
    [value, slope] = [sum(value, current), sum(slope, scaled)];
    largest = Math.max(largest, magnitude(current));
    if (magnitude(scaled) + magnitude(previous) <= NEGLIGIBLE * (magnitude(value) + magnitude(slope)))
      return { value, slope, largest };
  }
  return { value, slope, largest: Infinity };
}

/** Follows the solution from x to z. */
function continued(upper: readonly Wide[], c: Wide, x: Wide, here: Partial, z: Wide): number {
  let length = narrow(x);
  for (let step = 0, limit = length; step < MOST_STEPS; step++) {
    const remaining = narrow(difference(z, x));
    if (remaining <= 0) return narrow(here.value);
    // Half the way to the nearest singular point, so that the terms shrink like 2^−k.
    const room = Math.min(limit, narrow(x) / 2, upper.length === 2 ? narrow(difference(wide(1), x)) / 2 : Infinity);
    const h = remaining <= room ? difference(z, x) : wide(room);
    const next = taylorStep(upper, c, x, h, here.value, product(here.slope, quotient(h, wide(length))));
    if (cancellation(next) <= STEP_CANCELLATION) {
      [here, x, length, limit] = [next, remaining <= room ? z : sum(x, h), narrow(h), 2 * narrow(h)];
    } else {
      limit = narrow(h) / 2;
    }
  }
  return NaN;
}

/** ₁F₁ for z > 0, or ₂F₁ for 0 < z < 1. NaN where that takes more digits, range or work than there is. */
export function hypergeometric(upper: readonly Wide[], c: Wide, z: Wide): number {
  const gauss = upper.length === 2;
  const bySeries = (): number => {
    const direct = series(upper, c, z);
    return cancellation(direct) <= FINAL_CANCELLATION ? narrow(direct.value) : NaN;
  };
  const quick = !gauss || narrow(z) <= 0.8 || upper.some(terminates);
  const direct = quick ? bySeries() : NaN;
  if (!Number.isNaN(direct)) return direct;

  let x = wide(gauss ? Math.min(narrow(z), 0.5) : narrow(z));
  let start = series(upper, c, x);
  for (let halvings = 0; !(cancellation(start) <= STEP_CANCELLATION); halvings++) {
    if (halvings === MOST_HALVINGS) return NaN;
    x = wide(narrow(x) / 2);
    start = series(upper, c, x);
  }
  const value = continued(upper, c, x, start, z);
  if ([...upper, c].every((parameter) => magnitude(parameter) <= MODERATE)) return value;
  // With large parameters another solution may outgrow this one. A start that is disturbed on purpose shows it.
  const disturbed = { ...start, slope: shifted(start.slope, DISTURBANCE * start.largest) };
  if (Math.abs(continued(upper, c, x, disturbed, z) - value) <= 1e-12 * Math.abs(value)) return value;
  return quick ? NaN : bySeries();
}
