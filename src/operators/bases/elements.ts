// Continuous piecewise polynomials, by their values at the nodes of each element.
import { scaleRows } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { type Basis, type LineOperator, type Sites, derivative, sitesFromLower } from "./basis.js";
import { dualTo } from "./interpolation.js";
import { type Piece, addPiece, piecewise, withinPiece } from "./piecewise.js";
import { jacobiMatrix } from "./polynomials.js";

export class ElementBasis implements Basis {
  readonly size: number;
  /** All nodes but the two ends. Their functions come first, in order; then those of the lower and the upper end. */
  readonly interior: Sites;
  private readonly pieces: Piece[];

  /** @param joints Ascending distances from the lower end, both ends included. @param nodes Per element, on [−1, 1] with both ends. */
  constructor(joints: readonly number[], nodes: readonly Float64Array[]) {
    const size = (this.size = nodes.reduce((sum, x) => sum + x.length - 1, 1));
    const offsets: number[] = [];
    const inverses = new Map([...new Set(nodes)].map((x) => [x, dualTo(jacobiMatrix(x.length, 0, 0, x))]));
    const column = (node: number): number => (node === 0 ? size - 2 : node === size - 1 ? node : node - 1);
    this.pieces = nodes.map((x, e) => {
      const [start, end, columns] = [joints[e], joints[e + 1], Array.from(x, (_, j) => column(offsets.length + j))];
      offsets.push(...x.subarray(0, -1).map((node) => start + ((end - start) * (1 + node)) / 2));
      return { start, end, columns, toLegendre: inverses.get(x) as Matrix };
    });
    this.interior = sitesFromLower(offsets.slice(1), joints[joints.length - 1]);
  }

  tabulate(operator: LineOperator, sites: Sites): Matrix {
    return piecewise(this.size, this.pieces).tabulate(operator, sites);
  }

  /** With a row per interior node: u′(x⁺) − u′(x⁻) at the joints, and zero elsewhere. */
  slopeJumps(): Matrix {
    const jumps = new Matrix(this.size - 2, this.size);
    this.pieces.slice(1).forEach((after, e) => {
      for (const [piece, sign] of [
        [after, 1],
        [this.pieces[e], -1],
      ] as const) {
        const slopes = withinPiece(piece, derivative(1), Float64Array.of(after.start));
        addPiece(jumps, [after.columns[0]], piece, scaleRows(slopes, Float64Array.of(sign)));
      }
    });
    return jumps;
  }
}
