// Gauss, Radau and Lobatto rules for the weight (1 − x)^(A−1) (1 + x)^(B−1) on [−1, 1], scaled to a total of 1.
// The free nodes of a rule with a fixed end are the Gauss nodes for that end's exponent plus one: Gautschi, "Orthogonal
// Polynomials: Computation and Approximation" (2004), §1.4.2 and §3.1.1.
import { mark, release } from "../arena";
import { Doubles } from "../arrays";
import { BATCH, guessDistance, productOfRatios, refineZeros } from "./jacobi-zeros";

/** Writes 1 + x, 1 − x and the weight of each of n nodes, ascending. Each half is computed from its own end. */
export function gaussRule(n: i32, A: f64, B: f64, fromLeft: Doubles, fromRight: Doubles, weights: Doubles): void {
  const marked = mark();
  const distances = Doubles.uninitialised(n + BATCH);
  const halfWeights = Doubles.uninitialised(n + BATCH);
  let right = 0;
  if (n == 1) {
    fromLeft[0] = (2 * B) / (A + B);
    fromRight[0] = (2 * A) / (A + B);
    weights[0] = 1;
  } else if (n > 1) {
    while (right < n && (distances[right] = guessDistance(right + 1, n, A, B)) < 1) right++;
    refineZeros(n, A, B, right, distances, halfWeights);
    for (let i = 0; i < right; i++) {
      fromRight[n - 1 - i] = distances[i];
      fromLeft[n - 1 - i] = 2 - distances[i];
      weights[n - 1 - i] = halfWeights[i];
    }
    // A symmetric rule mirrors what it has.
    const mirrored = A == B && right >= n - right;
    if (!mirrored) {
      for (let i = 0; i < n - right; i++) distances[i] = guessDistance(i + 1, n, B, A);
      refineZeros(n, B, A, n - right, distances, halfWeights);
    }
    for (let i = 0; i < n - right; i++) {
      fromLeft[i] = distances[i];
      fromRight[i] = 2 - distances[i];
      weights[i] = halfWeights[i];
    }
    if (A == B && n & 1) fromLeft[n >> 1] = fromRight[n >> 1] = 1;
  }
  release(marked);
}

/** The weight at x = −1 of the Radau rule with `free` other nodes. */
function radauEndWeight(free: i32, A: f64, B: f64): f64 {
  return productOfRatios(free, 1, B + 1, A, A + B, false);
}

/** The rule with n nodes, of which `left` (0 or 1) lie at −1 and `right` at 1. */
export function jacobiRule(n: i32, A: f64, B: f64, left: i32, right: i32, nodes: Doubles, weights: Doubles): void {
  const free = n - left - right;
  const fromLeft = Doubles.uninitialised(free);
  const fromRight = Doubles.uninitialised(free);
  gaussRule(free, A + right, B + left, fromLeft, fromRight, weights.from(left));
  // The means of 1 + x and of 1 − x under the weight, and of their product.
  const meanLeft = (2 * B) / (A + B);
  const meanRight = (2 * A) / (A + B);
  const mean = left && right ? (2 * A * meanLeft) / (A + B + 1) : left ? meanLeft : right ? meanRight : 1;
  for (let i = 0; i < free; i++) {
    nodes[left + i] = fromLeft[i] < 1 ? fromLeft[i] - 1 : 1 - fromRight[i];
    weights[left + i] *= mean / ((left ? fromLeft[i] : 1) * (right ? fromRight[i] : 1));
  }
  if (left) {
    nodes[0] = -1;
    weights[0] = radauEndWeight(free, A + right, B) * (right ? meanRight / 2 : 1);
  }
  if (right) {
    nodes[n - 1] = 1;
    weights[n - 1] = radauEndWeight(free, B + left, A) * (left ? meanLeft / 2 : 1);
  }
}
