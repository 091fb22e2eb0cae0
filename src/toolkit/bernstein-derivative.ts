import { wholeNumber } from "../checks.js";
import { HIGHEST_ORDER } from "../language/limits.js";
import type { BandedMatrix } from "../linalg/banded.js";
import { bernsteinMatrix } from "../operators/bases/bernstein-polynomials.js";
import type { Interval } from "../problem/problem.js";
import { readFiniteInterval } from "./settings.js";

const HIGHEST_DEGREE = 100_000;

/**
 * The matrix D of a derivative of the Bernstein polynomials B_0 … B_degree of an interval: the derivative of B_i is
 * Σ_j D[i, j] B_j. It has 2 · order + 1 diagonals. Its transpose differentiates a vector of coefficients.
 *
 * @example bernsteinDerivative(2, 1).get(1, 0); // 2
 */
export function bernsteinDerivative(degree: number, order: number = 1, interval: Interval = [0, 1]): BandedMatrix {
  const { lower, upper } = readFiniteInterval("x", interval);
  return bernsteinMatrix(
    wholeNumber(degree, 0, HIGHEST_DEGREE, "degree"),
    wholeNumber(order, 0, HIGHEST_ORDER, "order"),
    upper - lower,
  );
}
