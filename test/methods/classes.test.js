// Which problems each method takes, however they are written, and how it refuses the rest.
import { ConvergenceError, ProblemError, UnsupportedError, applicableMethods, solve } from "polyfrac";
import { describe, expect, test } from "vitest";
import { expectClose, thrown } from "../support/assertions.js";
import { COLLOCATION } from "../support/cases.js";

const takers = (problem) => applicableMethods(problem).flatMap(({ name, applicable }) => (applicable ? name : []));
const except = (...left) => COLLOCATION.filter((name) => !left.includes(name));

const INITIAL = { equation: "caputo(u, t, 0.6) + (1 + t) * u = cos(t)", domain: { t: [0, 1] }, conditions: "u(0) = 0" };
const TWO_POINT = {
  equation: "rl(u, x, 1.6) - u = exp(x)",
  domain: { x: [0, 1] },
  conditions: ["u(0) = 0", "u(1) = 2"],
};
const SPACE_TIME = {
  equation: "caputo(u, t, 0.6) = rl(u, x, 1.6) + x * t",
  domain: { x: [0, 1], t: [0, 1] },
  conditions: ["u(x, 0) = x", "u(0, t) = 0", "u(1, t) = 1 + t"],
};
const BURGERS = { ...SPACE_TIME, equation: "diff(u, t) + u * diff(u, x) = 0.1 * rl(u, x, 1.6)" };
const IN_SPACE_AND_TIME = [
  "fractional-collocation",
  "variable-order-collocation",
  "weighted-jacobi",
  "recurrence-collocation",
  "tempered-chebyshev",
];

describe.each([
  [
    "an initial value problem",
    INITIAL,
    [...except("multi-domain"), "deferred-correction"],
    [0.7],
    [1990 + 4 * 0.7],
    {
      equation: "-3 * cos(s) = -(3 + 3 * s) * w - caputo(3 * w, y, 0.6) / 4^-0.6",
      domain: { y: [1990, 1994] },
      conditions: "2 * w = 0 at y = 1990",
      unknowns: ["w"],
      parameters: { s: "(y - 1990) / 4" },
    },
  ],
  [
    "a two-point problem",
    TWO_POINT,
    [...except("fractional-pseudospectral", "tempered-bernstein"), "petrov-galerkin", "petrov-galerkin-elements"],
    [0.7],
    [-3 + 0.007],
    {
      equation: "(w + exp(100 * (z + 3))) / 5 = 0.01^1.6 / 5 * diff(rl(w, z, 0.6), z)",
      domain: { z: [-3, -2.99] },
      conditions: ["4 = 2 * w(-2.99)", "w(-3) = 0"],
      unknowns: ["w"],
    },
  ],
  [
    "a space–time problem",
    SPACE_TIME,
    [...IN_SPACE_AND_TIME, "petrov-galerkin"],
    [0.7, 0.4],
    [5.8, 2.1],
    {
      equation: "0 = y * (s - 5) / 6 - 2^0.6 * integral(diff(c, s), s, 0.4) + 3^1.6 * rl(c, y, 1.6)",
      domain: { s: [5, 7], y: [0, 3] },
      conditions: ["c(s, 3) = (s - 3) / 2", "c = y / 3 at s = 5", "c(s, 0) = 0"],
      unknowns: ["c"],
    },
  ],
  [
    "Burgers' equation",
    BURGERS,
    ["fractional-collocation", "variable-order-collocation", "weighted-jacobi", "multi-domain", "tempered-chebyshev"],
    [0.7, 0.4],
    [0.4, 0.7],
    {
      ...BURGERS,
      equation: "rl(u, x, 1.6) - 5 * diff(u^2, x) = 10 * caputo(u, t, 1)",
      domain: { t: [0, 1], x: [0, 1] },
      conditions: ["u(0, x) = x", "u = x * (1 + t) on boundary"],
    },
  ],
])("%s", (_, problem, expected, point, movedPoint, rearranged) => {
  test("is taken by the methods of its class", () =>
    expect([takers(problem), takers(rearranged)]).toEqual([expected.toSorted(), expected.toSorted()]));

  test.each(expected)("%s gives the same result when it is rearranged, renamed and moved", (method) => {
    // The penalty has units, so it is not the same on another interval.
    const options = {
      method,
      degree: 6,
      ...(method === "multi-domain" && problem === TWO_POINT && { penalty: 0 }),
      ...(problem === BURGERS && { steps: 200 }),
    };
    expectClose(solve(rearranged, options).at(...movedPoint), solve(problem, options).at(...point), 1e-9);
  });
});

