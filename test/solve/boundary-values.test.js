// Boundary value problems with no method named, on ordinary data: each answer is a closed form, or comes from the initial
// value solver, and most are singular at an end.
import { ConvergenceError, ProblemError, UnsupportedError, solve } from "polyfrac";
import { erfc, gamma, mittagLeffler as E } from "polyfrac/special";
import { expect, test } from "vitest";
import { expectClose, expectPromise, thrown } from "../support/assertions.js";

const line = (equation, conditions = "u = 0 on boundary", x = [0, 1]) => ({ equation, domain: { x }, conditions });
const marched = (equation, conditions) => solve(line(equation, conditions), { tolerance: 1e-11 });
const exitTime = (order) => (x) => (x * (1 - x)) ** (order / 2) / gamma(order + 1);

/** The Caputo problem whose solution starts from 1 with slope −1, posed with its value at the other end. */
function shot(left) {
  const u = marched(left, ["u(0) = 1", "u'(0) = -1"]);
  return [line(left, ["u(0) + 2 * u'(0) = -1", `u(1) = ${u.at(1)}`]), (x) => u.at(x)];
}

const layer = (x) => x - (Math.exp((x - 1) / 1e-5) - Math.exp(-1e5));
const tempered = (x) => (Math.exp(-6 * x) * (x ** 1.7 - x ** 0.7)) / gamma(2.7);

test.each([
  ["a right operator", () => [line("rlRight(u, x, 1.7) = 1"), (x) => ((1 - x) ** 1.7 - (1 - x) ** 0.7) / gamma(2.7)]],
  [
    "a right operator below order 1",
    () => [line("caputoRight(u, x, 0.6) = -u", "u(1) = 1"), (x) => E(0.6, 1, -((1 - x) ** 0.6))],
  ],
  ["the Riesz operator below order 1", () => [line("-riesz(u, x, 0.9) = 1"), exitTime(0.9)], 1e-5],
  [
    "an interval far from 0",
    () => [line("-riesz(u, x, 1.8) = 1e9", undefined, [1990, 1991]), (x) => 1e9 * exitTime(1.8)(x - 1990)],
  ],
  ["an order near 1", () => [line("rl(u, x, 1.15) = gamma(2.15)"), (x) => x ** 1.15 - x ** 0.15], 1e-5],
  [
    "a narrow pulse in a JavaScript function",
    () => [
      { ...line("u'' = f"), parameters: { f: (x) => 2 * Number(x > 0.3 && x < 0.305) } },
      (x) => Math.max(x - 0.3, 0) ** 2 - Math.max(x - 0.305, 0) ** 2 - x * (0.7 ** 2 - 0.695 ** 2),
    ],
  ],
  [
    "the derivative of a Caputo flux",
    () => [line("diff(caputoRight(u, x, 0.7), x) = 0", ["u(0) = 3", "u(1) = 1"]), (x) => 1 + 2 * (1 - x) ** 0.7],
  ],
  [
    "a Caputo flux with a coefficient",
    () => [
      line("diff(caputo(u, x, 0.7) / (1 + x), x) = 0", ["u(0) = 1", "u(1) = 1 + 1 / gamma(1.7) + 1 / gamma(2.7)"]),
      (x) => 1 + x ** 0.7 / gamma(1.7) + x ** 1.7 / gamma(2.7),
    ],
  ],
  [
    "a Caputo flux at both ends",
    () => [
      line("diff(caputo(u, x, 0.5), x) = u", ["caputo(u, x, 0.5) = 1 at x = 0", "caputo(u, x, 0.5) = 0 at x = 1"]),
      (x) => x ** 0.5 * E(1.5, 1.5, x ** 1.5) - (E(1.5, 1, 1) / E(1.5, 2, 1)) * E(1.5, 1, x ** 1.5),
    ],
  ],
  [
    "a value at one end and a flux at the other",
    () => [
      line("rlRight(u, x, 1.6) = u", ["2 * rlRight(u, x, 0.6) = 2 at x = 0", "u(1) = 0"]),
      (x) => ((1 - x) ** 0.6 * E(1.6, 1.6, (1 - x) ** 1.6)) / E(1.6, 1, 1),
    ],
  ],
  ["a classical layer", () => [line("-1e-5 * u'' + u' = 1"), layer]],
  ["tempering", () => [line("rl(u, x, 1.7, 6) = exp(-6 * x)"), tempered]],
  ["advection and variable coefficients", () => shot("(1 + x) * caputo(u, x, 1.6) + x * u' - 2 * u = cos(x)")],
  ["a tempered Caputo derivative", () => shot("caputo(u, x, 1.5, 2) = u")],
  ["a variable order", () => shot("caputo(u, x, 1.4 + x / 3) = u + 1")],
  ["a nonlinear term", () => shot("caputo(u, x, 1.7) = u^3 + sin(u')")],
  ["a switched source", () => shot("caputo(u, x, 1.8) = step(x - 0.3)")],
  [
    "a Neumann end",
    () => [line("caputo(u, x, 1.6) = u", ["u'(0) = 0", "u(1) = 1"]), (x) => E(1.6, 1, x ** 1.6) / E(1.6, 1, 1)],
  ],
  [
    "a narrow pulse",
    () => [
      line("u'' = 1e3 * exp(-1e6 * (x - 0.37)^2)"),
      (x) => Math.sqrt(Math.PI) * (Math.abs(x - 0.37) < 0.01 ? pulse(x) : Math.max(x - 0.37, 0) - 0.63 * x),
    ],
  ],
])("keeps the promise with %s", (_, make, tolerance = 1e-7) => {
  const [problem, exact] = make();
  const u = solve(problem, { tolerance });
  expect(u.info).toMatchObject({ method: "graded-galerkin", warnings: [] });
  expectPromise(u, exact, tolerance);
});

