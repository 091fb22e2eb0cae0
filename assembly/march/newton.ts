// Newton's iteration on one element. The factors of the Jacobian are kept for as long as they contract quickly.
import { addScaled, copy, largestMagnitude, scale, sumOfMagnitudes } from "../linalg/vectors";
import { effectOn, factorJacobian, measureRounding, solveLinearised } from "./jacobian";
import { Gauge, Outcome, UNDERFLOW } from "./protocol";
import { Stage, System } from "./system";

const MOST_ITERATIONS = 40;
/** Corrections that grow this often mean that the element is too wide. */
const MOST_SETBACKS = 3;
/** A step that leaves the domain of the equations is halved, up to this many times. */
const MOST_HALVINGS = 10;
/** A fresh Jacobian costs about three iterations, and pays when the contraction is slower than this. */
const SLOW: f64 = 0.02;
/** A correction that no longer shrinks is accepted within this multiple of the rounding gauge. */
const ROUNDING_MARGIN: f64 = 32;

function evaluateTerms(system: System): void {
  for (let i = system.fieldCount; i < system.levelCount; i++) system.terms[i].evaluate();
  system.run(Stage.Orders);
  for (let i = system.levelCount; i < system.termCount; i++) {
    const term = system.terms[i];
    const sensitivity = term.sensitivity;
    if (sensitivity) term.evaluateWithSensitivity(system.width, sensitivity);
    else term.evaluate();
  }
}

/** False if a residual is not finite. */
function evaluateResiduals(system: System): bool {
  const n = system.element.n;
  evaluateTerms(system);
  system.run(Stage.Residuals);
  let size: f64 = 0;
  for (let e = 0; e < system.fieldCount; e++) size += sumOfMagnitudes(n, system.register(system.residuals[e]));
  return isFinite(size);
}

function move(system: System, factor: f64): void {
  const n = system.element.n;
  for (let f = 0; f < system.fieldCount; f++)
    addScaled(n, factor, system.correction.from(f * n), system.terms[f].values);
}

/** The correction, as a multiple of what is negligible. */
function excess(system: System, relative: f64, roundings: f64): f64 {
  let worst: f64 = 0;
  for (let level = 0; level < system.levelCount; level++) {
    const gauge = system.gauge(level);
    if (gauge[Gauge.Negligible] == Infinity) continue;
    const magnitude = largestMagnitude(system.element.n, system.terms[level].values);
    const change = effectOn(system, level, system.correction);
    const floor = roundings > 0 ? max(roundings * gauge[Gauge.Rounding], UNDERFLOW) : UNDERFLOW;
    if (change != 0)
      worst = max(worst, change / max(max(gauge[Gauge.Negligible], floor), relative * (magnitude + change)));
  }
  return worst;
}

function computeCorrection(system: System): void {
  const n = system.element.n;
  for (let e = 0; e < system.fieldCount; e++)
    copy(n, system.register(system.residuals[e]), system.correction.from(e * n));
  solveLinearised(system);
}

/** Solves from the fields' present values, until a correction is negligible or below `relative` times its level. */
export function newton(system: System, relative: f64): Outcome {
  if (!evaluateResiduals(system)) return Outcome.Undefined;
  if (!factorJacobian(system)) return Outcome.Singular;
  let previous = Infinity;
  let setbacks = 0;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    computeCorrection(system);
    let size = excess(system, relative, 0);
    if (!isFinite(size)) return Outcome.Diverged;
    if (size > 1 && size > SLOW * previous) {
      if (!system.linear && !factorJacobian(system)) return Outcome.Diverged;
      measureRounding(system);
      computeCorrection(system);
      size = excess(system, relative, ROUNDING_MARGIN);
      if (!isFinite(size) || (size > previous && ++setbacks == MOST_SETBACKS)) return Outcome.Diverged;
    }
    move(system, -1);
    // One linear equation is solved at once. In a system, a second look corrects what pivoting lost.
    if (size <= 1 || (system.linear && system.fieldCount == 1)) {
      evaluateTerms(system);
      return Outcome.Solved;
    }
    for (let halvings = 0; !evaluateResiduals(system); halvings++) {
      if (halvings == MOST_HALVINGS) return Outcome.Diverged;
      scale(system.fieldCount * system.element.n, 0.5, system.correction, system.correction);
      move(system, 1);
    }
    previous = size;
  }
  return Outcome.Diverged;
}
