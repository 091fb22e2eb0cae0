// φ_k = L_k − L_(k+2), the Legendre combinations that vanish at both ends: Shen, SIAM J. Sci. Comput. 15 (1994). Written as
// (1 + x)(P_k^(0,1) − P_(k+1)^(0,1)), their fractional derivatives lose nothing to cancellation beside the end.
import { BandedMatrix } from "../../linalg/banded.js";
import { columnsOf, plus } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import type { Basis } from "./basis.js";
import { basisOf } from "./family.js";
import { polyfractonomial } from "./weighted.js";

function differences(table: Matrix): Matrix {
  const { rows, columns } = table;
  return new Matrix(rows, columns - 1, plus(columnsOf(table, 0, columns - 1).data, -1, columnsOf(table, 1).data));
}

/** The degree − 1 of them up to this degree. */
export function bubbles(degree: number, length: number): Basis {
  const family = polyfractonomial(degree, 1, 0);
  return basisOf(
    {
      size: degree - 1,
      symmetric: true,
      derivative: (order, points) => differences(family.derivative(order, points)),
      rl: (orders, points) => differences(family.rl(orders, points)),
      caputo: (orders, points) => differences(family.caputo(orders, points)),
    },
    length,
  );
}

/** ∫ φ_i φ_j dx */
export function bubbleMass(degree: number, length: number): BandedMatrix {
  return new BandedMatrix(degree - 1, 2, 2, (i, j) =>
    i === j ? length / (2 * i + 1) + length / (2 * i + 5) : (i - j) % 2 === 0 ? -length / (2 * Math.min(i, j) + 5) : 0,
  );
}

/** ∫ φ_i′ φ_j′ dx */
export function bubbleStiffness(degree: number, length: number): BandedMatrix {
  return new BandedMatrix(degree - 1, 0, 0, (i) => (8 * i + 12) / length);
}
