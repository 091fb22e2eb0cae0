import { ProblemError, solve, solveIvp } from "polyfrac";
import { Matrix, multiply } from "polyfrac/linalg";
import { mittagLeffler as E } from "polyfrac/special";
import { expect, test } from "vitest";
import { expectClose, expectPromise, thrown } from "../support/assertions.js";

const relaxation = { order: 0.5, f: (t, y) => [-y[0]], y0: [1], span: [0, 10] };
const exact = (t) => E(0.5, 1, -Math.sqrt(t));
const tolerance = 1e-11;

test("one equation may be written with arrays or with numbers", () => {
  expectPromise(solveIvp(relaxation, { tolerance }), exact, tolerance);
  expectPromise(
    solveIvp({ order: 0.5, f: (t, y) => -y, y0: 1, span: [0, 10], jacobian: () => -1 }, { tolerance }),
    exact,
    tolerance,
  );
});

test("a system has an order per component, and derivatives at the start", () => {
  const f = (t, [x, y]) => Float64Array.of(-x, -y);
  const solution = solveIvp(
    { order: [0.5, 1.8], f, y0: [1, 1], derivatives: [[0, -0.5]], span: [0, 10] },
    { tolerance },
  );
  expectPromise(solution.component("y0"), exact, tolerance);
  expectPromise(solution.component(1), (t) => E(1.8, 1, -(t ** 1.8)) - 0.5 * t * E(1.8, 2, -(t ** 1.8)), tolerance);
});

test("Robertson's stiff kinetics agree with the published values, with and without a Jacobian", () => {
  const f = (t, [x, y, z]) => [-0.04 * x + 1e4 * y * z, 0.04 * x - 1e4 * y * z - 3e7 * y * y, 3e7 * y * y];
  let calls = 0;
  const jacobian = (t, [, y, z]) => (
    calls++,
    [
      [-0.04, 1e4 * z, 1e4 * y],
      [0.04, -1e4 * z - 6e7 * y, -1e4 * y],
      [0, 6e7 * y, 0],
    ]
  );
  for (const extra of [{}, { jacobian }]) {
    const solution = solveIvp({ order: 1, f, y0: [1, 0, 0], span: [0, 1e11], ...extra }, { tolerance: 1e-10 });
    // Mazzia and Magherini, Test Set for Initial Value Problem Solvers, release 2.4 (2008), problem ROBER.
    [0.2083340149701255e-7, 0.8333360770334713e-13, 0.999999979166505].forEach((value, i) => {
      expectClose(solution.component(i).at(1e11), value, 1e-10, [1, 3.6e-5, 1][i]);
    });
  }
  expect(calls).toBeGreaterThan(0);
});

test.each([0.2, 0.6, 1, 1.5, 2])("at order %d, a jump in f is found unannounced", (order) => {
  for (const jump of [1, 1.2345678]) {
    const f = (t, y) => (t < jump ? 0 : 1) - y;
    const solution = solveIvp(
      { order, f, y0: 0, derivatives: order > 1 ? [0] : [], span: [0, 5] },
      { tolerance: 1e-9 },
    );
    // Between two doubles the time of the jump is ambiguous, and a low order magnifies that just after it.
    const response = (t) => (t > jump ? (t - jump) ** order * E(order, order + 1, -((t - jump) ** order)) : 0);
    expectPromise(solution, response, 1e-9);
  }
});

test("a chain of 30 equations follows its first mode", () => {
  const n = 30;
  const y0 = Array.from({ length: n }, (_, i) => Math.sin((Math.PI * (i + 1)) / (n + 1)));
  const f = (t, y) => y.map((value, i) => 100 * ((y[i - 1] ?? 0) - 2 * value + (y[i + 1] ?? 0)));
  const rate = 400 * Math.sin(Math.PI / (2 * n + 2)) ** 2;
  expectPromise(
    solveIvp({ order: 0.8, f, y0, span: [0, 2] }).component(7),
    (t) => y0[7] * E(0.8, 1, -rate * t ** 0.8),
    1e-8,
  );
});

test("an exception from a callback reaches the caller unchanged, and the next call works", () => {
  const failure = new RangeError("mine");
  const fail = () => {
    throw failure;
  };
  expect(thrown(RangeError, () => solveIvp({ ...relaxation, f: (t, y) => (t > 3 ? fail() : [-y[0]]) }))).toBe(failure);
  expect(thrown(RangeError, () => solveIvp(relaxation, { onProgress: fail }))).toBe(failure);
  expectPromise(solveIvp(relaxation), exact, 1e-8);
});

test("a callback may solve a problem of its own, and make the memory grow", () => {
  let calls = 0;
  const f = (t, y) => {
    if (++calls === 500) multiply(new Matrix(3000, 1), new Matrix(1, 3000));
    if (calls % 400 !== 0) return [-y[0]];
    const inner = solve({
      equation: "u' = g",
      domain: { t: [0, 1] },
      conditions: "u(0) = 0",
      parameters: { g: () => -1 },
    });
    return [y[0] * inner.at(1)];
  };
  expectPromise(solveIvp({ ...relaxation, f }), exact, 1e-8);
  expect(calls).toBeGreaterThan(800);
});

test.each([
  [{ order: 0 }, "order: expected an order above 0"],
  [{ order: [0.5, 0.5] }, "for each of 1 component"],
  [{ order: 1.5 }, "needs 1 derivative at the start, as in [[0]]"],
  [{ derivatives: [[0]] }, "needs no derivative"],
  [{ y0: [NaN] }, "y0[0]"],
  [{ span: 10 }, "span: expected an interval"],
  [{ f: "-y" }, "expected a function"],
  [{ f: () => [1, 2] }, "f: expected a result for each of 1 component"],
  [{ f: () => undefined }, "f: expected numbers, got undefined"],
  [{ f: () => [NaN] }, "NaN or infinite"],
  [{ jacobian: () => [[1, 2]] }, "jacobian: "],
  [{ tspan: [0, 1] }, 'Did you mean "span"'],
])("mistake %#: the message names the field", (change, advice) => {
  expect(thrown(ProblemError, () => solveIvp({ ...relaxation, ...change })).message).toContain(advice);
});
