// PDEs with no method named. The answers are series of modes, each of which the initial value solver or a closed form gives.
import { ConvergenceError, UnsupportedError, solve } from "polyfrac";
import { gamma, mittagLeffler as E } from "polyfrac/special";
import { expect, test } from "vitest";
import { progressBar } from "../../src/cli/progress.ts";
import { expectClose, thrown } from "../support/assertions.js";

const { PI, sin, cos, exp } = Math;
const strip = (equation, conditions, end = 1) => ({ equation, domain: { x: [0, "pi"], t: [0, end] }, conditions });
const walled = (equation, ...start) => strip(equation, [...start, "u = 0 on boundary"]);
const ring = (equation, ...start) => strip(equation, [...start, "u(0, t) = u(pi, t)"]);
const sumOverOdd = (count, term) => Array.from({ length: count }, (_, k) => term(2 * k + 1)).reduce((x, y) => x + y);

/** The amplitude of a mode, from an equation in time alone. */
function mode(equation, conditions = "u(0) = 1") {
  const u = solve({ equation, domain: { t: [0, 1] }, conditions }, { tolerance: 1e-10 });
  return (t) => u.at(t);
}

function expectWithin(u, exact, tolerance, times = [1e-6, 0.003, 0.31, 1]) {
  const points = [0.02, 1, 1.9, 3.1].flatMap((x) => times.map((t) => [x, t]));
  const values = points.map((point) => exact(...point));
  const scale = Math.max(...values.map(Math.abs));
  points.forEach((point, i) => expectClose(u.at(...point), values[i], u.info.errorEstimate, scale));
  expect([u.info.converged, u.info.errorEstimate <= tolerance]).toEqual([true, true]);
}

const separated = (amplitude, profile) => (x, t) => amplitude(t) * profile(x);
const several = "diff(u, t) + 2 * caputo(u, t, 0.4)";
const distributed = "integrate(6 * q * (1 - q) * caputo(u, t, q), q, 0, 1)";
const varying = "caputo(u, t, 0.5 + t / 3)";

test.each([
  ...[several, distributed, varying, "caputo(u, t, 0.4, 12)", "caputo(u, t, 1, 3) + caputo(u, t, 0.7, -1)"].map(
    (left) => [
      left,
      () => [walled(`${left} = diff(u, x, 2)`, "u(x, 0) = sin(x)"), separated(mode(`${left} = -u`), sin)],
    ],
  ),
  [
    "a diffusion-wave from a parabola's rate",
    () => [
      walled("caputo(u, t, 1.3) = diff(u, x, 2)", "u(x, 0) = 0", "diff(u, t) = x * (pi - x) at t = 0"),
      (x, t) => sumOverOdd(300, (n) => (8 / (PI * n ** 3)) * sin(n * x) * t * E(1.3, 2, -n * n * t ** 1.3)),
    ],
  ],
  [
    "a tempered diffusion-wave",
    () => [
      walled("caputo(u, t, 1.6, 4) = diff(u, x, 2)", "u(x, 0) = sin(x)", "diff(u, t) = 0 at t = 0"),
      separated((t) => exp(-4 * t) * (E(1.6, 1, -(t ** 1.6)) + 4 * t * E(1.6, 2, -(t ** 1.6))), sin),
    ],
  ],
  [
    "a wave under the Laplacian of a ring",
    () => [
      ring("caputo(u, t, 1.5) = laplacian(u, 1.3)", "u(x, 0) = sin(2 * x)", "diff(u, t) = 0 at t = 0"),
      (x, t) => sin(2 * x) * E(1.5, 1, -(2 ** 1.3) * t ** 1.5),
    ],
  ],
  [
    "a rest until a source is switched on",
    () => [
      walled("caputo(u, t, 0.6) = diff(u, x, 2) + sin(x) * step(t - 0.3)", "u(x, 0) = 0"),
      separated((t) => (t > 0.3 ? 1 - E(0.6, 1, -((t - 0.3) ** 0.6)) : 0), sin),
    ],
  ],
  [
    "a source that is switched off",
    () => [
      walled("caputo(u, t, 0.7) = diff(u, x, 2) + sin(x) * step(0.3 - t)", "u(x, 0) = 0"),
      separated(mode("caputo(u, t, 0.7) = step(0.3 - t) - u", "u(0) = 0"), sin),
    ],
  ],
  [
    "a periodic wave under riesz",
    () => [
      ring("caputo(u, t, 1.6) = riesz(u, x, 1.2)", "u(x, 0) = cos(4 * x)", "diff(u, t) = 0 at t = 0"),
      (x, t) => cos(4 * x) * E(1.6, 1, -(4 ** 1.2) * t ** 1.6),
    ],
  ],
  [
    "nonlinear advection, by the Cole–Hopf transform",
    () => [
      walled("diff(u, t) + u * diff(u, x) = diff(u, x, 2)", "u(x, 0) = 2 * sin(x) / (1.3 + cos(x))"),
      (x, t) => (2 * sin(x)) / (1.3 * exp(t) + cos(x)),
    ],
  ],
  [
    "a nonlinear reaction",
    () => [
      strip("caputo(u, t, 0.6) = diff(u, x, 2) + u * (1 - u)", ["u(x, 0) = 0.1", "diff(u, x) = 0 on boundary"]),
      separated(mode("caputo(u, t, 0.6) = u * (1 - u)", "u(0) = 0.1"), () => 1),
    ],
  ],
])("keeps the promise on %s", (_, make) => {
  const [problem, exact] = make();
  const u = solve(problem, { tolerance: 1e-6 });
  expect(u.info).toMatchObject({ method: "graded-galerkin", warnings: [] });
  expectWithin(u, exact, 1e-6);
});

