// Every class of initial value problem, against a closed form.
import { solve } from "polyfrac";
import { erfc, gamma, mittagLeffler as E, rgamma } from "polyfrac/special";
import { describe, expect, test } from "vitest";
import { expectPromise } from "../support/assertions.js";

const relax =
  (a, k = 1) =>
  (t) =>
    E(a, 1, -k * t ** a);
/** The response of caputo(u, t, a) + u to a unit load from time 0 on. */
const response = (a, t) => (t > 0 ? t ** a * E(a, a + 1, -(t ** a)) : 0);
const ONE = ["u(0) = 1"];
const REST = ["u(0) = 0", "u'(0) = 0"];
const TOLERANCE = 1e-10;

function holds(
  name,
  equation,
  conditions,
  t,
  exact,
  { parameters, unknowns, warnings = [], tolerance = TOLERANCE, guess, ...where } = {},
) {
  test(name, () => {
    const solution = solve({ equation, domain: { t }, conditions, parameters, unknowns }, { tolerance, guess });
    [exact].flat().forEach((component, i) => expectPromise(solution.component(i), component, tolerance, where));
    expect(solution.info.warnings.map(({ code }) => code)).toEqual(warnings);
  });
}

describe("orders", () => {
  holds("2", "u'' + 4 * u = 0", ["u(0) = 1", "u'(0) = 2"], [0, 50], (t) => Math.cos(2 * t) + Math.sin(2 * t));
  holds(
    "3.4",
    "caputo(u, t, 3.4) = -u",
    ["u(0) = 0", "u'(0) = 0", "u''(0) = 1", "u'''(0) = 0"],
    [0, 6],
    (t) => t * t * E(3.4, 3, -(t ** 3.4)),
  );
  holds("just above 1", "caputo(u, t, 1 + 1e-9) = -u", [...ONE, "u'(0) = 0"], [0, 5], relax(1 + 1e-9));
  holds("0.05", "caputo(u, t, 0.05) = -u", ONE, [0, 1], relax(0.05));
  holds("0.01, in a thin layer", "caputo(u, t, 0.01) = -u", ONE, [0, 1], relax(0.01), {
    warnings: ["thin-layer"],
    from: 1e-3,
  });
  holds("0, the identity", "caputo(u, t, 0) + rl(u, t, 1) = 0", ONE, [0, 3], (t) => Math.exp(-t));
  holds("several", "u' + 3 * caputo(u, t, 0.5) + 2 * u = 0", ONE, [0, 9], (t) => 2 * relax(0.5)(t) - relax(0.5, 2)(t));
  holds("written as a sum", "sum(k * caputo(u, t, 0.6), k, 1, 3) = -6 * u", ONE, [0, 9], relax(0.6));
  holds(
    "with mixed conditions",
    "u'' = -u",
    ["u(0) - u'(0) = 2", "u + diff(u, t) = 0 at t = 0"],
    [0, 5],
    (t) => Math.cos(t) - Math.sin(t),
  );
});

describe("variable order", () => {
  const rate = (p) => `gamma(${p} + 1) * rgamma(${p} + 1 - a) * t^(${p} - a)`;
  const order = (a) => ({ parameters: { a } });
  holds("above 1", `caputo(u, t, a) = ${rate(2.2)}`, REST, [0, 2], (t) => t ** 2.2, order("1.5 + 0.3 * cos(3 * t)"));
  holds(
    "rising through 1",
    `caputo(u, t, a) + u = ${rate(2.5)} + t^2.5`,
    REST,
    [0, 2],
    (t) => t ** 2.5,
    order("0.5 + t / 2"),
  );
  holds(
    "falling through 1",
    `caputo(u, t, a) + u = ${rate(2.5)} + t^2.5`,
    REST,
    [0, 2],
    (t) => t ** 2.5,
    order("1.6 - t / 2"),
  );
  holds(
    "that jumps",
    `caputo(u, t, a) = ${rate(0.5)}`,
    "u(0) = 0",
    [0, 2],
    Math.sqrt,
    order("1 - 0.6 * step(t - 0.7)"),
  );
  holds(
    "of rl",
    `rl(u, t, a) + u = ${rate(0)} + ${rate(0.5)} + 1 + sqrt(t)`,
    ONE,
    [0, 2],
    (t) => 1 + Math.sqrt(t),
    order("0.3 + t / 4"),
  );
  holds(
    "of an integral",
    "u + integral(u, t, a) = t + t^(1 + a) / gamma(2 + a)",
    [],
    [0, 2],
    (t) => t,
    order("0.2 + t"),
  );
  holds(
    "tempered",
    `caputo(u, t, a, 2) = exp(-2 * t) * ${rate(0.5)}`,
    "u(0) = 0",
    [0, 3],
    (t) => Math.exp(-2 * t) * Math.sqrt(t),
    order("0.3 + t / 5"),
  );
  holds(
    "in the unknown",
    `caputo(u, t, 0.3 + u / 4) = ${rate(0.8)}`,
    "u(0) = 0",
    [0, 2],
    (t) => t ** 0.8,
    order("0.3 + t^0.8 / 4"),
  );
});

