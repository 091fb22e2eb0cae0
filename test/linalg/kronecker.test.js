import { describe, expect, test } from "vitest";
import * as plain from "../../bench/baselines/tensor.js";
import { distance, randomArray, randomDefinite, randomShifted } from "../../bench/data.js";
import { BandedMatrix } from "../../src/linalg/banded.ts";
import { kroneckerSolver, kroneckerSum } from "../../src/linalg/kronecker.ts";
import { bicgstab, conjugateGradients, gmres } from "../../src/linalg/krylov.ts";
import { Matrix } from "../../src/linalg/matrix.ts";
import { applied } from "../../src/linalg/multiply.ts";
import { productsAlong } from "../../src/wasm/tensor.ts";

const square = (data) => new Matrix(Math.sqrt(data.length), Math.sqrt(data.length), data);

describe.each([[[3, 4]], [[9, 1, 13]], [[2, 3, 5, 2, 3]]])("on sizes %j", (sizes) => {
  const F = randomArray(sizes.reduce((x, y) => x * y));

  test("dense and banded products along each direction agree with the baseline", () =>
    sizes.forEach((n, index) => {
      const band = new BandedMatrix(n, 2, 1, randomArray(4 * n));
      for (const [A, { data }] of [
        [square(randomArray(n * n)), square(randomArray(n * n))],
        [band, band.toMatrix()],
      ]) {
        const factors = sizes.map((_, j) => (j === index ? A : undefined));
        expect(distance(productsAlong(sizes, F, factors), plain.along(sizes, F, index, data))).toBeLessThan(1e-14);
      }
    }));

  test.each(["schur", "eigen"])("the variant %s agrees with the baseline", (variant) => {
    const matrices = sizes.map((n, j) => randomShifted(n, j + 1));
    const pencils = matrices.map((a, j) => ({ mass: Matrix.identity(sizes[j]), stiffness: square(a) }));
    expect(
      distance(kroneckerSolver(pencils, variant).solve(F), plain.solveBySchurForms(sizes, matrices, F)),
    ).toBeLessThan(1e-13);
  });

  test.each(["both", "mass", undefined])(
    "definite pencils, declared symmetric in %s, are solved and multiply back",
    (symmetric) => {
      const pairs = sizes.map((n, j) => [randomDefinite(n, j + 1), randomDefinite(n, j + 9)]);
      const pencils = pairs.map(([s, m]) => ({ stiffness: square(s), mass: square(m), symmetric }));
      const U = kroneckerSolver(pencils).solve(F);
      expect(distance(U, plain.solveByDiagonalisation(sizes, pairs, F))).toBeLessThan(1e-13);
      expect(distance(kroneckerSum(pencils, U), F)).toBeLessThan(1e-13);
    },
  );
});

describe.each(Object.entries({ conjugateGradients, bicgstab, gmres }))("%s", (name, krylov) => {
  const n = 60;
  const scales = Float64Array.from({ length: n }, (_, i) => 1 + i * i);
  const entries = name === "conjugateGradients" ? randomDefinite(n, 1) : randomShifted(n, 1);
  const A = square(entries.map((entry, at) => entry * Math.sqrt(scales[at % n] * scales[Math.floor(at / n)])));
  const x = randomArray(n, 2);
  const run = (options, b = applied(A, x)) =>
    krylov((v) => applied(A, v), b, { tolerance: 1e-13, mostIterations: 2000, ...options });

  test("converges, and much sooner with a preconditioner", () => {
    const [slow, fast] = [run({}), run({ precondition: (v) => v.map((entry, i) => entry / scales[i]), restart: 5 })];
    for (const result of [slow, fast]) expect([result.converged, distance(result.x, x) < 1e-8]).toEqual([true, true]);
    expect(fast.iterations).toBeLessThan(slow.iterations / 3);
  });

  test("says when it was stopped, and takes a zero right side", () => {
    expect(run({ mostIterations: 3 })).toMatchObject({ converged: false, iterations: 3 });
    expect(run({ proceed: () => false })).toMatchObject({ converged: false, iterations: 0 });
    expect(run({}, new Float64Array(n))).toEqual({ x: new Float64Array(n), iterations: 0, converged: true });
  });
});
