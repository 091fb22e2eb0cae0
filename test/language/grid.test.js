import { expect, test } from "vitest";
import { distance } from "../../bench/data.js";
import { callback, multiply, symbol } from "../../src/language/build.ts";
import { scalarCallback } from "../../src/language/callbacks.ts";
import { valueOf } from "../../src/language/evaluate.ts";
import { format } from "../../src/language/format.ts";
import { gridValues } from "../../src/language/grid.ts";
import { quotient, separated } from "../../src/language/products.ts";
import { readExpression, readProblem } from "../../src/problem/read.ts";

const model = readProblem({ equation: "u = 0", domain: { x: [0, 1], y: [0, 1], z: [0, 1] } });
const read = (text) => readExpression(text, "expression", model);
const axes = [
  ["x", 4],
  ["y", 3],
  ["z", 5],
].map(([name, count]) => ({
  name,
  anchor: new Float64Array(count),
  offset: new Float64Array(count).map((_, i) => (i + 0.5) / count),
}));
const [X, Y, Z] = axes.map(({ offset }) => [...offset]);
const points = Z.flatMap((z) => Y.flatMap((y) => X.map((x) => Object.entries({ x, y, z }))));

test.each([
  ["sin(x * y) * exp(z) + y", 1],
  ["(x * y * z)^2.4 * (1 / x - 1 / sqrt(y * z))", 2],
  ["exp(-(x^2 + 2 * y - z)) / (x * (1 + y))", 1],
  ["rl(x^2 * y + z, x, 0.5)", 2],
  ["step(x - 0.5) * sqrt((x - 0.5) * y + 0 * z)", 1],
])("%s has the same values on a grid, and as %i products with a rest", (text, count) => {
  const expression = read(text);
  const expected = points.map((point) => valueOf(expression, point));
  expect(distance(gridValues(expression, axes), expected)).toBeLessThan(1e-14);
  const { products, rest } = separated(expression);
  expect(products).toHaveLength(count);
  const sum = (point) =>
    products.reduce(
      (total, product) => total + [...product.values()].reduce((value, factor) => value * valueOf(factor, point), 1),
      valueOf(rest, point),
    );
  expect(distance(points.map(sum), expected)).toBeLessThan(1e-14);
});

test("a factor in one variable is evaluated once per value of it", () => {
  let calls = 0;
  const counted = callback(
    scalarCallback("f", (y) => (calls++, y)),
    [symbol("y")],
  );
  gridValues(multiply(read("sin(x * y * z)"), counted), axes);
  expect(calls).toBe(3);
});

test("a quotient cancels the factors that are written alike", () =>
  expect(
    [quotient(read("-6 * exp(x) / (1 + y)"), read("exp(x) / (1 + y) * 2")), quotient(read("x * y"), read("y"))].map(
      (each) => format(each),
    ),
  ).toEqual(["-3", "x"]));
