// The main kernels against their baselines, through the public interface and with all copies included. This also runs in browsers.
import { BandedMatrix, Matrix, bandedLu, lu, multiply, solveSylvester, symmetricEigen } from "polyfrac/linalg";
import { gaussJacobi, jacobiPolynomials, polyfractonomials } from "polyfrac/quadrature";
import * as dense from "./baselines/linalg.js";
import * as polynomials from "./baselines/polynomials.js";
import { sylvester } from "./baselines/schur.js";
import { bandedSolve } from "./baselines/structured.js";
import * as symmetric from "./baselines/symmetric.js";
import { randomArray, randomDefinite, randomShifted } from "./data.js";

export const randomMatrix = (n, seed) => new Matrix(n, n, randomArray(n * n, seed));

/** A matrix or a vector as other packages take it. */
export function rowsOf(operand) {
  const { rows, columns, data } = operand instanceof Matrix ? operand : new Matrix(operand.length, 1, operand);
  return Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => data[i + j * rows]));
}

/** A band whose diagonal does not dominate, so that rows are exchanged, but which stays well-conditioned at any size. */
export function randomBand(n, width) {
  const entries = randomArray(n * (2 * width + 1), 11);
  const band = new BandedMatrix(n, width, width, entries);
  for (let j = 0; j < n; j++) entries[width + (j % 2 ? -1 : 1) + j * (2 * width + 1)] += 2 * width;
  return band;
}

function product(n) {
  const [A, B] = [randomMatrix(n, 1), randomMatrix(n, 2)];
  return {
    name: `matrix product, n = ${n}`,
    ours: () => multiply(A, B).data,
    baseline: () => dense.multiply(n, n, n, A.data, B.data),
    task: ["product", A, B],
  };
}

function linearSystem(n) {
  const [A, b] = [randomMatrix(n, 3), randomArray(n, 4)];
  return {
    name: `LU and solve, n = ${n}`,
    ours: () => lu(A).solve(b),
    baseline: () => dense.solve(dense.lu(n, A.data), b),
    task: ["solve", A, b],
  };
}

function banded(n, width) {
  const [A, b] = [randomBand(n, width), randomArray(n, 4)];
  return {
    name: `banded LU and solve, n = ${n}, ${width} diagonals each side`,
    ours: () => bandedLu(A).solve(b),
    baseline: () => bandedSolve(n, width, width, A.data, b),
  };
}

function sylvesterEquation(n) {
  const [A, B, C] = [new Matrix(n, n, randomShifted(n, 7)), randomMatrix(n, 8), randomMatrix(n, 9)];
  return {
    name: `Sylvester solve, n = ${n}`,
    ours: () => solveSylvester(A, B, C).data,
    baseline: () => sylvester(n, n, A.data, B.data, C.data),
  };
}

function eigenproblem(n) {
  const A = new Matrix(n, n, randomDefinite(n, 1));
  return {
    name: `symmetric eigenproblem, n = ${n}`,
    ours: () => symmetricEigen(A).values,
    baseline: () => symmetric.symmetricEigen(n, A.data).values.sort(),
    task: ["symmetric", A],
  };
}

export function recurrence(degree, count) {
  const x = randomArray(count, 5);
  return {
    name: `Jacobi recurrence, degree ${degree} at ${count} points`,
    ours: () => jacobiPolynomials(degree, 0.3, -0.4, x).data,
    baseline: () => polynomials.jacobiPolynomials(degree, 0.3, -0.4, x),
  };
}

/** Each point has an order of its own. */
export function fractionalRecurrence(degree, count) {
  const [x, orders] = [randomArray(count, 5), randomArray(count, 6).map((value) => 0.5 + value / 2)];
  return {
    name: `fractional integrals, degree ${degree} at ${count} points`,
    ours: () => polyfractonomials(degree, 0.3, 0.4, x, orders).data,
    baseline: () => polynomials.polyfractonomials(degree, 0.3, 0.4, x, orders),
  };
}

function rule(n) {
  return {
    name: `Gauss–Jacobi rule, n = ${n}`,
    ours: () => gaussJacobi(n, 0.3, -0.4).weights,
    baseline: () => polynomials.gaussJacobi(n, 0.3, -0.4).weights,
  };
}

/** Each makes its data when it is called. */
export const RACES = [
  () => product(512),
  () => linearSystem(1000),
  () => linearSystem(24),
  () => banded(100_000, 8),
  () => sylvesterEquation(200),
  () => eigenproblem(300),
  () => recurrence(256, 4096),
  () => fractionalRecurrence(256, 4096),
  () => rule(1000),
];
