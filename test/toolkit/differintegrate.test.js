import { ProblemError } from "polyfrac";
import { differintegrate } from "polyfrac/operators";
import { gamma, mittagLeffler as E, rgamma } from "polyfrac/special";
import { describe, expect, test } from "vitest";
import { randomArray } from "../../bench/data.js";
import { expectClose, thrown } from "../support/assertions.js";

/** rl of x^p. */
const power = (p, order, x) =>
  x > 0 || (x === 0 && p >= order) ? gamma(p + 1) * rgamma(p + 1 - order) * x ** (p - order) : 0;
const UNIT = [0, 1];

describe.each([
  ["a function", (_, code) => code],
  ["an expression", (text) => text],
])("on %s", (_, pick) => {
  test.each([
    ["t", (t) => t, "caputo", 0.9, UNIT, (x) => power(1, 0.9, x)],
    ["t^3", (t) => t ** 3, "rl", 0.6, UNIT, (x) => power(3, 0.6, x)],
    ["exp(x)", Math.exp, "caputo", 1.7, [-1, 1], (x) => ((x + 1) ** 0.3 * E(1, 1.3, x + 1)) / Math.E],
    ["exp(x)", Math.exp, "integral", 2.3, [-1, 1], (x) => ((x + 1) ** 2.3 * E(1, 3.3, x + 1)) / Math.E],
    ["exp(x)", Math.exp, "diff", 1, UNIT, Math.exp],
    ["sin(30 * x)", (x) => Math.sin(30 * x), "rl", 0.5, UNIT, (x) => 30 * Math.sqrt(x) * E(2, 1.5, -900 * x * x)],
    ["sqrt(x)", Math.sqrt, "rl", 0.5, UNIT, () => gamma(1.5)],
    ["2 + sqrt(x - 3)", (x) => 2 + Math.sqrt(x - 3), "caputo", 0.3, [3, 5], (x) => power(0.5, 0.3, x - 3)],
    ["1 + x + x^1.5", (x) => 1 + x + x ** 1.5, "caputo", 1.2, UNIT, (x) => power(1.5, 1.2, x)],
    ["(1 + x)^-0.5", (x) => (1 + x) ** -0.5, "integral", 0.8, [-1, 1], (x) => power(-0.5, -0.8, 1 + x)],
    ["x^-0.9", (x) => x ** -0.9, "integral", 1.5, UNIT, (x) => power(-0.9, -1.5, x)],
    [
      "abs(x - 0.3)",
      (x) => Math.abs(x - 0.3),
      "caputo",
      0.6,
      UNIT,
      (x) => 2 * power(1, 0.6, x - 0.3) - power(1, 0.6, x),
    ],
    ["step(x - 0.45)", (x) => Number(x >= 0.45), "integral", 0.5, UNIT, (x) => power(0, -0.5, x - 0.45)],
    ["(1 - x)^2.5", (x) => (1 - x) ** 2.5, "rlRight", 1.5, UNIT, (x) => power(2.5, 1.5, 1 - x)],
    ["2 - x", (x) => 2 - x, "caputoRight", 0.5, UNIT, (x) => power(1, 0.5, 1 - x)],
    ["1", () => 1, "integralRight", 0.5, UNIT, (x) => power(0, -0.5, 1 - x)],
    ["x^2", (x) => x * x, "rl", (x) => 0.5 + x, UNIT, (x) => power(2, 0.5 + x, x)],
  ])("%s, row %#, from end to end", (text, code, operator, order, interval, exact) => {
    const result = differintegrate(pick(text, code), { operator, order, interval });
    const points = [0, 0.01, 0.29, 0.3, 0.31, 0.5, 0.77, 1].map(
      (share) => interval[0] + share * (interval[1] - interval[0]),
    );
    const scale = Math.max(...points.map((x) => Math.abs(exact(x))));
    // Values alone give a derivative less accurately beside a singular end.
    result(points).forEach((value, i) =>
      expectClose(value, exact(points[i]), typeof order === "number" && order > 1 && pick(0, 1) ? 2e-11 : 1e-12, scale),
    );
  });

  test("holds where other libraries fail", () => {
    expectClose(
      differintegrate(
        pick("t", (t) => t),
        { operator: "caputo", order: 0.9, interval: UNIT },
      )(0.6),
      0.9987906107845398,
      1e-12,
    );
    const cubic = differintegrate(
      pick("t³", (t) => t ** 3),
      { operator: "rl", order: 0.6, interval: UNIT },
    );
    for (const t of [0, 1e-9, 1e-3, 1]) expectClose(cubic(t), 2.0126080321179067 * t ** 2.4, 1e-12);
    expectClose(
      differintegrate(pick("exp(x)", Math.exp), { operator: "rl", order: 0.5, interval: [-1, 1] })(1),
      2.741361951093223,
      1e-12,
    );
  });

  test.each([0.4, 0.999, 1, 1.5])("riesz of order %d of (1 − x²)^(α/2) is constant", (order) => {
    const f = pick(`(1 - x^2)^${order / 2}`, (x) => (1 - x * x) ** (order / 2));
    for (const x of [-0.9, 0, 0.4])
      expectClose(differintegrate(f, { operator: "riesz", order, interval: [-1, 1] })(x), -gamma(order + 1), 1e-11);
  });

  test("tempering conjugates by an exponential", () => {
    const left = differintegrate(
      pick("exp(-3 * x) * (1 + x^2)", (x) => Math.exp(-3 * x) * (1 + x * x)),
      { operator: "caputo", order: 1.4, interval: UNIT, tempering: 3 },
    );
    const right = differintegrate(
      pick("exp(2 * x) * sqrt(1 - x)", (x) => Math.exp(2 * x) * Math.sqrt(1 - x)),
      { operator: "rlRight", order: 0.3, interval: UNIT, tempering: 2 },
    );
    expectClose(left(0.6), Math.exp(-1.8) * power(2, 1.4, 0.6), 1e-12);
    expectClose(right(0.6), Math.exp(1.2) * power(0.5, 0.3, 0.4), 1e-12);
  });

  test("rl is infinite at a start where the function is not zero", () => {
    expect(
      differintegrate(
        pick("-cos(x)", (x) => -Math.cos(x)),
        { operator: "rl", order: 0.5, interval: UNIT },
      )(0),
    ).toBe(-Infinity);
  });
});

