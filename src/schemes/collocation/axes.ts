// The two kinds of axis that most methods use.
import { beside } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { type Basis, IDENTITY, mirrored, sitesAt, united } from "../../operators/bases/basis.js";
import { type Family, basisOf } from "../../operators/bases/family.js";
import { legendre } from "../../operators/bases/polynomials.js";
import type { Direction } from "../../operators/names.js";
import type { Side } from "../../problem/shape.js";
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

/**
 * A basis with as many functions as there are nodes, both ends among them. The first condition takes the place of the
 * node where the operators start, and a second that of the other end.
 */
export function lobattoAxis(side: Side, basis: Basis, nodes: Float64Array, direction: Direction = 1): Axis {
  const count = side.conditions.length;
  const [first, last] = count === 1 && direction < 0 ? [0, 1] : [Math.min(count, 1), count >> 1];
  return axisOf(side, basis, sitesAt(nodes.subarray(first, nodes.length - last), side.length));
}
