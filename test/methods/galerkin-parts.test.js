// What each part and option of a Galerkin method does, beyond meeting the papers' errors.
import { ConvergenceError, ProblemError, solve } from "polyfrac";
import { multiply } from "polyfrac/linalg";
import { bernsteinDerivative } from "polyfrac/operators";
import { gaussJacobi, gaussLegendre, jacobiPolynomials } from "polyfrac/quadrature";
import { erfc, gamma } from "polyfrac/special";
import { describe, expect, test } from "vitest";
import { distance } from "../../bench/data.js";
import { fractionalAdvection } from "../../bench/problems.js";
import { times } from "../../src/linalg/multiply.ts";
import { halfOrderAxis } from "../../src/methods/parts/half-order.ts";
import { IDENTITY } from "../../src/operators/bases/basis.ts";
import { bubbleMass, bubbles } from "../../src/operators/bases/bubbles.ts";
import { integralsAgainst } from "../../src/schemes/functionals.ts";
import { gaussRule } from "../../src/schemes/rules.ts";
import { expectClose, thrown } from "../support/assertions.js";
import { errorOf, paperRun } from "../support/cases.js";
import { errorAgainstExact, errorOfRun, manufactured } from "../support/manufactured.js";

const paperError = (method, index, options) =>
  errorOf(solve(paperRun(method, index).problem, { method, ...options }), paperRun(method, index));
const codesOf = ({ info }) => info.warnings.map(({ code }) => code);
const IN_TIME = ["at t = 1", "on boundary"];
const STRIP = { x: [2, 5], t: [1, 1.5] };

