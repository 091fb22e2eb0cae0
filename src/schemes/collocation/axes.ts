// The two kinds of axis that most methods use.
import { beside, plus } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { times } from "../../linalg/multiply.js";
import { type Basis, IDENTITY, mirrored, sitesAt, united } from "../../operators/bases/basis.js";
import { type Family, basisOf } from "../../operators/bases/family.js";
import { dualTo } from "../../operators/bases/interpolation.js";
import { legendre } from "../../operators/bases/polynomials.js";
import type { Direction } from "../../operators/names.js";
import type { Side } from "../../problem/shape.js";
import { conditionRow } from "../tabulate.js";
import { type Axis, axisOf } from "./axis.js";

/**
 * A family that vanishes at the end where the operators start, with a constant to carry the value there.
 *
 * @param nodes One per function of the family, ascending from that end. A second condition takes the place of the last.
 * @param lifting With "linear", the line through two boundary values carries both, and the family vanishes at both ends.
 */
export function weightedAxis(
  side: Side,
  family: Family,
  nodes: Float64Array,
  direction: Direction,
  lifting: "constant" | "linear",
): Axis {
  const { length, conditions } = side;
  const toward = (x: ArrayLike<number>): ReturnType<typeof sitesAt> =>
    direction > 0 ? sitesAt(x, length) : mirrored(sitesAt(x, length));
  const weighted = basisOf(family, length, direction);
  const line = lifting === "linear" && conditions.length === 2;
  const basis = united(weighted, basisOf(legendre(line ? 2 : 1), length));
  const constraints = line ? beside(weighted.tabulate(IDENTITY, toward([1])), new Matrix(1, 2)) : undefined;
  return axisOf(side, basis, toward(nodes.subarray(0, nodes.length + 1 - conditions.length)), { constraints });
}

/** All nodes but one per condition: the pivots of an elimination on the conditions, written in nodal values. */
function leftFree(side: Side, basis: Basis, nodes: Float64Array): Float64Array {
  const cardinals = dualTo(basis.tabulate(IDENTITY, sitesAt(nodes, side.length)));
  const rows = side.conditions.map((condition) => times(conditionRow(basis, side, condition), cardinals).data);
  const free = new Set(nodes.keys());
  rows.forEach((row, c) => {
    const pivot = [...free].reduce((best, i) => (Math.abs(row[i]) > Math.abs(row[best]) ? i : best));
    free.delete(pivot);
    for (let k = c + 1; k < rows.length; k++) rows[k] = plus(rows[k], -rows[k][pivot] / row[pivot], row);
  });
  return nodes.filter((_, i) => free.has(i));
}

/**
 * A basis with as many functions as there are nodes, both ends among them. The first condition takes the place of the
 * node where the operators start, and a second that of the other end.
 */
export function lobattoAxis(side: Side, basis: Basis, nodes: Float64Array, direction: Direction = 1): Axis {
  const count = side.conditions.length;
  const [first, last] = count === 1 && direction < 0 ? [0, 1] : [Math.min(count, 1), count >> 1];
  const inner = sitesAt(nodes.subarray(first, nodes.length - last), side.length);
  const { lower, upper } = side.variable;
  if (side.conditions.every(({ position }) => position === lower || position === upper))
    return axisOf(side, basis, inner);
  // A condition inside the interval may fall on a node, whose value is then no longer free.
  const anchors = sitesAt(leftFree(side, basis, nodes), side.length);
  return { ...axisOf(side, basis, inner, { functionals: basis.tabulate(IDENTITY, anchors) }), anchors };
}