function pulse(x) {
  const z = 1e3 * (x - 0.37);
  return ((x - 0.37) * erfc(-z) + Math.exp(-z * z) / (1e3 * Math.sqrt(Math.PI))) / 2 - 0.63 * x;
}

test("where a Riemann–Liouville flux is given at its start, the solution is infinite, and right outside the nearest thousandth", () => {
  // The flux of x^0.8 is Γ(1.8), and that of x^−0.2 is 0; the reaction leaves Mittag-Leffler series of both.
  const u = solve(line("rl(u, x, 1.8) = u", ["rl(u, x, 0.8) = 1 at x = 0", "rl(u, x, 0.8) = 0 at x = 1"]), {
    tolerance: 1e-7,
  });
  const exact = (x) =>
    x ** 0.8 * E(1.8, 1.8, x ** 1.8) - (E(1.8, 1, 1) / E(1.8, 1.8, 1)) * x ** -0.2 * E(1.8, 0.8, x ** 1.8);
  expect([u.info.method, u.info.warnings[0].code, u.at(0)]).toEqual(["graded-galerkin", "unbounded", -Infinity]);
  expectPromise(u, exact, 1e-7, { from: 1e-3 });
});

test("a layer too thin for double precision is warned of, and the rest is right", () => {
  const u = solve(line("rl(u, x, 1.02) = gamma(2.02)"), { tolerance: 1e-4 });
  expect(u.info.warnings.map(({ code }) => code)).toEqual(["thin-layer"]);
  expectPromise(u, (x) => x ** 1.02 - x ** 0.02, 1e-4, { from: 1e-3 });
});

test("a slope where rl starts is refused, since no solution has one", () =>
  expect(thrown(UnsupportedError, () => solve(line("rl(u, x, 1.5) = 1", ["u'(0) = 0", "u(1) = 0"]))).message).toContain(
    "no finite slope at x = 0",
  ));

test("a guess picks the branch of Bratu's problem", () => {
  const [lower, upper] = [undefined, "16 * x * (1 - x)"].map((guess) =>
    solve(line("u'' + exp(u) = 0"), { tolerance: 1e-10, guess }).at(0.5),
  );
  // The middle value m has cosh(e^(m/2)/√8) = e^(m/2).
  for (const m of [lower, upper]) expectClose(Math.cosh(Math.exp(m / 2) / Math.sqrt(8)), Math.exp(m / 2), 1e-9);
  expect([lower < 1, upper > 4]).toEqual([true, true]);
});

test("a problem with no solution, or none that is unique, says so", () => {
  expect(thrown(ProblemError, () => solve(line("-u'' = 1", "u' = 0 on boundary"))).message).toContain(
    "no unique solution",
  );
  expect(thrown(ConvergenceError, () => solve(line("u'' + 4 * exp(u) = 0"))).message).toContain("guess");
  expect(
    thrown(UnsupportedError, () => solve(line("u'' = u^2", "riesz(u, x, 0.5) = 0 on boundary"))).message,
  ).toContain("only on the flux");
});

const FLAT = ["u'(0) = 0", "u'(1) = 0"];

