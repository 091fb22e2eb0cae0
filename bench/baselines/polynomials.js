// Jacobi polynomials and rules in plain JavaScript. Tables have a row per point and a column per degree.
import { beta, gamma, rgamma } from "polyfrac/special";

/** P_(n+1) = (slope · x + intercept) P_n − lag · P_(n−1), for n ≥ 1 (DLMF 18.9.2). */
function recurrence(n, a, b) {
  const m = 2 * n + a + b;
  const divisor = 2 * (n + 1) * (n + a + b + 1) * m;
  return [
    ((m + 1) * (m + 2) * m) / divisor,
    ((m + 1) * (a * a - b * b)) / divisor,
    (2 * (n + a) * (n + b) * (m + 2)) / divisor,
  ];
}

export function jacobiPolynomials(degree, a, b, x) {
  const count = x.length;
  const table = new Float64Array(count * (degree + 1)).fill(1, 0, count);
  if (degree > 0) for (let i = 0; i < count; i++) table[count + i] = ((a + b + 2) * x[i] + a - b) / 2;
  for (let n = 1; n < degree; n++) {
    const [slope, intercept, lag] = recurrence(n, a, b);
    const [previous, current, next] = [(n - 1) * count, n * count, (n + 1) * count];
    for (let i = 0; i < count; i++)
      table[next + i] = (slope * x[i] + intercept) * table[current + i] - lag * table[previous + i];
  }
  return table;
}

/** The first derivatives, from the derivative of the recurrence. */
export function jacobiDerivatives(degree, a, b, x) {
  const count = x.length;
  const values = jacobiPolynomials(degree, a, b, x);
  const table = new Float64Array(values.length).fill((a + b + 2) / 2, count, 2 * count);
  for (let n = 1; n < degree; n++) {
    const [slope, intercept, lag] = recurrence(n, a, b);
    for (let i = n * count; i < (n + 1) * count; i++) {
      table[i + count] = (slope * x[i - n * count] + intercept) * table[i] + slope * values[i] - lag * table[i - count];
    }
  }
  return table;
}

/** The integrals of (1 + x)^b P_n^(a,b) of an order per point, by Bateman's formula (DLMF 18.17.9). Degree ≥ 1. */
export function polyfractonomials(degree, a, b, x, orders) {
  const count = x.length;
  const table = new Float64Array(count * (degree + 1));
  const factorial = gamma(b + 1);
  for (let i = 0; i < count; i++) {
    const order = orders[i];
    table[i] = (1 + x[i]) ** (b + order) * factorial * rgamma(b + order + 1);
    table[count + i] = (table[i] * (b + 1) * ((a + b + 2) * x[i] + a - b - 2 * order)) / (2 * (b + order + 1));
  }
  for (let n = 1; n < degree; n++) {
    const m = 2 * n + a + b;
    const common = (n + b + 1) / (2 * (n + 1) * (n + a + b + 1) * m);
    const [slope, skew, lag] = [
      common * (m + 1) * (m + 2) * m,
      common * (m + 1) * (a + b),
      common * 2 * (n + b) * (m + 2),
    ];
    const [previous, current, next] = [(n - 1) * count, n * count, (n + 1) * count];
    for (let i = 0; i < count; i++) {
      const order = orders[i];
      const sum =
        (slope * x[i] + skew * (a - b - 2 * order)) * table[current + i] - lag * (n + a - order) * table[previous + i];
      table[next + i] = sum / (n + b + 1 + order);
    }
  }
  return table;
}

/** The integrals of (1 + x)^p P_n of an order per point: Zeng, Zhang and Karniadakis (2015), (4.8)–(4.9). Degree ≥ 1. */
export function weightedLegendre(degree, p, x, orders) {
  const count = x.length;
  const table = new Float64Array(count * (degree + 1));
  let [older, newer] = [new Float64Array(count), new Float64Array(count)];
  const factorial = gamma(p + 1);
  for (let i = 0; i < count; i++) {
    const [z, order] = [1 + x[i], orders[i]];
    table[i] = z ** (p + order) * factorial * rgamma(p + order + 1);
    const above = (table[i] * z) / (p + order + 1);
    table[count + i] = (p + 1) * above - table[i];
    older[i] = order * above;
    newer[i] = older[i] * (((p + 1) * z) / (p + order + 2) - 1);
  }
  for (let n = 1; n < degree; n++) {
    const [previous, current, next, inverse] = [(n - 1) * count, n * count, (n + 1) * count, 1 / (n + 1)];
    for (let i = 0; i < count; i++) {
      const k = p + 1 + orders[i];
      const value = ((2 * n + 1) * (x[i] * table[current + i] - newer[i]) - n * table[previous + i]) * inverse;
      table[next + i] = value;
      older[i] =
        (orders[i] * (1 + x[i]) * (value - table[previous + i]) - (2 * n + 1) * newer[i] - (n - k) * older[i]) /
        (n + 1 + k);
    }
    [older, newer] = [newer, older];
  }
  return table;
}

