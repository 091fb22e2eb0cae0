// Polynomials times (1 + x)^p, for solutions that start like a power.
import { ProblemError } from "../../errors.js";
import { addRows, scaleRows } from "../../linalg/blocks.js";
import type { Matrix } from "../../linalg/matrix.js";
import { type OrderedPoints, fractionalTable, weightedTable } from "../../wasm/polynomials.js";
import type { Family, UnitPoints } from "./family.js";
import { addStartTerms, jacobiMatrix, rlFrom } from "./polynomials.js";

const START: UnitPoints = { x: Float64Array.of(-1), z: Float64Array.of(0) };

/** A derivative by z of z^p times some functions, from the tables of their own derivatives, by Leibniz's rule. */
export function timesPower(p: number, order: number, z: Float64Array, derivatives: (order: number) => Matrix): Matrix {
  const table = scaleRows(
    derivatives(order),
    z.map((distance) => distance ** p),
  );
  for (let j = 1, factor = p * order; j <= order && factor !== 0; factor *= ((p - j) * (order - j)) / ++j)
    addRows(
      table,
      z.map((distance) => factor * distance ** (p - j)),
      derivatives(order - j),
    );
  return table;
}

function weighted(
  size: number,
  p: number,
  a: number,
  b: number,
  integrals: (points: OrderedPoints) => Float64Array,
): Family {
  const derivative: Family["derivative"] = (order, { x, z }) =>
    timesPower(p, order, z, (k) => jacobiMatrix(size, a, b, x, k));
  const rl = rlFrom(size, integrals, p);
  const caputo: Family["caputo"] = (orders, points) => {
    if (Number.isInteger(p))
      return addStartTerms(rl(orders, points), -1, orders, points.z, (k) => derivative(k, START).data);
    const highest = orders.reduce((most, order) => Math.max(most, order), 0);
    if (p > Math.ceil(highest) - 1) return rl(orders, points);
    const reason = `x^${p} has no Caputo derivative of order ${highest}. Take a whole exponent, or one above ${Math.ceil(highest) - 1}.`;
    throw new ProblemError(reason, "exponent");
  };
  return { size, symmetric: false, derivative, rl, caputo };
}

/** (1 + x)^p P_n^(a,p), whose operators have a closed form: Zayernouri and Karniadakis, J. Comput. Phys. 252 (2013). */
export function polyfractonomial(size: number, p: number, a: number = Math.max(-p, -0.5)): Family {
  return weighted(size, p, a, p, (points) => fractionalTable(size - 1, a, p, points));
}

/** (1 + x)^p P_n^(a,b) for any a and b, by the coupled recurrence. It takes derivatives up to order 2. */
export function weightedJacobi(size: number, p: number, a: number = 0, b: number = 0): Family {
  return weighted(size, p, a, b, (points) => weightedTable(size - 1, a, b, p, points));
}
