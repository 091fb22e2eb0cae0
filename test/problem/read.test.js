import { ProblemError, UnsupportedError, solve } from "polyfrac";
import { describe, expect, test } from "vitest";
import { thrown } from "../support/assertions.js";

const clean = {
  equation: "caputo(u, t, alpha) = -u^2",
  domain: { t: [0, 2] },
  conditions: ["u(0) = 1"],
  parameters: { alpha: 0.5 },
};

describe("as people type it", () => {
  const expected = solve(clean).at(1.5);
  test.each([
    { equation: "Caputo(u, t, α) == −u²" },
    { equation: "caputo(u(t),\u00a0t,\talpha)\r\n= -u**2" },
    { equation: [clean.equation], conditions: "u(0) = 1", unknowns: "u" },
    { conditions: ["u = 1 at t = 0"], parameters: { alpha: "1/2" } },
    { domain: { t: ["0", "end"] }, parameters: { alpha: ".5", end: "2E0" } },
    { equation: undefined, Equation: clean.equation },
    {
      equation: "caputo(u, t, constructor) = -u^__proto__",
      parameters: JSON.parse('{ "constructor": 0.5, "__proto__": 2 }'),
    },
  ])("%j", (change) => expect(solve({ ...clean, ...change }).at(1.5)).toBe(expected));
});

describe("a mistake in the text is pointed at", () => {
  test.each([
    ["u' = 2«t", "write 2 * t"],
    ["u' = sin «t", "write sin(t)"],
    ["u' = 2«(u + 1)", "write 2 * (…)"],
    ["u' = «(u + 1", "never closed"],
    ["u' = u + 1«)", "closes no bracket"],
    ["u' + u«", '"=" is missing'],
    ["u' = u +«", "the text ends"],
    ["u' = u «= 1", "one too many"],
    ["u' = «[u]", "round brackets"],
    ["u' = t «> 1", "step("],
    ["caputo(u, t, 0«,5) = u", "comma between digits is ambiguous"],
    ["u' = 1«,5 * u", "comma between digits"],
    ["u' = exp(1«,5)", "comma between digits"],
    ["«caputto(u, t, 0.5) = u", 'Did you mean "caputo"'],
    ["«caputo(u, 0.5) = u", "caputo(u, t, order)"],
    ["caputo(u, «x, 0.5) = u", "variable of the domain here: t"],
    ["caputo(u, t, «-0.5) = u", "from 0"],
    ["caputo(u, t, «1/0) = u", "not a finite number"],
    ["diff(u, t, «0.5) = u", "whole number"],
    ["u' = «alhpa * u", '"alhpa" has no value'],
    ["u' = «Alpha * u", 'Did you mean "alpha"'],
    ["u' = «toString", "has no value"],
    ["u' = «alpha(1 - u)", "alpha * (…)"],
    ["u' = u(«1 - u)", "u * (…)"],
    ["u' = sum(k, k, 1, «2.5)", "integers"],
    ["u' = «sum(k, k, 1, 1e12)", "limit is 20000"],
    ["u' = «log(t - 1)", "log(t - 1) is NaN at t = "],
    ["u' = u * «sqrt(1 - t)", "sqrt(1 - t) is NaN at t = 1."],
    ["u' = «laplacian(u)", "space variable"],
    ["«t = 1", "no term in u"],
  ])("%s", (marked, advice) => {
    const error = thrown(ProblemError, () => solve({ ...clean, equation: marked.replace("«", "") }));
    expect(error.message).toContain(advice);
    expect([error.field, error.position]).toEqual(["equation", marked.indexOf("«")]);
  });

  test("the message shows the text with a caret", () => {
    const { message } = thrown(ProblemError, () => solve({ ...clean, parameters: { alpha: "1 / 2x" } }));
    expect(message).toBe("parameters.alpha, column 6: an operator is missing: write 2 * x.\n  1 / 2x\n       ^");
  });
});

