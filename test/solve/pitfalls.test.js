// Problems on which two marches could agree on a wrong answer.
import { ConvergenceError, ProblemError, solve, solveIvp } from "polyfrac";
import { erfc, gamma, mittagLeffler as E } from "polyfrac/special";
import { expect, test } from "vitest";
import { expectClose, expectPromise, thrown } from "../support/assertions.js";

const ivp = (equation, t, conditions, parameters) => ({ equation, domain: { t }, conditions, parameters });
const ONE = "u(0) = 1";
const REST = ["u(0) = 0", "u'(0) = 0"];

test.each([
  [
    "an order that jumps up through 1",
    ivp("caputo(u, t, a) = 2 * t^(2 - a) * rgamma(3 - a)", [0, 2], REST, { a: "0.5 + 1.5 * step(t - 1)" }),
    (t) => t * t,
  ],
  [
    "an order that jumps down through 1",
    ivp("caputo(u, t, a) = 2 * t^(2 - a) * rgamma(3 - a)", [0, 2], REST, { a: "1.5 - step(t - 1)" }),
    (t) => t * t,
  ],
  ["regrowth from 1e-87", ivp("u' = (t - 20) * u", [0, 40], ONE), (t) => Math.exp((t * (t - 40)) / 2)],
  [
    "a delayed bifurcation",
    ivp("u' = 300 * (t - 1) * u * (1 - u)", [0, 3], "u(0) = 0.5"),
    (t) => 1 / (1 + Math.exp(-150 * t * (t - 2))),
  ],
  [
    "a window in the state",
    ivp("u' = 1 + step(u - 3.7) * step(3.75 - u)", [0, 10], "u(0) = 0"),
    (t) => t + Math.min(0.025, Math.max(0, t - 3.7)),
  ],
  [
    "a relay",
    ivp("u'' = -sign(u)", [0, 4], [ONE, "u'(0) = 0"]),
    (t) => (t < Math.SQRT2 ? 1 - (t * t) / 2 : (t - 2 * Math.SQRT2) ** 2 / 2 - 1),
  ],
  [
    "a switch that flips twice in 0.02",
    ivp("u' = step(t^2 - 74 * t + 1369 - 1e-4)", [0, 100], "u(0) = 0"),
    (t) => t - Math.min(0.02, Math.max(0, t - 36.99)),
  ],
  ["a cubed derivative", ivp("caputo(u, t, 0.5)^3 + u^3 = 0", [0, 2], ONE), (t) => Math.exp(t) * erfc(Math.sqrt(t))],
  ["the logarithm of a derivative", ivp("log(u') = t", [0, 2], ONE), Math.exp],
  ["rl inside rl", ivp("rl(rl(u, t, 0.4), t, 0.4) = 1 - u", [0, 2], "u(0) = 0"), (t) => 1 - E(0.8, 1, -(t ** 0.8))],
  [
    "rl of order 2.5",
    ivp("rl(u, t, 2.5) = -u", [0, 2], [...REST, "rl(u, t, 1.5) = 1 at t = 0"]),
    (t) => t ** 1.5 * E(2.5, 2.5, -(t ** 2.5)),
  ],
  [
    "a callback's jump under an integral",
    ivp("u = integral(f - u, t, 1)", [0, 2], [], { f: (t) => Number(t >= 1.1) }),
    (t) => Math.max(0, 1 - Math.exp(1.1 - t)),
  ],
])("%s", (_, problem, exact) => expectPromise(solve(problem, { timeLimit: 20 }), exact, 1e-8));

test.each([1e-5, 1e-9])("saturated kinetics with K = %d stop at zero", (K) => {
  expectClose(solve(ivp("u' = -u / (K + u)", [0, 2], ONE, { K }), { tolerance: 1e-4 }).at(2), 0, 1e-4, 1);
});

test("a distributed order with a very narrow weight is the single order", () => {
  const narrow = "integrate(exp(-((q - 0.4) / 1e-6)^2) / (1e-6 * sqrt(pi)) * caputo(u, t, q), q, 0, 1) = -u";
  expectClose(solve(ivp(narrow, [0, 2], ONE), { tolerance: 1e-6 }).at(2), E(0.4, 1, -(2 ** 0.4)), 1e-6);
});

