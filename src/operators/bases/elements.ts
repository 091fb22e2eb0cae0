// Continuous piecewise polynomials, by their values at the nodes of each element. It takes `diff`, `rl` up to order 2 and
// `integral`. A joint belongs to the element on its left.
import { UnsupportedError } from "../../errors.js";
import { scaleRows } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { times } from "../../linalg/multiply.js";
import { momentTable } from "../../wasm/polynomials.js";
import { type Basis, type LineOperator, type Sites, ordersAt, sitesFromLower } from "./basis.js";
import { basisOf } from "./family.js";
import { dualTo } from "./interpolation.js";
import { jacobiMatrix, legendre } from "./polynomials.js";

interface Element {
  readonly start: number;
  readonly end: number;
  /** The number of its first node, counted along the whole mesh. */
  readonly first: number;
  readonly degree: number;
  readonly toLegendre: Matrix;
}

export class ElementBasis implements Basis {
  readonly size: number;
  /** All nodes but the two ends. Their functions come first, in order; then those of the lower and the upper end. */
  readonly interior: Sites;
  private readonly elements: Element[] = [];

  /** @param joints Ascending distances from the lower end, both ends included. @param nodes Per element, on [−1, 1] with both ends. */
  constructor(joints: readonly number[], nodes: readonly Float64Array[]) {
    const offsets: number[] = [];
    const inverses = new Map([...new Set(nodes)].map((x) => [x, dualTo(jacobiMatrix(x.length, 0, 0, x))]));
    nodes.forEach((x, e) => {
      const [start, end] = [joints[e], joints[e + 1]];
      this.elements.push({
        start,
        end,
        first: offsets.length,
        degree: x.length - 1,
        toLegendre: inverses.get(x) as Matrix,
      });
      offsets.push(...x.subarray(0, -1).map((node) => start + ((end - start) * (1 + node)) / 2));
    });
    this.size = offsets.length + 1;
    this.interior = sitesFromLower(offsets.slice(1), joints[joints.length - 1]);
  }

  private column(node: number): number {
    return node === 0 ? this.size - 2 : node === this.size - 1 ? node : node - 1;
  }

  private add(table: Matrix, rows: readonly number[], { first, degree, toLegendre }: Element, modal: Matrix): void {
    const { data } = times(modal, toLegendre);
    for (let j = 0; j <= degree; j++) {
      const start = this.column(first + j) * table.rows;
      for (let i = 0; i < rows.length; i++) table.data[start + rows[i]] += data[i + j * rows.length];
    }
  }

  private within({ start, end, degree }: Element, operator: LineOperator, offsets: Float64Array): Matrix {
    const sites = { fromLower: offsets.map((x) => x - start), fromUpper: offsets.map((x) => end - x) };
    return basisOf(legendre(degree + 1), end - start).tabulate(operator, sites);
  }

  tabulate(operator: LineOperator, sites: Sites): Matrix {
    const { name } = operator;
    if (!["diff", "rl", "integral"].includes(name) || operator.tempering)
      throw new UnsupportedError(`Elements have no matrix for ${name}.`);
    const x = sites.fromLower;
    const orders = ordersAt(operator, sites);
    const table = new Matrix(x.length, this.size);
    let remaining = Array.from(x.keys());
    const pick = (values: Float64Array, rows: readonly number[]): Float64Array =>
      Float64Array.from(rows, (i) => values[i]);
    for (const element of this.elements) {
      const { start, end, degree } = element;
      const last = element === this.elements.at(-1);
      const own = remaining.filter((i) => x[i] <= end || last);
      if (own.length > 0) {
        const order = name === "diff" ? operator.order : pick(orders, own);
        this.add(table, own, element, this.within(element, { name, order }, pick(x, own)));
        remaining = remaining.filter((i) => x[i] > end && !last);
      }
      if (remaining.length === 0) break;
      if (name === "diff") continue;
      const half = (end - start) / 2;
      const nu = pick(orders, remaining).map((order) => (name === "rl" ? -order : order));
      const moments = momentTable(
        degree,
        pick(x, remaining).map((offset) => (offset - end) / half),
        nu,
      );
      this.add(
        table,
        remaining,
        element,
        scaleRows(
          new Matrix(nu.length, degree + 1, moments),
          nu.map((order) => half ** order),
        ),
      );
    }
    return table;
  }

  /** With a row per interior node: u′(x⁺) − u′(x⁻) at the joints, and zero elsewhere. */
  slopeJumps(): Matrix {
    const jumps = new Matrix(this.size - 2, this.size);
    this.elements.slice(1).forEach((after, e) => {
      for (const [element, sign] of [
        [after, 1],
        [this.elements[e], -1],
      ] as const) {
        const slopes = this.within(element, { name: "diff", order: 1 }, Float64Array.of(after.start));
        this.add(jumps, [after.first - 1], element, scaleRows(slopes, Float64Array.of(sign)));
      }
    });
    return jumps;
  }
}
