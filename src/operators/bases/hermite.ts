// Piecewise polynomials with a continuous slope, on a mesh that may close in on both ends. The functions are, in order: the
// two lines that are 1 at one end and 0 at the other; then along the mesh, Hermite cubics for the value and the slope at each
// joint, and bubbles P_k − 2(2k + 5)/(2k + 7) P_(k+2) + (2k + 3)/(2k + 7) P_(k+4) on each element. The lines stand in for the
// cubics of the end values, whose operators would cancel on a deep mesh.
import { addRows, columnsOf, combination, filled, place, scaleRows } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { times } from "../../linalg/multiply.js";
import { rgamma } from "../../special/gamma.js";
import { directionOf, isCaputo, isIntegral } from "../names.js";
import { type Basis, type LineOperator, type Sites, derivative, ordersAt, rieszTable, sitesAt } from "./basis.js";
import { basisOf } from "./family.js";
import { type Piece, addPiece, beyondElement, firstWhere, sumOverPieces } from "./piecewise.js";
import { legendre } from "./polynomials.js";

/** A point by its distances from both ends. */
export interface Point {
  readonly below: number;
  readonly above: number;
}

/** From one point to another, measured from the nearer end. */
export function span(from: Point, to: Point): number {
  return from.below + to.below <= from.above + to.above ? to.below - from.below : from.above - to.above;
}

/** The Legendre coefficients of the cubics for the value and the slope at −1, and at 1. */
const CUBICS = [
  [0.5, -0.6, 0, 0.1],
  [1 / 6, -0.1, -1 / 6, 0.1],
  [0.5, 0.6, 0, -0.1],
  [-1 / 6, -0.1, 1 / 6, 0.1],
];
const LINES = new Matrix(2, 2, [0.5, -0.5, 0.5, 0.5]);
/** So many terms give e^(rate · z) to rounding, for a rate up to 2. */
const TAYLOR_TERMS = 24;

/** From Legendre coefficients to those of the product with e^(rate · z), by Horner's rule. */
function timesExponential(size: number, rate: number): Matrix {
  const rows = size + TAYLOR_TERMS;
  const byZ = filled(rows, rows, (k, n) => (k === n + 1 ? k / (2 * n + 1) : k === n - 1 ? n / (2 * n + 1) : 0));
  const own = filled(rows, size, (k, n) => Number(k === n));
  let product = own;
  for (let term = TAYLOR_TERMS; term > 0; term--) product = combination([1, own], [rate / term, times(byZ, product)]);
  return product;
}

export class HermiteBasis implements Basis {
  readonly size: number;
  readonly pieces: (Pick<Piece, "toLegendre" | "columns"> & { readonly width: number })[] = [];
  private readonly length: number;

  /**
   * @param degrees From 3 up. With tempering λ, no element may be wider than 4/λ.
   * @param poles The ends where the solution is infinite. They keep their cubics, since a huge multiple of a line would cancel.
   */
  constructor(
    readonly joints: readonly Point[],
    degrees: readonly number[],
    private readonly poles: readonly boolean[] = [],
  ) {
    const widths = degrees.map((_, e) => span(joints[e], joints[e + 1]));
    const length = (this.length = joints[0].above);
    let [next, value, slope] = [3, poles[0] ? 0 : -1, 2];
    degrees.forEach((degree, e) => {
      const functions: [column: number, coefficients: readonly number[]][] = [];
      // A slope is measured across the narrower of its two elements, so that no function is much larger than 1.
      const sloped = (k: number, other: number = Infinity): number[] =>
        CUBICS[k].map((c) => (c * widths[e]) / Math.min(widths[e], other));
      const [from, to] = [joints[e], joints[e + 1]];
      if (!poles[0]) functions.push([0, [(from.above + to.above) / (2 * length), -widths[e] / (2 * length)]]);
      if (!poles[1]) functions.push([1, [(from.below + to.below) / (2 * length), widths[e] / (2 * length)]]);
      if (value >= 0) functions.push([value, CUBICS[0]]);
      functions.push([slope, sloped(1, widths[e - 1])]);
      for (let k = 0; k + 4 <= degree; k++)
        functions.push([
          next++,
          [...Array<number>(k).fill(0), 1, 0, (-2 * (2 * k + 5)) / (2 * k + 7), 0, (2 * k + 3) / (2 * k + 7)],
        ]);
      if (e < degrees.length - 1) functions.push([(value = next++), CUBICS[2]]);
      else if (poles[1]) functions.push([1, CUBICS[2]]);
      functions.push([(slope = next++), sloped(3, widths[e + 1])]);
      const toLegendre = filled(degree + 1, functions.length, (n, j) => functions[j][1][n] ?? 0);
      this.pieces.push({ width: widths[e], toLegendre, columns: functions.map(([column]) => column) });
    });
    this.size = next;
  }

  /** The element that holds a point. */
  private locate(point: Point): number {
    return firstWhere(this.pieces.length - 1, (e) => !(span(this.joints[e + 1], point) > 0));
  }

