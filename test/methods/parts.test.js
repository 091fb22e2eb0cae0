// What each part and option of a method does, beyond meeting the papers' errors.
import { solve } from "polyfrac";
import { Matrix, multiply } from "polyfrac/linalg";
import { gaussJacobi, gaussLobatto, gaussRadau } from "polyfrac/quadrature";
import { erfc, mittagLeffler as E } from "polyfrac/special";
import { describe, expect, test } from "vitest";
import { distance } from "../../bench/data.js";
import { birkhoff } from "../../src/methods/birkhoff.ts";
import { Choices } from "../../src/methods/parts/choices.ts";
import { fractionalPseudospectral } from "../../src/methods/fractional-pseudospectral.ts";
import { readProblem } from "../../src/problem/read.ts";
import { shapeOf } from "../../src/problem/shape.ts";
import { tabulateOn } from "../../src/schemes/collocation/axis.ts";
import { collocate } from "../../src/schemes/collocation/collocate.ts";
import { Monitor } from "../../src/schemes/monitor.ts";
import { expectClose } from "../support/assertions.js";
import { paperRun } from "../support/cases.js";

const steady = (left, conditions = "u(-1) = 0") => ({
  equation: `${left} = exp(3 * x)`,
  domain: { x: [-1, 1] },
  conditions,
});
const BOTH_ENDS = ["u(-1) = 0", "u(1) = 0"];
const relaxation = { equation: "caputo(u, t, 0.5) = -u", domain: { t: [0, 1] }, conditions: "u(0) = 1" };
const relaxed = (t) => Math.exp(t) * erfc(Math.sqrt(t));
const paperProblem = (method, index) => paperRun(method, index).problem;
const cosines = (count, angle) => Array.from({ length: count }, (_, j) => -Math.cos(Math.PI * angle(j)));
const zeros = (n, a, b) => [...gaussJacobi(n, a, b).nodes];

