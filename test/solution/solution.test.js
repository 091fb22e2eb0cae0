import { ProblemError, solve } from "polyfrac";
import { mittagLeffler as E } from "polyfrac/special";
import { describe, expect, test } from "vitest";
import { expectClose, thrown } from "../support/assertions.js";

const options = { tolerance: 1e-12 };
const u = solve(
  { equation: "caputo(u, t, a) = -u", domain: { t: [0, 10] }, conditions: "u(0) = 1", parameters: { a: 0.6 } },
  options,
);
const pair = solve(
  {
    equation: ["x' = y", "y' = -x"],
    unknowns: ["x", "y"],
    domain: { s: [1, 4] },
    conditions: ["x(1) = 0", "y(1) = 1"],
  },
  options,
);

test("at gives the initial value exactly, and forgives the rounding of an end", () => {
  expect([u.at(0), u.at(10 + 2e-15)]).toEqual([1, u.at(10)]);
});

test("sample takes a count or the points", () => {
  const { axes, values } = u.sample({ t: 5 });
  expect(axes).toEqual({ t: Float64Array.of(0, 2.5, 5, 7.5, 10) });
  expect(values).toEqual({ u: axes.t.map((t) => u.at(t)) });
  expect(u.sample({ t: [7, 1e-9, 3] }).values.u).toEqual(Float64Array.of(u.at(7), u.at(1e-9), u.at(3)));
  expect(u.sample().axes.t).toHaveLength(101);
});

test("a system is read by component", () => {
  expect(Object.keys(pair.sample({ s: 3 }).values)).toEqual(["x", "y"]);
  expect(Object.keys(pair.component("y").sample({ s: 3 }).values)).toEqual(["y"]);
  expectClose(pair.component("y").at(3), Math.cos(2), 1e-12);
  expect(pair.component(0).at(3)).toBe(pair.component("x").at(3));
  expectClose(pair.evaluate("x^2 + y^2", 3), 1, 1e-12);
  expect([pair.unknowns, pair.domain]).toEqual([["x", "y"], { s: [1, 4] }]);
});

describe("evaluate", () => {
  /** rl of the solution, of any order. */
  const rl = (order, t) => t ** -order * E(0.6, 1 - order, -(t ** 0.6));
  describe.each([1e-4, 0.3, 2.5, 10])("at t = %d", (t) => {
    test.each([
      ["2 * u + t - u(0)", 2 * rl(0, t) + t - 1],
      ["u'", rl(1, t)],
      ["caputo(u, t, a)", -rl(0, t)],
      ["caputo(u, t, 0.3)", -(t ** 0.3) * E(0.6, 1.3, -(t ** 0.6))],
      ["rl(u, t, 1.2)", rl(1.2, t)],
      ["integral(u, t, 1.5)", rl(-1.5, t)],
      ["diff(integral(u, t, 0.5), t)", rl(0.5, t)],
      ["integral(exp(-2 * t) * u, t, 0.5, 2)", Math.exp(-2 * t) * rl(-0.5, t)],
      ["integralRight(u, t, 1) + integral(u, t, 1)", rl(-1, 10)],
    ])("%s", (text, expected) => expectClose(u.evaluate(text, t), expected, 1e-9));
  });

  test("takes limits at the start", () => {
    expectClose(u.evaluate("caputo(u, t, a)", 0), -1, 1e-7);
    expect(["caputo(u, t, 0.3)", "integral(u, t, 0.5)", "rl(u, t, 0.5)"].map((text) => u.evaluate(text, 0))).toEqual([
      0,
      0,
      Infinity,
    ]);
  });

  test("finds no residual after a switch, or from an unbounded start", () => {
    const residual = "u'' + caputo(u, t, 1.5) + u - step(1 - t)";
    const plate = solve(
      { equation: `${residual} = 0`, domain: { t: [0, 5] }, conditions: ["u(0) = 0", "u'(0) = 0"] },
      options,
    );
    const singular = solve(
      { equation: "rl(u, t, 0.7) = -u", domain: { t: [0, 2] }, conditions: "integral(u, t, 0.3) = 1 at t = 0" },
      options,
    );
    for (const t of [0.5, 1.001, 2]) {
      expectClose(plate.evaluate(residual, t), 0, 1e-9, 1);
      expectClose(singular.evaluate("rl(u, t, 0.7) + u", t), 0, 1e-9, 1);
    }
    expect(singular.at(0)).toBe(Infinity);
  });
});

test.each([
  [() => u.at(11), "t = 11 lies outside the domain, where t is in [0, 10]"],
  [() => u.at(NaN), "outside the domain"],
  [() => u.at([1, 2]), "use sample({ t:"],
  [() => u.at(), "expected 1 coordinate, t in [0, 10]; got 0"],
  [() => pair.at(2), 'solution.component("x")'],
  [() => pair.component("z"), "Use x or y"],
  [() => pair.component(2), "from 0 to 1"],
  [() => u.sample({ x: 3 }), '"x" is not a variable'],
  [() => u.sample({ t: 2.5 }), "whole number"],
  [() => u.sample({ t: 1e10 }), "limit"],
  [() => u.sample({ t: [-1] }), "outside the domain"],
  [() => u.sample(200), "{ t: 200 }"],
  [() => u.evaluate("2u", 1), "column 2"],
  [() => u.evaluate("sqrt(-u)", 1), "has no value at t = 1"],
])("mistake %#: the message says what would work", (call, advice) => {
  expect(thrown(ProblemError, call).message).toContain(advice);
});

test.each([
  [{ equation: "rl(u, x, 0.6) = -u", conditions: "integral(u, x, 0.4) = 1 at x = 0" }, {}],
  [{ equation: "rl(u, x, 1.5) = u - 1", conditions: "u = 0 on boundary" }, {}],
  [
    { equation: "rl(u, x, 1.5) = 1", conditions: "u = 0 on boundary" },
    { method: "multi-domain", elements: 5, degree: 6 },
  ],
])("many samples in any order are the values of the expression u: $equation", (problem, settings) => {
  const solution = solve({ ...problem, domain: { x: [0, 2] } }, settings);
  const x = Array.from({ length: 20_001 }, (_, i) => ((i * 7919) % 20_001) / 10_000);
  const values = solution.sample({ x }).values.u;
  expect(values[0]).toBeCloseTo(solution.at(0), 14);
  for (let i = 1; i < x.length; i += 199) expectClose(values[i], solution.evaluate("u", x[i]), 1e-13, 1);
});

test("at can be handed on as a function", () => {
  const { at } = u;
  expectClose(at(1), E(0.6, 1, -1), 1e-12);
});
