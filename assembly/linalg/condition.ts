// The two factors of the condition number ‖A‖₁ ‖A⁻¹‖₁. The second is estimated from below in O(n²): Higham, "FORTRAN
// codes for estimating the one-norm of a real or complex matrix", ACM Trans. Math. Softw. 14 (1988).
import { Doubles, List } from "../arrays";
import { luSolve, luSolveTransposed } from "./lu";
import { fill, indexOfLargest, sumOfMagnitudes } from "./vectors";

/** The ascent nearly always ends within two steps. */
const ASCENT_STEPS = 5;

/** Not finite if any entry is not. */
export function oneNorm(rows: i32, columns: i32, a: Doubles): f64 {
  let norm: f64 = 0;
  for (let j = 0; j < columns; j++) norm = max(norm, sumOfMagnitudes(rows, a.from(j * rows)));
  return norm;
}

export function inverseOneNorm(n: i32, factors: Doubles, pivots: List<i32>): f64 {
  const x = Doubles.uninitialised(n);
  let estimate: f64 = 0;
  fill(n, 1.0 / n, x);
  for (let step = 0; step < ASCENT_STEPS; step++) {
    luSolve(n, factors, pivots, 1, x);
    const norm = sumOfMagnitudes(n, x);
    if (!isFinite(norm)) return Infinity;
    if (norm <= estimate) break;
    estimate = norm;
    for (let i = 0; i < n; i++) x[i] = x[i] < 0 ? -1 : 1;
    luSolveTransposed(n, factors, pivots, x);
    const steepest = indexOfLargest(n, x);
    x.clear(n);
    x[steepest] = 1;
  }
  // An alternating ramp catches the matrices on which the ascent stalls.
  for (let i = 0; i < n; i++) x[i] = (i & 1 ? -1.0 : 1.0) * (1 + <f64>i / max(n - 1, 1));
  luSolve(n, factors, pivots, 1, x);
  return max(estimate, (2 * sumOfMagnitudes(n, x)) / (3 * <f64>n));
}