test("a solution in two variables is sampled with the last one fastest, and evaluated", () => {
  const exact = "(1 + t^2) * (1 + x + x^3)";
  const left = (u) => `caputo(${u}, t, 0.6) - riesz(${u}, x, 1.6)`;
  const conditions = [`u = ${exact} at t = 0`, `u = ${exact} on boundary`];
  for (const domain of [
    { x: [0, 1], t: [0, 2] },
    { t: [0, 2], x: [0, 1] },
  ]) {
    const u = solve(
      { equation: `${left("u")} = ${left(exact)}`, domain, conditions },
      { method: "recurrence-collocation", degree: { x: 5, t: 3 } },
    );
    const [first, second] = Object.values(u.sample({ x: 3, t: 2 }).axes);
    const expected = [...first].flatMap((a) => [...second].map((b) => u.evaluate(exact, a, b)));
    u.sample({ x: 3, t: 2 }).values.u.forEach((value, i) => expectClose(value, expected[i], 1e-11));
    expectClose(u.evaluate(`diff(rl(u - ${exact}, x, 0.5), t) + diff(diff(u, x), t)`, 0.5, 0.5), 1.75, 1e-10);
  }
});

test.each([
  [
    "fractional-collocation",
    { ...TWO_POINT, equation: "riesz(u, x, 1.5) = 1" },
    "in x it takes rl and diff",
    "recurrence-collocation and variable-order-collocation",
  ],
  [
    "fractional-collocation",
    { ...TWO_POINT, equation: "rl(u, x, 1.5 + x / 4) = 1" },
    "constant orders",
    "weighted-jacobi",
  ],
  [
    "variable-order-collocation",
    { ...INITIAL, equation: "caputo(u, t, 0.5, 1) = 1" },
    "no tempering",
    "tempered-bernstein and tempered-chebyshev",
  ],
  [
    "weighted-jacobi",
    { ...TWO_POINT, equation: "rl(u, x, 1.5) + rlRight(u, x, 1.5) = 1" },
    "same end",
    "recurrence-collocation",
  ],
  ["recurrence-collocation", BURGERS, "linear equations", "multi-domain"],
  ["multi-domain", INITIAL, "in t it takes rl", "leave the method out"],
  ["multi-domain", SPACE_TIME, "diff(u, t) alone", "tempered-chebyshev"],
  ["birkhoff", { ...INITIAL, conditions: "u(0) = 1" }, "value 0 at the lower end", "fractional-pseudospectral"],
  [
    "birkhoff",
    { ...TWO_POINT, conditions: ["u(0) = 0", "u'(1) = 0"] },
    "value of the unknown at x = 0 and x = 1",
    "tempered-chebyshev",
  ],
  [
    "fractional-pseudospectral",
    { ...INITIAL, conditions: "u(1) = 0" },
    "all conditions at the start",
    "tempered-bernstein",
  ],
  ["tempered-bernstein", SPACE_TIME, "one variable", "weighted-jacobi"],
  [
    "tempered-chebyshev",
    { ...TWO_POINT, conditions: "u = 1 on boundary" },
    "with rl it needs the value 0",
    "fractional-collocation",
  ],
  [
    "tempered-chebyshev",
    { ...INITIAL, equation: ["u' = v", "v' = u"], unknowns: ["u", "v"], conditions: ["u(0) = 0", "v(0) = 1"] },
    "not a system",
    "deferred-correction",
  ],
])("%s refuses problem %# with the reason and the alternatives", (method, problem, reason, alternative) => {
  const { message } = thrown(UnsupportedError, () => solve(problem, { method }));
  expect(message).toContain(reason);
  expect(message.slice(message.indexOf(reason))).toContain(alternative);
});

test.each([
  [{ method: "birkof" }, 'Did you mean "birkhoff"'],
  [{ method: "Birkhoff", degree: -3 }, "options.degree: expected a whole number from 2 to 2048"],
  [{ method: "birkhoff", degree: 1e9 }, "to 2048"],
  [{ method: "birkhoff", degree: 8, tolerance: 1e-6 }, "one or the other"],
  [{ method: "birkhoff", steps: 10 }, "no option of birkhoff"],
  [{ method: "birkhoff", variant: "dirct" }, 'Did you mean "direct"'],
  [{ method: "birkhoff", exponent: 0.2 }, "at least 0.6"],
  [{ method: "birkhoff", jacobi: [-1, 0] }, "above −1"],
  [{ method: "fractional-collocation", steps: 10 }, "options.steps: this does not apply"],
  [{ method: "fractional-collocation", degree: { x: 8, t: 8 } }, "options.degree.t: this does not apply"],
  [{ method: "fractional-collocation", exponent: 2 }, "between 0 and 2"],
  [{ method: "variable-order-collocation", penalty: 1e15 }, "options.penalty: this does not apply"],
  [{ method: "multi-domain", elements: [0, 0.7, 0.5, 1] }, "ascending points from 0 to 1"],
  [{ method: "multi-domain", elements: 3, degree: [4, 4] }, "each of 3 elements"],
  [{ method: "multi-domain", grading: { ratio: 2 } }, "for a ratio below 1"],
  [{ method: "multi-domain", elements: 4000, degree: 2000 }, "the limit is"],
  [{ method: "tempered-chebyshev", variant: "integral" }, "initial value problem"],
])("the options %j are refused", (options, advice) => {
  expect(thrown(ProblemError, () => solve(TWO_POINT, options)).message).toContain(advice);
});

