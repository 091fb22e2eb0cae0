// riesz = −(rl + rlRight)/(2 cos(πα/2)). At α = 1 that is 0/0, and near it the sum cancels. The quotient is analytic in α,
// so there it is interpolated from orders at a safe distance.

/** Within this of order 1, the sum would lose more than two digits. */
const NEAR_ONE = 0.005;
const POINTS = 16;
const RADIUS = 0.1;
const ANGLES = Array.from({ length: POINTS }, (_, k) => (Math.PI * (k + 0.5)) / POINTS);

function factor(order: number): number {
  return 1 / (2 * Math.sin((Math.PI * (order - 1)) / 2));
}

/** riesz of this order is the sum of weight · (rl + rlRight) over these orders. */
export function rieszTerms(order: number): { order: number; weight: number }[] {
  if (!(Math.abs(order - 1) < NEAR_ONE)) return [{ order, weight: factor(order) }];
  const orders = ANGLES.map((angle) => 1 + RADIUS * Math.cos(angle));
  const shares = ANGLES.map((angle, k) => ((-1) ** k * Math.sin(angle)) / (order - orders[k]));
  const sum = shares.reduce((total, share) => total + share);
  return orders.map((near, k) => ({ order: near, weight: (factor(near) * shares[k]) / sum }));
}

/** The same for an order per point. */
export function rieszWeights(orders: Float64Array): { orders: Float64Array; weights: Float64Array }[] {
  const terms = Array.from(orders, rieszTerms);
  return Array.from({ length: terms.some(({ length }) => length > 1) ? POINTS : 1 }, (_, k) => ({
    orders: Float64Array.from(terms, (own) => (own[k] ?? own[0]).order),
    weights: Float64Array.from(terms, (own) => own[k]?.weight ?? 0),
  }));
}
