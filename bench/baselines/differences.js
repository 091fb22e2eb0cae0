// The usual finite differences for two PDEs with zero boundary values, in plain JavaScript. Each takes the initial values at the
// inner points, and returns those of every level.
import { gamma } from "polyfrac/special";
import { lu, solve } from "./linalg.js";

/** caputo(u, t, order) = diff(u, x, 2), by L1 steps and central differences. */
export function l1CentralDifferences(order, initial, spacing, step, steps) {
  const n = initial.length;
  const weights = Float64Array.from({ length: steps + 1 }, (_, j) => (j + 1) ** (1 - order) - j ** (1 - order));
  const coupling = (gamma(2 - order) * step ** order) / spacing ** 2;
  const pivots = new Float64Array(n);
  for (let i = 0; i < n; i++) pivots[i] = 1 / (1 + 2 * coupling - (i > 0 ? coupling ** 2 * pivots[i - 1] : 0));
  const [levels, increments] = [[initial], new Float64Array(n * steps)];
  for (let k = 0; k < steps; k++) {
    const u = levels[k].slice();
    for (let j = 0; j < k; j++)
      for (let i = 0, weight = weights[k - j]; i < n; i++) u[i] -= weight * increments[j * n + i];
    for (let i = 1; i < n; i++) u[i] += coupling * pivots[i - 1] * u[i - 1];
    for (let i = n - 1; i >= 0; i--) u[i] = pivots[i] * (u[i] + (i < n - 1 ? coupling * u[i + 1] : 0));
    for (let i = 0; i < n; i++) increments[k * n + i] = u[i] - levels[k][i];
    levels.push(u);
  }
  return levels;
}

/** diff(u, t) = riesz(u, x, order), by shifted Grünwald differences and Crank–Nicolson. */
export function grunwaldCrankNicolson(order, initial, spacing, step, steps) {
  const n = initial.length;
  const weights = new Float64Array(n + 1);
  weights[0] = step / (4 * Math.cos((Math.PI * order) / 2) * spacing ** order);
  for (let k = 1; k <= n; k++) weights[k] = weights[k - 1] * (1 - (order + 1) / k);
  const matrix = new Float64Array(n * n);
  for (let j = 0; j < n; j++)
    for (let i = 0; i < n; i++)
      matrix[i + j * n] = Number(i === j) + (weights[i - j + 1] ?? 0) + (weights[j - i + 1] ?? 0);
  const [factors, levels] = [lu(n, matrix), [initial]];
  // (I − A)⁻¹ (I + A) = 2 (I − A)⁻¹ − I, which spares the product.
  for (let k = 0; k < steps; k++) levels.push(solve(factors, levels[k]).map((value, i) => 2 * value - levels[k][i]));
  return levels;
}