describe("distributed order", () => {
  const rise = (p, top) => `(t^${p} - t^(${p} - ${top})) / log(t) * gamma(${p} + 1)`;
  holds("up to 2", `integrate(gamma(4 - q) * caputo(u, t, q), q, 0, 2) = ${rise(3, 2)}`, REST, [0, 0.9], (t) => t ** 3);
  const source = (weight) => `integrate(${weight} * rgamma(1.7 - q) * gamma(1.7) * t^(0.7 - q), q, 0, 1)`;
  for (const weight of ["exp(-((q - 0.4) / 0.02)^2)", "step(0.37 - q)", "sqrt(q * (1 - q))", "(1 + q * t)"]) {
    holds(
      `with the weight ${weight}`,
      `integrate(${weight} * caputo(u, t, q), q, 0, 1) = ${source(weight)}`,
      ONE,
      [0, 2],
      (t) => 1 + t ** 0.7,
      { tolerance: 1e-8 },
    );
  }
});

describe("tempering", () => {
  const damped = (rate, f) => (t) => Math.exp(-rate * t) * f(t);
  holds("above order 1", "caputo(u, t, 1.5, 2) = -u", [...ONE, "u'(0) = -2"], [0, 8], damped(2, relax(1.5)));
  holds("strong, over a long time", "caputo(u, t, 0.5, 1000) = -u", ONE, [0, 1e4], damped(1000, relax(0.5)));
  holds("negative", "caputo(u, t, 0.5, -1) = -u", ONE, [0, 3], damped(-1, relax(0.5)));
  holds("of an integral", "u + integral(u, t, 2.5, 1) = exp(-t)", [], [0, 5], damped(1, relax(2.5)));
  holds(
    "of a start",
    "rl(u, t, 0.6, 2) = -u",
    "integral(u, t, 0.4, 2) = 1 at t = 0",
    [0, 2],
    damped(2, (t) => t ** -0.4 * E(0.6, 0.6, -(t ** 0.6))),
    { warnings: ["unbounded"], from: 2e-3 },
  );
});

describe("Riemann–Liouville starts", () => {
  const kernel = (a, b) => (t) => t ** (b - 1) * E(a, b, -(t ** a));
  const unbounded = { warnings: ["unbounded"], from: 2e-3 };
  holds("from zero", "rl(u, t, 0.4) + u = 1", "u(0) = 0", [0, 2], (t) => response(0.4, t));
  for (const a of [0.03, 0.3, 0.95]) {
    holds(`of order ${a}`, "rl(u, t, a) = -u", "integral(u, t, 1 - a) = 1 at t = 0", [0, 2], kernel(a, a), {
      ...unbounded,
      parameters: { a },
      tolerance: 1e-8,
      warnings: a < 0.04 ? ["unbounded", "thin-layer"] : ["unbounded"],
    });
  }
  holds(
    "of order 1.6, bounded",
    "rl(u, t, 1.6) = -u",
    ["u(0) = 0", "rl(u, t, 0.6) = 1 at t = 0"],
    [0, 2],
    kernel(1.6, 1.6),
  );
  holds(
    "of order 1.6, unbounded",
    "rl(u, t, 1.6) = -u",
    ["integral(u, t, 0.4) = 1 at t = 0", "rl(u, t, 0.6) = 0 at t = 0"],
    [0, 2],
    kernel(1.6, 0.6),
    unbounded,
  );
  holds(
    "with two terms",
    "rl(u, t, 0.8) + rl(u, t, 0.3) = 0",
    "integral(u, t, 0.2) = 1 at t = 0",
    [0, 2],
    kernel(0.5, 0.8),
    unbounded,
  );
  holds(
    "nonlinear",
    "rl(u, t, 0.7) = u^2 - t^-0.6",
    "integral(u, t, 0.3) = gamma(0.7) at t = 0",
    [0, 2],
    (t) => t ** -0.3,
    unbounded,
  );
  holds("under a first derivative", "u' = -rl(u, t, 0.4)", ONE, [0, 5], relax(0.6));
  holds("less the initial value", "rl(u - u(0), t, 0.4) = -u", ONE, [0, 5], relax(0.4));
});

