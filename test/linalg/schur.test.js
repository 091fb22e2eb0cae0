import { Matrix, eigen, hessenberg, multiply, schur, solveLyapunov, solveSylvester } from "polyfrac/linalg";
import { describe, expect, test } from "vitest";
import * as plain from "../../bench/baselines/schur.js";
import { distance, randomArray } from "../../bench/data.js";

const random = (rows, columns, seed) => new Matrix(rows, columns, randomArray(rows * columns, seed));
const square = (n, entry) =>
  Matrix.fromRows(Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j))));
const sum = (A, B) => A.data.map((entry, at) => entry + B.data[at]);

describe.each([
  ...[1, 2, 3, 4, 7, 32, 33, 90].map((n) => [`a random matrix of order ${n}`, random(n, n, n)]),
  ["a cyclic shift, which stalls the usual shifts", square(8, (i, j) => Number(i === (j + 1) % 8))],
  ["a Jordan block", square(40, (i, j) => (i === j ? 2 : Number(j === i + 1)))],
  ["a matrix of rank 1", square(9, (i, j) => (i + 1) * (j - 3))],
  ["entries near 1e200", square(6, (i, j) => 1e200 * Math.sin(i * i + 3 * j * j * i + j))],
  ["a badly scaled matrix", square(6, (i, j) => 1e6 ** (i - j) * Math.sin(i * i + 3 * j * j * i + j))],
])("%s", (_, A) => {
  const n = A.rows;
  const expectSimilar = (Q, M) => {
    expect(distance(multiply(Q.transpose(), Q).data, Matrix.identity(n).data)).toBeLessThan(1e-13);
    expect(distance(multiply(multiply(Q, M), Q.transpose()).data, A.data)).toBeLessThan(1e-13);
    expect(M.data.every((entry, at) => entry === 0 || at % n <= Math.floor(at / n) + 1)).toBe(true);
  };

  test("has its Hessenberg form", () => expectSimilar(...Object.values(hessenberg(A))));

  test("has its Schur form, with blocks only for complex pairs", () => {
    const { Q, T } = schur(A);
    expectSimilar(Q, T);
    for (let k = 0; k + 1 < n; k++) {
      if (T.get(k + 1, k) === 0) continue;
      expect(Math.sign(T.get(k, k + 1))).toBe(-Math.sign(T.get(k + 1, k)));
      expect(k + 2 === n || T.get(k + 2, k + 1) === 0).toBe(true);
    }
  });

  test("has eigenvectors of length 1 with A v = λ v", () => {
    const { values, vectors } = eigen(A);
    const [re, im] = [multiply(A, vectors.re), multiply(A, vectors.im)];
    const size = Math.max(...values.re.map((part, k) => Math.hypot(part, values.im[k])));
    for (let k = 0; k < n; k++) {
      const rows = Array.from({ length: n }, (_, i) => [vectors.re.get(i, k), vectors.im.get(i, k)]);
      expect(Math.hypot(...rows.flat())).toBeCloseTo(1, 13);
      const residuals = rows.map(([x, y], i) => [
        re.get(i, k) - values.re[k] * x + values.im[k] * y,
        im.get(i, k) - values.re[k] * y - values.im[k] * x,
      ]);
      expect(Math.hypot(...residuals.flat()) / size).toBeLessThan(1e-12);
    }
  });
});

test("eigenvalues agree with the baseline and with a closed form", () => {
  const A = random(50, 50, 5);
  const [ours, theirs] = [eigen(A).values, plain.eigen(50, A.data)];
  for (const part of ["re", "im"]) expect(distance(ours[part].toSorted(), theirs[part].toSorted())).toBeLessThan(1e-12);
  const { im } = eigen(square(11, (i, j) => (Math.abs(i - j) === 1 ? i - j : 0))).values;
  expect(
    distance(
      im.toSorted(),
      im.map((_, k) => -2 * Math.cos((Math.PI * (k + 1)) / 12)),
    ),
  ).toBeLessThan(1e-14);
});

test.each([
  [1, 1],
  [1, 6],
  [7, 2],
  [23, 40],
])("the Sylvester and Lyapunov equations of size %i × %i are solved", (m, n) => {
  const [A, B, C, D] = [random(m, m, 1), random(n, n, 2), random(m, n, 3), random(m, m, 4)];
  const [X, Y] = [solveSylvester(A, B, C), solveLyapunov(A, D)];
  expect(distance(sum(multiply(A, X), multiply(X, B)), C.data)).toBeLessThan(1e-11);
  expect(distance(sum(multiply(A, Y), multiply(Y, A.transpose())), D.data)).toBeLessThan(1e-11);
  expect(distance(X.data, plain.sylvester(m, n, A.data, B.data, C.data))).toBeLessThan(1e-10);
  expect(distance(Y.data, plain.lyapunov(m, A.data, D.data))).toBeLessThan(1e-10);
});

test("bad arguments are refused by name", () => {
  const [I, zero] = [Matrix.identity(2), new Matrix(2, 2)];
  expect(() => schur(new Matrix(2, 3))).toThrow("square");
  expect(() => eigen(new Matrix(1, 1, Float64Array.of(NaN)))).toThrow("entry (0, 0) is NaN");
  expect(() => solveSylvester(I, Matrix.identity(3), I)).toThrow("expected a 2 × 3 matrix, got 2 × 2");
  expect(() =>
    solveSylvester(
      I,
      Matrix.fromRows([
        [-1, 0],
        [0, 5],
      ]),
      I,
    ),
  ).toThrow("singular");
  expect(() => solveLyapunov(zero, I)).toThrow("singular");
});

test.each([2, 4, 40])("a Lyapunov equation that is singular but for rounding is refused, at order %i", (n) => {
  expect(() =>
    solveLyapunov(
      square(n, (i, j) => Number(i === (j + 1) % n)),
      random(n, n, 1),
    ),
  ).toThrow("singular");
});
