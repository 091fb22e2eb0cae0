// Which problems each Galerkin and element method takes, however they are written, and how it refuses the rest.
import { ConvergenceError, ProblemError, UnsupportedError, methods, solve } from "polyfrac";
import { describe, expect, test } from "vitest";
import { expectClose, thrown } from "../support/assertions.js";
import { COLLOCATION, runsOf } from "../support/cases.js";

const strip = (equation, start = "x * (1 - x)", ends = ["u = 0 on boundary"]) => ({
  equation,
  domain: { x: [0, 1], t: [0, 1] },
  conditions: [`u(x, 0) = ${start}`, ...ends],
});
const line = (equation, conditions = "u = 0 on boundary") => ({ equation, domain: { x: [0, 1] }, conditions });
const halfLine = (equation, start = 0) => ({ equation, domain: { t: [0, "inf"] }, conditions: `u(0) = ${start}` });

describe.each(methods.filter(({ name }) => !COLLOCATION.includes(name)))("$name", ({ name }) => {
  test.each(runsOf(name).filter(({ index }) => index === 0))(
    "$title gives the same with its sides exchanged and a factor on both",
    ({ problem, options, answers }) => {
      const factor = `-3 * exp(${Object.keys(problem.domain).at(-1)} / 7)`;
      const turned = (text) =>
        text.replace(/(.*) = (.*)/, (_, left, right) => `${factor} * (${right}) - (${left}) * ${factor} = 0`);
      const equation = [problem.equation].flat().map(turned);
      const { at, unknown = 0 } = answers[Math.floor(answers.length * 0.57)];
      const [value, expected] = [{ ...problem, equation }, problem].map((each) =>
        solve(each, options)
          .component(unknown)
          .at(...at),
      );
      expectClose(value, expected, 1e-8, Math.max(...answers.map((answer) => Math.abs(answer.value))));
    },
  );
});

test.each([
  [
    "leapfrog-galerkin",
    strip("diff(u, t) = riesz(u, x, 1.5) + 1"),
    strip("diff(u, t) - 1 = (rl(u, x, 1.5) + rlRight(u, x, 1.5)) / sqrt(2)"),
  ],
  ["legendre-galerkin", line("-riesz(u, x, 1.5) = 1"), line("diff(rl(u, x, 0.5) - rlRight(u, x, 0.5), x) = -sqrt(2)")],
  [
    "legendre-galerkin",
    line("rlRight(2 * rl(u, x, 0.8), x, 0.8) = 1"),
    line("2 * rlRight(caputo(u, x, 0.8), x, 0.8) = 1"),
  ],
  [
    "fractional-jacobi-galerkin",
    strip("caputo(u, t, 0.5) = (1 + x) * diff(u, x, 2) + diff(u, x)"),
    strip("integral(diff(u, t), t, 0.5) = diff((1 + x) * diff(u, x), x)"),
  ],
  ["bernstein-banded", strip("caputo(u, t, 0.5) = diff(u, x, 2) + x", 0), strip("rl(u, t, 0.5) - x = laplacian(u)", 0)],
  [
    "spectral-penalty",
    line("riesz(u, x, 1.5) = x", "integral(u, x, 0.5) + integralRight(u, x, 0.5) = 2 * x on boundary"),
    line(
      "diff(integral(u, x, 0.5) + integralRight(u, x, 0.5), x, 2) = sqrt(2) * x",
      "x - integralRight(u / 2, x, 0.5) = integral(u, x, 0.5) / 2 on boundary",
    ),
  ],
])("%s reads two spellings of an operator alike", (method, first, second) => {
  const point = Object.keys(first.domain).map(() => 0.4);
  expectClose(
    solve(second, { method, degree: 8 }).at(...point),
    solve(first, { method, degree: 8 }).at(...point),
    1e-11,
  );
});

