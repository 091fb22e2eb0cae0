// Functions τ^e · p(τ^μ), where τ is the distance from the lower end as a share of the length and p a polynomial.
import { addRows, filled } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import type { Sites } from "./basis.js";
import { jacobiMatrix } from "./polynomials.js";

/** A derivative of some polynomials on [0, 1], with a row per point. */
export type Polynomials = (y: Float64Array, derivative: number) => Matrix;

export function shiftedLegendre(size: number): Polynomials {
  return (y, derivative) => {
    const table = jacobiMatrix(
      size,
      0,
      0,
      y.map((value) => 2 * value - 1),
      derivative,
    );
    return derivative === 0 ? table : addRows(new Matrix(y.length, size), 2 ** derivative, table);
  };
}

export function monomials(size: number): Polynomials {
  return (y, derivative) =>
    filled(y.length, size, (i, n) => {
      let value = n < derivative ? 0 : y[i] ** (n - derivative);
      for (let j = 0; j < derivative; j++) value *= n - j;
      return value;
    });
}

export function sharesOf({ fromLower }: Sites, length: number): Float64Array {
  return fromLower.map((distance) => distance / length);
}

/** The k-th derivative by τ is Σ_j c_j τ^(e+jμ−k) p^(j)(τ^μ), and each differentiation updates the c_j. */
export function powerDerivative(
  polynomials: Polynomials,
  size: number,
  e: number,
  step: number,
  k: number,
  tau: Float64Array,
): Matrix {
  let factors = [1];
  for (let done = 0; done < k; done++) {
    const before = factors;
    factors = [...before, 0].map((factor, j) => (e + j * step - done) * factor + step * (before[j - 1] ?? 0));
  }
  const y = tau.map((share) => share ** step);
  const table = new Matrix(tau.length, size);
  factors.forEach(
    (factor, j) =>
      factor !== 0 &&
      addRows(
        table,
        tau.map((share) => factor * share ** (e + j * step - k)),
        polynomials(y, j),
      ),
  );
  return table;
}
