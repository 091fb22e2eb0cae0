// Each kernel against its baseline, through the public interface and with all copies included.
import { Matrix, eigen, hessenberg, schur, solveLyapunov } from "polyfrac/linalg";
import { gaussLobatto, gaussRadau, jacobiPolynomials } from "polyfrac/quadrature";
import * as plain from "./baselines/polynomials.js";
import * as spectral from "./baselines/schur.js";
import { internal } from "./internal.js";
import { assertClose, randomArray, randomShifted } from "./data.js";
import { milliseconds, printTable, ratio, times } from "./measure.js";
import { fractionalRecurrence, randomMatrix, recurrence } from "./races.js";
import { structuredKernels } from "./structured-kernels.js";

function recurrences() {
  const x = randomArray(4096, 5);
  return [
    ...[recurrence(64, 192), fractionalRecurrence(64, 192)].map(({ name, ours, baseline }) => [name, ours, baseline]),
    [
      "Jacobi derivatives, degree 256 at 4096 points",
      () => jacobiPolynomials(256, 0.3, -0.4, x, 1).data,
      () => plain.jacobiDerivatives(256, 0.3, -0.4, x),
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
  const [A, C] = [7, 9].map((seed) => randomMatrix(n, seed));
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
      `Lyapunov solve, n = ${n}`,
      () => solveLyapunov(shifted, C).data,
      () => spectral.lyapunov(n, shifted.data, C.data),
    ],
  ];
}

function rules(n) {
  return [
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
    ...recurrences(),
    ...basisRecurrences(256, 4096),
    ...rules(1000),
    ...similarities(200),
    ...structuredKernels(),
  ];
  const rows = work.map(([name, ours, baseline]) => {
    assertClose(name, ours(), baseline(), 1e-9);
    const [fast, slow] = times(ours, baseline);
    return [name, milliseconds(fast), milliseconds(slow), ratio(slow / fast)];
  });
  printTable("Other kernels", ["work", "polyfrac", "JavaScript", "ratio"], rows);
}
