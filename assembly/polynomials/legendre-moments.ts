// What a Legendre polynomial on [−1, 1] contributes to a fractional integral at y = 1 + δ, beyond its element:
//
//   m_n = ∫ P_n(s) (y − s)^(ν−1) ds/Γ(ν),   (n + 1 + ν) m_(n+1) = (2n + 1) y m_n − (n − ν) m_(n−1)
//
// Zhao, Mao and Karniadakis, "Multi-domain spectral collocation method…", Theorems 3.3 and 3.5. The moments are the
// decaying solution of the recurrence, so it is run backwards, on ratios.
import { Doubles } from "../arrays";
import { reciprocalFactorial } from "../gamma";
import { add, div, mul, splat, sub } from "../lanes";

/** Closer than this the backward run takes over 14,000 steps, and the forward one has become stable. */
const ADJACENT: f64 = 1e-6;

function firstMoment(gap: f64, order: f64): f64 {
  return Math.pow(gap, order) * Math.expm1(order * Math.log1p(2 / gap)) * reciprocalFactorial(order);
}

function forwards(degree: i32, gap: f64, order: f64, moments: Doubles, stride: i32): void {
  const ends = (Math.pow(2 + gap, order) + Math.pow(gap, order)) * reciprocalFactorial(order);
  if (degree > 0) moments[stride] = firstMoment(gap, order + 1) - ends;
  for (let n = 1; n < degree; n++) {
    const sum = (2 * n + 1) * (1 + gap) * moments[n * stride] - (n - order) * moments[(n - 1) * stride];
    moments[(n + 1) * stride] = sum == 0 ? 0 : sum / (n + 1 + order);
  }
}

/** The table of m_0 … m_degree for an even count of gaps δ > 0, each with its order ν ≥ −2. */
export function legendreMoments(degree: i32, count: i32, gaps: Doubles, orders: Doubles, table: Doubles): void {
  for (let i = 0; i < count; i += 2) {
    const gap = max(ADJACENT, min(gaps[i], gaps[i + 1]));
    // Each step back damps the error of the start by the square of y + √(y² − 1); e^−40 is enough.
    const start = degree + 2 + <i32>ceil(20 / Math.log1p(gap + sqrt(gap * (2 + gap))));
    const order = orders.pair(i);
    const y = add(splat(1), gaps.pair(i));
    let ratio = splat(0);
    for (let n = max(gaps[i], gaps[i + 1]) < ADJACENT ? 0 : start; n > 0; n--) {
      ratio = div(sub(splat(n), order), sub(mul(splat(2 * n + 1), y), mul(add(splat(n + 1), order), ratio)));
      if (n <= degree) table.setPair(n * count + i, ratio);
    }
    for (let j = i; j < i + 2; j++) {
      table[j] = firstMoment(gaps[j], orders[j]);
      if (gaps[j] < ADJACENT) forwards(degree, gaps[j], orders[j], table.from(j), count);
      else for (let n = 1; n <= degree; n++) table[n * count + j] *= table[(n - 1) * count + j];
    }
  }
}
