// 1/Γ for the moderate arguments that orders give: the Taylor series of 1/Γ(1 + x) on |x| ≤ 1/2 (DLMF 5.7.1), and
// Γ(x + 1) = xΓ(x) from there.
import { Doubles } from "./arrays";
import { add, mul, splat, total } from "./lanes";

const TERMS = 20;
const TAYLOR = memory.data<f64>([
  1.0, 0.5772156649015329, -0.6558780715202539, -0.04200263503409524, 0.16653861138229148, -0.04219773455554433,
  -0.009621971527876973, 0.0072189432466631, -0.0011651675918590652, -0.00021524167411495098, 0.0001280502823881162,
  -2.013485478078824e-5, -1.2504934821426706e-6, 1.133027231981696e-6, -2.056338416977607e-7, 6.116095104481416e-9,
  5.002007644469223e-9, -1.18127457048702e-9, 1.0434267116911005e-10, 7.782263439905071e-12,
]);

/** 1/Γ(1 + x), which is zero at the negative integers. */
export function reciprocalFactorial(x: f64): f64 {
  const whole = nearest(x);
  const rest = x - whole;
  // The even and the odd terms, side by side.
  const square = splat(rest * rest);
  let parts = splat(0);
  for (let k = TERMS - 2; k >= 0; k -= 2) parts = add(mul(parts, square), changetype<Doubles>(TAYLOR).pair(k));
  let value = total(mul(parts, f64x2(1, rest)));
  for (let k: f64 = 1; k <= whole && value != 0; k++) value /= rest + k;
  for (let k: f64 = 0; k > whole && isFinite(value); k--) value *= rest + k;
  return value;
}