describe("the equation holds at the nodes that an option names, and not between them", () => {
  const HALF = "rl(u, x, 0.5) + u";
  const inPower = (points, power) => points.map((x) => 2 * ((1 + x) / 2) ** power - 1);
  test.each([
    ["fractional-collocation", HALF, { degree: 4 }, [...zeros(3, 0, 0), 1]],
    ["fractional-collocation", HALF, { degree: 4, nodes: "jacobi", exponent: 1.3 }, zeros(3, -0.3, 0.3)],
    ["fractional-collocation", HALF, { degree: 4, nodes: "chebyshev" }, cosines(3, (j) => (j + 0.5) / 3)],
    ["fractional-collocation", HALF, { degree: 4, nodes: "chebyshev-lobatto" }, cosines(4, (j) => (j + 1) / 4)],
    ["fractional-collocation", HALF, { degree: 4, nodes: "equispaced" }, [-0.5, 0, 0.5, 1]],
    ["variable-order-collocation", "rl(u, x, 0.5 + x / 3) + u", { degree: 4, nodes: "equispaced" }, [-0.5, 0, 0.5, 1]],
    [
      "variable-order-collocation",
      "rlRight(u, x, 1.5 + x / 3)",
      { degree: 4, nodes: "jacobi", exponent: 1.3 },
      zeros(3, 0.3, -0.3),
      BOTH_ENDS,
    ],
    ["variable-order-collocation", "riesz(u, x, 1.5 + x / 3)", { degree: 4 }, zeros(3, 0, 0), BOTH_ENDS],
    ["weighted-jacobi", HALF, { degree: 4, jacobi: [0.5, -0.5] }, gaussLobatto(5, 0.5, -0.5).nodes.slice(1)],
    ["weighted-jacobi", HALF, { degree: 3, nodes: "gauss", exponent: 0.5 }, zeros(4, 0, 0)],
    [
      "weighted-jacobi",
      "caputoRight(u, x, 0.5) + u",
      { degree: 3, nodes: "radau", jacobi: [0.5, 0] },
      gaussRadau(4, 0.5, 0).nodes,
      "u(1) = 2",
    ],
    [
      "recurrence-collocation",
      "caputoRight(u, x, 1.5) + rl(u, x, 0.5)",
      { degree: 4 },
      cosines(3, (j) => (j + 1) / 4),
      BOTH_ENDS,
    ],
    [
      "recurrence-collocation",
      "caputo(u, x, 1.5) + u^3",
      { degree: 4 },
      cosines(3, (j) => (j + 1) / 4),
      ["u(-1) = 0", "u'(-1) = 1"],
    ],
    ["birkhoff", HALF, { degree: 4 }, cosines(4, (j) => (j + 1) / 4)],
    ["birkhoff", HALF, { degree: 4, jacobi: [0.2, 0.4], variant: "direct" }, [...zeros(3, 1.2, 1.4), 1]],
    ["birkhoff", HALF, { degree: 4, nodes: "radau", variant: "preconditioned" }, [...zeros(3, 0.5, -0.5), 1]],
    [
      "fractional-pseudospectral",
      "caputo(u, x, 0.5) + u",
      { degree: 3, powerStep: 0.4 },
      inPower(zeros(4, 0, 1.5), 2.5),
    ],
    [
      "fractional-pseudospectral",
      "caputo(u, x, 0.5) + u",
      { degree: 3, nodes: "radau", variant: "differential" },
      inPower([...zeros(3, 1, 1), 1], 2),
    ],
    [
      "tempered-bernstein",
      "caputo(u, x, 0.5, 2) + u",
      { degree: 4 },
      inPower(
        cosines(4, (j) => (j + 0.5) / 4),
        2,
      ),
    ],
    [
      "tempered-bernstein",
      "caputo(u, x, 0.5, 2) + u",
      { degree: 3, nodes: "gauss", grading: { power: 1 }, powerStep: 0.8 },
      zeros(3, 0, 0),
      "u(0) = 1",
    ],
    [
      "tempered-chebyshev",
      "rl(u, x, 1.5, 2) + u' + integral(u, x, 2, 2)",
      { degree: 4 },
      cosines(3, (j) => (j + 1) / 4),
      BOTH_ENDS,
    ],
    ["multi-domain", "u - rl(u, x, 1.5 + x / 4)", { degree: 2, elements: 2, penalty: 0 }, [-0.5, 0, 0.5], BOTH_ENDS],
    ["multi-domain", "u - rl(u, x, 1.5)", { degree: 2, elements: 2, grading: { power: 2 } }, [-0.75, 0.25], BOTH_ENDS],
    [
      "multi-domain",
      "u - rl(u, x, 1.5)",
      { degree: 2, elements: 3, grading: { ratio: 0.5 } },
      [-0.75, -0.25, 0.5],
      BOTH_ENDS,
    ],
    ["multi-domain", "u - rl(u, x, 1.5)", { degree: 2, elements: 2, grading: { growth: 3 } }, [-0.75, 0.25], BOTH_ENDS],
    [
      "multi-domain",
      "u - rl(u, x, 1.5)",
      { degree: [3, 2], elements: [-1, 0.6, 1], jacobi: [-0.5, -0.5] },
      [-0.6, 0.2, 0.8],
      BOTH_ENDS,
    ],
  ])("%s, %s, %j", (method, left, options, nodes, conditions) => {
    const u = solve(steady(left, conditions), { method, ...options });
    const residual = (x) => Math.abs(u.evaluate(`${left} - exp(3 * x)`, x));
    expect(Math.max(...Array.from(nodes, residual))).toBeLessThan(1e-8);
    expect(residual(0.9)).toBeGreaterThan(1e-4);
  });
});

test.each(["fractional-collocation", "variable-order-collocation", "weighted-jacobi", "birkhoff"])(
  "%s starts with the power of its exponent",
  (method) => {
    const u = solve(steady("rl(u, x, 0.5)"), { method, degree: 8, exponent: 0.7 });
    expectClose(Math.log2(u.at(-1 + 2 ** -40) / u.at(-1 + 2 ** -41)), 0.7, 1e-9);
  },
);

test("the default exponent of a variable order is the one at its own end", () => {
  const problem = { ...steady("", BOTH_ENDS), equation: "rl(u, x, 1.5 + 0.3 * x) = 1" };
  expectClose(solve(problem, { method: "variable-order-collocation", degree: 24 }).at(0), -0.85575, 1e-5);
});

