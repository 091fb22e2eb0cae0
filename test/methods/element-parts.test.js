// What each part and option of an element method does, beyond meeting the papers' errors.
import { ConvergenceError, ProblemError, UnsupportedError, solve } from "polyfrac";
import { correctionMatrix } from "polyfrac/operators";
import { gaussLobatto } from "polyfrac/quadrature";
import { gamma, mittagLeffler as E } from "polyfrac/special";
import { describe, expect, test } from "vitest";
import { randomArray } from "../../bench/data.js";
import { graded } from "../../src/methods/parts/mesh.ts";
import { byPosition } from "../../src/schemes/history.ts";
import { expectClose, probes, thrown } from "../support/assertions.js";
import { errorOf, paperRun } from "../support/cases.js";
import { errorOfRun, manufactured } from "../support/manufactured.js";

test.each([
  ["uniform", { kind: "power", value: 1 }, 29],
  ["geometric", { kind: "growth", value: 2 }, 29],
  ["power", { kind: "power", value: 2.5 }, 435],
])("on a %s mesh of 30 elements, a history block is computed once per relative position", (_, grading, count) => {
  let computed = 0;
  const block = byPosition(graded(30, grading), () => ++computed);
  for (let target = 0; target < 30; target++) for (let source = 0; source < target; source++) block(target, source);
  expect(computed).toBe(count);
});

describe("petrov-galerkin-elements", () => {
  const method = "petrov-galerkin-elements";
  const problemOf = (order, exact, domain = [2, 5]) =>
    manufactured((u) => `rl(${u}, x, ${order}) - 3 * ${u}`, exact, { x: domain });
  const paper = (index, options) => solve(paperRun(method, index).problem, { method, ...options });

  test.each([
    [1.1, "local"],
    [1.9, "local"],
    [2, "local"],
    [1.5, "global"],
    [2, "global"],
  ])("at order %f, %s tests are exact on a cubic with a slope at the start", (order, variant) =>
    expect(
      errorOfRun(problemOf(order, "(x - 2) * x^2"), { method, degree: 3, elements: [2, 2.5, 4, 5], variant }),
    ).toBeLessThan(1e-10),
  );

  test("global tests are another scheme, and say when they fail", () => {
    const [local, global] = ["local", "global"].map((variant) => paper(1, { degree: 3, elements: 4, variant }).at(0.6));
    expect(Math.abs(local - global)).toBeGreaterThan(1e-5);
    expect(thrown(ProblemError, () => paper(1, { degree: 12, elements: 8, variant: "global" })).message).toContain(
      "global tests are dependent",
    );
    thrown(ProblemError, () => paper(1, { degree: 4, elements: 2, variant: "global" }));
    expectClose(paper(1, { elements: 8, variant: "global" }).at(0.6), paper(1, { elements: 8 }).at(0.6), 0.05);
  });

  test("a degree per element takes a piecewise polynomial whose kink makes the source infinite", () => {
    const source =
      "x^-0.8 / gamma(0.2) + step(x - 0.3) * (x - 0.3)^-0.8 * (2 / gamma(0.2) + 24 * (x - 0.3)^3 / gamma(3.2))";
    const problem = {
      equation: `rl(u, x, 1.8) = ${source}`,
      domain: { x: [0, 1] },
      conditions: ["u(0) = 0", "u(1) = 2.4 + 0.7^4"],
    };
    const error = (degree) =>
      Math.abs(solve(problem, { method, degree, elements: [0, 0.3, 1] }).at(0.8) - (1.8 + 0.5 ** 4));
    expect([error([2, 4]) < 1e-10, error([4, 2]) > 1e-4]).toEqual([true, true]);
  });

  test.each([
    [{ grading: "kernel" }, [0, 1 / 16, 1 / 4, 9 / 16, 1]],
    [{ grading: { growth: 2 } }, [0, 1 / 15, 3 / 15, 7 / 15, 1]],
    [{ grading: { growth: 3 }, layer: [0.2, 2] }, [0, 0.05, 0.2, 0.6, 1]],
  ])("%j gives the mesh that it names", (options, elements) =>
    expectClose(
      paper(2, { degree: 3, elements: 4, ...options }).at(0.3),
      paper(2, { degree: 3, elements }).at(0.3),
      1e-12,
    ),
  );

  test("the default mesh resolves the power that an ordinary source gives, on any interval", () => {
    const problem = { equation: "rl(u, x, 1.5) = 1", domain: { x: [1990, 1991] }, conditions: "u = 0 on boundary" };
    const error = (options) =>
      Math.abs(solve(problem, { method, degree: 10, ...options }).at(1990.5) - (0.5 ** 1.5 - 0.5 ** 0.5) / gamma(2.5));
    expect([error({}) < 1e-8, error({ elements: 2 }) > 1e-3]).toEqual([true, true]);
  });

  test("fading keeps more with each kind, and changes nothing within the memory", () => {
    const error = (options) => errorOf(paper(0, { degree: 6, elements: 19, ...options }), paperRun(method, 0));
    const errors = [
      ...["full", "corners", "edges", "diagonal"].map((fading) => error({ memory: 10, fading })),
      error({}),
    ];
    errors.slice(1).forEach((each, k) => expect(each).toBeLessThan(errors[k] / 3));
    expect([error({ memory: 18 }), error({ memory: 17 }) > 2 * errors[4]]).toEqual([errors[4], true]);
  });
});

