// t^α L_n^(α)(t) on the half line, with derivatives by Leibniz's rule and d/dt L_n^(α) = −L_(n−1)^(α+1).
import { beside, combination } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { laguerreTable } from "../../wasm/polynomials.js";
import { type Basis, classical } from "./basis.js";
import { timesPower } from "./weighted.js";

/** The table of a derivative of L_0^(a) … L_(size−1)^(a). */
export function laguerreMatrix(size: number, a: number, t: Float64Array, derivative: number = 0): Matrix {
  if (derivative === 0) return new Matrix(t.length, size, laguerreTable(size - 1, a, t));
  const lower =
    size > 1 ? combination([-1, laguerreMatrix(size - 1, a + 1, t, derivative - 1)]) : new Matrix(t.length, 0);
  return beside(new Matrix(t.length, 1), lower);
}

export function laguerreFunctions(size: number, exponent: number): Basis {
  return classical(size, "Laguerre functions", (order, { fromLower: t }) =>
    timesPower(exponent, order, t, (k) => laguerreMatrix(size, exponent, t, k)),
  );
}