describe("time steps have the order of their scheme", () => {
  const problem = {
    equation: "diff(u, t) + u * diff(u, x) = 0.02 * rl(u, x, 1.5) + cos(3 * t)",
    domain: { x: [0, 1], t: [0, 0.5] },
    conditions: ["u(x, 0) = x * (1 - x)", "u(0, t) = 0", "u(1, t) = sin(t) / 4"],
  };
  test.each([
    ["fractional-collocation", { exponent: 1 }, 4],
    ["tempered-chebyshev", {}, 4],
    ["variable-order-collocation", { exponent: 1 }, 3],
    ["multi-domain", { elements: 1 }, 2],
    ["weighted-jacobi", {}, 1],
  ])("%s", (method, options, order) => {
    const [coarse, middle, fine] = [50, 100, 200].map((steps) =>
      solve(problem, { method, degree: 4, steps, ...options }).at(0.4, 0.5),
    );
    expect(Math.log2((coarse - middle) / (middle - fine))).toBeCloseTo(order, 0);
  });

  test("too few explicit steps are reported", () => {
    const heat = { ...problem, equation: "diff(u, t) = rl(u, x, 1.5)" };
    expect(solve(heat, { method: "tempered-chebyshev", degree: 8, steps: 3 }).info.warnings).toMatchObject([
      { code: "unstable" },
    ]);
    expect(() => solve(heat, { method: "tempered-chebyshev", degree: 64, steps: 200 })).toThrow("More than 200 steps");
  });
});

test("a separable problem beyond the size of any dense system is solved, however it is scaled", () => {
  const source =
    "2 * t^1.5 / gamma(2.5) * x^2 * (1 - x) + t^2 * ((x + t) * x^2 * (1 - x) - (1 + t) * (2 * x^0.5 / gamma(1.5) - 6 * x^1.5 / gamma(2.5)))";
  const problem = {
    equation: `exp(x * t) * (caputo(u, t, 0.5) + (x + t) * u - (1 + t) * rl(u, x, 1.5) - (${source})) = 0`.replaceAll(
      "(x + t)",
      "(x * (1 + t) + t)",
    ),
    domain: { x: [0, 1], t: [0, 1] },
    conditions: ["u(x, 0) = 0", "u = 0 on boundary"],
  };
  for (const method of ["recurrence-collocation", "tempered-chebyshev", "weighted-jacobi"]) {
    expectClose(solve(problem, { method, degree: 128 }).at(0.5, 1), 0.125, 1e-10);
  }
  const coupled = { ...problem, equation: "caputo(u, t, 0.5) + sin(x * t) * u = rl(u, x, 1.5) + 1" };
  expect(() => solve(coupled, { method: "recurrence-collocation", degree: 128 })).toThrow(
    "dense system of 16256 unknowns",
  );
});

test("a penalty Ξ misses the initial value by about 1/Ξ", () => {
  const miss = (penalty) => solve(relaxation, { method: "variable-order-collocation", degree: 6, penalty }).at(0) - 1;
  expectClose(miss(100), -1 / 101, 1e-10);
  expect(Math.abs(miss(undefined))).toBeLessThan(1e-15);
});

test("a penalty τ leaves jumps of u′ of about 1/τ", () => {
  const jump = (penalty) => {
    const u = solve(steady("u - rl(u, x, 1.5)", BOTH_ENDS), {
      method: "multi-domain",
      degree: 3,
      elements: 2,
      penalty,
    });
    return u.evaluate("u'", 1e-14) - u.evaluate("u'", -1e-14);
  };
  expectClose(jump(1e4) / jump(1e6), 100, 0.01);
});

