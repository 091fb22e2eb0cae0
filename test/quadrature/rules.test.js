import { readFileSync } from "node:fs";
import fc from "fast-check";
import { gaussJacobi, gaussLegendre, gaussLobatto, gaussRadau } from "polyfrac/quadrature";
import { beta } from "polyfrac/special";
import { expect, test } from "vitest";
import * as plain from "../../bench/baselines/polynomials.js";
import { distance } from "../../bench/data.js";
import { expectClose } from "../support/assertions.js";

const { gaussJacobi: reference } = JSON.parse(readFileSync(new URL("../data/special.json", import.meta.url), "utf8"));

test.each(reference)("the end nodes and weights for n = $n, a = $a, b = $b agree with mpmath", ({ n, a, b, last }) => {
  const [rule, mirrored] = [gaussJacobi(n, a, b), gaussJacobi(n, b, a)];
  last.forEach(([node, weight], i) => {
    expectClose(rule.nodes[n - 1 - i], node, 2.3e-16, 1);
    expectClose(mirrored.nodes[i], -node, 2.3e-16, 1);
    expectClose(rule.weights[n - 1 - i], weight, 4e-14);
    expectClose(mirrored.weights[i], weight, 4e-14);
  });
});

test("every node and weight of the Chebyshev rules holds at n = 2000", () => {
  const n = 2000;
  const [gauss, lobatto] = [gaussJacobi(n, -0.5, -0.5), gaussLobatto(n, -0.5, -0.5)];
  for (let i = 0; i < n; i++) {
    expectClose(gauss.nodes[i], Math.sin((Math.PI * (2 * i + 1 - n)) / (2 * n)), 4e-16, 1);
    expectClose(gauss.weights[i], Math.PI / n, 4e-14);
    expectClose(lobatto.nodes[i], Math.sin((Math.PI * (2 * i + 1 - n)) / (2 * n - 2)), 4e-16, 1);
    expectClose(lobatto.weights[i], Math.PI / (n - 1) / (i % (n - 1) ? 1 : 2), 4e-14);
  }
});

test("each rule is exact to its degree, for any exponents", () => {
  const exponent = fc.oneof(
    fc.integer({ min: -63, max: 1280 }).map((k) => k / 64),
    fc.integer({ min: 4, max: 40 }).map((k) => 2 ** -k - 1),
  );
  const rules = [
    [gaussJacobi, 1],
    [gaussRadau, 2],
    [(n, a, b) => gaussRadau(n, a, b, "right"), 2],
    [gaussLobatto, 3],
  ];
  const property = fc.property(
    fc.integer({ min: 2, max: 30 }),
    exponent,
    exponent,
    fc.constantFrom(...rules),
    (n, a, b, [rule, lost]) => {
      const { nodes, weights } = rule(n, a, b);
      expect([...nodes]).toEqual([...nodes].sort((x, y) => x - y));
      for (const k of [0, 1, n - 1, 2 * n - lost]) {
        const sum = weights.reduce((total, weight, i) => total + weight * ((1 + nodes[i]) / 2) ** k, 0);
        const moment = (power) => 2 ** (a + b + 1) * beta(a + 1, b + 1 + power);
        // Rounding a node changes a moment in proportion to the one below it.
        expectClose(sum, moment(k), 3e-14, moment(Math.max(k - 1, 0)));
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test.each([3, 8, 9, 41])("rules of %i nodes agree with the baselines", (n) => {
  const pairs = [
    [gaussJacobi(n, 0.3, -0.4), plain.gaussJacobi(n, 0.3, -0.4)],
    [gaussLegendre(n), plain.gaussJacobi(n, 0, 0)],
    [gaussRadau(n, 0.3, -0.4), plain.gaussWithEnds(n, 0.3, -0.4, 1, 0)],
    [gaussRadau(n, 0.3, -0.4, "right"), plain.gaussWithEnds(n, 0.3, -0.4, 0, 1)],
    [gaussLobatto(n, 0.3, -0.4), plain.gaussWithEnds(n, 0.3, -0.4, 1, 1)],
  ];
  for (const [ours, theirs] of pairs) {
    expect(distance(ours.nodes, theirs.nodes)).toBeLessThan(1e-15);
    expect(distance(ours.weights, theirs.weights)).toBeLessThan(1e-12);
  }
});

test("the smallest rules are the midpoint, end-point and trapezoid rules", () => {
  const listed = ({ nodes, weights }) => [...nodes, ...weights];
  expect([gaussLegendre(1), gaussRadau(1), gaussLobatto(2)].map(listed)).toEqual([
    [0, 2],
    [-1, 2],
    [-1, 1, 1, 1],
  ]);
});

test("bad arguments are refused by name", () => {
  expect(() => gaussJacobi(0, 0, 0)).toThrow("n: expected a whole number from 1");
  expect(() => gaussLobatto(1)).toThrow("n: expected a whole number from 2");
  expect(() => gaussJacobi(4, -1, 0)).toThrow("a: the exponent of a weight must be a number above −1, got -1");
  expect(() => gaussJacobi(4, 0, NaN)).toThrow("b: ");
  expect(() => gaussRadau(4, 0, 0, "upper")).toThrow("left or right");
  expect(() => gaussJacobi(100, 2000, 0)).toThrow("beyond the range");
});