/** The integrals of U_n of an order per point: Zheng, Liu and Anh, (14). Degree ≥ 1. */
export function chebyshevIntegrals(degree, x, orders) {
  const count = x.length;
  const table = new Float64Array(count * (degree + 1));
  for (let i = 0; i < count; i++) {
    table[i] = (1 + x[i]) ** orders[i] * rgamma(1 + orders[i]);
    table[count + i] = table[i] * ((2 * (1 + x[i])) / (1 + orders[i]) - 2);
  }
  for (let n = 1; n < degree; n++) {
    const [previous, current, next, sign] = [(n - 1) * count, n * count, (n + 1) * count, n % 2 ? -2 : 2];
    for (let i = 0; i < count; i++) {
      const sum =
        2 * (n + 1) * x[i] * table[current + i] -
        (n + 1 - orders[i]) * table[previous + i] -
        sign * orders[i] * table[i];
      table[next + i] = sum / (n + 1 + orders[i]);
    }
  }
  return table;
}

/** ∫ P_n(s) (1 + gap − s)^(ν−1) ds/Γ(ν) over [−1, 1], by the backward recurrence on ratios. */
export function legendreMoments(degree, gaps, orders) {
  const count = gaps.length;
  const table = new Float64Array(count * (degree + 1));
  for (let i = 0; i < count; i++) {
    const [gap, order] = [gaps[i], orders[i]];
    for (let n = degree + 2 + Math.ceil(20 / Math.acosh(1 + gap)), ratio = 0; n > 0; n--) {
      ratio = (n - order) / ((2 * n + 1) * (1 + gap) - (n + 1 + order) * ratio);
      if (n <= degree) table[n * count + i] = ratio;
    }
    table[i] = gap ** order * Math.expm1(order * Math.log1p(2 / gap)) * rgamma(order + 1);
  }
  for (let at = count; at < table.length; at++) table[at] *= table[at - count];
  return table;
}

/** Newton's iteration on the recurrence, for all nodes at once, from Szegő's approximation. For moderate a and b. */
export function gaussJacobi(n, a, b) {
  const nodes = Float64Array.from({ length: n }, (_, i) =>
    Math.cos((Math.PI * (n - i + a / 2 - 0.25)) / (n + (a + b + 1) / 2)),
  );
  const weights = new Float64Array(n);
  let [previous, current] = [new Float64Array(n), new Float64Array(n)];
  for (let largest = 1; largest > 1e-15;) {
    for (let i = 0; i < n; i++) [previous[i], current[i]] = [1, ((a + b + 2) * nodes[i] + a - b) / 2];
    for (let k = 1; k < n; k++) {
      const [slope, intercept, lag] = recurrence(k, a, b);
      for (let i = 0; i < n; i++) previous[i] = (slope * nodes[i] + intercept) * current[i] - lag * previous[i];
      [previous, current] = [current, previous];
    }
    largest = 0;
    for (let i = 0; i < n; i++) {
      const [x, m] = [nodes[i], 2 * n + a + b];
      const derivative =
        (n * (a - b - m * x) * current[i] + 2 * (n + a) * (n + b) * previous[i]) / (m * (1 - x) * (1 + x));
      nodes[i] -= current[i] / derivative;
      weights[i] = 1 / ((1 - x) * (1 + x) * derivative ** 2);
      largest = Math.max(largest, Math.abs(current[i] / derivative));
    }
  }
  const scale = (2 ** (a + b + 1) * beta(a + 1, b + 1)) / weights.reduce((sum, weight) => sum + weight);
  return { nodes, weights: weights.map((weight) => weight * scale) };
}

/** A rule with nodes at −1 (`left` = 1) or 1 (`right` = 1) or both. Exactness for 1 and x gives their weights. */
export function gaussWithEnds(n, a, b, left, right) {
  const inner = gaussJacobi(n - left - right, a + right, b + left);
  const weights = inner.weights.map(
    (weight, i) => weight / ((1 + inner.nodes[i]) ** left * (1 - inner.nodes[i]) ** right),
  );
  const mass = 2 ** (a + b + 1) * beta(a + 1, b + 1);
  const rest = weights.reduce((sum, weight) => sum - weight, mass);
  const moment = weights.reduce((sum, weight, i) => sum - weight * inner.nodes[i], (mass * (b - a)) / (a + b + 2));
  const [first, last] = left && right ? [(rest - moment) / 2, (rest + moment) / 2] : [rest, rest];
  const framed = (start, middle, end) => Float64Array.of(...(left ? [start] : []), ...middle, ...(right ? [end] : []));
  return { nodes: framed(-1, inner.nodes, 1), weights: framed(first, weights, last) };
}
