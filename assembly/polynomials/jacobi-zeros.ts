// The zeros of P_n^(a,b) nearest to x = 1, with their Gauss weights.
//
// Near an end a weight changes by n² rounding errors when its node changes by one. So a zero is found as its distance
// d = 1 − x, from the recurrence for the differences of q_k = P_k(x)/P_k(1) (Reinsch's modification):
//
//   q_(k+1) − q_k = C_k (q_k − q_(k−1)) − A_k d q_k.
//
// Exponents are passed as A = a + 1 and B = b + 1, which keeps those near −1 exact.
import { Doubles } from "../arrays";
import { add, mul, splat, sub } from "../lanes";

/** Zeros refined together: four independent pairs hide the latency of the recurrence. */
export const BATCH = 8;
/** Halley's iteration takes three steps from the guesses below, and more only for exponents near −1. */
const MOST_STEPS = 40;

/** (k + p)/(k + q) − 1. Rounding k + p errs the same way for many k in a row, which p − q avoids. */
function excess(k: f64, p: f64, q: f64): f64 {
  return (p - q) / (k + q);
}

/** (1 + x)(1 + y) − 1 */
function combined(x: f64, y: f64): f64 {
  return x + y + x * y;
}

/** Where a ratio is further from 1 than this, forming it from its excess could cancel. */
const NEAR_ONE: f64 = 0.25;

/** The product over k < count of (k + p)(k + r)/((k + q)(k + s)), or its square root, with compensated rounding. */
export function productOfRatios(count: i32, p: f64, q: f64, r: f64, s: f64, root: bool): f64 {
  let product: f64 = 1;
  let lost: f64 = 0;
  for (let k: f64 = 0; k < count; k++) {
    const first = excess(k, p, q);
    const second = excess(k, r, s);
    if (max(abs(first), abs(second)) > NEAR_ONE) {
      const factor = ((k + p) / (k + q)) * ((k + r) / (k + s));
      product *= root ? sqrt(factor) : factor;
      continue;
    }
    const growth = combined(first, second);
    const change = product * (root ? growth / (1 + sqrt(1 + growth)) : growth) + lost;
    lost = change - (product + change - product);
    product += change;
  }
  return product;
}

/** A_k and C_k for k < n, interleaved. */
function recurrenceFactors(n: i32, A: f64, B: f64): Doubles {
  const S = A + B;
  const factors = Doubles.uninitialised(2 * n);
  factors[0] = S / (2 * A);
  factors[1] = 0;
  for (let j = 1; j < n; j++) {
    const k = <f64>j;
    if (k * NEAR_ONE < S + 1) {
      factors[2 * j] = ((2 * k - 1 + S) * (2 * k + S)) / (2 * (k + A) * (k - 1 + S));
      factors[2 * j + 1] = (k * (k - 1 + B) * (2 * k + S)) / ((k + A) * (k - 1 + S) * (2 * k - 2 + S));
    } else {
      const lag = combined(excess(k, 0, S - 1), combined(excess(k, B - 1, A), excess(k, S / 2, S / 2 - 1)));
      factors[2 * j] = 2 + 2 * combined(excess(k, (S - 1) / 2, S - 1), excess(k, S / 2, A));
      factors[2 * j + 1] = 1 + lag;
    }
  }
  return factors;
}

/**
 * Where zero number k (from 1, at the right) lies by the Liouville–Green approximation, as a distance from 1.
 * Between the turning points, x = centre + radius · cos φ and the phase has a closed form, which increases with φ.
 */
export function guessDistance(k: i32, n: i32, A: f64, B: f64): f64 {
  const frequency = n + (A + B - 1) / 2;
  const a = max(A - 1, 0);
  const b = max(B - 1, 0);
  const p = a / (2 * frequency);
  const q = b / (2 * frequency);
  const root = sqrt(max((1 - (p + q) * (p + q)) * (1 - (p - q) * (p - q)), 0));
  const farFromRight = 1 + p * p - q * q + root;
  const farFromLeft = 1 - p * p + q * q + root;
  const target = Math.PI * (k - 0.25 + min(A - 1, 0) / 2);
  let angle = target / frequency;
  if (a + b > 0) {
    let low: f64 = 0;
    let high = Math.PI;
    angle = min((target + (Math.PI * a) / 2) / frequency, 3);
    for (let step = 0; step < MOST_STEPS; step++) {
      const tangent = Math.tan(angle / 2);
      const right = farFromRight * tangent;
      const left = (2 * q * tangent) / farFromLeft;
      const miss = frequency * angle - a * Math.atan2(right, 2 * p) - b * Math.atan(left) - target;
      if (abs(miss) < 1e-3) break;
      if (miss > 0) high = angle;
      else low = angle;
      const bend = (p * farFromRight * a) / (4 * p * p + right * right) + (q * b) / (farFromLeft * (1 + left * left));
      angle -= miss / (frequency - (1 + tangent * tangent) * bend);
      if (!(angle > low && angle < high)) angle = (low + high) / 2;
    }
  }
  const sine = Math.sin(angle / 2);
  return (4 * p * p) / farFromRight + 2 * root * sine * sine;
}

