// What a solve reports: failures, warnings, progress and limits.
import { ConvergenceError, solve } from "polyfrac";
import { mittagLeffler } from "polyfrac/special";
import { expect, test } from "vitest";
import { expectClose, expectPromise, thrown } from "../support/assertions.js";

const ivp = (equation, end, conditions = ["u(0) = 1"]) => ({ equation, domain: { t: [0, end] }, conditions });
const relaxation = ivp("caputo(u, t, 0.5) = -u", 10);
const exact = (t) => mittagLeffler(0.5, 1, -Math.sqrt(t));
const lorenz = {
  equation: ["x' = 10 * (y - x)", "y' = x * (28 - z) - y", "z' = x * y - 8 / 3 * z"],
  unknowns: ["x", "y", "z"],
  domain: { t: [0, 100] },
  conditions: ["x(0) = 1", "y(0) = 1", "z(0) = 1"],
};

test.each([
  ["u' = u^2", 1, (t) => 1 / (1 - t)],
  ["u' = exp(u - 1)", 1, (t) => 1 - Math.log(1 - t)],
  ["u' = 1 / (2 - t)^2", 2, (t) => 0.5 + 1 / (2 - t)],
])("%s blows up at %d, and the part before it is right", (equation, time, closedForm) => {
  const { message, solution } = thrown(ConvergenceError, () => solve(ivp(equation, 10)));
  expect(message).toContain(`blows up at t = ${time}.`);
  expect(solution.info.converged).toBe(false);
  expectClose(solution.at(0.999 * time), closedForm(0.999 * time), 1e-7);
  expect(() => solution.at(time)).toThrow("outside the domain");
});

test.each([1e-4, 1e-8, 1e-12])("a fractional blow-up is located at tolerance %d", (tolerance) => {
  const { message, solution } = thrown(ConvergenceError, () =>
    solve(ivp("caputo(u, t, 0.5) = u^2", 10), { tolerance }),
  );
  const time = Number(/blows up at t = ([\d.]+\d)/.exec(message)[1]);
  // Near the blow-up, u → Γ(1)/Γ(1/2) · (time − t)^(−1/2).
  const [, end] = solution.domain.t;
  expect(end).toBeGreaterThan(0.999 * time);
  expectClose(solution.at(0.999 * time) * Math.sqrt(0.001 * time * Math.PI), 1, 0.02);
});

test.each([
  ["u' = 1000 * u", /outgrows double precision at t = 0\.6/],
  ["u' = -1 / u", /at t = 0\.5\b/],
  ["u' = -sign(u)", /at t = 1\b/],
  ["u' = -1 - sqrt(u)", /at t = 0\.613706/],
])("%s ends with the time at which it does", (equation, pattern) => {
  expect(thrown(ConvergenceError, () => solve(ivp(equation, 10))).message).toMatch(pattern);
});

test("a source whose unresolved start has a lasting effect is not passed as solved", () => {
  expect(thrown(ConvergenceError, () => solve(ivp("u' = t^-0.99", 1))).solution.info.errorEstimate).toBeGreaterThan(
    1e-3,
  );
});

test("a chaotic system says from when it lost the tolerance", () => {
  const { message, solution } = thrown(ConvergenceError, () => solve(lorenz));
  const lost = Number(/lost from t = ([\d.]+) on/.exec(message)[1]);
  expect(lost).toBeGreaterThan(10);
  expect(lost).toBeLessThan(50);
  expect(solution.info.errorEstimate).toBeGreaterThan(0.1);
});

test("a tolerance below 1e-13 is raised, with a warning", () => {
  const u = solve(relaxation, { tolerance: 1e-16 });
  expect(u.info.warnings.map(({ code }) => code)).toEqual(["tolerance-raised"]);
  expectPromise(u, exact, 1e-13);
});

test("the default tolerance is 1e-8", () => {
  expect(solve(relaxation).info).toEqual(solve(relaxation, { tolerance: 1e-8 }).info);
});

test("a half line is marched across its window", () => {
  const endless = { ...relaxation, domain: { t: [0, "inf"] } };
  expect(solve(endless).domain).toEqual({ t: [0, 5] });
  expectPromise(solve({ ...endless, domain: { t: [0, Infinity] } }, { window: { t: [0, 40] } }), exact, 1e-8);
  expect(solve(endless, { window: [1, 7] }).domain).toEqual({ t: [0, 7] });
});

test("progress rises from 0 to 1", () => {
  const reports = [];
  solve({ ...lorenz, domain: { t: [0, 10] } }, { onProgress: (report) => reports.push(report) });
  const fractions = reports.map(({ fraction }) => fraction);
  expect(fractions).toEqual(fractions.toSorted((x, y) => x - y));
  expect([reports[0], reports.at(-1)]).toEqual([
    { stage: "solve", fraction: 0 },
    { stage: "done", fraction: 1 },
  ]);
  expect(new Set(fractions).size).toBeGreaterThan(20);
});

test("the time limit ends a solve with what it has", () => {
  const endless = ivp("u'' = -u", 1e9, ["u(0) = 0", "u'(0) = 1"]);
  const { message, solution } = thrown(ConvergenceError, () => solve(endless, { timeLimit: 0.3 }));
  expect(message).toContain("time limit of 0.3 s");
  expect(solution.info).toMatchObject({ converged: false, errorEstimate: undefined });
  const t = Math.min(1, solution.domain.t[1]);
  expectClose(solution.at(t), Math.sin(t), 1e-7);
});

test("work grows in proportion to the length of the interval", () => {
  const size = (end) => solve(ivp("caputo(u, t, 0.7) = sin(t) - u", end)).info.degreesOfFreedom;
  expect(size(5000) / size(500)).toBeLessThan(11);
});