test.each([
  ["petrov-galerkin", line("rl(u, x, 1.5) + diff(u, x) = 1"), "one term in x"],
  ["petrov-galerkin", line("rl(u, x, 1.5) + x * u = 1"), "constant coefficients"],
  ["petrov-galerkin", line("caputo(u, x, 1.5) = 1"), "caputo up to order 1"],
  ["petrov-galerkin", strip("caputo(u, t, 0.5) = rl(u, x, 1.5)", 1), "data that agree where they meet"],
  ["fractional-jacobi-galerkin", strip("caputo(u, t, 0.5) = t * diff(u, x, 2)"), "varies with t"],
  ["fractional-jacobi-galerkin", strip("rl(u, t, 0.5) = diff(u, x, 2)"), "in t it takes caputo"],
  ["legendre-galerkin", line("-riesz(u, x, 1.5) = 1", "u = 1 on boundary"), "the value 0"],
  ["legendre-galerkin", line("rl(rl(u, x, 0.8), x, 0.8) = 1"), "mirror images"],
  ["legendre-galerkin", strip("caputo(u, t, 0.5) = -riesz(u, x, 1.5)"), "every d positive"],
  ["tempered-galerkin", strip("diff(u, t) = rl(u, x, 1.5, 1)"), "caputo, caputoRight and diff"],
  ["tempered-galerkin", strip("diff(u, t) = caputo(u, x, 1.5, 1) + u^2"), "linear equations"],
  ["leapfrog-galerkin", strip("diff(u, t) = riesz(u, x, 1)"), "order 1"],
  ["leapfrog-galerkin", strip("diff(u, t) = rl(u, x, 1.5)"), "lacks its mirror image"],
  ["spectral-penalty", line("-rl(u, x, 1.5) = 1"), "conditions on the flux"],
  ["spectral-penalty", line("-caputo(u, x, 1.5) = 1"), "derivative of a flux"],
  ["spectral-penalty", line("-rl(u, x, 1.5) = 1", "rl(u, x, 0.5) = 0 on boundary"), "needs a reaction"],
  ["laguerre", { ...halfLine("u' = 1"), domain: { t: [0, 9] } }, "the half line"],
  ["laguerre", halfLine("rl(u, t, 0.5) = 1", 1), "the value 0 at the start"],
  ["bernstein-banded", strip("diff(u, t) = diff(u, x, 2)"), "an order below 1"],
  ["petrov-galerkin-elements", line("rl(u, x, 1.5) = 1", "u = 1 on boundary"), "the value 0 at the lower end"],
  ["petrov-galerkin-elements", line("riesz(u, x, 1.5) = 1"), "in x it takes rl"],
  ["discontinuous-elements", strip("diff(u, t) = rl(u, x, 0.5)", "x", ["u(0, t) = 0"]), "the same sign"],
  ["discontinuous-elements", strip("diff(u, t) + rl(u, x, 0.5) + u = 1", "x", ["u(0, t) = 0"]), "no other term"],
  ["deferred-correction", strip("caputo(u, t, 0.5) = diff(u, x, 2)"), "periodic ends in any space variable"],
  [
    "deferred-correction",
    strip("caputo(u, t, 0.5) = rl(u, x, 1.5)", "sin(2 * pi * x)", ["u(0, t) = u(1, t)"]),
    "only diff, riesz and laplacian",
  ],
  ["deferred-correction", line("caputo(u, x, 0.5) + caputo(u, x, 0.3) = 1", "u(0) = 0"), "to hold no other"],
])("%s refuses problem %# with the reason", (method, problem, reason) =>
  expect(thrown(UnsupportedError, () => solve(problem, { method })).message).toContain(reason),
);

test.each([
  [
    strip("caputo(u, t, 0.9) = diff(u, x, 2)"),
    { method: "fractional-jacobi-galerkin", powerStep: 0.2 },
    "needs a powerStep above 0.3",
  ],
  [
    strip("diff(u, t) = riesz(u, x, 1.5)"),
    { method: "leapfrog-galerkin", quadrature: { points: 9 } },
    "options.quadrature",
  ],
  [strip("caputo(u, t, 0.1) = diff(u, x, 2) + t^-0.5"), { method: "fractional-jacobi-galerkin" }, "to the power -0.5"],
  [halfLine("u' = 1"), { method: "laguerre", quadrature: { points: 9 } }, "does not apply"],
  [strip("diff(u, t) = riesz(u, x, 1.5) + log(x - t)"), { method: "leapfrog-galerkin" }, "log(x - t) is NaN at"],
  [
    strip("diff(u, t) = rl(u, x, 1.5) + x * sqrt(t - 0.5)"),
    { method: "petrov-galerkin", degree: 200 },
    "sqrt(t - 0.5) is NaN at",
  ],
  [
    { equation: "laplacian(u) = 1", domain: { x: [0, 1], y: [0, 1], z: [0, 1] }, conditions: "u = 0 on boundary" },
    { method: "petrov-galerkin", degree: 2000 },
    "the limit is",
  ],
  [line("u'' + pi^2 * u = 1"), { method: "petrov-galerkin", degree: 32 }, "no unique solution"],
])("mistake %# is named", (problem, options, advice) =>
  expect(thrown(ProblemError, () => solve(problem, options)).message).toContain(advice),
);

test("the time limit ends the sampling of a source", () => {
  const names = ["a", "b", "c", "d", "f", "g", "h"];
  const problem = {
    equation: `laplacian(u) = sin(${names.join(" * ")})`,
    domain: Object.fromEntries(names.map((name) => [name, [0, 1]])),
    conditions: "u = 0 on boundary",
  };
  const options = { method: "petrov-galerkin", degree: 2, quadrature: { points: 19 }, timeLimit: 0.1 };
  expect(thrown(ConvergenceError, () => solve(problem, options)).message).toContain("time limit");
});

test("a solution in three variables is sampled in the domain's order, and differentiated with its lifting", () => {
  const exact = "x^2 + 2 * y * t";
  const problem = {
    equation: "diff(u, t) - laplacian(u) = 2 * y - 2",
    domain: { y: [0, 1], t: [0, 2], x: [1, 2] },
    conditions: [`u = ${exact} at t = 0`, `u = ${exact} on boundary`],
  };
  for (const method of ["petrov-galerkin", "fractional-jacobi-galerkin"]) {
    const u = solve(problem, { method, degree: 4 });
    const { axes, values } = u.sample({ x: 4, y: 2, t: 3 });
    const expected = [...axes.y].flatMap((y) => [...axes.t].flatMap((t) => [...axes.x].map((x) => x * x + 2 * y * t)));
    values.u.forEach((value, i) => expectClose(value, expected[i], 1e-12));
    expectClose(u.evaluate("diff(diff(u, y), t) + diff(u, x)", 0.3, 0.7, 1.5), 5, 1e-11);
  }
});