describe("petrov-galerkin", () => {
  const method = "petrov-galerkin";

  test.each([
    [0.6, 0],
    [1, 0],
    [1.4, 1],
    [2, 1],
  ])("at order %f the stiffness has %i side diagonals, and is the integral that it stands for", (order, width) => {
    const { basis, stiffness, operator } = halfOrderAxis(
      { variable: { name: "x", lower: 0, upper: 3 }, length: 3, order },
      6,
      4000,
    );
    expect([stiffness.lower, stiffness.upper]).toEqual([width, width]);
    const offsets = operator.points.offset.map((offset, i) => offset + operator.points.anchor[i]);
    const values = basis.tabulate(IDENTITY, { fromLower: offsets, fromUpper: offsets.map((x) => 3 - x) });
    expect(distance(times(operator.weights, values).data, stiffness.toMatrix().data)).toBeLessThan(1e-6);
  });

  test.each([
    [
      "advection",
      (u) => `rl(${u}, t, 0.4) + 2 * rl(${u}, x, 0.8)`,
      "(t - 1)^2.2 * (x - 2)^1.4",
      ["at t = 1", "at x = 2"],
      1e-5,
    ],
    [
      "first order in time",
      (u) => `diff(${u}, t) - rl(${u}, x, 1.5)`,
      "(t - 1)^2.5 * (x - 2)^3.75 * (5 - x)",
      IN_TIME,
      1e-7,
    ],
    [
      "Helmholtz's equation, lifted",
      (u) => `diff(${u}, t, 2) + diff(${u}, x, 2) - 3 * ${u}`,
      "exp(x * t / 5)",
      ["on boundary"],
      1e-12,
    ],
    [
      "caputo in both variables, lifted",
      (u) => `caputo(${u}, t, 0.3) + caputo(${u}, x, 0.7) + ${u}`,
      "sin(x) + exp(t)",
      ["at t = 1", "at x = 2"],
      1e-5,
    ],
    ["the heat equation, lifted", (u) => `diff(${u}, t) - diff(${u}, x, 2)`, "x^2 + exp(t)", IN_TIME, 1e-12],
    [
      "diffusion with data on all sides",
      (u) => `caputo(${u}, t, 0.3) - rl(${u}, x, 1.5)`,
      "(x - 2)^3 + t^2 * (x - 2)",
      IN_TIME,
      1e-6,
    ],
  ])("solves %s", (_, left, exact, where, bound) =>
    expect(errorOfRun(manufactured(left, exact, STRIP, where), { method, degree: 14 })).toBeLessThan(bound),
  );

  test("reproduces the errors of Table 1 in six and in ten variables", () => {
    for (const [directions, degree, published] of [
      [6, 4, 0.001525],
      [10, 2, 0.095305],
    ]) {
      const { problem, point, exact } = fractionalAdvection(directions);
      const error = Math.abs(solve(problem, { method, degree }).at(...point) / exact - 1);
      expect([error < published, error > published / 3]).toEqual([true, true]);
    }
  });

  test("a source that does not separate, in several slabs, gives the load of one that does", () => {
    const { problem, point } = fractionalAdvection(4);
    const [left, right] = problem.equation.split(" = ");
    const options = { method, degree: 3, quadrature: { points: 30 } };
    expectClose(
      solve({ ...problem, equation: `${left} = abs(${right})` }, options).at(...point),
      solve(problem, options).at(...point),
      1e-12,
    );
  });

  test("diagonalisation agrees with the Schur form at a low degree, and warns where it fails", () => {
    const [low, high] = [6, 24].map((degree) =>
      ["eigen", "schur"].map((variant) => solve(paperRun(method, 0).problem, { method, degree, variant })),
    );
    expectClose(low[0].at(0.5, 0.5), low[1].at(0.5, 0.5), 1e-9);
    expect([...low, ...high].map(codesOf)).toEqual([[], [], ["ill-conditioned"], []]);
    expect(high.map((u) => errorOf(u, paperRun(method, 0)) < 1e-10)).toEqual([false, true]);
  });

  test("a lifted value under rl of order 1.9 cancels its source, which only the tests make integrable", () => {
    const problem = {
      equation: "rl(u, x, 1.9) = x^-1.9 / gamma(-0.9)",
      domain: { x: [0, 1] },
      conditions: "u = 1 on boundary",
    };
    expectClose(solve(problem, { method, degree: 16 }).at(0.3), 1, 1e-9);
  });

  test("an unbounded source takes graded panels, unless the points are prescribed", () => {
    const problem = manufactured((u) => `rl(${u}, t, 0.5)`, "t^0.25", { t: [0, 1] }, ["at t = 0"]);
    expect(errorOfRun(problem, { method, degree: 6 })).toBeLessThan(1e-10);
    expect(errorOfRun(problem, { method, degree: 6, quadrature: { points: 16 } })).toBeGreaterThan(1e-4);
    const [few, many] = [10, 80].map((points) => errorOfRun(problem, { method, degree: 6, quadrature: { points } }));
    expect(few / many).toBeGreaterThan(10);
  });
});