test("an expression may have parameters, and the order may be one too", () => {
  const result = differintegrate("c * s^2", {
    operator: "rl",
    order: "a + s",
    interval: [0, "1/2"],
    parameters: { c: 3, a: "1/4" },
  });
  expectClose(result(0.5), 3 * power(2, 0.75, 0.5), 1e-12);
});

describe("on samples", () => {
  const uneven = (n) =>
    Float64Array.of(
      0,
      ...randomArray(n - 2)
        .map((value) => ((1 + value) / 2) ** 3)
        .sort(),
      1,
    );
  const cubic = (x) => 1 - 2 * x + x ** 3;

  test.each([
    ["rl", 0.5],
    ["rl", 1.5],
    ["caputo", 0.3],
    ["caputo", 2.5],
    ["integral", 1e-6],
    ["integral", 2.7],
    ["diff", 2],
    ["rlRight", 0.7],
    ["caputoRight", 1.2],
    ["integralRight", 0.5],
    ["riesz", 1],
    ["riesz", 1.5],
    ["rl", 0.6, 2],
    ["caputoRight", 1.3, 40],
    ["integral", 0.5, -1],
    ["rl", "0.2 + 1.5 * x"],
  ])("%s of order %s is exact on a cubic", (operator, order, tempering) => {
    const x = Float64Array.of(0, 0.1, 0.13, 0.3, 0.35, 0.5, 0.52, 0.7, 0.9, 1);
    const options = { operator, order, tempering, interval: UNIT };
    const points = [0.05, 0.13, 0.4, 0.9, 0.99];
    const expected = differintegrate("1 - 2 * x + x^3", options)(points);
    differintegrate(
      { x, y: x.map(cubic) },
      options,
    )(points).forEach((value, i) => expectClose(value, expected[i], 1e-11, 1 + Math.abs(expected[i])));
  });

  test("the spline itself is integrated exactly, whatever the data", () => {
    const x = Float64Array.from({ length: 60 }, (_, i) => (i / 59) ** 1.5);
    const data = { x, y: randomArray(60, 3) };
    const spline = differintegrate(data, { operator: "diff", order: 0 });
    spline(x).forEach((value, i) => expectClose(value, data.y[i], 1e-13, 1));
    const options = { operator: "integral", order: 0.4, interval: UNIT };
    expectClose(differintegrate(data, options)(0.93), differintegrate((at) => spline(at), options)(0.93), 1e-12, 1);
  });

  test("100,000 uneven samples give the derivative at all of them", () => {
    const x = Float64Array.from(new Set(uneven(100_000)));
    const values = differintegrate({ x, y: x.map(Math.sin) }, { operator: "caputo", order: 0.5 })(x);
    for (let i = 0; i < x.length; i += 997) expectClose(values[i], Math.sqrt(x[i]) * E(2, 1.5, -(x[i] ** 2)), 1e-10, 1);
  });

  test("two samples are a line, and three a parabola", () => {
    const options = { operator: "caputo", order: 0.5 };
    expectClose(differintegrate({ x: [0, 2], y: [1, 5] }, options)(1), 2 * power(1, 0.5, 1));
    expectClose(differintegrate({ x: [0, 1, 3], y: [0, 1, 9] }, options)(2), power(2, 0.5, 2));
  });
});

