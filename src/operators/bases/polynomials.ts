// Legendre and Chebyshev polynomials as families. A Caputo derivative of order α is the integral of order n − α of the
// n-th derivative, n = ⌈α⌉, which is free of cancellation even next to the end.
import { addRows, filled } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { times } from "../../linalg/multiply.js";
import { rgamma } from "../../special/gamma.js";
import { type OrderedPoints, chebyshevTable, fractionalTable, jacobiTable } from "../../wasm/polynomials.js";
import type { Family, UnitPoints } from "./family.js";

/** The points with the factors z^(power + order). */
function ordered({ x, z }: UnitPoints, orders: Float64Array, power: number = 0): OrderedPoints {
  return { x, orders, factors: z.map((distance, i) => distance ** (power + orders[i])) };
}

/** rl from a kernel for the integrals of z^power times polynomials, which takes a derivative as a negative order. */
export function rlFrom(
  size: number,
  integrals: (points: OrderedPoints) => Float64Array,
  power: number = 0,
): Family["rl"] {
  return (orders, points) => {
    const negated = orders.map((order) => -order);
    return new Matrix(orders.length, size, integrals(ordered(points, negated, power)));
  };
}

export function jacobiMatrix(size: number, a: number, b: number, x: Float64Array, derivative: number = 0): Matrix {
  return new Matrix(x.length, size, jacobiTable(size - 1, a, b, x, derivative));
}

/** Adds sign · Σ_k start(k) z^(k−α)/Γ(k + 1 − α) over k < α: the terms by which rl exceeds caputo. */
export function addStartTerms(
  table: Matrix,
  sign: number,
  orders: Float64Array,
  z: Float64Array,
  start: (k: number) => Float64Array,
): Matrix {
  for (let k = 0; orders.some((order) => order > k); k++) {
    const derivatives = start(k);
    const powers = orders.map((order, i) =>
      order > k && !Number.isInteger(order) ? sign * z[i] ** (k - order) * rgamma(k + 1 - order) : 0,
    );
    addRows(
      table,
      powers,
      filled(table.rows, table.columns, (_, n) => derivatives[n]),
    );
  }
  return table;
}

interface Expansion {
  readonly size: number;
  /** The integrals of the polynomials in which derivatives are expanded. */
  readonly integrals: (points: OrderedPoints) => Float64Array;
  /** The coefficients of the family itself in those. */
  readonly own: Matrix;
  /** Acts on those coefficients. */
  readonly differentiation: Matrix;
}

/** A matrix that differentiates coefficients, from its entries (k, n) where n − k is odd and positive. */
export function slopesOf(size: number, slope: (k: number, n: number) => number): Matrix {
  return filled(size, size, (k, n) => (n > k && (n - k) % 2 === 1 ? slope(k, n) : 0));
}

/** The matrix that differentiates Legendre coefficients on [−1, 1]. */
export function legendreSlopes(size: number): Matrix {
  return slopesOf(size, (k) => 2 * k + 1);
}

function caputoOf({ size, integrals, own, differentiation }: Expansion): Family["caputo"] {
  const derivatives = [own];
  return (orders, points) => {
    const wholes = orders.map((order) => Math.max(0, Math.ceil(order)));
    const remainders = wholes.map((whole, i) => whole - orders[i]);
    const integrated = new Matrix(orders.length, size, integrals(ordered(points, remainders)));
    const table = new Matrix(orders.length, size);
    for (const n of new Set(wholes)) {
      while (derivatives.length <= n) derivatives.push(times(differentiation, derivatives[derivatives.length - 1]));
      addRows(
        table,
        wholes.map((whole) => Number(whole === n)),
        times(integrated, derivatives[n]),
      );
    }
    return table;
  };
}

export function legendre(size: number): Family {
  const integrals = (points: OrderedPoints): Float64Array => fractionalTable(size - 1, 0, 0, points);
  let caputo: Family["caputo"] | undefined;
  return {
    size,
    symmetric: true,
    derivative: (order, { x }) => jacobiMatrix(size, 0, 0, x, order),
    rl: rlFrom(size, integrals),
    caputo: (orders, points) =>
      (caputo ??= caputoOf({ size, integrals, own: Matrix.identity(size), differentiation: legendreSlopes(size) }))(
        orders,
        points,
      ),
  };
}

/** T_n, through T_n = (U_n − U_(n−2))/2 and the recurrence for the integrals of U_n. */
export function chebyshev(size: number): Family {
  const own = filled(size, size, (k, n) => (k === n ? (n === 0 ? 1 : 0.5) : k === n - 2 ? -0.5 : 0));
  const caputo = caputoOf({
    size,
    integrals: (points) => chebyshevTable(size - 1, points),
    own,
    differentiation: slopesOf(size, (k) => 2 * k + 2),
  });
  // T_n^(k)(−1) = (−1)^(n+k) Π_(j<k) (n² − j²)/(2j + 1)
  const start = (k: number): Float64Array =>
    Float64Array.from({ length: size }, (_, n) => {
      let value = (-1) ** (n + k);
      for (let j = 0; j < k; j++) value *= (n * n - j * j) / (2 * j + 1);
      return value;
    });
  return {
    size,
    symmetric: true,
    derivative: (order, points) =>
      caputo(
        points.x.map(() => order),
        points,
      ),
    rl: (orders, points) => addStartTerms(caputo(orders, points), 1, orders, points.z, start),
    caputo,
  };
}