describe("discontinuous-elements", () => {
  const method = "discontinuous-elements";
  const problemOf = (inTime, inSpace, exact) =>
    manufactured(
      (u) => `${inTime.replace("u", `${u}`)} + 2 * ${inSpace}(${u}, x, 0.7)`,
      exact,
      { x: [2, 5], t: [1, 2] },
      ["at t = 1", "at x = 2"],
    );
  const INFLOW = "3 + x^2 + (t - 1)^2 * x";

  test.each([
    ["rl", 0],
    ["caputo", 0],
    ["rl", 1],
  ])(
    "with %s and penalty %i, elements in both variables are exact on a polynomial with inflow data",
    (kind, penalty) => {
      const problem = manufactured(
        (u) => `${kind}(${u}, t, 0.4) + 2 * ${kind}(${u}, x, 0.7)`,
        INFLOW,
        { x: [2, 5], t: [1, 2] },
        ["at t = 1", "at x = 2"],
      );
      const options = {
        method,
        degree: 3,
        elements: [2, 2.01, 3, 5],
        steps: 3,
        grading: { growth: 9 },
        variant: "discontinuous-time",
        penalty,
      };
      expect(errorOfRun(problem, options)).toBeLessThan(1e-11);
    },
  );

  test.each([
    ["rl(u, t, 0.4)", 0.2],
    ["diff(u, t)", 0.5],
  ])("for %s, spectral time is exact on t^%f times a polynomial", (inTime, power) =>
    expect(
      errorOfRun(problemOf(inTime, "rl", `(t - 1)^${power} * t * (x - 2)^2`), { method, degree: 2, elements: 3 }),
    ).toBeLessThan(1e-11),
  );

  test("the jump term is another scheme, unstable at even degree", () => {
    const run = (penalty) =>
      solve(paperRun(method, 1).problem, { method, degree: { x: 2, t: 12 }, elements: 8, penalty });
    expect(
      [0, 1].map((penalty) => [errorOf(run(penalty), paperRun(method, 1)) < 1e-3, run(penalty).info.warnings.length]),
    ).toEqual([
      [true, 0],
      [false, 1],
    ]);
  });

  test("graded elements resolve a singular corner, which spectral time does not", () => {
    const problem = manufactured(
      (u) => `rl(${u}, t, 0.5) + rl(${u}, x, 0.5)`,
      "sqrt(x) * sqrt(t)",
      { x: [0, 1], t: [0, 1] },
      ["at t = 0", "at x = 0"],
    );
    const options = { method, degree: 8, elements: 14, grading: { growth: 3 } };
    expect([
      errorOfRun(problem, { ...options, steps: 14, variant: "discontinuous-time" }) < 2e-7,
      errorOfRun(problem, options) > 1e-5,
    ]).toEqual([true, true]);
    const nearCorner = (grading) =>
      solve(problem, { ...options, grading, steps: 14, variant: "discontinuous-time" }).at(1e-5, 1e-5);
    expectClose(nearCorner(options.grading), 1e-5, 1e-4);
    expect(Math.abs(nearCorner(undefined) / 1e-5 - 1)).toBeGreaterThan(0.1);
  });
});