describe("integral equations", () => {
  holds("nonlinear", "u + integral(u^2, t, 0.5) = sqrt(t) + t^1.5 / gamma(2.5)", [], [0, 4], Math.sqrt);
  holds("with a coefficient inside", "u = 1 - integral(2 * t * u, t, 1)", ONE, [0, 3], (t) => Math.exp(-t * t));
  holds("of the first kind", "integral(u, t, 0.5) = t", [], [0, 4], (t) => Math.sqrt(t) / gamma(1.5));
  holds("of the first kind, smooth", "integral(u, t, 1) = 1 - cos(t)", [], [0, 4], Math.sin);
  holds("the tautochrone", "integral(u, t, 0.5) = 1", [], [0, 4], (t) => 1 / Math.sqrt(Math.PI * t), {
    warnings: ["unbounded"],
    from: 4e-3,
  });
  holds("with a jump", "u + integral(u, t, 0.5) = step(t - 1)", [], [0, 4], (t) => (t < 1 ? 0 : relax(0.5)(t - 1)), {
    breaks: [1],
  });
  holds("with a derivative", "u' + integral(u, t, 0.7) = 0", ONE, [0, 9], relax(1.7));
  holds("on the branch of the guess", "u^2 = (1 + t)^2 + t + t^2 / 2 + integral(u, t, 1)", [], [0, 2], (t) => -1 - t, {
    guess: "-2",
  });
});

describe("nested operators", () => {
  holds(
    "a derivative of a product",
    "diff((1 + t) * rl(u, t, 0.5), t) = gamma(3) * (1.5 * t^0.5 + 2.5 * t^1.5) / gamma(2.5)",
    REST,
    [0, 2],
    (t) => t * t,
  );
  holds("on a square", "caputo(u^2, t, 0.5) = -u^2", ONE, [0, 4], (t) => Math.sqrt(relax(0.5)(t)));
  holds(
    "in sequence",
    "caputo(caputo(u, t, 0.6), t, 0.7) = -u",
    [...ONE, "caputo(u, t, 0.6) = 2 at t = 0"],
    [0, 4],
    (t) => relax(1.3)(t) + 2 * t ** 0.6 * E(1.3, 1.6, -(t ** 1.3)),
  );
  holds("on a known expression", "caputo(u, t, 0.5) = rl(exp(t) - 1, t, 0.5)", ONE, [0, 2], Math.exp);
});

describe("systems", () => {
  const unknowns = ["u", "v"];
  holds(
    "of a chain",
    ["caputo(u, t, 0.4) = v", "caputo(v, t, 0.9) = -u"],
    [...ONE, "v(0) = 0"],
    [0, 20],
    [relax(1.3), (t) => -(t ** 0.9) * E(1.3, 1.9, -(t ** 1.3))],
    { unknowns },
  );
  holds(
    "in units far apart",
    ["caputo(u, t, 0.3) = -u", "caputo(v, t, 0.3) = 1e24 * u - 2 * v"],
    ["u(0) = 1e-12", "v(0) = 0"],
    [0, 5],
    [(t) => 1e-12 * relax(0.3)(t), (t) => 1e12 * (relax(0.3)(t) - relax(0.3, 2)(t))],
    { unknowns },
  );
  holds(
    "with an algebraic equation",
    ["caputo(u, t, 0.5) = -v^3", "v^3 = u"],
    ONE,
    [0, 5],
    [relax(0.5), (t) => Math.cbrt(relax(0.5)(t))],
    { unknowns },
  );

  test("with an unknown that is zero but for rounding", () => {
    const equation = ["caputo(u, t, 0.5) = -u", "3 * caputo(v, t, 0.5) = -3 * v", "w' = u - v"];
    const solution = solve({
      equation,
      domain: { t: [0, 5] },
      conditions: [...ONE, "v(0) = 1", "w(0) = 0"],
      unknowns: ["u", "v", "w"],
    });
    expect(Math.abs(solution.component("w").at(5))).toBeLessThan(1e-14);
  });
});