test.each([
  [1.01, -20, 1e-6],
  [1.1, -20, 1e-8],
  [1.1, 1, 1e-6],
  [1.9, 1, 1e-4],
])("slopes at both ends hold at order %d with the rate %d, from either side", (order, rate, tolerance) => {
  const term = (x, b) => x ** (b - 1) * E(order, b, rate * x ** order);
  const exact = (x) => term(x, order + 2) - (term(1, order + 1) * term(x, 1)) / (rate * term(1, order));
  expectPromise(solve(line(`caputo(u, x, ${order}) = ${rate} * u + x`, FLAT), { tolerance }), exact, tolerance);
  const mirrored = solve(line(`caputoRight(u, x, ${order}) = ${rate} * u + 1 - x`, FLAT), { tolerance });
  expectPromise(mirrored, (x) => exact(1 - x), tolerance);
});

test("slopes at both ends hold under two sides of unequal strength", () => {
  // From u″ = (1 − x)^μ (1 + x)^ν times a polynomial, whose two-sided integral is known; degrees 80 and 160 agree to 4e-8.
  const u = solve(
    line("caputo(u, x, 1.02) + 0.3 * caputoRight(u, x, 1.02) = x - 10 * u", "u' = 0 on boundary", [-1, 1]),
    { tolerance: 1e-4 },
  );
  expectClose(u.at(-1), -172.82, 2e-4);
});

test.each([-20, 1.1, 3])("a slope holds against the advection %d, which may make a true layer", (speed) => {
  const rate = Math.abs(speed) ** 10;
  const layer = (x) =>
    speed > 2 ? Math.exp(rate * (x - 1)) / rate : (x * E(0.1, 2, speed * x ** 0.1)) / E(0.1, 1, speed);
  const u = solve(line(`caputo(u, x, 1.1) = ${speed} * u' + 1`, ["u(0) = 0", "u'(1) = 0"]), { tolerance: 1e-5 });
  expectPromise(u, (x) => (layer(x) - x) / speed, 1e-5);
});

test("the estimate covers the cusp of a function", () => {
  const beyond = (x) => Math.max(0.37 - x, 0);
  const problem = { ...line("caputoRight(u, x, 0.3) = f", "u(1) = 0"), parameters: { f: (x) => Math.sqrt(beyond(x)) } };
  const u = solve(problem, { tolerance: 1e-6 });
  expectPromise(u, (x) => (gamma(1.5) / gamma(1.8)) * beyond(x) ** 0.8, 1e-6, { breaks: [0.37] });
  expect(Math.abs(u.at(0.37))).toBeLessThan(1e-7);
});

test.each([
  [["u(0) = 1", "u(0.25) = exp(0.25)"]],
  [["u(0) = 1", "u(0.5) = exp(0.5)"]],
  [["u(0.5) = exp(0.5)", "u'(0.5) = exp(0.5)"]],
])("the conditions %j may fall on a node", (conditions) =>
  expectClose(solve(line("u'' = u", conditions)).at(0.9), Math.exp(0.9), 1e-11),
);

const REFLECTED = ["u'(0) = 0", "u(1) = 0"];

test.each([
  ["a layer of the source at an end", line("u'' = exp(-x / 1e-6) / 1e-6", REFLECTED), 1e-6, 1e-6 - 1],
  [
    "a function's jump beside an end",
    { ...line("u'' = f", REFLECTED), parameters: { f: (x) => (x < 5e-4 ? 2e3 : 0) } },
    1e-6,
    2.5e-4 - 1,
  ],
  ["a faint singular source", line("u'' = 1 + 0.001 * x^-0.9", REFLECTED), 1e-3, -0.5 - 0.001 / 0.11],
  [
    "a reaction near resonance",
    line("caputo(u, x, 1.67) + 10.2 * u = 0", ["u(0) = 1", "u(1) = 0"]),
    1e-3,
    E(1.67, 1, -10.2 * 0.45 ** 1.67) -
      (0.45 * E(1.67, 2, -10.2 * 0.45 ** 1.67) * E(1.67, 1, -10.2)) / E(1.67, 2, -10.2),
    0.45,
  ],
])("two solves do not both miss %s", (_, problem, tolerance, expected, x = 0) => {
  const u = solve(problem, { tolerance });
  expectClose(u.at(x), expected, u.info.errorEstimate);
});

test("a slope holds where the stronger of two sides starts", () => {
  // From u″ = C x^s (1 − x)^t, whose two-sided integral is constant.
  const u = solve(line("caputo(u, x, 1.1) + 0.1 * caputoRight(u, x, 1.1) = 1", REFLECTED), { tolerance: 1e-3 });
  expectClose(u.at(0), -0.943357, 1e-3);
});