describe("deferred-correction", () => {
  const method = "deferred-correction";
  const relaxation = (order, rate, end = 2) => ({
    equation: `caputo(u, t, ${order}) = ${rate} * u`,
    domain: { t: [0, end] },
    conditions: "u(0) = 1",
  });
  const single = { method, elements: 1, levels: 1 };
  const worst = (u, exact) => Math.max(...probes(...u.domain.t).map((t) => Math.abs(u.at(t) - exact(t))));

  test.each([
    [1, 7, 0.8595],
    [0.9, 25, 1.0003],
    [0.3, 15, 0.4178],
  ])("at order %f and degree %i the spectral radius is Table 1's", (order, degree, radius) =>
    expectClose(correctionMatrix({ order, degree, stiffness: -1e4 * 2 ** order }).spectralRadius, radius, 6e-5, 1),
  );

  test.each([
    ["implicit", -50, 7],
    ["explicit", -1.5, 9],
  ])("plain %s sweeps converge at the rate of their matrix, to what GMRES finds in fewer", (sweep, rate, degree) => {
    const [plain, fast] = ["plain", "gmres"].map((variant) =>
      solve(relaxation(0.9, rate), { ...single, degree, sweep, variant }),
    );
    expectClose(plain.at(1.3), fast.at(1.3), 1e-12, 1);
    const { spectralRadius } = correctionMatrix({ order: 0.9, degree, stiffness: rate * 2 ** 0.9, sweep });
    expectClose(plain.info.iterations, Math.log(1e-15) / Math.log(spectralRadius), 0.4);
  });

  test("GMRES rescues sweeps that diverge, and takes longer with a short restart", () => {
    const options = { ...single, degree: 9, sweep: "explicit" };
    expect(
      correctionMatrix({ order: 0.9, degree: 9, stiffness: -10 * 2 ** 0.9, sweep: "explicit" }).spectralRadius,
    ).toBeGreaterThan(1);
    expect(
      thrown(ConvergenceError, () => solve(relaxation(0.9, -10), { ...options, variant: "plain" })).message,
    ).toContain('the variant "gmres"');
    expectClose(
      solve(relaxation(0.9, -10), options).at(2),
      solve(relaxation(0.9, -10), { ...single, degree: 9 }).at(2),
      1e-11,
    );
    const [short, full] = [2, 26].map(
      (restart) => solve(relaxation(0.9, -1e4), { ...single, degree: 25, restart }).info.iterations,
    );
    expect(short).toBeGreaterThan(1.2 * full);
  });

  test("the equation holds at the Lobatto nodes of each element, with its history", () => {
    const u = solve(
      { ...relaxation(0.6, -1), equation: "caputo(u, t, 0.6) = cos(t) - u^3" },
      { method, degree: 3, elements: [0, 0.5, 2], levels: 1 },
    );
    const residual = (t) => Math.abs(u.evaluate("caputo(u, t, 0.6) - cos(t) + u^3", t));
    const [, node] = gaussLobatto(4).nodes;
    expect([residual(0.5 + 0.75 * (1 + node)) < 1e-9, residual(1.25) > 1e-5]).toEqual([true, true]);
  });

  test("levels cut the first element by the ratio, and resolve the start", () => {
    const run = (options) => solve(relaxation(0.9, -1, 200), { method, degree: 8, elements: 100, ...options });
    const errors = [1, 12].map((levels) => worst(run({ levels }), (t) => E(0.9, 1, -(t ** 0.9))));
    expect([errors[0] > 1e-4, errors[1] > 1e-9, errors[1] < 3e-8]).toEqual([true, true, true]);
    expectClose(
      run({ elements: 2, levels: 3, grading: { ratio: 0.1 } }).at(7),
      run({ elements: [0, 1, 10, 100, 200], levels: 1 }).at(7),
      1e-12,
    );
  });

  test("a switch at a joint is taken from each side, and a stiff start is warned of", () => {
    const switched = { ...relaxation(0.5, 0), equation: "caputo(u, t, 0.5) = step(t - 1)" };
    for (const options of [{ elements: 2 }, { tolerance: 1e-9 }])
      expectClose(solve(switched, { method, ...options }).at(1.25), 1 + 0.5 / gamma(1.5), 1e-12);
    expect(
      [12, 30].map((levels) => solve(relaxation(0.5, -1e6), { method, degree: 8, levels }).info.warnings.length),
    ).toEqual([1, 0]);
  });

  test("a blow-up ends with the elements before it", () => {
    const { solution, message } = thrown(ConvergenceError, () =>
      solve({ ...relaxation(1, 1), equation: "u' = u^2" }, { method, elements: 9 }),
    );
    expect(message).toContain("between t = 0.888889 and 1.11111");
    expectClose(solution.at(0.8), 5, 1e-8);
  });

  describe("on periodic domains", () => {
    const circle = (equation, start) => ({
      equation,
      domain: { t: [0, 1], x: [1, 4] },
      conditions: [`u(0, x) = ${start}`, "u(t, 1) = u(t, 4)"],
      parameters: { k: "2 * pi / 3" },
    });
    const torus = (equation, start, end = 1) => ({
      equation,
      domain: { x: [0, "2 * pi"], y: [0, "pi"], t: [0, end] },
      conditions: [`u(x, y, 0) = ${start}`, "u(0, y, t) = u(2 * pi, y, t)", "u(x, 0, t) = u(x, pi, t)"],
    });
    const k = (2 * Math.PI) / 3;

    test.each([[{}], [{ variant: "plain" }], [{ sweep: "explicit" }]])(
      "a mode decays under riesz, with %j",
      (options) => {
        const u = solve(circle("caputo(u, t, 0.8) = 0.2 * riesz(u, x, 1.3)", "1 + sin(2 * k * x)"), {
          method,
          degree: { x: 5, t: 12 },
          elements: 2,
          ...options,
        });
        const amplitude = E(0.8, 1, -0.2 * (2 * k) ** 1.3);
        expectClose(u.at(1, 2.2), 1 + amplitude * Math.sin(4.4 * k), 1e-10);
        expectClose(
          u.evaluate("riesz(u, x, 0.5) + diff(u, x)", 1, 2.2),
          amplitude * (2 * k * Math.cos(4.4 * k) - Math.sqrt(2 * k) * Math.sin(4.4 * k)),
          1e-9,
        );
        expect(thrown(UnsupportedError, () => u.evaluate("rl(u, x, 0.5)", 1, 2)).message).toContain("periodic");
      },
    );

    test("refinement sees a mode that its first two grids alias alike", () =>
      expectClose(
        solve(circle("diff(u, t) = 1e-4 * diff(u, x, 2)", "cos(48 * k * x)"), { method }).at(0, 1.1),
        Math.cos(52.8 * k),
        1e-8,
      ));

    test("a mean gradient is differentiated as a formula", () => {
      const u = solve(circle("diff(u, t) = diff(u + x, x)", 0), { method, degree: 8 });
      expectClose(u.at(0.7, 2), 0.7, 1e-12);
      expectClose(u.evaluate("diff(riesz(u + sin(40 * k * x), x, 1), x)", 0.7, 3), -((40 * k) ** 2), 1e-10);
    });

    test("a system carries a wave, with a coefficient that varies", () => {
      const problem = {
        ...circle(
          ["diff(u, t) = diff(v, x) + (2 + sin(k * x)) * (diff(u, x, 2) + k^2 * u) / 50", "diff(v, t) = diff(u, x)"],
          "cos(k * x)",
        ),
        unknowns: ["u", "v"],
      };
      const conditions = [...problem.conditions, "v(0, x) = cos(k * x)", "v(t, 1) = v(t, 4)"];
      expectClose(
        solve({ ...problem, conditions }, { method, degree: { x: 8, t: 14 }, levels: 1 })
          .component("v")
          .at(1, 2),
        Math.cos(3 * k),
        1e-10,
      );
    });

    test.each([0, 0.5, 1])("the family between Allen–Cahn and Cahn–Hilliard is solved at β = %f", (beta) => {
      // The cube of a mode has a first and a third harmonic, which the operator scales differently.
      const [mode, size] = ["cos(x + 2 * y)", 5 ** beta];
      const source = `rl(t, t, 0.7) * ${mode} + ${size} * ((1 + t) * (0.5 - 1) * ${mode} + (1 + t)^3 * (3 * ${mode} + 9^${beta} * cos(3 * x + 6 * y)) / 4)`;
      const problem = torus(
        `caputo(u, t, 0.7) = laplacian(u^3 - u - 0.1 * laplacian(u), ${2 * beta}) + ${source}`,
        mode,
      );
      const u = solve(problem, { method, degree: { x: 8, y: 8, t: 10 }, levels: 16 });
      expectClose(u.at(1, 2, 1), 2 * Math.cos(5), 1e-8);
      expectClose(u.evaluate("laplacian(u^2, 1)", 1, 2, 1), -2 * Math.sqrt(20) * Math.cos(10), 1e-7);
    });

    test("Allen–Cahn separates a random start into its two phases, and reports its progress", () => {
      const [noise, fractions] = [[...randomArray(24 * 24)], []];
      const problem = {
        ...torus("caputo(u, t, 0.9) = 0.01 * laplacian(u) + u - u^3", "start", 20),
        parameters: { start: () => noise.pop() / 10 },
      };
      const u = solve(problem, {
        method,
        degree: { x: 24, y: 24, t: 5 },
        elements: 10,
        levels: 3,
        onProgress: ({ fraction }) => fractions.push(fraction),
      });
      const values = u.sample({ x: 25, y: 25, t: [20] }).values.u;
      for (const extreme of [-Math.min(...values), Math.max(...values)]) expectClose(extreme, 1, 0.05);
      expect(new Set(fractions).size).toBeGreaterThan(10);
    });
  });
});
