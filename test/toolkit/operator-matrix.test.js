import { Matrix, multiply } from "polyfrac/linalg";
import { differintegrate, operatorMatrix } from "polyfrac/operators";
import { gaussLegendre, gaussLobatto } from "polyfrac/quadrature";
import { expect, test } from "vitest";
import { distance } from "../../bench/data.js";

const apply = (matrix, values) => multiply(matrix, new Matrix(values.length, 1, values)).data;
const interval = [1, 3];
const nodes = gaussLegendre(12).nodes.map((x) => 2 + x);
const sampled = (text) => differintegrate(text, { operator: "diff", order: 0, interval })(nodes);

test.each([
  ["diff", 3],
  ["rl", 0.4],
  ["rl", 2],
  ["rl", 3.6],
  ["rlRight", 1.5],
  ["caputo", 1.7],
  ["caputoRight", 0.5],
  ["integral", 2],
  ["integral", 0.3],
  ["integralRight", 1.2],
  ["riesz", 1],
  ["riesz", 1.6],
  ["caputo", (x) => x / 2],
  ["riesz", (x) => x / 2],
])("%s of order %s is exact on polynomials, at the nodes and elsewhere", (operator, order) => {
  const text = "2 - x + (x - 2)^7";
  for (const points of [undefined, [1.5, 2, 2.9]]) {
    const expected = differintegrate(text, { operator, order, interval })(points ?? nodes);
    expect(
      distance(apply(operatorMatrix(nodes, { operator, order, interval, points }), sampled(text)), expected),
    ).toBeLessThan(1e-11);
  }
});

test.each([
  ["rl", 1],
  ["rl", 1.5],
  ["caputo", 0.5],
  ["integral", 2],
  ["rlRight", 0.5],
  ["caputoRight", 1.5],
  ["integralRight", 0.7],
])("tempered %s of order %d is exact on polynomials times its exponential", (operator, order) => {
  const [text, options] = [
    `exp(${operator.endsWith("Right") ? 4 : -4} * x) * (1 + x^5)`,
    { operator, order, interval, tempering: 4 },
  ];
  expect(
    distance(apply(operatorMatrix(nodes, options), sampled(text)), differintegrate(text, options)(nodes)),
  ).toBeLessThan(1e-11);
});

test.each([0.3, 1.3, 1.9, 2.9])("with an exponent, order %d is exact on a power times polynomials", (order) => {
  const [text, options] = ["(x - 1)^0.3 * (1 + x^4)", { operator: "rl", order, interval }];
  expect(
    distance(
      apply(operatorMatrix(nodes, { ...options, exponent: 0.3 }), sampled(text)),
      differintegrate(text, options)(nodes),
    ),
  ).toBeLessThan(1e-11);
});

test("it holds at degree 256, with a row of zeros where rl is infinite", () => {
  const { nodes: x } = gaussLobatto(257);
  const values = apply(operatorMatrix(x, { operator: "rl", order: 0.5 }), x.map(Math.exp));
  expect(values[0]).toBe(0);
  expect(
    distance(
      values.subarray(1),
      differintegrate("exp(x)", { operator: "rl", order: 0.5, interval: [-1, 1] })(x.subarray(1)),
    ),
  ).toBeLessThan(1e-12);
});

test("bad nodes are refused", () => {
  const options = { operator: "rl", order: 0.5 };
  expect(() => operatorMatrix([0, 1, 1], options)).toThrow("distinct");
  expect(() => operatorMatrix([0, 4], { ...options, interval })).toThrow("outside the domain");
  expect(() => operatorMatrix([0, 1], { ...options, exponent: 0.5 })).toThrow("starts before the nodes");
});
