// Putting matrices together and taking them apart, for assembly. Nothing here checks its arguments.
import { Matrix } from "./matrix.js";

export function filled(rows: number, columns: number, entry: (i: number, j: number) => number): Matrix {
  const matrix = new Matrix(rows, columns);
  for (let j = 0; j < columns; j++) for (let i = 0; i < rows; i++) matrix.data[i + j * rows] = entry(i, j);
  return matrix;
}

/** Columns `first` … `end` − 1, sharing the matrix's entries. */
export function columnsOf({ rows, columns, data }: Matrix, first: number, end: number = columns): Matrix {
  return new Matrix(rows, end - first, data.subarray(first * rows, end * rows));
}

/** A copy of so many rows and columns, from the entry (row, column) on. */
export function blockOf(matrix: Matrix, row: number, column: number, rows: number, columns: number): Matrix {
  return filled(rows, columns, (i, j) => matrix.data[row + i + (column + j) * matrix.rows]);
}

export function rowsOf(matrix: Matrix, first: number, end: number = matrix.rows): Matrix {
  return blockOf(matrix, first, 0, end - first, matrix.columns);
}

/** Writes `block` into `matrix` with its first entry at (row, column). */
export function place(matrix: Matrix, row: number, column: number, block: Matrix): void {
  for (let j = 0; j < block.columns; j++)
    matrix.data.set(columnsOf(block, j, j + 1).data, row + (column + j) * matrix.rows);
}

export function beside(...blocks: Matrix[]): Matrix {
  const matrix = new Matrix(
    blocks[0].rows,
    blocks.reduce((sum, block) => sum + block.columns, 0),
  );
  blocks.reduce((start, { data }) => (matrix.data.set(data, start), start + data.length), 0);
  return matrix;
}

export function stacked(...blocks: Matrix[]): Matrix {
  const matrix = new Matrix(
    blocks.reduce((sum, block) => sum + block.rows, 0),
    blocks[0].columns,
  );
  blocks.reduce((row, block) => (place(matrix, row, 0, block), row + block.rows), 0);
  return matrix;
}

/** target += diag(weights) · source, in the target's columns. A zero weight leaves its row alone, whatever the source holds. */
export function addRows(target: Matrix, weights: Float64Array | number, source: Matrix): Matrix {
  const { rows, data } = target;
  const factors = typeof weights === "number" ? new Float64Array(rows).fill(weights) : weights;
  for (let start = 0; start < data.length; start += rows) {
    for (let i = 0; i < rows; i++) if (factors[i] !== 0) data[start + i] += factors[i] * source.data[start + i];
  }
  return target;
}

/** Multiplies each row by its weight, in place. */
export function scaleRows(matrix: Matrix, weights: Float64Array): Matrix {
  const { rows, data } = matrix;
  for (let start = 0; start < data.length; start += rows) for (let i = 0; i < rows; i++) data[start + i] *= weights[i];
  return matrix;
}

export function largest(values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, Math.abs(values[i]));
  return most;
}

/** x + factor · y */
export function plus(x: Float64Array, factor: number, y: Float64Array): Float64Array {
  const sum = new Float64Array(x.length);
  for (let i = 0; i < sum.length; i++) sum[i] = x[i] + factor * y[i];
  return sum;
}

/** One part is returned as it is. */
export function concatenated(...parts: ArrayLike<number>[]): Float64Array {
  if (parts.length === 1 && parts[0] instanceof Float64Array) return parts[0];
  const all = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((start, part) => (all.set(part, start), start + part.length), 0);
  return all;
}

export function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

export function scaled(factor: number, x: Float64Array): Float64Array {
  const multiple = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) multiple[i] = factor * x[i];
  return multiple;
}

/** Σ factor · matrix, of one size. */
export function combination(...terms: (readonly [factor: number, matrix: Matrix])[]): Matrix {
  const [[, { rows, columns }]] = terms;
  return terms.reduce((sum, [factor, matrix]) => addRows(sum, factor, matrix), new Matrix(rows, columns));
}

export function productOf(sizes: readonly number[]): number {
  return sizes.reduce((product, size) => product * size, 1);
}

/** Writes the entries of a tensor at which one index has a value. That index has this size, and `before` entries run faster. */
export function setSlice(tensor: Float64Array, before: number, size: number, value: number, slice: Float64Array): void {
  for (let l = 0; l * before < slice.length; l++)
    tensor.set(slice.subarray(l * before, (l + 1) * before), (l * size + value) * before);
}