describe("fractional-jacobi-galerkin", () => {
  const method = "fractional-jacobi-galerkin";
  const left = (u) => `caputo(${u}, t, 0.8) - (1 + x / 4) * diff(${u}, x, 2) + x * diff(${u}, x) + ${u}`;

  test("accurate integrals take a source that is not smooth in t^λ, and Gauss sums do not", () => {
    const problem = manufactured(left, "t * cos(x)", { x: [0, 1], t: [0, 1] }, ["at t = 0", "on boundary"]);
    const errors = ["galerkin", "quadrature"].map((variant) =>
      errorOfRun(problem, { method, degree: { x: 12, t: 8 }, powerStep: 0.5, variant }),
    );
    expect([errors[0] < 1e-12, errors[1] > 1e-7]).toEqual([true, true]);
  });

  test.each([
    [0, 0],
    [0.5, -0.5],
  ])("with jacobi [%f, %f] and powerStep 1 the residual is orthogonal to the tests under that weight", (a, b) => {
    const problem = {
      equation: `${left("u").replace("0.8", "1")} = exp(3 * x * t)`,
      domain: { x: [-1, 1], t: [-1, 1] },
      conditions: ["u = x at t = -1", "u = -x * t on boundary"],
    };
    const u = solve(problem, { method, degree: 3, jacobi: [a, b], powerStep: 1 });
    const moment = (a, b) => {
      const { nodes, weights } = gaussJacobi(16, a, b);
      const terms = [...nodes].flatMap((x, i) =>
        [...nodes].map(
          (t, k) =>
            weights[i] * weights[k] * (1 - x * x) * (1 + t) * u.evaluate(problem.equation.replace("=", "-"), x, t),
        ),
      );
      return Math.abs(terms.reduce((sum, term) => sum + term));
    };
    expect([moment(a, b) < 1e-11, moment(a + 0.5, b) > 1e-3]).toEqual([true, true]);
  });

  test.each(["galerkin", "quadrature"])(
    "%s takes a rectangle with data on all faces, and a coefficient across the directions",
    (variant) => {
      const onRectangle = (u) =>
        `caputo(${u}, t, 0.5) - (2 + x * y) * diff(${u}, x, 2) - diff(${u}, y, 2) + x * diff(${u}, y)`;
      const problem = manufactured(
        onRectangle,
        "(1 + sqrt(t - 1) + t) * (x^3 + x * y^2)",
        { t: [1, 2], x: [0, 1], y: [-1, 2] },
        IN_TIME,
      );
      expect(errorOfRun(problem, { method, degree: 5, variant })).toBeLessThan(1e-11);
    },
  );

  test.each([
    [0, 0],
    [-0.99, 0],
  ])("with jacobi [%f, %f], t^λ is exact even where its source is far from integrable", (a, b) => {
    const problem = manufactured(left, "t^0.3 * x^2", { x: [0, 1], t: [0, 1] }, ["at t = 0", "on boundary"]);
    expect(errorOfRun(problem, { method, degree: { x: 3, t: 12 }, powerStep: 0.3, jacobi: [a, b] })).toBeLessThan(1e-9);
  });

  test("warns of diffusion that runs backwards", () =>
    expect(
      codesOf(
        solve(
          manufactured((u) => `diff(${u}, t) + diff(${u}, x, 2)`, "x * t", STRIP, IN_TIME),
          { method, degree: 3 },
        ),
      ),
    ).toEqual(["unstable"]));

  test("data that disagree at a corner hold on their own faces", () => {
    const problem = {
      equation: "caputo(u, t, 0.5) = diff(u, x, 2)",
      domain: { x: [0, Math.PI], t: [0, 1] },
      conditions: ["u(x, 0) = 1", "u = 0 on boundary"],
    };
    const terms = Array.from({ length: 2000 }, (_, k) => solveMode(2 * k + 1) * (-1) ** k);
    function solveMode(n) {
      const z = n * n;
      return (
        (4 / (Math.PI * n)) * (z < 20 ? Math.exp(z * z) * erfc(z) : (1 - 0.5 / (z * z)) / (z * Math.sqrt(Math.PI)))
      );
    }
    expectClose(
      solve(problem, { method, degree: 32 }).at(Math.PI / 2, 1),
      terms.reduce((x, y) => x + y),
      5e-3,
    );
  });
});

