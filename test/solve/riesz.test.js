// Between absorbing walls the Riesz operator takes global functions while they are cheaper. Written out in rl and rlRight, the
// same problem takes a mesh, which is the independent answer.
import { solve } from "polyfrac";
import { gamma } from "polyfrac/special";
import { expect, test } from "vitest";
import { expectPromise, probes } from "../support/assertions.js";

const writtenOut = (text, order) =>
  text.replace("R", `((rl(u, x, ${order}) + rlRight(u, x, ${order})) / ${-2 * Math.cos((Math.PI * order) / 2)})`);
const both = (text, order, rest, tolerance) => [
  solve({ equation: text.replace("R", `riesz(u, x, ${order})`), ...rest }, { tolerance }),
  solve({ equation: writtenOut(text, order), ...rest }, { tolerance: tolerance / 30 }),
];
const walls = { domain: { x: [2, 5] }, conditions: "u = 0 on boundary" };

test.each([0.05, 0.3, 1, 1.9])("the exit time of order %d is exact", (order) => {
  const u = solve({ equation: `-riesz(u, x, ${order}) = 1`, ...walls }, { tolerance: 1e-12 });
  expectPromise(u, (x) => ((x - 2) * (5 - x)) ** (order / 2) / gamma(order + 1), 1e-12);
});

test.each([
  ["R = u^2 - exp(x / 3)", 1.4, 1e-7],
  ["x * R = 4 * u - (x - 2)^-0.3", 1.6, 1e-5],
  ["R = u - 1", 0.8, 1e-4],
  ["R = -exp(-3e4 * (x - 3.1)^2)", 1.5, 1e-5],
])("%s at order %d agrees with the mesh", (text, order, tolerance) => {
  const [u, reference] = both(text, order, walls, tolerance);
  expectPromise(u, (x) => reference.at(x), tolerance);
});

test.each([
  ["diff(u, t) = R", 1.7, "sin(pi * (x - 2) / 3)^2", 1e-5],
  ["caputo(u, t, 0.7) = R + 1", 1.3, "0", 1e-4],
])("%s at order %d agrees with the mesh, also in the corners", (text, order, start, tolerance) => {
  const rest = { domain: { x: [2, 5], t: [0, 1] }, conditions: [`u(x, 0) = ${start}`, walls.conditions] };
  const grid = { x: probes(2, 5), t: probes(0, 1) };
  const [u, reference] = both(text, order, rest, tolerance);
  const [values, expected] = [u, reference].map((each) => each.sample(grid).values.u);
  const error = values.reduce((most, value, i) => Math.max(most, Math.abs(value - expected[i])), 0);
  expect(error / Math.max(...expected)).toBeLessThan(u.info.errorEstimate);
  expect(u.info.errorEstimate).toBeLessThan(tolerance);
});