test("a two-sided Caputo flux brings in the mass that its condition gives", () => {
  const flux = "(0.7 * caputo(u, x, 0.8) - 0.3 * caputoRight(u, x, 0.8))";
  const u = solve(
    strip(`diff(u, t) = diff(${flux}, x)`, ["u(x, 0) = 1", `${flux} = -t at x = 0`, `${flux} = 0 at x = pi`]),
    { tolerance: 1e-4 },
  );
  expect(u.info.method).toBe("graded-galerkin");
  expectClose(u.evaluate("integral(u, x, 1)", PI, 1), PI + 0.5, 1e-6);
});

test("a coupled system, with an order and a kind of condition per unknown", () => {
  const equation = (u, v, slope) => [
    `caputo(v, t, 0.5) = ${v} + ${slope[0]}`,
    `caputo(u, t, 0.8) = ${u} + ${slope[1]}`,
  ];
  const unknowns = ["u", "v"];
  const amplitudes = solve(
    {
      equation: equation("-u", "-2 * v", ["u", "-v"]),
      unknowns,
      domain: { t: [0, 1] },
      conditions: ["u(0) = 1", "v(0) = 0"],
    },
    { tolerance: 1e-10 },
  );
  const conditions = ["u(x, 0) = sin(x)", "v(x, 0) = 0", "u = 0 on boundary", "diff(v, x) = 0 on boundary"];
  const both = solve(
    { ...strip(equation("diff(u, x, 2)", "2 * diff(v, x, 2)", ["diff(u, x)", "diff(v, x)"]), conditions), unknowns },
    { tolerance: 1e-6 },
  );
  [sin, cos].forEach((profile, k) =>
    expectWithin(both.component(k), (x, t) => amplitudes.component(k).at(t) * profile(x), 1e-6),
  );
});

test("initial data that do not fit the boundary values are warned of, and followed from the first thousandth", () => {
  const u = solve(walled("diff(u, t) = diff(u, x, 2)", "u(x, 0) = 1"), { tolerance: 1e-6 });
  expect(u.info.warnings).toEqual([{ code: "corner", message: expect.stringContaining("disagree at x = 0") }]);
  expectWithin(
    u,
    (x, t) => sumOverOdd(200, (n) => (4 / (PI * n)) * sin(n * x) * exp(-n * n * t)),
    1e-6,
    [1e-3, 0.31, 1],
  );
});