test("a guess picks the branch of the derivative", () => {
  expectClose(solve(ivp("u'^2 + u' = 2", [0, 1], "u(0) = 0"), { guess: "-2 * t" }).at(1), -2, 1e-8);
});

test("data that are singular between two doubles are not passed as solved", () => {
  thrown(ConvergenceError, () =>
    solve(ivp("u' = 1 / sqrt(t^2 - 1)", [1, 2], "u(1) = 0"), { tolerance: 1e-10, timeLimit: 1 }),
  );
  thrown(ConvergenceError, () =>
    solveIvp({ order: 1, f: (t) => (t - 1) ** -0.8, y0: 0, span: [1, 2] }, { tolerance: 1e-4, timeLimit: 1 }),
  );
});

test("a kink in a callback is within the estimate", () => {
  const solution = solveIvp({ order: 1, f: (t) => Math.abs(Math.sin(t)), y0: 0, span: [0, 5] });
  expectPromise(solution, (t) => (t < Math.PI ? 1 - Math.cos(t) : 3 + Math.cos(t)), 1e-8);
});

test.each([
  ["caputo(caputo(u, t, 0.5), t, 0.5) = -u", [ONE], "caputo(u, t, 0.5) at t = 0 is missing"],
  ["caputo(caputo(u, t, 0.5), t, 0.5) = -u", [ONE, "u'(0) = 0"], "no solution has this u'(0)"],
  ["caputo(caputo(u, t, 0.8), t, 0.8) = -u", [ONE, "u'(0) = 1"], "no solution has this u'(0)"],
  ["rl(u, t, 1.5) = -u", ["u(0) = 0", "u'(0) = 1"], "no solution has this u'(0)"],
])("%s with %j does not ignore a condition", (equation, conditions, advice) => {
  expect(thrown(ProblemError, () => solve(ivp(equation, [0, 5], conditions))).message).toContain(advice);
});

test.each([
  [ivp("u' = -u", [0, 2], ONE), "u''", 0, 1],
  [ivp("u' = -u", [0, 2], ONE), "caputo(u, t, 2.5)", 1, -E(1, 1.5, -1)],
  [ivp("u + integral(u, t, 1) = 1", [0, 2]), "u'", 0, -1],
  [ivp("u + integral(u, t, 1) = 1", [0, 2]), "caputo(u, t, 1.5)", 1, E(1, 1.5, -1)],
  [ivp("rl(u, t, 0.3) = -u", [0, 2], "integral(u, t, 0.7) = 1 at t = 0"), "integral(u, t, 0.7)", 0, 1],
  [ivp("u' = cos(t)", [0, 10], "u(0) = 0"), "rl(sign(u), t, 0.5)", 4, (0.5 - 2 / Math.sqrt(4 - Math.PI)) / gamma(0.5)],
  [ivp("u' = f", [0, 2], ONE, { f: (t) => Number(t >= 1.1) }), "integral(f, t, 1)", 1.5, 0.4],
  [ivp("caputo(u, t, 0.5) = -u", [1990, 1992], "u(1990) = 1"), "caputo(u, t, 0.5) / u", 1990 + 1e-6, -1],
])("evaluation %#", (problem, expression, t, expected) => {
  expectClose(solve(problem, { tolerance: 1e-10 }).evaluate(expression, t), expected, 1e-6);
});

test.each([0.137, 0.5003, 0.911])("a short pulse at %d in a callback is found", (start) => {
  const f = (t) => (t > start && t < start + 1e-3 ? 1e3 : 0);
  expectClose(solveIvp({ order: 1, f, y0: 1, span: [0, 1] }).at(1), 2, 1e-8);
  expectClose(solve(ivp("u' = f", [0, 1], ONE, { f })).at(1), 2, 1e-8);
});

test("a named method at one resolution says when no function solves the problem", () => {
  const codes = (equation) =>
    solve(ivp(equation, [0, 1], ONE), { method: "weighted-jacobi", degree: 10 }).info.warnings.map(({ code }) => code);
  expect([codes("rl(u, t, 0.5) = -u"), codes("rl(u, t, 0.5) = t^-0.5 / sqrt(pi)")]).toEqual([["inconsistent"], []]);
});