  combine(coefficients: Float64Array, { fromLower, fromUpper }: Sites): Float64Array {
    const { joints, pieces } = this;
    const [homes, centred] = [new Int32Array(fromLower.length), new Float64Array(fromLower.length)];
    for (let i = 0, e = 0; i < homes.length; i++) {
      const point = { below: fromLower[i], above: fromUpper[i] };
      if (!(span(joints[e], point) > 0 && span(point, joints[e + 1]) >= 0)) e = this.locate(point);
      homes[i] = e;
      centred[i] = (span(joints[e], point) - span(point, joints[e + 1])) / pieces[e].width;
    }
    return sumOverPieces(pieces, coefficients, homes, centred);
  }

  /** `diff`, or a one-sided derivative of signed order as the sum over the elements. */
  private summed({ name, order, tempering = 0 }: LineOperator, signed: Float64Array, sites: Sites): Matrix {
    const points = Array.from(sites.fromLower, (below, i) => ({ below, above: sites.fromUpper[i] }));
    const dwellers = this.pieces.map((): number[] => []);
    points.forEach((point, i) => dwellers[this.locate(point)].push(i));
    const [table, direction] = [new Matrix(points.length, this.size), directionOf(name)];
    this.pieces.forEach((piece, e) => {
      const [from, to, { width }] = [this.joints[e], this.joints[e + 1], piece];
      const growth =
        tempering === 0 ? undefined : timesExponential(piece.toLegendre.rows, (direction * tempering * width) / 2);
      const size = (growth ?? piece.toLegendre).rows;
      const add = (rows: number[], modal: (pick: (of: (i: number) => number) => Float64Array) => Matrix): void => {
        if (rows.length === 0) return;
        const pick = (of: (i: number) => number): Float64Array => Float64Array.from(rows, of);
        const damping = (i: number): number => Math.exp(-direction * tempering * (span(from, points[i]) - width / 2));
        addPiece(table, rows, piece, growth ? scaleRows(times(modal(pick), growth), pick(damping)) : modal(pick));
      };
      add(dwellers[e], (pick) => {
        const local = { fromLower: pick((i) => span(from, points[i])), fromUpper: pick((i) => span(points[i], to)) };
        const own: LineOperator =
          name === "diff" ? { name, order } : { name: direction > 0 ? "rl" : "rlRight", order: pick((i) => signed[i]) };
        return basisOf(legendre(size), width).tabulate(own, local);
      });
      if (name === "diff") return;
      add((direction > 0 ? dwellers.slice(e + 1) : dwellers.slice(0, e)).flat(), (pick) => {
        const gaps = pick((i) => (direction > 0 ? span(to, points[i]) : span(points[i], from)));
        const moments = beyondElement(
          size,
          width,
          gaps,
          pick((i) => -signed[i]),
        );
        return direction > 0
          ? moments
          : filled(moments.rows, size, (i, n) => (n % 2 ? -1 : 1) * moments.data[i + n * moments.rows]);
      });
    });
    return table;
  }

  /** Takes from rl the terms of the value and the slope at the start, which leaves caputo. */
  private withoutStart(table: Matrix, { name, tempering = 0 }: LineOperator, orders: Float64Array, sites: Sites): void {
    const direction = directionOf(name);
    const [value, slope] = [0, 1].map((k) => this.tabulate(derivative(k), sitesAt([-direction], this.length)));
    [value, combination([direction, slope], [tempering, value])].forEach(({ data }, k) => {
      const powers = sites[direction > 0 ? "fromLower" : "fromUpper"].map((y, i) =>
        orders[i] > k ? -Math.exp(-tempering * y) * y ** (k - orders[i]) * rgamma(k + 1 - orders[i]) : 0,
      );
      addRows(
        table,
        powers,
        filled(table.rows, this.size, (_, j) => data[j]),
      );
    });
  }

  /** rl of the functions' slopes. For those that vanish at the ends, that is rl of the next order. */
  ofSlopes(operator: LineOperator, sites: Sites): Matrix {
    const next = this.tabulate({ ...operator, order: ordersAt(operator, sites).map((order) => order + 1) }, sites);
    const table = combination([directionOf(operator.name), next]);
    const slopes = new Matrix(1, 2, [-1 / this.length, 1 / this.length]);
    place(table, 0, 0, times(basisOf(legendre(1), this.length).tabulate(operator, sites), slopes));
    return table;
  }

  /** Any operator up to order 2, at points that are not joints; `diff` at any. */
  tabulate(operator: LineOperator, sites: Sites): Matrix {
    const { name, tempering } = operator;
    const orders = ordersAt(operator, sites);
    if (name === "riesz") return rieszTable(this, operator, sites);
    const table = this.summed(operator, isIntegral(name) ? orders.map((order) => -order) : orders, sites);
    if (isCaputo(name)) this.withoutStart(table, operator, orders, sites);
    const lines = tempering ? undefined : times(basisOf(legendre(2), this.length).tabulate(operator, sites), LINES);
    for (const end of [0, 1]) if (lines && !this.poles[end]) place(table, 0, end, columnsOf(lines, end, end + 1));
    return table;
  }
}
