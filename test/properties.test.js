// Identities that hold for any order, interval and function.
import fc from "fast-check";
import { solve } from "polyfrac";
import { Matrix, lu, multiply, schur, symmetricEigen } from "polyfrac/linalg";
import { differintegrate } from "polyfrac/operators";
import { expect, test } from "vitest";
import { distance, randomArray } from "../bench/data.js";
import { expectClose } from "./support/assertions.js";

const holds = (numRuns, ...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns });
const between = (lower, upper) =>
  fc.noBias(fc.integer({ min: 0, max: 1024 })).map((k) => lower + ((upper - lower) * k) / 1024);
const [order, point] = [between(0.05, 1.95), between(0.0625, 0.9375)];
const formula = fc
  .tuple(between(-2, 2), between(0, 5), between(1.25, 3))
  .map(([rate, wave, power]) => `(3 + exp(${rate} * x) * cos(${wave} * x) + x^${power})`);
const applied = (f, operator, alpha, tempering = 0) =>
  differintegrate(f, { operator, order: alpha, tempering, interval: [0, 1] });

test("integrals compose", () =>
  holds(12, formula, order, order, between(0, 3), point, (f, alpha, beta, lambda, x) => {
    expectClose(
      applied(`integral(${f}, x, ${beta}, ${lambda})`, "integral", alpha, lambda)(x),
      applied(f, "integral", alpha + beta, lambda)(x),
      1e-11,
    );
  }));

test("a derivative undoes its integral", () =>
  holds(12, formula, between(0.05, 0.95), fc.constantFrom("", "Right"), point, (f, alpha, side, x) => {
    expectClose(
      applied(`integral${side}(${f}, x, ${alpha})`, `rl${side}`, alpha)(x),
      applied(f, "diff", 0)(x),
      1e-10,
      10,
    );
  }));

test("left and right operators mirror", () =>
  holds(
    60,
    formula,
    fc.constantFrom("integral", "rl", "caputo"),
    order,
    between(0, 3),
    point,
    (f, name, alpha, lambda, x) => {
      const left = applied(f, name, alpha, lambda)(x);
      expectClose(
        applied(f.replaceAll(/\bx\b/g, "(1 - x)"), `${name}Right`, alpha, lambda)(1 - x),
        left,
        1e-11,
        1 + Math.abs(left),
      );
    },
  ));

test("factors multiply back, at sizes that no block divides", () =>
  holds(
    25,
    fc.nat(40).map((k) => 2 * k + 1),
    fc.integer({ min: 1, max: 1000 }),
    (n, seed) => {
      const A = new Matrix(n, n, randomArray(n * n, seed));
      const [factors, { Q, T }, S] = [lu(A), schur(A), multiply(A, A.transpose())];
      const [rows, { values, vectors }] = [factors.permutation(), symmetricEigen(S)];
      const stretched = new Matrix(
        n,
        n,
        vectors.data.map((entry, at) => entry * values[Math.floor(at / n)]),
      );
      expect(
        distance(
          multiply(factors.lower(), factors.upper()).data,
          A.data.map((_, at) => A.data[at - (at % n) + rows[at % n]]),
        ),
      ).toBeLessThan(1e-13);
      expect(distance(multiply(multiply(Q, T), Q.transpose()).data, A.data)).toBeLessThan(1e-13);
      expect(distance(multiply(stretched, vectors.transpose()).data, S.data)).toBeLessThan(1e-13);
    },
  ));

/** Its ends are doubles that differ by exactly its length. */
const interval = fc
  .tuple(between(-6, 6), between(-1, 1), fc.constantFrom(1, 1e3, 1e6))
  .map(([decades, shift, reach]) => {
    const lower = 10 ** decades * shift * reach;
    return [lower, lower + 10 ** decades];
  });

test.each([
  [
    "an initial value problem",
    25,
    between(0.1, 1),
    (alpha) => `D * caputo(u, x, ${alpha}) = sin(7 * (2 * s - 1)) - u^3 + sqrt(s)`,
    ["u(a) = 1"],
    1e-11,
  ],
  [
    "a boundary value problem",
    5,
    between(1.4, 1.95),
    (alpha) => `D * rl(u, x, ${alpha}) = u + cos(3 * s - 1)`,
    ["u(a) = 0", "u(b) = 1"],
    1e-7,
  ],
  [
    "a named method",
    15,
    between(1.1, 1.95),
    (alpha) => `D * riesz(u, x, ${alpha}) = 1 - 2 * s`,
    ["u = 0 on boundary"],
    1e-10,
    { method: "recurrence-collocation", degree: 12 },
  ],
])(
  "shifting and scaling the domain changes nothing in %s",
  (_, runs, orders, equation, conditions, tolerance, options = { tolerance }) =>
    holds(runs, orders, interval, point, (alpha, [lower, upper], share) => {
      const on = (a, b) =>
        solve(
          {
            equation: equation(alpha),
            domain: { x: [a, b] },
            conditions,
            parameters: { a, b, s: "(x - a) / (b - a)", D: (b - a) ** alpha },
          },
          options,
        );
      const x = lower + share * (upper - lower);
      expectClose(on(lower, upper).at(x), on(0, 1).at((x - lower) / (upper - lower)), 2 * tolerance, 1);
    }),
);