describe("birkhoff", () => {
  const discretised = (order, options) => {
    const shape = shapeOf(readProblem(steady(`rl(u, x, ${order}) + u`, order > 1 ? BOTH_ENDS : "u(-1) = 0")));
    return birkhoff.layOut(shape, new Choices({ degree: 20, ...options }, undefined));
  };
  const derivativeOn = ({ space }, order) => {
    const { rows, data } = tabulateOn(space, { name: "rl", order }, space.nodes);
    return new Matrix(rows, rows, data.subarray(0, rows * rows));
  };

  test.each([
    [0.6, 0.4],
    [1.3, 0.3],
    [1.3, 0.8],
  ])("at order %d and exponent %d, B inverts D, and its basis makes D the identity", (order, exponent) => {
    const direct = discretised(order, { exponent, variant: "direct" });
    const { preconditioner } = discretised(order, { exponent, variant: "preconditioned" });
    const identity = Matrix.identity(preconditioner.rows).data;
    expect(
      distance(
        multiply(new Matrix(preconditioner.rows, preconditioner.rows, preconditioner.data), derivativeOn(direct, order))
          .data,
        identity,
      ),
    ).toBeLessThan(1e-11);
    expect(distance(derivativeOn(discretised(order, { exponent }), order).data, identity)).toBeLessThan(1e-11);
  });

  test("the preconditioned system is the one that is solved", () => {
    const discretisation = discretised(0.6, { variant: "preconditioned" });
    const model = readProblem(steady("rl(u, x, 0.6) + u"));
    const shape = shapeOf(model);
    const scheme = collocate(shape, { ...discretisation, space: { ...discretisation.space, side: shape.space } });
    const solved = () => scheme({ model, guesses: new Map(), monitor: new Monitor() });
    expect(solved().warnings).toEqual([]);
    // With B off by a thousandth, I + BQ no longer matches the equation, and the step of refinement shows it.
    discretisation.preconditioner.data.forEach((entry, at, data) => (data[at] = 1.001 * entry));
    expect(solved().warnings).toMatchObject([{ code: "ill-conditioned" }]);
  });

  test("its three variants give the same function", () => {
    const problem = steady("2 * rl(u, x, 1.4) + cos(x) * u", ["u(-1) = 0", "u(1) = 3"]);
    const [first, ...others] = ["birkhoff", "direct", "preconditioned"].map((variant) =>
      solve(problem, { method: "birkhoff", degree: 12, variant }).at(0.3),
    );
    for (const value of others) expectClose(value, first, 1e-13);
  });
});

describe("fractional-pseudospectral", () => {
  const method = "fractional-pseudospectral";
  test("finds its power from the orders and the source", () => {
    const problem = (source) => ({ ...relaxation, equation: `caputo(u, t, 0.5) + u = ${source}` });
    const value = (source, powerStep) => solve(problem(source), { method, degree: 6, powerStep }).at(1);
    expect([value("0"), value("t^(1/3)"), value("t^0.43")]).toEqual([
      value("0", 1 / 2),
      value("t^(1/3)", 1 / 6),
      value("t^0.43", 0.25),
    ]);
  });

  // The differentiation matrix is ill-conditioned, which is why the paper inverts it.
  test.each([
    ["integral", 1e-12],
    ["differential", 1e-10],
    ["preconditioned", 1e-12],
  ])("the %s scheme takes any order", (variant, bound) => {
    const problem = {
      equation: "caputo(u, t, 2.3) = -u",
      domain: { t: [0, 4] },
      conditions: ["u(0) = 1", "u'(0) = 0", "u''(0) = 0"],
    };
    expectClose(solve(problem, { method, degree: 40, variant, powerStep: 2.3 }).at(3), E(2.3, 1, -(3 ** 2.3)), bound);
  });

  test("the differential scheme solves for the values, with the inverse of the integration matrix", () => {
    const shape = shapeOf(readProblem(relaxation));
    const matrixOf = (variant, operator) => {
      const { space } = fractionalPseudospectral.layOut(shape, new Choices({ degree: 9, variant }, undefined));
      return new Matrix(10, 10, tabulateOn(space, operator, space.nodes).data.subarray(0, 100));
    };
    const [value, derivative] = [
      { name: "diff", order: 0 },
      { name: "caputo", order: 0.5 },
    ];
    expect(distance(matrixOf("differential", value).data, Matrix.identity(10).data)).toBeLessThan(1e-12);
    const integrals = matrixOf("preconditioned", value);
    expect(
      distance(
        multiply(matrixOf("differential", derivative), integrals).data,
        matrixOf("preconditioned", derivative).data,
      ),
    ).toBeLessThan(1e-11);
  });

  test("the preconditioned scheme takes its power from the order", () => {
    const problem = { ...relaxation, equation: "caputo(u, t, 0.73) = -u" };
    expectClose(solve(problem, { method, degree: 12, variant: "preconditioned" }).at(1), E(0.73, 1, -1), 1e-13);
  });

  test("Radau nodes resolve a stiff problem", () => {
    const u = solve(
      { ...relaxation, equation: "caputo(u, t, 0.9) = -10000 * u" },
      { method, degree: 128, powerStep: 0.25, nodes: "radau" },
    );
    for (const t of [1e-5, 1e-3, 1]) expectClose(u.at(t), E(0.9, 1, -1e4 * t ** 0.9), 1e-11, 1);
  });
});