test.each([
  [Math.exp, { operator: "capto" }, 'Did you mean "caputo"'],
  [Math.exp, { order: -1 }, "order: expected a number from 0"],
  [Math.exp, { order: (x) => -x }, "at x = 0.5"],
  [Math.exp, { operator: "diff" }, "whole number"],
  [Math.exp, { interval: undefined }, "expected an interval"],
  [Math.exp, { interval: [1, 2] }, "outside the domain"],
  [Math.exp, { temper: 1 }, "unknown option"],
  [(x) => Math.log(x - 0.2), {}, "has no value at x = 0.5"],
  ["1 / x^2", {}, "not integrable"],
  ["a * x", {}, "a and x have no value"],
  [3, {}, "expected a function"],
  [{ x: [0, 1], y: [1] }, {}, "a y for each of 2 points"],
  [{ x: [0, 1, 1], y: [1, 2, 3] }, {}, "must ascend"],
  [{ x: [0, 1], y: [1, NaN] }, {}, "f.y[1]"],
  [{ x: [0, 2], y: [1, 2] }, {}, "the samples run from 0 to 2"],
  [{ x: [0, 1], y: [1, 2] }, { order: 3.5 }, "up to order 3"],
])("mistake %#: the message names the cause", (f, change, advice) => {
  expect(
    thrown(ProblemError, () => differintegrate(f, { operator: "rl", order: 0.5, interval: UNIT, ...change })(0.5))
      .message,
  ).toContain(advice);
});

test("a narrow box in a function is seen", () => {
  const options = { operator: "rl", order: 0.5, interval: UNIT };
  for (const x of [0.8, 1]) {
    expectClose(
      differintegrate((at) => Number(at > 0.41 && at < 0.42), options)(x),
      power(0, 0.5, x - 0.41) - power(0, 0.5, x - 0.42),
      1e-11,
      1,
    );
  }
});

test("ends have finite limits where the terms do not", () => {
  expectClose(
    differintegrate("(1 - x^2)^0.75", { operator: "riesz", order: 1.5, interval: [-1, 1] })(1),
    -gamma(2.5),
    1e-8,
  );
  const x = [2, 2.1, 2.35, 2.6, 2.93, 3];
  expect(differintegrate({ x, y: x.map((at) => (3 - at) ** 2) }, { operator: "rlRight", order: 1.5 })(3)).toBe(0);
});

test.each(["sqrt(x)", (x) => x ** 0.3])("caputo of order 1.5 is refused where the slope starts infinite", (f) => {
  thrown(ProblemError, () => differintegrate(f, { operator: "caputo", order: 1.5, interval: UNIT })(0.5));
});
