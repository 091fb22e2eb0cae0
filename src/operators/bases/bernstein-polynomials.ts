// The Bernstein polynomials B_i = C(N, i) sⁱ (1 − s)^(N−i) of an interval, and their banded derivative matrices: Jani,
// Babolian, Javadi and Bhatta, "Banded operational matrices for Bernstein polynomials…", equations (3.1)–(3.4).
import { BandedMatrix } from "../../linalg/banded.js";
import { filled } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { times } from "../../linalg/multiply.js";
import { type Basis, classical } from "./basis.js";

/** The D with B_i^(order) = Σ_j D[i, j] B_j. It is a power of the tridiagonal matrix of the first derivative. */
export function bernsteinMatrix(degree: number, order: number, length: number): BandedMatrix {
  let D = new BandedMatrix(degree + 1, 0, 0, () => 1);
  for (let p = 1; p <= order; p++) {
    const [lower, width] = [D, Math.min(p, degree)];
    const entry = (i: number, j: number): number => (i < 0 || i > degree || p > degree ? 0 : lower.get(i, j));
    D = new BandedMatrix(
      degree + 1,
      width,
      width,
      (i, j) =>
        ((degree - i + 1) * entry(i - 1, j) + (2 * i - degree) * entry(i, j) - (i + 1) * entry(i + 1, j)) / length,
    );
  }
  return D;
}

/** Column k holds the Bernstein coefficients of the Legendre polynomial P_k: (−1)^(k+i) C(k, i), raised to the degree. */
export function legendreInBernstein(degree: number): Matrix {
  const columns = Array.from({ length: degree + 1 }, (_, k) => {
    let coefficients = [(-1) ** k];
    for (let i = 1; i <= k; i++) coefficients.push((-coefficients[i - 1] * (k - i + 1)) / i);
    for (let n = k + 1; n <= degree; n++)
      coefficients = [...coefficients, 0].map((c, i, all) => (i * (all[i - 1] ?? 0) + (n - i) * c) / n);
    return coefficients;
  });
  return filled(degree + 1, degree + 1, (i, k) => columns[k][i]);
}

/** Values by de Casteljau's recurrence, which takes convex combinations alone. */
export function bernsteinPolynomials(degree: number, length: number): Basis {
  return classical(degree + 1, "Bernstein polynomials", (order, { fromLower, fromUpper }) => {
    const count = fromLower.length;
    const table = new Matrix(count, degree + 1);
    const { data } = table;
    data.fill(1, 0, count);
    for (let n = 1; n <= degree; n++) {
      for (let at = (n + 1) * count - 1; at >= 0; at--)
        data[at] =
          (fromUpper[at % count] * data[at] + (at < count ? 0 : fromLower[at % count] * data[at - count])) / length;
    }
    return order === 0 ? table : times(table, bernsteinMatrix(degree, order, length).toMatrix().transpose());
  });
}
