// Each kernel against its baseline, through the public interface and with all copies included.
import { Matrix, lu, multiply } from "polyfrac/linalg";
import { gaussJacobi, gaussLobatto, gaussRadau, jacobiPolynomials, polyfractonomials } from "polyfrac/quadrature";
import * as dense from "./baselines/linalg.js";
import * as plain from "./baselines/polynomials.js";
import { assertClose, milliseconds, printTable, randomArray, ratio, times } from "./measure.js";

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
    product(512),
    linearSystem(512),
    linearSystem(24),
    ...recurrences(256, 4096),
    ...recurrences(64, 256),
    ...rules(1000),
  ];
  const rows = work.map(([name, ours, baseline]) => {
    assertClose(name, ours(), baseline(), 1e-9);
    const [fast, slow] = times(ours, baseline);
    return [name, milliseconds(fast), milliseconds(slow), ratio(slow / fast)];
  });
  printTable("Kernels", ["work", "polyfrac", "JavaScript", "ratio"], rows);
}