test.each([
  ["a JavaScript function", (x, t) => 50 * Number(t > 0.6 && t < 0.62) * exp(-(((x - 1) / 0.3) ** 2))],
  ["a moving expression", "5e3 * exp(-((x - 1 - 0.2 * (t - 0.61)) / 0.003)^2) * step(0.01 - abs(t - 0.61))"],
])("a brief source in %s is not missed", (_, f) => {
  const u = solve(
    { ...walled("diff(u, t) = diff(u, x, 2) + f", "u(x, 0) = sin(x)"), parameters: { f } },
    { tolerance: 1e-3 },
  );
  // Either puts in about 0.3 √π at x = 1, which the modes then carry.
  const width = typeof f === "string" ? 0 : 0.3;
  const modes = [1, 2, 3, 4, 5].map(
    (n) => (2 / PI) * 0.3 * Math.sqrt(PI) * sin(n) * sin(2 * n) * exp(-n * n * (0.39 + width ** 2 / 4)),
  );
  expectClose(
    u.at(2, 1),
    modes.reduce((x, y) => x + y, sin(2) / Math.E),
    1e-3,
    1,
  );
});

test("Poisson's equation on a square, with its corner singularities", () => {
  const u = solve(
    { equation: "-laplacian(u) = 1", domain: { x: [0, "pi"], y: [0, "pi"] }, conditions: "u = 0 on boundary" },
    { tolerance: 1e-7 },
  );
  const series = (x, y) =>
    sumOverOdd(
      2000,
      (n) => ((4 / (PI * n ** 3)) * sin(n * x) * (exp(-n * y) + exp(n * (y - PI)))) / (1 + exp(-n * PI)),
    );
  expectWithin(u, (x, y) => (x * (PI - x)) / 2 - series(x, y), 1e-7, [0.02, 0.5, 1.6]);
});

test("two space variables and time, with a periodic one and a singular end", () => {
  const problem = {
    equation:
      "caputo(u, t, 0.9) = rl(u, x, 1.8) + diff(u, y, 2) + (mittagLeffler(1.8, 1.8, -x^1.8) * x^0.8 * cos(2 * y)) * 4 * mittagLeffler(0.9, 1, -t^0.9)",
    domain: { x: [0, 1], y: [0, "pi"], t: [0, 1] },
    conditions: [
      "u(x, y, 0) = shape",
      "u(0, y, t) = 0",
      "u = shape * mittagLeffler(0.9, 1, -t^0.9) at x = 1",
      "u(x, 0, t) = u(x, pi, t)",
    ],
    parameters: { shape: "mittagLeffler(1.8, 1.8, -x^1.8) * x^0.8 * cos(2 * y)" },
  };
  const u = solve(problem, { tolerance: 1e-4 });
  for (const x of [1e-3, 0.6])
    expectClose(u.at(x, 1, 0.5), u.evaluate("shape", x, 1, 0) * E(0.9, 1, -(0.5 ** 0.9)), u.info.errorEstimate, 0.7);
});

test.each([
  [
    "deferred-correction",
    ring("caputo(u, t, 0.8) = laplacian(u, 3)", "u(x, 0) = sin(2 * x)"),
    [1, 1],
    sin(2) * E(0.8, 1, -8),
  ],
  [
    "legendre-galerkin",
    {
      equation: "-laplacian(u) = 3 * sin(x) * sin(y) * sin(z)",
      domain: { x: [0, "pi"], y: [0, "pi"], z: [0, "pi"] },
      conditions: "u = 0 on boundary",
    },
    [1, 1, 1],
    sin(1) ** 3,
  ],
])("what the general solver does not take goes to %s", (method, problem, point, expected) => {
  const u = solve(problem, { tolerance: 1e-6 });
  expect(u.info.method).toBe(method);
  expectClose(u.at(...point), expected, 1e-6, 1);
});

