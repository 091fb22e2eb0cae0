// The rows of the kernels that keep a structure: bands, symmetry, tensor products and convolutions.
import { Matrix, symmetricEigen } from "polyfrac/linalg";
import { gaussLaguerre } from "polyfrac/quadrature";
import * as plain from "./baselines/structured.js";
import * as symmetric from "./baselines/symmetric.js";
import * as tensor from "./baselines/tensor.js";
import { internal } from "./internal.js";
import { randomArray, randomDefinite, randomShifted } from "./data.js";

const source = await internal(
  ...["linalg/matrix", "linalg/kronecker", "linalg/toeplitz", "wasm/tensor", "wasm/fourier", "wasm/structured"].map(
    (path) => `src/${path}.ts`,
  ),
);

export function randomSeries(n) {
  return [randomArray(n, 12), randomArray(n, 13).map((entry, k) => (k === 0 ? 1 : entry / (2 * k * k)))];
}

export const { divideSeries } = source;

function pencil(n) {
  const [A, B] = [1, 2].map((seed) => new Matrix(n, n, randomDefinite(n, seed)));
  return [
    `generalised symmetric eigenproblem, n = ${n}`,
    () => symmetricEigen(A, B).values,
    () => symmetric.symmetricEigen(n, A.data, B.data).values.sort(),
  ];
}

function tensors(n, directions) {
  const sizes = Array(directions).fill(n);
  const square = (data) => new source.Matrix(n, n, data);
  const x = randomArray(n ** directions, 3);
  const general = sizes.map((_, j) => randomShifted(n, j + 1));
  const definite = sizes.map((_, j) => [randomDefinite(n, j + 1), randomDefinite(n, j + 11)]);
  const solved = (pencils) => () => source.kroneckerSolver(pencils).solve(x);
  const size = `${n}^${directions}`;
  return [
    [
      `product along the second direction, ${size}`,
      () => source.productsAlong(sizes, x, [undefined, square(general[0])]),
      () => tensor.along(sizes, x, 1, general[0]),
    ],
    [
      `Lyapunov solve by diagonalisation, ${size}`,
      solved(definite.map(([s, m]) => ({ stiffness: square(s), mass: square(m), symmetric: "both" }))),
      () => tensor.solveByDiagonalisation(sizes, definite, x),
    ],
    [
      `Lyapunov solve by Schur forms, ${size}`,
      solved(general.map((a) => ({ stiffness: square(a), mass: source.Matrix.identity(n) }))),
      () => tensor.solveBySchurForms(sizes, general, x),
    ],
  ];
}

function convolutions() {
  const [signal, past, weights] = [randomArray(2 * 4096, 5), randomArray(32 * 4096, 6), randomArray(4096 + 128, 7)];
  const [b, c] = randomSeries(1024);
  return [
    ["FFT, n = 4096", () => source.fourierTransform([4096], signal), () => plain.fft(signal)],
    ["triangular Toeplitz solve, n = 1024", () => divideSeries(b, c), () => plain.toeplitzSolve(c, b)],
    [
      "L1 history of 32 values, 128 steps after 4096",
      () => source.historySums(32, past, weights, 128),
      () => plain.historySums(32, past, weights, 128),
    ],
  ];
}

export function structuredKernels() {
  return [
    [
      "Gauss–Laguerre rule, n = 1000",
      () => gaussLaguerre(1000).scaledWeights,
      () => symmetric.gaussLaguerre(1000).scaledWeights,
    ],
    pencil(300),
    ...tensors(48, 3),
    ...tensors(7, 6),
    ...convolutions(),
  ];
}