describe("legendre-galerkin", () => {
  const method = "legendre-galerkin";

  test.each([
    [1, "CG"],
    [3, "BiCGSTAB"],
  ])("on separable problem %i, %s gives the direct solution", (index) => {
    const [direct, iterative] = ["direct", "iterative"].map((variant) =>
      solve(paperRun(method, index).problem, { method, degree: 8, variant }),
    );
    expectClose(iterative.at(0.3, 0.4), direct.at(0.3, 0.4), 1e-11);
    expect([direct.info.iterations, iterative.info.iterations > 3]).toEqual([undefined, true]);
  });

  test("a definite problem takes conjugate gradients, which end after as many steps as there are unknowns", () => {
    const { info } = solve(paperRun(method, 1).problem, { method, degree: 4, variant: "iterative" });
    expectClose(info.iterations, info.degreesOfFreedom, 0.15);
  });

  test.each([
    [2, 25],
    [4, 15],
  ])("on problem %i the count of iterations stays below %i as the degree grows", (index, most) => {
    const { problem } = paperRun(method, index);
    const steady = { ...problem, parameters: { ...problem.parameters, f: "1 + x" } };
    for (const degree of [12, 48]) expect(solve(steady, { method, degree }).info.iterations).toBeLessThan(most);
    expect(thrown(ProblemError, () => solve(steady, { method, degree: 8, variant: "direct" })).message).toContain(
      "own direction",
    );
  });

  test.each([
    ["a Riesz operator", (u) => `-riesz(${u}, x, 1.3) + x * ${u}`, "(x - 2) * (5 - x) * x", { x: [2, 5] }, undefined],
    [
      "a coefficient that jumps",
      (u) => `-(1 + 9 * step(x - 3)) * rl(${u}, x, 1.5)`,
      "(x - 2) * (5 - x) * x",
      { x: [2, 5] },
      undefined,
    ],
    [
      "three directions",
      (u) => `${u} - riesz(${u}, x, 1.3) - (1 + y) * rl(${u}, y, 1.8) - diff(${u}, z, 2)`,
      "x * (1 - x) * y^2 * (1 - y) * z * (2 - z)",
      { x: [0, 1], y: [0, 1], z: [0, 2] },
      undefined,
    ],
    [
      "two and time",
      (u) => `caputo(${u}, t, 0.4) - riesz(${u}, x, 1.3) - (1 + x * y) * rlRight(${u}, y, 1.6)`,
      "t^2 * x * (1 - x) * y * (1 - y)",
      { x: [0, 1], y: [0, 1], t: [1, 2] },
      IN_TIME,
    ],
  ])("is exact on polynomials with %s", (_, left, exact, domain, where) =>
    expect(errorOfRun(manufactured(left, exact, domain, where), { method, degree: 4 })).toBeLessThan(1e-10),
  );

  test("a source whose factors leave the range of doubles is sampled", () => {
    const problem = (from) => ({
      equation: `-laplacian(u) = exp(x + y - ${2 * from})`,
      domain: { x: [from, from + 1], y: [from, from + 1] },
      conditions: "u = 0 on boundary",
    });
    const [far, near] = [400, 0].map((from) => solve(problem(from), { method, degree: 40 }).at(from + 0.5, from + 0.5));
    expectClose(far, near, 1e-12);
  });

  test("holds the initial value weakly", () => {
    const u = solve(paperRun(method, 5).problem, { method, degree: { x: 18, t: 2 } });
    expect([1e-4, 5e-2].map((bound) => Math.abs(u.at(0.5, 0) - 1) < bound)).toEqual([false, true]);
  });
});

describe("tempered-galerkin", () => {
  const method = "tempered-galerkin";
  const skewed = (u) =>
    `0.3 * caputo(${u}, x, 1.6, 0.7) + 0.7 * caputoRight(${u}, x, 1.6, 0.7) + 0.4 * diff(${u}, x) - ${u}`;

  test.each([
    ["with diff in time", (u) => `diff(${u}, t) + 2 * caputo(${u}, t, 0.4, 1.5) - (${skewed(u)})`, undefined],
    ["without it", (u) => `caputo(${u}, t, 0.4, 1.5) - (${skewed(u)})`, undefined],
    ["with a separable diffusivity, in one iteration", (u) => `diff(${u}, t) - x * exp(3 * t) * (${skewed(u)})`, 2],
    ["with any diffusivity", (u) => `diff(${u}, t) - (x + t^2) * (${skewed(u)})`, 20],
  ])("is exact on a polynomial %s, under Robin and Neumann conditions", (_, left, iterations) => {
    const problem = manufactured(left, "t^2 * x^3 + x", STRIP, ["at t = 1"]);
    const conditions = [
      ...problem.conditions,
      "2 * u - diff(u, x) = 3 + 4 * t^2 at x = 2",
      "diff(u, x) = 1 + 75 * t^2 at x = 5",
    ];
    const u = solve({ ...problem, conditions }, { method, degree: 4 });
    expect(errorAgainstExact(u)).toBeLessThan(1e-11);
    expect(u.info.iterations ?? 0).toBeLessThanOrEqual(iterations ?? 0);
  });

  test("the projected variant is another scheme where there is tempering, and warns where that is strong", () => {
    const { problem } = paperRun(method, 5);
    const run = (l, s, variant) =>
      solve({ ...problem, parameters: { ...problem.parameters, l, s } }, { method, degree: { x: 60, t: 8 }, variant });
    expectClose(run(0, 0, "projected").at(5, 1), run(0, 0, "direct").at(5, 1), 1e-13);
    expect(Math.abs(run(2, 1, "projected").at(5, 1) - run(2, 1, "direct").at(5, 1))).toBeGreaterThan(1e-4);
    expect(
      ["projected", "direct"].map((variant) =>
        run(2, 0, variant).info.warnings.some(({ message }) => message.includes("e^20")),
      ),
    ).toEqual([true, false]);
    expect(thrown(ProblemError, () => run(3, 1, "projected")).message).toContain("e^30");
  });
});

