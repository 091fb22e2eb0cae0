// The linearised collocation equations of one element.
import { Doubles } from "../arrays";
import { call } from "../host";
import { add, mul } from "../lanes";
import { luFactor, luSolve } from "../linalg/lu";
import { addProduct, largestMagnitude, scale } from "../linalg/vectors";
import { Gauge, ITERATE } from "./protocol";
import { Sweep } from "./sweep";
import { Stage, System } from "./system";

/** Keeps scaled rows far from overflow. */
const WIDEST_SCALING: f64 = 1e-100;

function measureSizes(system: System): void {
  const n = system.element.n;
  system.sizes.clear(system.fieldCount * n);
  for (let p = 0; p < 3 * system.partialCount; p += 3) {
    const sizes = system.sizes.from(system.partials[p] * n);
    const term = system.terms[system.partials[p + 1]];
    const partial = system.register(system.partials[p + 2]);
    for (let i = 0; i < n; i++) {
      // An infinite slope, as of √u at 0, is left out of the linearisation; the residual still decides.
      if (!isFinite(partial[i])) partial[i] = 0;
      sizes[i] += abs(partial[i]) * max(abs(term.values[i]), abs(term.past[i]));
    }
  }
}

/** Weighs each equation by its own size, so that pivoting does not depend on the units of the unknowns. */
function chooseRowScales(system: System): void {
  const n = system.element.n;
  const scales = system.rowScales;
  let smallest = Infinity;
  let largest: f64 = 0;
  for (let e = 0; e < system.fieldCount; e++) {
    scales[e] = largestMagnitude(n, system.sizes.from(e * n));
    scales[e] += largestMagnitude(n, system.register(system.residuals[e]));
    if (scales[e] > 0) smallest = min(smallest, scales[e]);
    largest = max(largest, scales[e]);
  }
  smallest = max(smallest, largest * WIDEST_SCALING);
  for (let e = 0; e < system.fieldCount; e++) scales[e] = scales[e] > smallest ? smallest / scales[e] : 1;
}

/** Assembles and factors the Jacobian at the present values. False if it is singular. */
export function factorJacobian(system: System): bool {
  const n = system.element.n;
  const size = system.fieldCount * n;
  const weights = system.scratch;
  system.run(Stage.Partials);
  measureSizes(system);
  chooseRowScales(system);
  const sweep = system.sweep;
  if (sweep) sweep.count = 0;
  else system.jacobian.clear(size * size);
  for (let p = 0; p < 3 * system.partialCount; p += 3) {
    const equation = system.partials[p];
    const term = system.terms[system.partials[p + 1]];
    scale(n, system.rowScales[equation], system.register(system.partials[p + 2]), weights);
    if (sweep) {
      sweep.add(equation, system.partials[p + 1], weights);
      continue;
    }
    let block = system.jacobian.from(term.field * n * size + equation * n);
    for (let j = 0, column = term.matrix; j < n; j++, column = column.from(n), block = block.from(size)) {
      for (let i = 0; i < n; i += 2) block.setPair(i, add(block.pair(i), mul(weights.pair(i), column.pair(i))));
    }
  }
  return sweep ? sweep.factor() : luFactor(size, system.jacobian, system.pivots) < 0;
}

/** Turns the residuals in `system.correction` into the change of the fields that causes them. */
export function solveLinearised(system: System): void {
  const n = system.element.n;
  const correction = system.correction;
  for (let e = 0; e < system.fieldCount; e++)
    scale(n, system.rowScales[e], correction.from(e * n), correction.from(e * n));
  const sweep = system.sweep;
  if (!sweep) return luSolve(system.fieldCount * n, system.jacobian, system.pivots, 1, correction);
  sweep.begin(correction);
  call(ITERATE, system.fieldCount * n);
  sweep.finish(correction);
}

/** For the host's iteration: overwrites the correction with its image under the preconditioned system. */
export function applySweep(system: System): void {
  (system.sweep as Sweep).apply(system.correction);
}

/** The largest change in a level that a change in the fields brings. */
export function effectOn(system: System, level: i32, change: Doubles): f64 {
  const n = system.element.n;
  const term = system.terms[level];
  if (!term.parent) return largestMagnitude(n, change.from(term.field * n));
  system.scratch.clear(n);
  addProduct(n, n, 1, term.matrix, n, change.from(term.field * n), system.scratch);
  return largestMagnitude(n, system.scratch);
}

/** Sets each level's rounding gauge: its response to one rounding error per residual, of alternating sign. */
export function measureRounding(system: System): void {
  measureSizes(system);
  for (let i = 0; i < system.fieldCount * system.element.n; i++) {
    system.correction[i] = (i & 1 ? -f64.EPSILON : f64.EPSILON) * system.sizes[i];
  }
  solveLinearised(system);
  for (let level = 0; level < system.levelCount; level++) {
    system.gauge(level)[Gauge.Rounding] = effectOn(system, level, system.correction);
  }
}
