// Each kernel against its baseline, through the public interface and with all copies included.
import { Matrix, eigen, hessenberg, lu, multiply, schur, solveLyapunov, solveSylvester } from "polyfrac/linalg";
import { gaussJacobi, gaussLobatto, gaussRadau, jacobiPolynomials, polyfractonomials } from "polyfrac/quadrature";
import * as dense from "./baselines/linalg.js";
import * as plain from "./baselines/polynomials.js";
import * as spectral from "./baselines/schur.js";
import { internal } from "./internal.js";
import { assertClose, milliseconds, printTable, randomArray, randomShifted, ratio, times } from "./measure.js";
import { structuredKernels } from "./structured-kernels.js";

const randomMatrix = (n, seed) => new Matrix(n, n, randomArray(n * n, seed));

function product(n) {
  const [A, B] = [randomMatrix(n, 1), randomMatrix(n, 2)];
  return [`matrix product, n = ${n}`, () => multiply(A, B).data, () => dense.multiply(n, n, n, A.data, B.data)];
}

function linearSystem(n) {
  const [A, b] = [randomMatrix(n, 3), randomArray(n, 4)];
  return [`LU and solve, n = ${n}`, () => lu(A).solve(b), () => dense.solve(dense.lu(n, A.data), b)];
}

function recurrences(degree, count) {
  const x = randomArray(count, 5);
  const orders = randomArray(count, 6).map((value) => 0.5 + value / 2);
  const size = `degree ${degree} at ${count} points`;
  return [
    [
      `Jacobi recurrence, ${size}`,
      () => jacobiPolynomials(degree, 0.3, -0.4, x).data,
      () => plain.jacobiPolynomials(degree, 0.3, -0.4, x),
    ],
    [
      `its derivative, ${size}`,
      () => jacobiPolynomials(degree, 0.3, -0.4, x, 1).data,
      () => plain.jacobiDerivatives(degree, 0.3, -0.4, x),
    ],
    [
      `fractional integrals, ${size}`,
      () => polyfractonomials(degree, 0.3, 0.4, x, orders).data,
      () => plain.polyfractonomials(degree, 0.3, 0.4, x, orders),
    ],
  ];
}

const { chebyshevTable, momentTable, weightedTable } = await internal("src/wasm/polynomials.ts");

/** The recurrences inside the bases, which have no public entry of their own. */
function basisRecurrences(degree, count) {
  const x = randomArray(count, 5);
  const orders = randomArray(count, 6).map((value) => 0.5 + value / 2);
  const gaps = x.map((value) => 10 ** (2 * value));
  const at = (power) => ({ x, orders, factors: x.map((point, i) => (1 + point) ** (power + orders[i])) });
  const size = `degree ${degree} at ${count} points`;
  return [
    [
      `weighted Jacobi integrals, ${size}`,
      () => weightedTable(degree, 0, 0, 0.4, at(0.4)),
      () => plain.weightedLegendre(degree, 0.4, x, orders),
    ],
    [
      `Chebyshev integrals, ${size}`,
      () => chebyshevTable(degree, at(0)),
      () => plain.chebyshevIntegrals(degree, x, orders),
    ],
    [
      `history moments, degree 16 at ${count} points`,
      () => momentTable(16, gaps, orders),
      () => plain.legendreMoments(16, gaps, orders),
    ],
  ];
}

/** The factors are not unique, so the two sides are compared on what is: sorted eigenvalues, or a solution. */
function similarities(n) {
  const [A, B, C] = [7, 8, 9].map((seed) => randomMatrix(n, seed));
  const shifted = new Matrix(n, n, randomShifted(n, 7));
  const subdiagonal = (h) => Array.from({ length: n - 1 }, (_, k) => Math.abs(h[k * (n + 1) + 1]));
  const realParts = (t) => spectral.eigenvalues(n, t).re.toSorted();
  return [
    [
      `Hessenberg form, n = ${n}`,
      () => subdiagonal(hessenberg(A).H.data),
      () => subdiagonal(spectral.hessenberg(n, A.data).h),
    ],
    [`Schur form, n = ${n}`, () => realParts(schur(A).T.data), () => realParts(spectral.schur(n, A.data).t)],
    [
      `eigenvalues and vectors, n = ${n}`,
      () => eigen(A).values.re.toSorted(),
      () => spectral.eigen(n, A.data).re.toSorted(),
    ],
    [
      `Sylvester solve, n = ${n}`,
      () => solveSylvester(shifted, B, C).data,
      () => spectral.sylvester(n, n, shifted.data, B.data, C.data),
    ],
    [
      `Lyapunov solve, n = ${n}`,
      () => solveLyapunov(shifted, C).data,
      () => spectral.lyapunov(n, shifted.data, C.data),
    ],
  ];
}

function rules(n) {
  return [
    [
      `Gauss–Jacobi rule, n = ${n}`,
      () => gaussJacobi(n, 0.3, -0.4).weights,
      () => plain.gaussJacobi(n, 0.3, -0.4).weights,
    ],
    [
      `Gauss–Radau rule, n = ${n}`,
      () => gaussRadau(n, 0.3, -0.4).weights,
      () => plain.gaussWithEnds(n, 0.3, -0.4, 1, 0).weights,
    ],
    [
      `Gauss–Lobatto rule, n = ${n}`,
      () => gaussLobatto(n, 0.3, -0.4).weights,
      () => plain.gaussWithEnds(n, 0.3, -0.4, 1, 1).weights,
    ],
  ];
}

export function benchmarkKernels() {
  const work = [
    ...recurrences(256, 4096),
    ...recurrences(64, 192),
    ...basisRecurrences(256, 4096),
    ...rules(1000),
    product(512),
    linearSystem(512),
    linearSystem(24),
    ...similarities(200),
    ...structuredKernels(),
  ];
  const rows = work.map(([name, ours, baseline]) => {
    assertClose(name, ours(), baseline(), 1e-9);
    const [fast, slow] = times(ours, baseline);
    return [name, milliseconds(fast), milliseconds(slow), ratio(slow / fast)];
  });
  printTable("Kernels", ["work", "polyfrac", "JavaScript", "ratio"], rows);
}
