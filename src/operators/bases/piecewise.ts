// Piecewise polynomials, each piece a combination of Legendre polynomials. It takes `diff`, `rl` up to order 2 and
// `integral`. A joint belongs to the element on its left.
import { UnsupportedError } from "../../errors.js";
import { scaleRows } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { applied, times } from "../../linalg/multiply.js";
import { momentTable, sumLegendre } from "../../wasm/polynomials.js";
import { type Basis, type LineOperator, type Sites, ordersAt } from "./basis.js";
import { basisOf } from "./family.js";
import { legendre } from "./polynomials.js";

export interface Piece {
  /** Distances from the lower end. */
  readonly start: number;
  readonly end: number;
  /** The Legendre coefficients of the functions that live on it, as columns. */
  readonly toLegendre: Matrix;
  /** The place of each in the basis. */
  readonly columns: readonly number[];
}

/**
 * What the Legendre polynomials of an element give to an integral of order ν, at gaps beyond its end. Negative orders give rl.
 *
 * @param width One for all gaps, or one each.
 */
export function beyondElement(
  size: number,
  width: number | Float64Array,
  gaps: Float64Array,
  orders: Float64Array,
): Matrix {
  const [centred, scales] = [new Float64Array(gaps.length), new Float64Array(gaps.length)];
  for (let i = 0, before = NaN; i < gaps.length; i++) {
    const half = (typeof width === "number" ? width : width[i]) / 2;
    centred[i] = gaps[i] / half;
    scales[i] = half === before && orders[i] === orders[i - 1] ? scales[i - 1] : half ** orders[i];
    before = half;
  }
  return scaleRows(new Matrix(gaps.length, size, momentTable(size - 1, centred, orders)), scales);
}

/** An operator from the start of a piece on its Legendre polynomials, at distances from the lower end of the whole mesh. */
export function withinPiece({ start, end, toLegendre }: Piece, operator: LineOperator, offsets: Float64Array): Matrix {
  const sites = { fromLower: offsets.map((x) => x - start), fromUpper: offsets.map((x) => end - x) };
  return basisOf(legendre(toLegendre.rows), end - start).tabulate(operator, sites);
}

/** Adds to some rows of a table what a piece's functions give, from what its Legendre polynomials do. */
export function addPiece(
  table: Matrix,
  rows: readonly number[],
  { toLegendre, columns }: Pick<Piece, "toLegendre" | "columns">,
  modal: Matrix,
): void {
  const { data } = times(modal, toLegendre);
  columns.forEach((column, j) => {
    for (let i = 0; i < rows.length; i++) table.data[column * table.rows + rows[i]] += data[i + j * rows.length];
  });
}

/** The first index up to `last` from which on a test holds; `last` if there is none. */
export function firstWhere(last: number, holds: (index: number) => boolean): number {
  let low = 0;
  for (let high = last; low < high;) {
    const middle = (low + high) >> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** One combination of the functions, at points that are given by their pieces and their places on [−1, 1]. Both are used up. */
export function sumOverPieces(
  pieces: readonly Pick<Piece, "toLegendre" | "columns">[],
  coefficients: Float64Array,
  homes: Int32Array,
  centred: Float64Array,
): Float64Array {
  const length = pieces.reduce((most, { toLegendre }) => Math.max(most, toLegendre.rows), 0);
  const [series, done] = [new Float64Array(pieces.length * length), new Uint8Array(pieces.length)];
  for (let i = 0; i < homes.length; i++) {
    const { toLegendre, columns } = pieces[homes[i]];
    if (!done[homes[i]])
      series.set(
        applied(
          toLegendre,
          Float64Array.from(columns, (j) => coefficients[j]),
        ),
        homes[i] * length,
      );
    done[homes[i]] = 1;
    homes[i] *= length;
  }
  return sumLegendre(series, length, homes, centred);
}

export function piecewise(size: number, pieces: readonly Piece[]): Basis {
  const tabulate = (operator: LineOperator, sites: Sites): Matrix => {
    const { name } = operator;
    if (!["diff", "rl", "integral"].includes(name) || operator.tempering)
      throw new UnsupportedError(`Elements have no matrix for ${name}.`);
    const x = sites.fromLower;
    const orders = ordersAt(operator, sites);
    const table = new Matrix(x.length, size);
    let remaining = Array.from(x.keys());
    const pick = (values: Float64Array, rows: readonly number[]): Float64Array =>
      Float64Array.from(rows, (i) => values[i]);
    for (const piece of pieces) {
      const { start, end, toLegendre } = piece;
      const last = piece === pieces.at(-1);
      const own = remaining.filter((i) => x[i] <= end || last);
      if (own.length > 0) {
        const order = name === "diff" ? operator.order : pick(orders, own);
        addPiece(table, own, piece, withinPiece(piece, { name, order }, pick(x, own)));
        remaining = remaining.filter((i) => x[i] > end && !last);
      }
      if (remaining.length === 0) break;
      if (name === "diff") continue;
      const nu = pick(orders, remaining).map((order) => (name === "rl" ? -order : order));
      addPiece(
        table,
        remaining,
        piece,
        beyondElement(
          toLegendre.rows,
          end - start,
          pick(x, remaining).map((offset) => offset - end),
          nu,
        ),
      );
    }
    return table;
  };
  const combine = (coefficients: Float64Array, { fromLower: x }: Sites): Float64Array => {
    const [homes, centred] = [new Int32Array(x.length), new Float64Array(x.length)];
    for (let i = 0; i < x.length; i++) {
      homes[i] = firstWhere(pieces.length - 1, (e) => x[i] <= pieces[e].end);
      const { start, end } = pieces[homes[i]];
      centred[i] = (x[i] - start - (end - x[i])) / (end - start);
    }
    return sumOverPieces(pieces, coefficients, homes, centred);
  };
  return { size, tabulate, combine };
}

/** The Legendre polynomials of each element in turn, with nothing to join them. */
export function discontinuous(joints: readonly number[], degree: number): Basis {
  const toLegendre = Matrix.identity(degree + 1);
  const pieces = joints.slice(1).map((end, e) => ({
    start: joints[e],
    end,
    toLegendre,
    columns: Array.from({ length: degree + 1 }, (_, n) => e * (degree + 1) + n),
  }));
  return piecewise(pieces.length * (degree + 1), pieces);
}