describe("leapfrog-galerkin", () => {
  const method = "leapfrog-galerkin";
  const accurate = { method, quadrature: { rule: "tanh-sinh" } };
  const left = (u) => `diff(${u}, t) - 2 * riesz(${u}, x, 0.4) - riesz(${u}, x, 1.7)`;
  const onSquare = (u) => `${left(u)} - diff(${u}, y, 2)`;
  const SQUARE = { x: [0, 1], y: [0, 2], t: [1, 2] };

  test("the closed form of the mass matrix is its integral", () => {
    const [basis, rule] = [bubbles(7, 3), gaussRule(8, 3)];
    const mass = times(
      integralsAgainst({ name: "x", lower: 0, upper: 3 }, basis, rule).weights,
      basis.tabulate(IDENTITY, rule.sites),
    );
    expect(distance(bubbleMass(7, 3).toMatrix().data, mass.data)).toBeLessThan(1e-14);
  });

  test("a solution linear in time is exact at odd and even levels, with the accurate load alone", () => {
    const problem = manufactured(left, "t * x * (x - 2) * (5 - x)", STRIP, IN_TIME);
    expect(errorOfRun(problem, { ...accurate, degree: 4, steps: 5 })).toBeLessThan(1e-11);
    expect(errorOfRun(problem, { method, degree: 4, steps: 5 })).toBeGreaterThan(1e-4);
  });

  test("on a rectangle the factored scheme adds an error of second order", () => {
    const problem = manufactured(onSquare, "t * x * (1 - x) * y * (2 - y)", SQUARE, IN_TIME);
    const [coarse, fine] = [40, 80].map((steps) =>
      Math.abs(solve(problem, { ...accurate, degree: 3, steps }).evaluate("u - exact", 0.5, 1, 2)),
    );
    expectClose(coarse / fine, 4, 0.02);
  });

  test("starts from the H¹ projection", () => {
    const conditions = ["u = sin(pi * x) * sin(pi * y / 2) at t = 1", "u = 0 on boundary"];
    const u = solve({ equation: `${onSquare("u")} = 0`, domain: SQUARE, conditions }, { method, degree: 2, steps: 1 });
    // With one function φ, that is (1 + 5π²/4) (u₀, φ)/(φ, φ − Δφ).
    expectClose(u.at(0.5, 1, 1), ((1 + 1.25 * Math.PI ** 2) * (30 / Math.PI ** 3) ** 2) / (1 + 10 + 2.5), 1e-12);
  });

  test("even levels do not read the first step", () => {
    const problem = (pulse) => ({
      equation: `${left("u")} = 1 + ${pulse} * step(1.1 - t)`,
      domain: STRIP,
      conditions: ["u(x, 1) = 0", "u = 0 on boundary"],
    });
    const [plain, pulsed] = [0, 9].map((pulse) => solve(problem(pulse), { method, degree: 6, steps: 4 }));
    expect([1.375, 1.5].map((t) => Math.abs(plain.at(3, t) - pulsed.at(3, t)) < 1e-13)).toEqual([false, true]);
  });
});

