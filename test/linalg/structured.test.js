import fc from "fast-check";
import { ProblemError } from "polyfrac";
import { BandedMatrix, Matrix, bandedLu, lu, multiply, symmetricEigen } from "polyfrac/linalg";
import { describe, expect, test } from "vitest";
import * as plain from "../../bench/baselines/structured.js";
import * as symmetric from "../../bench/baselines/symmetric.js";
import { distance, randomArray, randomDefinite } from "../../bench/data.js";
import { divideSeries } from "../../src/linalg/toeplitz.ts";
import { filtered, fourierTransform, spectrumOf } from "../../src/wasm/fourier.ts";
import { historySums } from "../../src/wasm/structured.ts";
import { thrown } from "../support/assertions.js";

describe("banded LU", () => {
  test("solves as dense LU and the baseline do, at any size and width", () => {
    const shape = fc.tuple(fc.integer({ min: 1, max: 40 }), fc.nat(6), fc.nat(6), fc.integer({ min: 1, max: 1000 }));
    fc.assert(
      fc.property(shape, ([n, lower, upper, seed]) => {
        const A = new BandedMatrix(n, lower, upper, randomArray(n * (lower + upper + 1), seed));
        const [b, dense] = [randomArray(n, seed + 1), lu(A.toMatrix())];
        const bound = 1e-14 * dense.condition();
        expect(distance(bandedLu(A).solve(b), dense.solve(b))).toBeLessThan(bound);
        expect(distance(bandedLu(A).solve(b), plain.bandedSolve(n, lower, upper, A.data, b))).toBeLessThan(bound);
      }),
      { seed: 4, numRuns: 200 },
    );
  });

  test.each([
    [2501, 3, 5],
    [700, 90, 41],
    [9000, 0, 0],
    [3000, 7, 0],
  ])("takes %i rows with %i and %i diagonals a window at a time", (n, lower, upper) => {
    const entries = randomArray(2 * n, 5);
    const A = new BandedMatrix(n, lower, upper, (i, j) => entries[i + j] + (i === j && (j % 3 || !upper) ? 9 : 0));
    const b = randomArray(n, 6);
    expect(distance(bandedLu(A).solve(b), plain.bandedSolve(n, lower, upper, A.data, b))).toBeLessThan(1e-9);
  });

  test("pivots past a zero diagonal, and takes a dense matrix and several right sides", () => {
    const A = new BandedMatrix(4, 1, 1, (i, j) => (i === j ? 0 : 1 + i)).toMatrix();
    expect(BandedMatrix.fromMatrix(A)).toMatchObject({ lower: 1, upper: 1 });
    expect(distance(bandedLu(A).solve(A).data, Matrix.identity(4).data)).toBeLessThan(1e-15);
  });

  test.each([
    [() => bandedLu(new BandedMatrix(3, 1, 1, () => 0)), "singular"],
    [() => bandedLu(new BandedMatrix(3, 1, 1, (i, j) => (i === 2 && j === 1 ? NaN : 1))), "entry (2, 1) is NaN"],
    [() => bandedLu([[1]]), "expected a BandedMatrix"],
    [() => new BandedMatrix(3, 1, 1, [1, 2]), "9 entries, got 2"],
    [() => bandedLu(Matrix.identity(3)).solve([1, 2]), "needs 3 rows"],
  ])("refuses bad input %#", (work, cause) => expect(thrown(ProblemError, work).message).toContain(cause));
});

