// Tables of Jacobi polynomials and their fractional relatives: a row per point, a column per degree.
import { finiteNumber, finiteNumbers, wholeNumber } from "../checks.js";
import { ProblemError } from "../errors.js";
import { MOST_ENTRIES, Matrix } from "../linalg/matrix.js";
import { fractionalTable, jacobiTable, powersOf } from "../wasm/polynomials.js";
import { checkExponent } from "./exponent.js";

/** Γ overflows a little above this. */
const LARGEST_ORDER = 100;

function checkTable(degree: number, a: number, b: number, points: ArrayLike<number>): Float64Array {
  const x = finiteNumbers(points, "points");
  wholeNumber(degree, 0, Math.floor(MOST_ENTRIES / Math.max(x.length, 1)) - 1, "degree");
  checkExponent(a, "a");
  checkExponent(b, "b");
  return x;
}

/**
 * The Jacobi polynomials P_0^(a,b) … P_degree^(a,b), or one of their derivatives: entry (i, n) belongs to P_n at
 * `points[i]`. They are normalised as usual, so that a = b = 0 gives the Legendre polynomials.
 */
export function jacobiPolynomials(
  degree: number,
  a: number,
  b: number,
  points: ArrayLike<number>,
  derivative: number = 0,
): Matrix {
  const x = checkTable(degree, a, b, points);
  wholeNumber(derivative, 0, LARGEST_ORDER, "derivative");
  return new Matrix(x.length, degree + 1, jacobiTable(degree, a, b, x, derivative));
}

/**
 * The poly-fractonomials (1 + x)^b P_n^(a,b)(x) for n = 0 … degree, or their fractional integrals from −1: entry (i, n)
 * belongs to `points[i]`, which must lie in [−1, 1]. With b = 0 these are the integrals of the polynomials themselves.
 *
 * @param order The order of the integral, or one per point. A negative order gives the Riemann–Liouville derivative.
 * @see Zayernouri and Karniadakis, J. Comput. Phys. 252 (2013), who take a = −b.
 */
export function polyfractonomials(
  degree: number,
  a: number,
  b: number,
  points: ArrayLike<number>,
  order: number | ArrayLike<number> = 0,
): Matrix {
  const x = checkTable(degree, a, b, points);
  const orders = typeof order === "number" ? x.map(() => finiteNumber(order, "order")) : finiteNumbers(order, "order");
  if (orders.length !== x.length) {
    throw new ProblemError(`expected one order for each of ${x.length} points, got ${orders.length}.`, "order");
  }
  const [bases, exponents] = [new Float64Array(x.length), new Float64Array(x.length)];
  for (let i = 0; i < x.length; i++) {
    const point = x[i];
    if (Math.abs(point) > 1) throw new ProblemError(`expected a point in [−1, 1], got ${point}.`, `points[${i}]`);
    if (Math.abs(orders[i]) > LARGEST_ORDER) {
      throw new ProblemError(`expected an order within ±${LARGEST_ORDER}, got ${orders[i]}.`, "order");
    }
    if (point === -1 && b + orders[i] < 0) {
      throw new ProblemError(`the factor (1 + x)^${b + orders[i]} is infinite at −1.`, `points[${i}]`);
    }
    bases[i] = 1 + point;
    exponents[i] = b + orders[i];
  }
  return new Matrix(
    x.length,
    degree + 1,
    fractionalTable(degree, a, b, { x, orders, factors: powersOf(bases, exponents) }),
  );
}