test("faulty data and singular equations are named", () => {
  const options = { method: "tempered-chebyshev", degree: 8 };
  expect(
    thrown(ProblemError, () => solve({ ...TWO_POINT, equation: "u'' = log(x - 0.5)" }, options)).message,
  ).toContain("log(x - 0.5) is NaN at x =");
  const neumann = { ...TWO_POINT, equation: "-u'' = 1", conditions: "u' = 0 on boundary" };
  expect(thrown(ProblemError, () => solve(neumann, options)).message).toContain("no unique solution");
  const resonant = { ...TWO_POINT, equation: "u'' + pi^2 * u = 1", conditions: "u = 0 on boundary" };
  expect(thrown(ProblemError, () => solve(resonant, { ...options, degree: 32 })).message).toContain(
    "no unique solution",
  );
});

test("a basis that cannot resolve the solution fails with its best result", () => {
  const { message, solution } = thrown(ConvergenceError, () =>
    solve(INITIAL, { method: "recurrence-collocation", tolerance: 1e-10 }),
  );
  expect(message).toContain("recurrence-collocation does not reach the tolerance 1e-10");
  expectClose(solution.at(0.5), solve(INITIAL).at(0.5), solution.info.errorEstimate);
});

test("the time limit ends time steps with what they have", () => {
  const { solution } = thrown(ConvergenceError, () =>
    solve(BURGERS, { method: "weighted-jacobi", degree: 4, steps: 5e6, timeLimit: 0.3 }),
  );
  expect(solution.domain.t[1]).toBeLessThan(1);
  expectClose(solution.at(0.5, 0), 0.5, 1e-12);
});

test.each([
  ["birkhoff", { ...INITIAL, equation: "caputo(u, t, 0.5) = step(t - 0.41) * step(0.42 - t)" }],
  [
    "fractional-pseudospectral",
    { ...INITIAL, equation: "caputo(u, t, 0.5) = 1 - u + 100 * exp(-((t - 0.415) / 0.001)^2)" },
  ],
  [
    "recurrence-collocation",
    {
      ...SPACE_TIME,
      equation: "diff(u, t) = rl(u, x, 1.5) + x * step(t - 0.41) * step(0.42 - t)",
      conditions: ["u(x, 0) = 0", "u = 0 on boundary"],
    },
  ],
])("%s does not pass a narrow source as resolved", (method, problem) => {
  thrown(ConvergenceError, () => solve(problem, { method, timeLimit: 0.5 }));
});

test.each(["tempered-chebyshev", "recurrence-collocation", "variable-order-collocation"])(
  "%s does not understate its error on growth",
  (method) => {
    const growth = { ...INITIAL, equation: "caputo(u, t, 0.5) = 5 * u", conditions: "u(0) = 1" };
    const u = solve(growth, { method, tolerance: 1e-2 });
    expectClose(u.at(1), solve(growth).at(1), u.info.errorEstimate);
  },
);

test("multi-domain refines an evolution", () => {
  const heat = {
    ...SPACE_TIME,
    equation: "diff(u, t) = diff(u, x, 2)",
    conditions: ["u(x, 0) = sin(pi * x)", "u = 0 on boundary"],
  };
  expectClose(
    solve(heat, { method: "multi-domain", tolerance: 1e-3 }).at(0.5, 0.1),
    Math.exp(-0.1 * Math.PI ** 2),
    1e-3,
    1,
  );
});

test.each(["recurrence-collocation", "multi-domain", "fractional-collocation"])(
  "a solution of %s has its limits at the start",
  (method) => {
    const problem = {
      equation: "rl(u, z, 1.5) = rl((z - 5)^2, z, 1.5)",
      domain: { z: [5, 7] },
      conditions: ["u(5) = 0", "u(7) = 4"],
    };
    const u = solve(problem, { method, degree: 8, ...(method === "fractional-collocation" && { exponent: 1 }) });
    expect(["rl(u, z, 1.2)", "rl(u, z, 0.5, 2)", "caputo(u, z, 0.3)"].map((text) => u.evaluate(text, 5))).toEqual([
      0, 0, 0,
    ]);
    expectClose(u.evaluate("riesz(u, z, 1.3)", 5), u.evaluate("riesz((z - 5)^2, z, 1.3)", 5), 1e-5);
  },
);