test.each([
  [{ condition: [] }, 'Did you mean "conditions"'],
  [{ equation: undefined }, 'no "equation"'],
  [{ equation: 3 }, "expected a string"],
  [{ equation: `u' = ${"(".repeat(1e5)}u` }, "limit of 200"],
  [{ equation: "u' = sum(sum(j * t, j, 1, 9999), k, 1, 9999)" }, "limit of 200000"],
  ...[100, [1, 0], [0, 0], [0, NaN], [0, 1, 2]].map((t) => [
    { domain: { t } },
    "domain.t: expected an interval [lower, upper]",
  ]),
  [{ domain: [0, 1] }, "each variable with its interval"],
  [{ domain: { t: ["-inf", 0] } }, "lower end"],
  [{ parameters: { alpha: 0.5, a: "b + 1", b: "2 * a" } }, "a and b refer to each other"],
  [{ parameters: { alpha: NaN } }, "parameters.alpha: expected a finite number"],
  [{ parameters: { alpha: 0.5, t: 1 } }, '"t" is already a name'],
  [{ equation: "u' = f", parameters: { f: () => undefined } }, "parameters.f: the function must return a number"],
  [{ parameters: { alpha: "1 - t" } }, "an order must be from 0"],
  [{ parameters: { alpha: 1.5 } }, "u'(0) is missing"],
  [{ conditions: [] }, "u(0) is missing"],
  [{ conditions: ["u(0) = 1", "u(0) = 2"] }, "u(0) is given twice"],
  [{ conditions: ["u(0) = 1", "u'(0) = 2"] }, "u'(0) is too much"],
  [{ conditions: ["u(0) - u'(0) = 1"], parameters: { alpha: 1.5 } }, "do not determine"],
  [{ conditions: ["u(3) = 1"] }, "outside the domain, where t is in [0, 2]"],
  [{ conditions: ["u = 1"] }, "say where"],
  [{ conditions: ["u(0) = 1 / t"] }, "1 / t is Infinity at t = 0"],
  [{ unknowns: ["u", "v"] }, "1 equation for 2 unknowns"],
  [{ equation: "rl(u, t, 0.5) = -u" }, "integral(u, t, 1 - α)"],
  [{ equation: "rl(u, t, 0.7) = -u", conditions: "integral(u, t, 0.7) = 1 at t = 0" }, "give integral(u, t, 0.3)"],
  [{ equation: "u + integral(u, t, 0.5) = 2" }, "make u(0) = 2, not 1"],
  [
    { equation: ["u' + v' = 1", "2 * u' + 2 * v' = 2"], unknowns: ["u", "v"], conditions: ["u(0) = 0", "v(0) = 0"] },
    "no unique solution",
  ],
  [{ equation: "u'' = u", conditions: "u(2) = 1" }, "needs 2 conditions"],
  [
    {
      equation: "diff(u, t) = diff(u, x, 2)",
      domain: { x: [0, 1], t: [0, 1] },
      conditions: ["u(0, t) = 0", "u(1, t) = 0"],
    },
    "1 condition on t",
  ],
  [{ equation: "diff(u, t) = u'", domain: { x: [0, 1], t: [0, 1] } }, "diff(u, t)"],
  [
    { equation: "laplacian(u, 1.5) = 1", domain: { x: [0, 1], y: [0, 1] }, conditions: "u = 0 on boundary" },
    "periodic",
  ],
  [
    { equation: "laplacian(u) = u", domain: { x: [0, 1], y: [0, 1] }, conditions: "diff(u, x) = 0 on boundary" },
    'needs "at"',
  ],
])("mistake %#: the message says what is wrong", (change, advice) => {
  expect(thrown(ProblemError, () => solve({ ...clean, ...change })).message).toContain(advice);
});

test.each([
  [{ tolerence: 1e-6 }, 'Did you mean "tolerance"'],
  [{ tolerance: 0 }, "above 0 and below 1"],
  [{ timeLimit: -1 }, "seconds"],
  [{ onProgress: 3 }, "function"],
  [{ degree: 8 }, "named method"],
  [{ method: "euler" }, "unknown method"],
  [{ window: [0, 1] }, "half line"],
  [{ guess: { v: 1 } }, "not an unknown"],
])("the option %j is refused", (options, advice) => {
  expect(thrown(ProblemError, () => solve(clean, options)).message).toContain(advice);
});

test.each([
  [{ equation: "u' = u(t - 1)" }, "delays"],
  [{ equation: "u' = diff(step(t - 1), t)" }, "impulse"],
  [{ equation: "caputo(u, t, 0.5, t) = u" }, "tempering that varies"],
  [{ conditions: "u(0)^2 = 1" }, "initial condition on u^2"],
  [{ equation: "caputoRight(u, t, 0.5) = u" }, "where the operators start"],
])("%j is valid but not supported", (change, cause) => {
  expect(thrown(UnsupportedError, () => solve({ ...clean, ...change })).message).toContain(cause);
});
