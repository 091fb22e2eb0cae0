// Rectangles whose sides disagree at a corner. The answers are Fourier series.
import { solve } from "polyfrac";
import { expect, test } from "vitest";
import { expectClose } from "../support/assertions.js";

const { PI, sin, tanh, exp } = Math;
const overOdd = (term) => Array.from({ length: 20000 }, (_, k) => term((2 * k + 1) * PI)).reduce((x, y) => x + y);
const harmonic = (conditions, names) =>
  solve(
    { equation: "laplacian(u) = 0", domain: Object.fromEntries(names.map((name) => [name, [0, 1]])), conditions },
    { tolerance: 1e-4 },
  );
const sides = (value) => [`u = ${value} at x = 0`, `u = ${value} at x = 1`];

test.each([
  [
    "a slope",
    [...sides(0), "diff(u, y) = 1 at y = 0", "u = 0 at y = 1"],
    [],
    (x) => overOdd((k) => (-4 * tanh(k) * sin(k * x)) / k ** 2),
    0,
  ],
  [
    "a Robin condition",
    [...sides(1), "diff(u, y) = u at y = 0", "u = 1 at y = 1"],
    [],
    (x) => 1 - overOdd((k) => (4 * tanh(k) * sin(k * x)) / (k * (k + tanh(k)))),
    0,
  ],
  [
    "a value",
    [...sides(0), "u = 1 at y = 0", "u = 0 at y = 1"],
    ["corner"],
    (x) => overOdd((k) => (4 * sin(k * x) * (exp(-0.002 * k) - exp(-1.998 * k))) / (k * (1 - exp(-2 * k)))),
    0.002,
  ],
])(
  "%s that disagrees with the next sides holds, in either order of the variables",
  (_, conditions, codes, exact, y) => {
    for (const names of [
      ["x", "y"],
      ["y", "x"],
    ]) {
      const u = harmonic(conditions, names);
      expect(u.info.warnings.map(({ code }) => code)).toEqual(codes);
      for (const x of [0.002, 0.13, 0.5])
        expectClose(u.at(...names.map((name) => ({ x, y })[name])), exact(x), u.info.errorEstimate, 1);
    }
  },
);
