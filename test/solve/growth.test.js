// PDEs with modes that grow from a size far below the tolerance.
import { solve } from "polyfrac";
import { mittagLeffler as E } from "polyfrac/special";
import { expect, test } from "vitest";
import { expectClose } from "../support/assertions.js";

const strip = (equation, conditions, end) => ({ equation, domain: { x: [0, 1], t: [0, end] }, conditions });
const HUMP = ["u = 0 on boundary", "u(x, 0) = sin(pi * x)"];

test.each([
  ["a decay by 21 digits", strip("diff(u, t) = diff(u, x, 2) + t * u", HUMP, 20), Math.exp(200 - 20 * Math.PI ** 2)],
  [
    "a tempered decay",
    strip("caputo(u, t, 0.8, 7) = diff(u, x, 2) + (pi^2 + 20 * step(t - 3)) * u", HUMP, 4),
    Math.exp(-28) * E(0.8, 1, 20),
  ],
  [
    "a time of strong diffusion",
    strip("diff(u, t) = (2 - 1.8 * step(t - 25)) * diff(u, x, 2) / pi^2 + u", HUMP, 57),
    Math.exp(0.6),
  ],
  [
    "a time of damping",
    strip(
      "diff(u, t, 2) + (2 - 4 * step(t - 20)) * diff(u, t) = 2 * diff(u, x, 2) / pi^2",
      [...HUMP, "diff(u, t) = -sin(pi * x) at t = 0"],
      41,
    ),
    Math.E * (Math.cos(41) - 2 * Math.cos(20) * Math.sin(21)),
  ],
  [
    "an unstable state",
    strip(
      "diff(u, t) = diff(u, x, 2) + 4 * u * (1 - u) * (u - 0.5)",
      ["diff(u, x) = 0 on boundary", "u(x, 0) = 0.5 + 1e-7"],
      100,
    ),
    1,
  ],
  [
    "an unstable state with memory",
    strip(
      "caputo(u, t, 0.8) = diff(u, x, 2) + (pi^2 + 1) * (u - 1)",
      ["u = 1 on boundary", "u(x, 0) = 1 + 1e-8 * sin(pi * x)"],
      20,
    ),
    1 + 1e-8 * E(0.8, 1, 20 ** 0.8),
  ],
])("growth is followed out of %s", (_, problem, expected) =>
  expectClose(solve(problem, { tolerance: 1e-4 }).at(0.5, problem.domain.t[1]), expected, 1e-4),
);

test("a population recovers when its growth is switched on late", () => {
  const [late, early] = ["step(t - 3)", "1"].map((on) =>
    solve(strip(`diff(u, t) = diff(u, x, 2) + 30 * ${on} * u * (1 - u)`, HUMP, 10), { tolerance: 1e-4 }),
  );
  expectClose(late.at(0.5, 10), early.at(0.5, 10), 1e-4);
});

test("a reaction that diffusion holds in check does not shorten the elements", () => {
  const [short, long] = [10, 1e4].map(
    (end) =>
      solve(strip("diff(u, t) = diff(u, x, 2) + 30 * u * (1 - u)", HUMP, end), { tolerance: 1e-4 }).info
        .degreesOfFreedom,
  );
  expect(long).toBeLessThan(3 * short);
});

test("errors ahead of a front are not taken for a blow-up", () => {
  const conditions = ["u(x, 0) = exp(-x^2 / 4)", "diff(u, x) = 0 on boundary"];
  const u = solve(
    { equation: "diff(u, t) = diff(u, x, 2) + u * (1 - u)", domain: { x: [0, 40], t: [0, 10] }, conditions },
    { tolerance: 1e-2 },
  );
  // Central differences and Euler's steps, which keep the solution positive.
  const [width, step] = [0.1, 1e-3];
  let v = Float64Array.from({ length: 401 }, (_, i) => Math.exp(-((i * width) ** 2) / 4));
  for (let k = 0; k < 10 / step; k++)
    v = v.map(
      (value, i) =>
        value + step * (((v[i - 1] ?? v[1]) - 2 * value + (v[i + 1] ?? v[399])) / width ** 2 + value * (1 - value)),
    );
  for (const x of [10, 15, 20]) expectClose(u.at(x, 10), v[10 * x], 1e-2, 1);
});