test("a long solve reports its progress, and stops at the time limit with the best so far", () => {
  const [fractions, problem] = [[], walled("caputo(u, t, 0.3) = riesz(u, x, 1.2) + 1", "u(x, 0) = 0")];
  const { message, solution } = thrown(ConvergenceError, () =>
    solve(problem, { tolerance: 1e-12, timeLimit: 1, onProgress: ({ fraction }) => fractions.push(fraction) }),
  );
  expect(message).toContain("time limit");
  expect([fractions.length > 3, fractions]).toEqual([true, fractions.toSorted((x, y) => x - y)]);
  // Far from the walls and early, the source alone acts.
  expectClose(solution.at(PI / 2, 1e-9), 1e-9 ** 0.3 / gamma(1.3), 0.1);
});

test("a blow-up ends with the time before it", () => {
  const problem = strip("diff(u, t) = diff(u, x, 2) + u^2", ["u(x, 0) = 1", "diff(u, x) = 0 on boundary"], 2);
  const { message, solution } = thrown(ConvergenceError, () => solve(problem, { tolerance: 1e-5 }));
  expect(message).toMatch(/At t = (1|0\.9999\d*|1\.0000\d*) /);
  expectClose(solution.at(1, 0.5), 2, 1e-4);
});

test("the command's bar is drawn on a terminal alone, and erased", () => {
  const written = [];
  const { onProgress, clear } = progressBar({ isTTY: true, write: (text) => written.push(text) }, 0);
  onProgress({ stage: "check", fraction: 0.5 });
  clear();
  expect(written).toEqual([`\r\u001b[K${"█".repeat(15)}${"░".repeat(15)}  50% check`, "\r\u001b[K"]);
  expect(progressBar({ write: () => {} }).onProgress).toBeUndefined();
});

test.each([0.6, 1.3])(
  "between reflecting walls, an initial value with a slope there keeps the promise at order %d",
  (order) => {
    const conditions = ["u(x, 0) = x", "diff(u, x) = 0 at x = 0", "diff(u, x) = 0 at x = 1", "diff(u, t) = 0 at t = 0"];
    const u = solve(
      {
        equation: `caputo(u, t, ${order}) = diff(u, x, 2)`,
        domain: { x: [0, 1], t: [0, 1] },
        conditions: conditions.slice(0, 2 + Math.ceil(order)),
      },
      { tolerance: 1e-5 },
    );
    const waves = Array.from({ length: 200 }, (_, k) => (2 * k + 1) * Math.PI);
    const exact = (x, t) =>
      waves.reduce((sum, w) => sum - (4 / w ** 2) * cos(w * x) * E(order, 1, -(w ** 2) * t ** order), 0.5);
    for (const x of [0, 0.3])
      for (const t of [0.05, 1]) expect(Math.abs(u.at(x, t) - exact(x, t))).toBeLessThan(u.info.errorEstimate);
    expect([u.info.warnings, u.at(1e-4, 0)]).toEqual([[], expect.closeTo(1e-4, 5)]);
  },
);

test.each([
  [1e-9, [], [1e-6, 0.31, 1]],
  [1e-12, ["corner"], [1e-3, 0.31, 1]],
])("a start that misses a Robin condition is solved to %d", (tolerance, codes, times) => {
  const conditions = ["u(x, 0) = 1", "diff(u, x) = 0 at x = 0", "diff(u, x) + 2 * u = 0 at x = pi"];
  const u = solve(strip("diff(u, t) = diff(u, x, 2)", conditions), { tolerance });
  // The roots of k tan(kπ) = 2
  const roots = Array.from({ length: 6000 }, (_, n) => {
    let [low, high] = [n, n + 0.5];
    for (let k = n + 0.25; k > low && k < high; k = (low + high) / 2)
      [low, high] = k * Math.tan((k - n) * PI) > 2 ? [low, k] : [k, high];
    return low;
  });
  const term = (k, x, t) => (4 * sin(k * PI) * cos(k * x) * exp(-k * k * t)) / (2 * k * PI + sin(2 * k * PI));
  expect(u.info.warnings.map(({ code }) => code)).toEqual(codes);
  expectWithin(u, (x, t) => roots.reduceRight((sum, k) => sum + term(k, x, t), 0), tolerance, times);
});