describe("spectral-penalty", () => {
  const method = "spectral-penalty";
  const flux = (kind, u) => `2 * ${kind}(${u}, x, 0.6) - 0.5 * ${kind}Right(${u}, x, 0.6)`;
  const potential = (u) => `2 * integral(${u}, x, 0.4) + 0.5 * integralRight(${u}, x, 0.4)`;
  const problemOf = (kind, given, exact, time = "") => {
    const left = (u) => `${time && `diff(${u}, t)`} - diff(${flux(kind, u)}, x) + 3 * ${u}`;
    const problem = manufactured(left, exact, time ? STRIP : { x: STRIP.x }, time ? ["at t = 1"] : []);
    return {
      ...problem,
      conditions: [
        ...problem.conditions,
        ...[2, 5].map((end) => `${given("u")} = ${given(`(${exact})`)} at x = ${end}`),
      ],
    };
  };
  const BUMP = "(x - 2)^4 * (5 - x)^4";

  describe.each(["penalty", "tau"])("%s", (variant) => {
    test.each([
      ["rl", "potential", potential, BUMP, 1e-7],
      ["rl", "flux", (u) => flux("rl", u), BUMP, 1e-7],
      ["caputo", "value", (u) => u, "x^3", 1e-9],
      ["caputo", "flux", (u) => flux("caputo", u), "x^3", 1e-9],
    ])("takes the %s flux with the %s given, on any interval", (kind, _, given, exact, bound) =>
      expect(
        errorOfRun(problemOf(kind, given, exact), { method, degree: kind === "rl" ? 40 : 5, variant }),
      ).toBeLessThan(bound),
    );

    test("implicit Euler is exact on a solution linear in time, and of first order on another", () => {
      const errorOf = (exact, steps) =>
        errorOfRun(
          problemOf("caputo", (u) => flux("caputo", u), exact, "t"),
          { method, degree: 4, steps, variant },
        );
      expect(errorOf("t * x^2", 3)).toBeLessThan(1e-9);
      expectClose(errorOf("t^2 * x^2", 200) / errorOf("t^2 * x^2", 400), 2, 0.02);
    });
  });

  test("tau meets the conditions, and the penalty the more nearly the larger it is", () => {
    const missed = (options) =>
      Math.abs(solve(paperRun(method, 2).problem, { method, degree: 4, ...options }).at(1) + 1);
    expect(missed({ variant: "tau" })).toBeLessThan(1e-14);
    expectClose(missed({ penalty: 100 }) / missed({ penalty: 1000 }), 10, 0.02);
  });

  test("the weight of the tests is the paper's, unless another is named", () => {
    const value = (jacobi) => solve(problemOf("rl", potential, BUMP), { method, degree: 6, jacobi }).at(3);
    expectClose(value([0.8, 0.8]), value(undefined), 1e-12);
    expect(Math.abs(value([0.2, 0.5]) / value(undefined) - 1)).toBeGreaterThan(1e-4);
  });

  test("conserves mass between reflecting walls", () => {
    const u = solve(paperRun(method, 5).problem, { method, degree: 30, steps: 10 });
    const { nodes, weights } = gaussLegendre(16);
    for (const t of [0, 0.1])
      expectClose(
        nodes.reduce((sum, x, i) => sum + weights[i] * u.at(x, t), 0),
        1,
        1e-12,
      );
  });

  test("a Riemann–Liouville solution is infinite at the ends, and says so", () => {
    const u = solve(paperRun(method, 0).problem, { method, degree: 8 });
    expect([u.at(-1), u.sample({ x: 3 }).values.u[2], codesOf(u)]).toEqual([Infinity, -Infinity, ["unbounded"]]);
    expectClose(u.evaluate("diff(u, x)", 0.3), (u.at(0.30001) - u.at(0.29999)) / 2e-5, 1e-7);
  });
});

