import { jacobiPolynomials, polyfractonomials } from "polyfrac/quadrature";
import { gamma, jacobi, rgamma } from "polyfrac/special";
import { expect, test } from "vitest";
import * as plain from "../../bench/baselines/polynomials.js";
import { distance, randomArray } from "../../bench/data.js";
import { expectClose } from "../support/assertions.js";

test.each([
  [1, 1],
  [7, 3],
  [40, 2001],
  [300, 64],
])("degree %i at %i points agrees with the baselines", (degree, count) => {
  const [x, orders] = [randomArray(count, 1), randomArray(count, 2).map((value) => value + 0.3)];
  expect(
    distance(jacobiPolynomials(degree, 0.3, -0.8, x).data, plain.jacobiPolynomials(degree, 0.3, -0.8, x)),
  ).toBeLessThan(1e-13);
  expect(
    distance(jacobiPolynomials(degree, 0.3, -0.8, x, 1).data, plain.jacobiDerivatives(degree, 0.3, -0.8, x)),
  ).toBeLessThan(1e-12);
  expect(
    distance(
      polyfractonomials(degree, -0.4, 0.4, x, orders).data,
      plain.polyfractonomials(degree, -0.4, 0.4, x, orders),
    ),
  ).toBeLessThan(1e-12);
});

test("values and two derivatives satisfy Jacobi's equation", () => {
  const [a, b, x] = [-0.5, -0.5, [-1, -0.3, 0.8, 1, 1.2]];
  const [value, slope, curvature] = [0, 1, 2].map((k) => jacobiPolynomials(12, a, b, x, k));
  for (let n = 0; n <= 12; n++) {
    x.forEach((point, i) => {
      const left = (1 - point ** 2) * curvature.get(i, n) + (b - a - (a + b + 2) * point) * slope.get(i, n);
      expectClose(left, -n * (n + a + b + 1) * value.get(i, n), 1e-13, n * n * Math.max(1, Math.abs(value.get(i, n))));
    });
  }
});

test.each([2.5, 1, 0.3, 0, -0.5, -1, -1.999999, -2, -3, -3.5])("order %d follows Bateman's formula", (order) => {
  for (const [a, b] of [
    [0, 0],
    [-0.5, 0.5],
    [0.7, -0.7],
  ]) {
    const table = polyfractonomials(20, a, b, [-0.9, 0.1, 1], order);
    [-0.9, 0.1, 1].forEach((x, i) => {
      const exact = (n) =>
        gamma(n + b + 1) * rgamma(n + b + order + 1) * (1 + x) ** (b + order) * jacobi(n, a - order, b + order, x);
      const row = Array.from({ length: 21 }, (_, n) => n);
      expect(
        distance(
          row.map((n) => table.get(i, n)),
          row.map(exact),
        ),
      ).toBeLessThan(1e-12);
    });
  }
});

test("the half integral of the first Legendre polynomials follows the power rule", () => {
  const table = polyfractonomials(1, 0, 0, [0.44], 0.5);
  expectClose(table.get(0, 0), 1.2 / gamma(1.5));
  expectClose(table.get(0, 1), 1.2 ** 3 / gamma(2.5) - 1.2 / gamma(1.5), 1e-14, 1);
});

test("bad arguments are refused by name", () => {
  expect(() => jacobiPolynomials(-1, 0, 0, [0])).toThrow("degree");
  expect(() => jacobiPolynomials(2, 0, 0, [0, NaN])).toThrow("points[1]");
  expect(() => polyfractonomials(2, 0, 0, [0, 1], [0.5])).toThrow("one order for each of 2 points");
  expect(() => polyfractonomials(2, 0, 0, [-1], -0.5)).toThrow("infinite at −1");
  expect(() => polyfractonomials(2, 0, 0, [3], 0.5)).toThrow("[−1, 1]");
});
