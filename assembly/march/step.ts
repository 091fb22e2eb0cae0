// One step of the march: try an element, read its gauges, and take it or try another.
import { Doubles } from "../arrays";
import { addProduct, largestMagnitude, sumOfMagnitudes } from "../linalg/vectors";
import { newton } from "./newton";
import { Gauge, Outcome } from "./protocol";
import { Stage, System } from "./system";
import { Term } from "./term";

/** Elements narrower than this, relative to the time, see its rounding as a staircase. */
const STAIRCASE: f64 = 1e-12;

/** The neighbouring double above (1) or below (−1). */
function neighbour(x: f64, direction: i32): f64 {
  return x == 0 ? direction * f64.MIN_VALUE : reinterpret<f64>(reinterpret<i64>(x) + (x > 0 ? direction : -direction));
}

/**
 * The element starts at anchor + offset, or ends at the anchor if `closing`. Then its last node is taken just short
 * of the anchor, where a source may jump or be infinite. On a staircase, times are rounded up, so that a jump in a
 * callback happens exactly at a double and the mesh can close in on it. No time is earlier than `earliest`.
 */
function placeNodes(system: System, anchor: f64, start: f64, closing: bool, earliest: f64): void {
  const width = system.width;
  for (let i = 0; i < system.element.n; i++) {
    const node = system.element.nodes[i];
    const offset = closing ? -width * max(1 - node, f64.EPSILON) : start + width * node;
    let time = anchor + offset;
    if (width < STAIRCASE * abs(anchor) && time - anchor < offset) time = neighbour(time, 1);
    time = max(time, earliest);
    system.register(0)[i] = closing && time >= anchor ? neighbour(anchor, -1) : time;
    system.register(1)[i] = anchor;
    system.register(2)[i] = offset;
  }
}

/** Writes a level's Legendre coefficients and gauges. An antiderivative is the exact integral of its parent. */
function summarise(system: System, term: Term, coefficients: Doubles, gauge: Doubles): void {
  const n = system.element.n;
  const parent = term.parent;
  const interpolant = parent ? system.scratch : coefficients;
  coefficients.clear(n + 1);
  interpolant.clear(n);
  addProduct(n, n, 1, system.element.toLegendre, n, parent ? parent.values : term.values, interpolant);
  let atLeft: f64 = 0;
  for (let k = 0; k < n; k++) atLeft += k & 1 ? -interpolant[k] : interpolant[k];
  if (parent) {
    // ∫P_k = (P_(k+1) − P_(k−1))/(2k + 1) on [−1, 1], where P_(−1) stands for −P_0.
    for (let k = 0; k < n; k++) {
      const share = (system.width * interpolant[k]) / (4 * k + 2);
      coefficients[k + 1] += share;
      if (k > 0) coefficients[k - 1] -= share;
      else coefficients[0] += share;
    }
    coefficients[0] += term.left;
    gauge[Gauge.Kink] = system.width * system.element.nodes[0] * abs(atLeft - parent.left);
  } else {
    gauge[Gauge.Kink] = system.element.nodes[0] * abs(atLeft - term.left);
  }
  gauge[Gauge.Magnitude] = largestMagnitude(n, term.values);
  gauge[Gauge.Variation] = sumOfMagnitudes(n, coefficients.from(1));
  gauge[Gauge.Tail] = sumOfMagnitudes(2, coefficients.from(parent ? n - 1 : n - 2));
}

/** Solves the next element without taking it. `position` is the place of its width on the lattice, or IRREGULAR. */
// prettier-ignore
export function attemptElement(
  system: System, anchor: f64, offset: f64, width: f64, position: i32, closing: bool, earliest: f64, relative: f64,
): Outcome {
  const n = system.element.n;
  system.width = width;
  placeNodes(system, anchor, offset, closing, earliest);
  system.run(Stage.Sources);
  for (let h = 0; h < system.historyCount; h++) system.histories[h].prepare(system.elapsed, width, position);
  for (let i = 0; i < system.termCount; i++) if (!system.terms[i].sensitivity) system.terms[i].prepare(width);
  for (let f = 0; f < system.fieldCount; f++) {
    const values = system.terms[f].values;
    values.clear(n);
    addProduct(n, n, 1, system.element.fromLegendre, n, system.coefficients.from(f * (n + 1)), values);
  }
  const outcome = newton(system, relative);
  if (outcome != Outcome.Solved) return outcome;
  for (let level = 0; level < system.levelCount; level++) {
    const gauge = system.gauge(level);
    summarise(system, system.terms[level], system.coefficients.from(level * (n + 1)), gauge);
    if (!isFinite(gauge[Gauge.Magnitude] + gauge[Gauge.Variation])) return Outcome.Diverged;
  }
  return Outcome.Solved;
}

/** Takes the element last solved. */
export function acceptElement(system: System): void {
  const n = system.element.n;
  for (let h = 0; h < system.historyCount; h++) system.histories[h].advance(system.width);
  for (let level = 0; level < system.levelCount; level++) system.terms[level].left = system.terms[level].values[n - 1];
  system.elapsed += system.width;
}