describe("laguerre", () => {
  const method = "laguerre";
  const halfLine = (equation, start = 0) => ({ equation, domain: { t: [0, "inf"] }, conditions: `u(0) = ${start}` });

  test("is exact on t^exponent times a polynomial, from any start and with a term in the unknown itself", () => {
    const left = (u) => `diff(${u}, t) + 2 * caputo(${u}, t, 0.3) + 3 * ${u}`;
    const problem = manufactured(left, "7 + (t - 3)^1.4 * t", { t: [3, "inf"] }, ["at t = 3"]);
    const u = solve(problem, { method, degree: 2, exponent: 0.4 });
    expect(errorAgainstExact(u)).toBeLessThan(1e-12);
    expectClose(u.evaluate("diff(u, t, 2)", 40), u.evaluate("diff(exact, t, 2)", 40), 1e-11);
    expect(errorOfRun(problem, { method, degree: 2 })).toBeGreaterThan(1e-3);
  });

  test("keeps rounding level through the Fourier solve of a large degree", () =>
    expect(paperError(method, 0, { degree: 1200, exponent: 0.25 })).toBeLessThan(1e-10));

  test("ten Gauss points in the order reach rounding", () =>
    expect(paperError(method, 4, { degree: 6, exponent: 1, quadrature: { rule: "gauss", points: 10 } })).toBeLessThan(
      1e-12,
    ));

  test("a fixed degree says from where it has lost its digits", () => {
    const u = solve(halfLine("caputo(u, t, 0.5) + u = 1"), { method, degree: 64 });
    const error = (t) => Math.abs(u.at(t) - 1 + Math.exp(t) * erfc(Math.sqrt(t)));
    const from = Number(/t = ([\d.]+)/.exec(u.info.warnings[0].message)[1]);
    expect([codesOf(u), error(from / 2) < 0.01, error(3 * from) > 0.1]).toEqual([["short-reach"], true, true]);
  });

  test("the trapezoid rule in the order converges at second order", () => {
    const [coarse, fine] = [21, 41].map((points) =>
      paperError(method, 4, { degree: 6, exponent: 1, quadrature: { rule: "trapezoid", points } }),
    );
    expectClose(coarse / fine, 4, 0.01);
  });

  test("follows slow growth, and reports fast growth and a singular matrix", () => {
    expectClose(solve(halfLine("u' - 0.3 * u = 1"), { method, degree: 60 }).at(4), Math.expm1(1.2) / 0.3, 1e-12);
    expect(
      thrown(ConvergenceError, () => solve(halfLine("u' - 0.6 * u = 1"), { method, degree: 60 })).message,
    ).toContain("coefficients of the expansion grow");
    thrown(ConvergenceError, () => solve(halfLine("u' = exp(0.6 * t)"), { method, degree: 32 }));
    expect(thrown(ConvergenceError, () => solve(halfLine("u' - u = 1"), { method, degree: 60 })).message).toContain(
      "add up to zero",
    );
  });

  test("a tolerance holds on the window, and the solution ends there", () => {
    const u = solve(halfLine("u' + u = 0", 1), { method, tolerance: 1e-9, window: [0, 12] });
    expectClose(u.at(12), Math.exp(-12), 1e-9, 1);
    expect(u.domain).toEqual({ t: [0, 12] });
    expect([...solve(halfLine("u' + u = 0", 1), { method, degree: 9 }).sample({ t: 2 }).axes.t]).toEqual([0, 5]);
  });
});

