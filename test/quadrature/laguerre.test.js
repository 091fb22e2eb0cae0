import { ProblemError, UnsupportedError } from "polyfrac";
import { gaussLaguerre } from "polyfrac/quadrature";
import { gamma } from "polyfrac/special";
import { expect, test } from "vitest";
import * as plain from "../../bench/baselines/symmetric.js";
import { expectClose, thrown } from "../support/assertions.js";

test.each([
  [1, 0],
  [2, 0.5],
  [9, -0.99],
  [20, 7],
])("the rule with n = %i and a = %f is exact to its degree", (n, a) => {
  const { nodes, weights } = gaussLaguerre(n, a);
  for (let k = 0; k < 2 * n; k++)
    expectClose(
      nodes.reduce((sum, x, i) => sum + weights[i] * x ** k, 0),
      gamma(k + a + 1),
      5e-14,
    );
});

test("at n = 3000 the scaled weights integrate a slow decay, where the plain ones have underflowed", () => {
  const { nodes, weights, scaledWeights } = gaussLaguerre(3000, 0.5);
  expect(weights.at(-1)).toBe(0);
  expect(nodes).toEqual(nodes.toSorted());
  expectClose(
    nodes.reduce((sum, x, i) => sum + scaledWeights[i] * Math.exp(-x / 200), 0),
    gamma(1.5) * 200 ** 1.5,
    1e-13,
  );
});

test("the rule agrees with the baseline", () => {
  const [ours, theirs] = [gaussLaguerre(301), plain.gaussLaguerre(301)];
  for (const part of ["nodes", "scaledWeights"])
    ours[part].forEach((value, i) => expectClose(value, theirs[part][i], 1e-12));
});

test("bad arguments are refused by name", () => {
  expect(thrown(ProblemError, () => gaussLaguerre(0)).field).toBe("n");
  expect(thrown(ProblemError, () => gaussLaguerre(3, -1)).field).toBe("a");
  expect(thrown(UnsupportedError, () => gaussLaguerre(3, 200)).message).toContain("beyond the range");
});