describe("tempered-bernstein", () => {
  const method = "tempered-bernstein";
  test("the series converges to the quadrature as its truncation grows", () => {
    const value = (truncation) => solve(paperProblem(method, 0), { method, degree: 8, truncation }).at(0.7);
    expect(Math.abs(value(3) - value(undefined))).toBeGreaterThan(1e-3);
    expectClose(value(60), value(undefined), 1e-11);
  });

  test("takes a terminal value", () => {
    expectClose(solve({ ...relaxation, conditions: `u(1) = ${relaxed(1)}` }, { method, degree: 20 }).at(0), 1, 1e-12);
  });

  test("reports the condition number in the Bernstein basis", () => {
    // u′ at one node and u(0), on 1 − t and t: W = [−1 1; 1 0], with W⁻¹ = [0 1; 1 1].
    expectClose(solve({ ...relaxation, equation: "u' = 1" }, { method, degree: 1 }).info.conditionNumber, 4);
  });
});

describe("tempered-chebyshev", () => {
  const method = "tempered-chebyshev";
  test("the integrated form is its own scheme, and takes a non-zero initial value and nonlinear terms", () => {
    const problem = {
      ...relaxation,
      equation:
        "2 * u' + caputo(u, t, 0.5, 1) + u^2 = exp(-t) * (4 * t - 2 - 2 * t^2 + 2 * t^1.5 / gamma(2.5)) + exp(-2 * t) * (1 + t^2)^2",
    };
    const value = (degree, variant) => solve(problem, { method, degree, variant }).at(0.6);
    expectClose(value(200, "integral"), Math.exp(-0.6) * 1.36, 1e-10);
    expect(Math.abs(value(4, "integral") - value(4, "differential"))).toBeGreaterThan(1e-6);
  });

  test("takes terms with different temperings, and integrals of expressions", () => {
    const left = (u) => `caputo(${u}, t, 1.5, 1) + caputo(${u}, t, 0.5, 3) + integral((${u})^2, t, 0.5)`;
    const problem = {
      ...relaxation,
      equation: `${left("u")} = ${left("cos(t)")}`,
      conditions: ["u(0) = 1", "u'(0) = 0"],
    };
    expectClose(solve(problem, { method, degree: 20 }).at(0.6), Math.cos(0.6), 1e-11);
  });

  test("warns of strong tempering", () => {
    expect(solve(steady("rl(u, x, 0.5, 10)"), { method, degree: 8 }).info.warnings).toMatchObject([
      { code: "ill-conditioned" },
    ]);
  });
});

test("a guess picks among the solutions of a nonlinear problem", () => {
  const bratu = { equation: "u'' + exp(u) = 0", domain: { x: [0, 1] }, conditions: "u = 0 on boundary" };
  const middle = (guess) => solve(bratu, { method: "tempered-chebyshev", degree: 48, guess }).at(0.5);
  // u(1/2) = 2 ln cosh(θ/4), where θ = √2 cosh(θ/4).
  expectClose(middle(undefined), 2 * Math.log(Math.cosh(1.5171645990507543 / 4)), 1e-11);
  expectClose(middle("4 * sin(pi * x)"), 2 * Math.log(Math.cosh(10.938702772122106 / 4)), 1e-11);
});
