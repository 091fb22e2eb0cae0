// The bases' recurrences and quadratures, against the baselines and against adaptive quadrature of their formulas.
import { differintegrate } from "polyfrac/operators";
import { expect, test } from "vitest";
import * as plain from "../../bench/baselines/polynomials.js";
import { distance, randomArray } from "../../bench/data.js";
import { sitesFromLower } from "../../src/operators/bases/basis.ts";
import { legendreInPower, truncatedPowers } from "../../src/operators/bases/bernstein.ts";
import { basisOf } from "../../src/operators/bases/family.ts";
import { muntz } from "../../src/operators/bases/muntz.ts";
import { chebyshev, legendre } from "../../src/operators/bases/polynomials.ts";
import { tempered } from "../../src/operators/bases/tempered.ts";
import { polyfractonomial, weightedJacobi } from "../../src/operators/bases/weighted.ts";
import { chebyshevTable, momentTable, weightedTable } from "../../src/wasm/polynomials.ts";

const LENGTH = 3;
const POINTS = [0.02, 1, 2.4, 2.99];
const UNIT = "2 * x / 3 - 1";
const LEFT = [
  ["rl", 0.4],
  ["rl", 1.7],
  ["caputo", 0.6],
  ["integral", 1.3],
  ["diff", 2],
];
const RIGHT = LEFT.map(([name, order]) => [name === "diff" ? name : `${name}Right`, order]);
const BOTH = [...LEFT, ...RIGHT, ["caputo", 1.5], ["caputoRight", 1.9], ["riesz", 1.3], ["riesz", 0.5]];

test.each([
  ["Legendre", basisOf(legendre(8), LENGTH), `jacobi(7, 0, 0, ${UNIT})`, BOTH],
  ["Chebyshev", basisOf(chebyshev(6), LENGTH), "16 * y^5 - 20 * y^3 + 5 * y".replaceAll("y", `(${UNIT})`), BOTH],
  [
    "poly-fractonomial",
    basisOf(polyfractonomial(8, 0.3), LENGTH),
    `(2 * x / 3)^0.3 * jacobi(7, -0.3, 0.3, ${UNIT})`,
    LEFT,
  ],
  [
    "weighted Jacobi",
    basisOf(weightedJacobi(8, 0.6, -0.5, -0.5), LENGTH),
    `(2 * x / 3)^0.6 * jacobi(7, -0.5, -0.5, ${UNIT})`,
    LEFT,
  ],
  [
    "skew weighted Jacobi",
    basisOf(weightedJacobi(8, 1, 0.7, -0.2), LENGTH),
    `2 * x / 3 * jacobi(7, 0.7, -0.2, ${UNIT})`,
    [...LEFT, ["caputo", 1.5]],
  ],
  [
    "mirrored weighted Jacobi",
    basisOf(weightedJacobi(8, 0.6), LENGTH, -1),
    `(2 * (3 - x) / 3)^0.6 * jacobi(7, 0, 0, -(${UNIT}))`,
    RIGHT,
  ],
  [
    "tempered",
    tempered(basisOf(legendre(5), LENGTH), 2),
    `exp(-2 * x) * jacobi(4, 0, 0, ${UNIT})`,
    [
      ["rl", 1.5, 2],
      ["integral", 2, 2],
      ["diff", 2],
    ],
  ],
  [
    "Müntz",
    muntz(2, 0.3, 1.6, LENGTH),
    "2 * gamma(1.3) / gamma(2.9) * (x / 3)^1.9 - (x / 3)^1.6 / gamma(2.6)",
    [...LEFT, ["caputo", 1.6]],
  ],
  [
    "Legendre in a power",
    legendreInPower(6, 0.4, LENGTH),
    "jacobi(5, 0, 0, 2 * (x / 3)^0.4 - 1)",
    [
      ["caputo", 0.7, 5],
      ["caputo", 1, 2],
      ["diff", 2],
    ],
  ],
  [
    "truncated powers",
    truncatedPowers(4, 0.4, LENGTH, 100),
    "(x / 3)^1.2",
    [
      ["caputo", 0.7, 5],
      ["diff", 1],
    ],
  ],
])("the last %s function has the operators of its formula", (_, basis, formula, operators) => {
  for (const [name, order, tempering] of operators) {
    const { data } = basis.tabulate({ name, order, tempering }, sitesFromLower(POINTS, LENGTH));
    const expected = differintegrate(formula, { operator: name, order, tempering, interval: [0, LENGTH] })(POINTS);
    expect(distance(data.subarray(-POINTS.length), expected), `${name} of order ${order}`).toBeLessThan(1e-11);
  }
});

test.each([
  [1, 1],
  [9, 5],
  [200, 333],
])("the recurrences of degree %i at %i points agree with the baselines", (degree, count) => {
  const [x, orders] = [randomArray(count, 1), randomArray(count, 2).map((value) => 1 + value)];
  const at = (nu, power) => ({ x, orders: nu, factors: x.map((point, i) => (1 + point) ** (power + nu[i])) });
  const signed = orders.map((order) => 1.3 * order - 1.3);
  const gaps = x.map((value) => 10 ** (4 * value));
  expect(
    distance(weightedTable(degree, 0, 0, 0.4, at(signed, 0.4)), plain.weightedLegendre(degree, 0.4, x, signed)),
  ).toBeLessThan(1e-11);
  expect(distance(chebyshevTable(degree, at(orders, 0)), plain.chebyshevIntegrals(degree, x, orders))).toBeLessThan(
    1e-12,
  );
  expect(distance(momentTable(degree, gaps, signed), plain.legendreMoments(degree, gaps, signed))).toBeLessThan(1e-12);
});

test.each([1e-8, 1e-3, 2, 1000])("the history moments hold at a gap of %d", (gap) => {
  const moments = momentTable(16, Float64Array.of(gap), Float64Array.of(0.4));
  const integral = (n) =>
    differintegrate(`step(-x) * jacobi(${n}, 0, 0, x + 1)`, { operator: "integral", order: 0.4, interval: [-2, gap] })(
      gap,
    );
  expect(
    distance(
      [0, 1, 16].map((n) => moments[n]),
      [0, 1, 16].map(integral),
    ),
  ).toBeLessThan(1e-12);
});