describe("bernstein-banded", () => {
  const method = "bernstein-banded";
  const left = (u) => `caputo(${u}, t, 0.6) - 0.5 * diff(${u}, x, 2) + diff(${u}, x) + 2 * ${u}`;

  test.each([1, 2, 3])("the matrix of derivative %i is banded, and differentiates x^5", (order) => {
    const D = bernsteinDerivative(5, order, [0, 2]);
    expect([D.lower, D.upper]).toEqual([order, order]);
    // The last polynomial is (x/2)^5, and the last coefficient of any is its value at 2.
    expectClose(D.get(5, 5), gamma(6) / gamma(6 - order) / 2 ** order);
    expect(
      distance(
        multiply(D.toMatrix(), bernsteinDerivative(5, 1, [0, 2]).toMatrix()).data,
        bernsteinDerivative(5, order + 1, [0, 2]).toMatrix().data,
      ),
    ).toBeLessThan(1e-14);
    for (let i = 0; i <= 5; i++)
      for (let j = 0; j <= 5; j++) expect(D.get(i, j) - (-1) ** order * D.get(5 - i, 5 - j)).toBe(0);
  });

  test("the dual basis gives the L² projection", () => {
    const problem = {
      equation: `${left("u")} = 0`,
      domain: { x: [-1, 1], t: [0, 1] },
      conditions: ["u(x, 0) = x^4 + x^3 - x", "u = 1 on boundary"],
    };
    const [P4] = jacobiPolynomials(4, 0, 0, [0.3]).data.slice(-1);
    expectClose(
      solve(problem, { method, degree: 3, steps: 1 }).at(0.3, 0),
      0.3 ** 4 + 0.3 ** 3 - 0.3 - (8 / 35) * P4,
      1e-12,
    );
  });

  test.each(["banded", "galerkin"])(
    "%s is exact on a solution linear in time, and of order 2 − α on another",
    (variant) => {
      const error = (exact, steps) =>
        Math.abs(
          solve(manufactured(left, exact, STRIP, IN_TIME), { method, degree: 5, steps, variant }).evaluate(
            "u - exact",
            3,
            1.5,
          ),
        );
      expect(error("t * x^3", 300)).toBeLessThan(1e-10);
      expectClose(error("t^3 * x^3", 300) / error("t^3 * x^3", 600), 2 ** 1.4, 0.02);
    },
  );

  test("the Galerkin variant tests under the weight that makes the operator symmetric", () => {
    // One step of degree 2 from rest gives c (1 − x²), tested against that bubble times e^(−2x).
    const problem = {
      equation: "caputo(u, t, 0.5) = diff(u, x, 2) - 2 * diff(u, x) + 1",
      domain: { x: [-1, 1], t: [0, 1] },
      conditions: ["u(x, 0) = 0", "u = 0 on boundary"],
    };
    const { nodes, weights } = gaussLegendre(20);
    const tested = (f) => nodes.reduce((sum, x, i) => sum + weights[i] * Math.exp(-2 * x) * (1 - x * x) * f(x), 0);
    const height = tested(() => 1) / tested((x) => (1 - x * x) / gamma(1.5) + 2 - 4 * x);
    expectClose(solve(problem, { method, degree: 2, steps: 1, variant: "galerkin" }).at(0, 1), height, 1e-12);
  });

  test("the Galerkin variant takes the data and the advection on which the banded one fails with a warning", () => {
    const runge = manufactured(left, "t / (1 + (2 * x - 1)^2)", { x: [0, 1], t: [1, 2] }, IN_TIME);
    const { problem } = paperRun(method, 3);
    const steep = { ...problem, parameters: { ...problem.parameters, alpha: 0.9, exact: paperRun(method, 3).exact } };
    for (const [each, code] of [
      [runge, "ill-conditioned"],
      [steep, "unstable"],
    ]) {
      const [banded, galerkin] = ["banded", "galerkin"].map((variant) =>
        solve(each, { method, degree: 16, steps: 400, variant }),
      );
      expect([errorAgainstExact(banded) > 1e-2, errorAgainstExact(galerkin) < 1e-3]).toEqual([true, true]);
      expect([codesOf(banded), codesOf(galerkin)]).toEqual([[code], []]);
    }
    expect(thrown(ProblemError, () => solve(runge, { method, degree: 41 })).message).toContain('"galerkin"');
  });
});