test.each([
  ["diff(u, t) = rl(diff(u, x, 2), t, 0.4)", (t) => E(0.6, 1, -(t ** 0.6))],
  [
    "2 * diff(rl(u, t, 0.3), x, 2) - rl(u, t, 0.3) + sin(x) = diff(u, t)",
    (t) => E(0.7, 1, -3 * t ** 0.7) + t * E(0.7, 2, -3 * t ** 0.7),
  ],
])("subdiffusion in Riemann–Liouville form: %s", (equation, amplitude) => {
  const u = solve(walled(equation, "u(x, 0) = sin(x)"));
  expectWithin(u, separated(amplitude, sin), 1e-8);
});

test.each([
  [1e-5, [], [1e-6, 0.31, 1]],
  [1e-11, ["corner"], [1e-3, 0.31, 1]],
])("a start with a kink is solved to %d", (tolerance, codes, times) => {
  const u = solve(walled("diff(u, t) = diff(u, x, 2)", "u(x, 0) = min(x, pi - x)"), { tolerance });
  const term = (n, x, t) => ((4 * sin((n * PI) / 2)) / (PI * n * n)) * sin(n * x) * exp(-n * n * t);
  expect(u.info.warnings.map(({ code }) => code)).toEqual(codes);
  expectWithin(u, (x, t) => sumOverOdd(3000, (n) => term(n, x, t)), tolerance, times);
});

test("diffusion with the wrong sign is named", () => {
  const problem = walled("caputo(u, t, 0.8) = -diff(u, x, 2)", "u(x, 0) = x * (pi - x)");
  expect(thrown(ConvergenceError, () => solve(problem, { timeLimit: 0.3 })).message).toContain("diffuses backwards");
});

test("a JavaScript function takes the arguments that it is written with, and a likely mix-up is warned of", () => {
  const run = (source, f) =>
    solve({ ...walled(`diff(u, t) = diff(u, x, 2) + sin(x) * ${source}`, "u(x, 0) = 0"), parameters: { f } });
  const u = run("(f(3 * t) - f(t) - f(0))", (t) => t);
  expectWithin(u, (x, t) => 2 * (t - 1 + exp(-t)) * sin(x), 1e-8);
  expect([u, run("f", (x, t) => x * t), run("f", (t) => t)].map(({ info }) => info.warnings)).toEqual([
    [],
    [],
    [{ code: "argument-order", message: expect.stringContaining('its "t" is x') }],
  ]);
  expect(() => run("f(t)", (x, t) => x * t)).toThrow("Write f(x, t)");
  expect(() => run("f(u)", (v) => v)).toThrow("takes no unknown");
});

test.each([
  ["a formula", "step(x - 1) * step(2 - x)", 1, 2],
  ["a function", (x) => Number(x > 1 && x < 2), 1, 2],
  ["the joined ends", "step(x - 1)", 1, PI],
])("on a ring, a box spreads from the jumps of %s", (_, f, from, to) => {
  const u = solve({ ...ring("diff(u, t) = diff(u, x, 2)", "u(x, 0) = f"), parameters: { f } }, { tolerance: 1e-7 });
  const term = (k, x, t) => (exp(-4 * k * k * t) * (sin(2 * k * (x - from)) - sin(2 * k * (x - to)))) / (PI * k);
  const exact = (x, t) =>
    Array.from({ length: 90 }, (_, k) => term(k + 1, x, t)).reduce((a, b) => a + b, (to - from) / PI);
  expect(u.info.warnings.map(({ code }) => code)).toEqual(["corner"]);
  expectWithin(u, exact, 1e-7, [0.0011, 0.03, 1]);
});