describe("the symmetric eigenproblem", () => {
  const square = (n, entry) =>
    new Matrix(
      n,
      n,
      new Float64Array(n * n).map((_, at) => entry(at % n, Math.floor(at / n))),
    );
  const scaledColumns = (V, values) => V.data.map((entry, at) => entry * values[Math.floor(at / V.rows)]);

  test.each([
    ...[1, 2, 3, 8, 33].map((n) => [`a random matrix of order ${n}`, new Matrix(n, n, randomDefinite(n, n))]),
    ["a matrix of rank 1", square(9, (i, j) => (i - 3) * (j - 3))],
    ["eigenvalues in close pairs", square(21, (i, j) => (i === j ? Math.abs(i - 10) : Number(Math.abs(i - j) === 1)))],
    ["entries near 1e200", square(6, (i, j) => 1e200 * Math.sin(i * j + 1))],
    ["graded entries", square(12, (i, j) => 1e-15 ** (i + j) * Math.cos(i * j))],
  ])("%s multiplies back, alone and in a pencil", (_, A) => {
    const [n, identity] = [A.rows, Matrix.identity(A.rows)];
    for (const B of [undefined, new Matrix(n, n, randomDefinite(n, 77))]) {
      const { values, vectors } = symmetricEigen(A, B);
      const weighted = multiply(B ?? identity, vectors);
      expect(distance(scaledColumns(weighted, values), multiply(A, vectors).data)).toBeLessThan(1e-13);
      expect(distance(multiply(vectors.transpose(), weighted).data, identity.data)).toBeLessThan(1e-13);
      expect(values).toEqual(values.toSorted());
    }
  });

  test("gives the second difference its sines, and agrees with the baseline", () => {
    const A = square(30, (i, j) => [2, -1][Math.abs(i - j)] ?? 0);
    const { values } = symmetricEigen(A);
    expect(
      distance(
        values,
        values.map((_, k) => 4 * Math.sin((Math.PI * (k + 1)) / 62) ** 2),
      ),
    ).toBeLessThan(2e-15);
    const b = randomDefinite(30, 3);
    expect(
      distance(symmetricEigen(A, new Matrix(30, 30, b)).values, symmetric.symmetricEigen(30, A.data, b).values.sort()),
    ).toBeLessThan(1e-14);
  });

  test.each([
    [[square(2, (i) => i)], "not symmetric: entry (1, 0) is 1"],
    [[Matrix.identity(2), square(2, () => 1)], "not positive definite"],
    [[Matrix.identity(2), Matrix.identity(3)], "expected a 2 × 2"],
  ])("refuses bad input %#", (matrices, cause) =>
    expect(thrown(ProblemError, () => symmetricEigen(...matrices)).message).toContain(cause),
  );
});

describe("the Fourier transform", () => {
  test.each([[1], [2], [8], [15], [28], [97], [6, 5], [3, 4, 2]].map((sizes) => [sizes]))(
    "of sizes %j is its defining sum",
    (sizes) => {
      const count = sizes.reduce((x, y) => x * y);
      const digits = (index) =>
        sizes.map((n, j) => Math.floor(index / sizes.slice(0, j).reduce((x, y) => x * y, 1)) % n);
      const [x, expected] = [randomArray(2 * count), new Float64Array(2 * count)];
      for (let k = 0; k < count; k++) {
        for (let i = 0; i < count; i++) {
          const angle = -2 * Math.PI * sizes.reduce((sum, n, j) => sum + ((digits(i)[j] * digits(k)[j]) % n) / n, 0);
          expected[2 * k] += x[2 * i] * Math.cos(angle) - x[2 * i + 1] * Math.sin(angle);
          expected[2 * k + 1] += x[2 * i] * Math.sin(angle) + x[2 * i + 1] * Math.cos(angle);
        }
      }
      expect(distance(fourierTransform(sizes, x), expected)).toBeLessThan(1e-14);
    },
  );

  test("agrees with the baseline", () =>
    expect(distance(fourierTransform([2048], randomArray(4096)), plain.fft(randomArray(4096)))).toBeLessThan(2e-15));

  test("shifts each of three real signals, as a filter", () => {
    const signals = randomArray(18);
    const shifted = filtered([6], spectrumOf([6], Float64Array.of(0, 1, 0, 0, 0, 0)), signals);
    expect(
      distance(
        shifted,
        signals.map((_, i) => signals[i % 6 ? i - 1 : i + 5]),
      ),
    ).toBeLessThan(1e-15);
  });
});

test.each([1, 7, 1024, 1025, 5000])("a division of %i terms agrees with substitution", (n) => {
  const [b, c] = [randomArray(n, 2), randomArray(n).map((entry, k) => (k === 0 ? 2 : entry / k ** 1.5))];
  expect(distance(divideSeries(b, c), plain.toeplitzSolve(c, b))).toBeLessThan(1e-13);
});

test.each([
  [1, 1, 1],
  [5, 300, 1],
  [13, 600, 7],
])("the history of %i values over %i steps is the plain sum", (n, count, ahead) => {
  const [past, weights] = [randomArray(n * count), randomArray(count + ahead, 2)];
  expect(distance(historySums(n, past, weights, ahead), plain.historySums(n, past, weights, ahead))).toBeLessThan(
    1e-14,
  );
});
