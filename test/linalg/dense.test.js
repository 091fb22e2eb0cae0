import fc from "fast-check";
import { Matrix, lu, multiply } from "polyfrac/linalg";
import { expect, test } from "vitest";
import * as plain from "../../bench/baselines/linalg.js";
import { distance, randomArray } from "../../bench/data.js";
import { expectClose } from "../support/assertions.js";

const random = (rows, columns, seed) => new Matrix(rows, columns, randomArray(rows * columns, seed));
const oneNorm = ({ rows, columns, data }) =>
  Math.max(
    ...Array.from({ length: columns }, (_, j) =>
      data.subarray(j * rows, (j + 1) * rows).reduce((sum, x) => sum + Math.abs(x), 0),
    ),
  );

test("products of any shape agree with the baseline", () => {
  const size = fc.integer({ min: 1, max: 30 });
  const agrees = (m, n, k) => {
    const [A, B] = [random(m, k, 1), random(k, n, 2)];
    expect(distance(multiply(A, B).data, plain.multiply(m, n, k, A.data, B.data))).toBeLessThan(1e-14);
  };
  fc.assert(fc.property(size, size, size, agrees), { seed: 1 });
  agrees(199, 7, 531);
  expect([...multiply(new Matrix(2, 0), new Matrix(0, 1)).data]).toEqual([0, 0]);
});

test.each([1, 2, 5, 17, 48, 49, 67, 130, 301])(
  "the factors of order %i multiply back, and solve as the baseline does",
  (n) => {
    const [A, b] = [random(n, n, n), randomArray(n, 7)];
    const [before, factors] = [A.data.slice(), lu(A)];
    const rows = factors.permutation();
    const permuted = A.data.map((_, at) => A.data[at - (at % n) + rows[at % n]]);
    expect(distance(multiply(factors.lower(), factors.upper()).data, permuted)).toBeLessThan(1e-13);
    expect(factors.lower().data.every((entry) => Math.abs(entry) <= 1)).toBe(true);
    expect(distance(factors.solve(b), plain.solve(plain.lu(n, A.data), b))).toBeLessThan(1e-15 * factors.condition());
    expect(A.data).toEqual(before);

    const inverse = factors.solve(Matrix.identity(n));
    expect(distance(multiply(A, inverse).data, Matrix.identity(n).data)).toBeLessThan(1e-11);
    const share = factors.condition() / (oneNorm(A) * oneNorm(inverse));
    expect(share).toBeGreaterThan(1 / 3);
    expect(share).toBeLessThan(1 + 1e-10);
  },
);

test("the condition number of the 6 × 6 Hilbert matrix is 29070279", () => {
  const indices = [0, 1, 2, 3, 4, 5];
  expectClose(lu(Matrix.fromRows(indices.map((i) => indices.map((j) => 1 / (i + j + 1))))).condition(), 29070279, 1e-8);
});

test("a matrix is stored by columns", () => {
  const A = Matrix.fromRows([
    [1, 2, 3],
    [4, 5, 6],
  ]);
  expect([[...A.data], [...A.transpose().data], A.get(0, 2)]).toEqual([[1, 4, 2, 5, 3, 6], [1, 2, 3, 4, 5, 6], 3]);
});

test("bad arguments are refused with their sizes", () => {
  expect(() => new Matrix(2, 3, [1])).toThrow("a 2 × 3 matrix has 6 entries, got 1");
  expect(() => new Matrix(1e6, 1e6)).toThrow("1000000 × 1000000");
  expect(() => Matrix.fromRows([[1, 2], [3]])).toThrow("rows[1]");
  expect(() => multiply(new Matrix(2, 3), new Matrix(2, 3))).toThrow("cannot multiply 2 × 3 by 2 × 3");
  expect(() => multiply(Matrix.identity(1), new Matrix(1, 2, Float64Array.of(1, NaN)))).toThrow(
    "B: entry (0, 1) is NaN",
  );
  expect(() => lu(new Matrix(2, 3))).toThrow("square");
  expect(() =>
    lu(
      Matrix.fromRows([
        [1, 2],
        [2, 4],
      ]),
    ),
  ).toThrow("singular");
  expect(() => lu(new Matrix(1, 1, Float64Array.of(Infinity)))).toThrow("entry (0, 0) is Infinity");
  expect(() => lu(Matrix.identity(2)).solve([1])).toThrow("needs 2 rows, got 1");
});
