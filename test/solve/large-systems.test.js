// Systems of more than 16 fields are solved node by node. The answers are sums of Mittag-Leffler modes.
import { ConvergenceError, solve, solveIvp } from "polyfrac";
import { mittagLeffler as E } from "polyfrac/special";
import { expect, test } from "vitest";
import { expectPromise, thrown } from "../support/assertions.js";

const SIZE = 21;
const each = (of) => Array.from({ length: SIZE }, (_, i) => of(i));
const mode = (k, i) => Math.sin((Math.PI * k * (i + 1)) / (SIZE + 1));
const rate = (k) => 4 * Math.sin((Math.PI * k) / (2 * SIZE + 2)) ** 2;

test.each([
  [0.3, 1e6],
  [1, 1e4],
  [1.7, 30],
])("a chain of order %d with stiffness %d, in units from 1e-10 to 1e10", (order, stiffness) => {
  const unit = (i) => 10 ** (i - 10);
  const f = (_, y) => each((i) => stiffness * (10 * (y[i - 1] ?? 0) - 2 * y[i] + (y[i + 1] ?? 0) / 10));
  const y0 = each((i) => unit(i) * (mode(1, i) + mode(15, i) / 2));
  const u = solveIvp(
    { order, f, y0, span: [0, 1], derivatives: order > 1 ? [each(() => 0)] : [] },
    { tolerance: 1e-9 },
  );
  const decay = (k, t) => E(order, 1, -stiffness * rate(k) * t ** order);
  for (const i of [0, 9, 20])
    expectPromise(u.component(i), (t) => unit(i) * (mode(1, i) * decay(1, t) + (mode(15, i) * decay(15, t)) / 2), 1e-9);
});

test("a nonlinear system with an order and an operator of its own in each equation", () => {
  const order = (i) => 0.2 + 0.035 * i;
  const exact = (i) => `mittagLeffler(${order(i)}, 1, -t^${order(i)})`;
  const left = (i) => (i % 2 ? `caputo(y${i}, t, ${order(i)}) + y${i}` : `y${i} + integral(y${i}, t, ${order(i)}) - 1`);
  const u = solve(
    {
      equation: each((i) => `${left(i)} = y${(i + 1) % SIZE}^2 - ${exact((i + 1) % SIZE)}^2`),
      domain: { t: [0, 0.5] },
      unknowns: each((i) => `y${i}`),
      conditions: each((i) => `y${i}(0) = 1`).filter((_, i) => i % 2),
    },
    { tolerance: 1e-6 },
  );
  for (const i of [0, 7, 20]) expectPromise(u.component(i), (t) => E(order(i), 1, -(t ** order(i))), 1e-6);
});

test("a blow-up in one equation of many ends the solve there", () => {
  const f = (_, y) => y.map((value, i) => (i === 3 ? value * value : y[3] - value));
  const { message } = thrown(ConvergenceError, () => solveIvp({ order: 1, f, y0: each(() => 1), span: [0, 2] }));
  expect(message).toContain("blows up at t = 1.");
});