test("the estimate covers the kink of a function at the start", () => {
  const f = (x) => Math.min(x, (PI - x) / (PI - 1));
  const u = solve(
    { ...walled("caputo(u, t, 0.7) = diff(u, x, 2)", "u(x, 0) = f"), parameters: { f } },
    { tolerance: 1e-5 },
  );
  expect(u.info.warnings).toEqual([]);
  expectClose(u.at(1, 0), 1, u.info.errorEstimate);
});

test("an order near 1 carries the condition on the slope into the domain", () => {
  // The shape is a mode of the operator with the rate −5.
  const [shape, slope] = ["mittagLeffler(1.05, 1, -5 * x^1.05)", -5 * PI ** 0.05 * E(1.05, 1.05, -5 * PI ** 1.05)];
  const ends = ["diff(u, x) = 0 at x = 0", `diff(u, x) = ${slope} * exp(-5 * t) at x = pi`];
  const u = solve(strip("diff(u, t) = caputo(u, x, 1.05)", [`u(x, 0) = ${shape}`, ...ends]), { tolerance: 1e-4 });
  expectWithin(u, (x, t) => exp(-5 * t) * E(1.05, 1, -5 * x ** 1.05), 1e-4, [0.003, 0.31, 1]);
});

test.each([
  [walled("diff(u, t) = rl(diff(u, x, 2), t, 0.35) + u^2", "u(x, 0) = sin(x)"), "such as rl(diff(u, x, 2), t, 0.35)"],
  [
    {
      equation: "u - laplacian(u, 1) = sin(x)",
      domain: { x: [0, "2 * pi"], y: [0, 1] },
      conditions: ["u(0, y) = u(2 * pi, y)", "u(x, 0) = u(x, 1)"],
    },
    "laplacian(u, 1)",
  ],
])("refusal %# names what the user wrote", (problem, text) =>
  expect(thrown(UnsupportedError, () => solve(problem)).message).toContain(text),
);

test("a load after a rest, at an order too low for the doubles near its switch, says so", () => {
  const u = solve(walled("caputo(u, t, 0.2) = diff(u, x, 2) + sin(x) * step(t - 0.3)", "u(x, 0) = 0"), {
    tolerance: 1e-6,
  });
  expect(u.info.warnings.map(({ code }) => code)).toEqual(["thin-layer"]);
  expectWithin(u, (x, t) => sin(x) * (1 - E(0.2, 1, -((t - 0.3) ** 0.2))), 1e-6, [0.301, 1]);
});

test("a small unknown of a system is solved to its own size", () => {
  const [small, plain] = [1e-6, 1].map((factor) => {
    const problem = strip(
      [`caputo(u, t, 0.5) = ${factor} * v - u`, "caputo(v, t, 0.9) = diff(v, x, 2)"],
      ["v = 0 on boundary", "u(x, 0) = 0", "v(x, 0) = sin(x)"],
    );
    return (
      solve({ ...problem, unknowns: ["u", "v"] }, { tolerance: 1e-5 })
        .component("u")
        .at(1, 1) / factor
    );
  });
  expectClose(small, plain, 2e-5);
});

test("a coefficient under diff that jumps where a ring joins is not taken by its formula", () => {
  const problem = ring(
    "caputo(u, t, 1.5) = diff((1 + x) * diff(u, x), x)",
    "u(x, 0) = cos(2 * x)",
    "diff(u, t) = 0 at t = 0",
  );
  expect(thrown(UnsupportedError, () => solve(problem)).message).toContain("jumps where the ends of x join");
});

test('"on boundary" serves one unknown when another has a condition at each end', () => {
  const conditions = [
    "u = cos(x) at t = 0",
    "v = sin(x) at t = 0",
    "diff(u, x) = 0 at x = 0",
    "u = -exp(-t) at x = pi",
    "v = 0 on boundary",
  ];
  const problem = {
    ...strip(["diff(u, t) = diff(u, x, 2)", "diff(v, t) = diff(v, x, 2)"], conditions),
    unknowns: ["u", "v"],
  };
  expectClose(solve(problem).component("v").at(1, 1), sin(1) / Math.E, 1e-7);
});