describe("stiffness and long times", () => {
  holds("a rate of 1e12", "caputo(u, t, 0.4) = -1e12 * u", ONE, [0, 1], relax(0.4, 1e12));
  holds("a stiff mode of order 1.8", "caputo(u, t, 1.8) = -1e8 * u", [...ONE, "u'(0) = 0"], [0, 10], relax(1.8, 1e8));
  holds("nonlinear", "u' = -1e9 * (u^3 - (2 + cos(t))^3) - sin(t)", "u(0) = 3", [0, 20], (t) => 2 + Math.cos(t));
  holds("to t = 1e15", "caputo(u, t, 0.3) = -u", ONE, [0, 1e15], relax(0.3));
  holds("growth by 1e21", "caputo(u, t, 0.5) = u", ONE, [0, 49], (t) => Math.exp(t) * erfc(-Math.sqrt(t)));
  holds("a singular source, late", "u' = (t - 1990)^-0.7", "u(1990) = 0", [1990, 1991], (t) => (t - 1990) ** 0.3 / 0.3);
  holds(
    "a slope that is infinite at the start",
    "caputo(u, t, 0.5) = gamma(2) * rgamma(1.5) * (2 * sqrt(t) - sqrt(u))",
    "u(0) = 0",
    [0, 1],
    (t) => t,
  );
});

describe("switched loads", () => {
  holds(
    "on and off",
    "caputo(u, t, 0.3) + u = step(t - 1) - step(3 * t - 7)",
    "u(0) = 0",
    [0, 5],
    (t) => response(0.3, t - 1) - response(0.3, t - 7 / 3),
    { breaks: [1, 7 / 3] },
  );
  const switches = [1, 2, 3, 4, 5, 6].map((k) => k * Math.PI);
  holds("a square wave", "caputo(u, t, 0.8) + u = sign(sin(t))", "u(0) = 0", [0, 20], (t) =>
    switches.reduce((sum, at, k) => sum - 2 * (-1) ** k * response(0.8, t - at), response(0.8, t)),
  );
  holds(
    "a ramp",
    "caputo(u, t, 0.5) = min(t, 1) + abs(t - 2) - 2 + t",
    "u(0) = 0",
    [0, 3],
    (t) => (t ** 1.5 - Math.max(0, t - 1) ** 1.5 + 2 * Math.max(0, t - 2) ** 1.5) * rgamma(2.5),
  );
  holds(
    "with a power behind the step",
    "u' = step(t - 1) / sqrt(t - 1)",
    "u(0) = 0",
    [0, 2],
    (t) => 2 * Math.sqrt(Math.max(0, t - 1)),
    { breaks: [1] },
  );
  holds("by the solution itself", "u' = 1 + 2 * step(u - 0.3)", "u(0) = 0", [0, 1], (t) => Math.max(t, 3 * t - 0.6));
  holds(
    "a narrow pulse",
    "u' = exp(-((t - 3.7) / 1e-5)^2)",
    "u(0) = 0",
    [0, 10],
    (t) => 5e-6 * Math.sqrt(Math.PI) * erfc((3.7 - t) / 1e-5),
    { breaks: [3.7] },
  );
  holds("an early layer", "u' = 1e12 * exp(-1e12 * t)", ONE, [0, 10], (t) => 1 - Math.expm1(-1e12 * t));

  test("the Bagley–Torvik plate is right long after its load is off", () => {
    const u = solve(
      { equation: "u'' + caputo(u, t, 1.5) + u = 8 * step(1 - t)", domain: { t: [0, 30] }, conditions: REST },
      { tolerance: 1e-12 },
    );
    expect(u.at(30)).toBeCloseTo(0.035879382882638478, 11);
  });
});