/** q_n and q_n − q_(n−1) at BATCH distances. */
export function recurDifferences(n: i32, factors: Doubles, d: Doubles, values: Doubles, differences: Doubles): void {
  // prettier-ignore
  let q0 = splat(1), q1 = q0, q2 = q0, q3 = q0, e0 = splat(0), e1 = e0, e2 = e0, e3 = e0;
  // prettier-ignore
  const d0 = d.pair(0), d1 = d.pair(2), d2 = d.pair(4), d3 = d.pair(6);
  for (let k = 0; k < n; k++) {
    const slope = factors.splat(2 * k);
    const lag = factors.splat(2 * k + 1);
    q0 = add(q0, (e0 = sub(mul(lag, e0), mul(mul(slope, d0), q0))));
    q1 = add(q1, (e1 = sub(mul(lag, e1), mul(mul(slope, d1), q1))));
    q2 = add(q2, (e2 = sub(mul(lag, e2), mul(mul(slope, d2), q2))));
    q3 = add(q3, (e3 = sub(mul(lag, e3), mul(mul(slope, d3), q3))));
  }
  values.setPair(0, q0);
  values.setPair(2, q1);
  values.setPair(4, q2);
  values.setPair(6, q3);
  differences.setPair(0, e0);
  differences.setPair(2, e1);
  differences.setPair(4, e2);
  differences.setPair(6, e3);
}

/**
 * Refines `count` guesses in `distances`, and writes their weights as fractions of the weight function's integral.
 * Both arrays have room for a whole number of batches.
 */
export function refineZeros(n: i32, A: f64, B: f64, count: i32, distances: Doubles, weights: Doubles): void {
  const S = A + B;
  const factors = recurrenceFactors(n, A, B);
  // weight = (norm / q_n′)² / (1 − x²)
  const norm = sqrt(B / A) * productOfRatios(n - 1, 2, A + 1, B + 1, S, true);
  const values = Doubles.uninitialised(BATCH);
  const differences = Doubles.uninitialised(BATCH);
  const eigenvalue = n * (n - 1 + S);
  for (let first = 0; first < count; first += BATCH) {
    const size = min(BATCH, count - first);
    for (let i = size; i < BATCH; i++) distances[first + i] = 1;
    let settled = false;
    for (let step = 0; step < MOST_STEPS && !settled; step++) {
      recurDifferences(n, factors, distances.from(first), values, differences);
      settled = true;
      for (let i = 0; i < size; i++) {
        const d = distances[first + i];
        const q = values[i];
        // Derivatives in x, from DLMF 18.9.16 and the differential equation; 1 − x² = d(2 − d).
        const slope = (n * (d * q - (2 * (n - 1 + B) * differences[i]) / (2 * n - 2 + S))) / (d * (2 - d));
        const curvature = ((2 * A - S * d) * slope - eigenvalue * q) / (d * (2 - d));
        const newton = q / slope;
        const halley = (newton * curvature) / (2 * slope);
        const move = abs(halley) < 0.5 ? newton / (1 - halley) : newton;
        const moved = d + move > 0 ? d + move : d / 1024;
        const root = norm / (slope - move * curvature);
        distances[first + i] = moved;
        weights[first + i] = (root / moved) * (root / (2 - moved));
        // The weight's first-order correction leaves the square of the move, measured in gaps between zeros.
        if (!(move * move * max(eigenvalue / (d * (2 - d)), 1 / (d * d)) < 1e-17)) settled = false;
      }
    }
    if (!settled) weights[first] = NaN;
  }
}
