import { allFinite, finiteNumbers, isList, show, wholeNumber } from "../checks.js";
import { keepTime } from "../deadline.js";
import { ProblemError } from "../errors.js";
import { explained } from "../faults.js";

/** One gigabyte of doubles. */
export const MOST_ENTRIES = 2 ** 27;

export function zeros(length: number): Float64Array {
  try {
    keepTime();
    return new Float64Array(length);
  } catch (error) {
    throw explained(error);
  }
}

/** A dense real matrix. Entry (i, j), counted from 0, is `data[i + j * rows]`. */
export class Matrix {
  /** The number of rows, and so the distance between columns in `data`. */
  readonly rows: number;
  /** The number of columns. */
  readonly columns: number;
  /** The entries, column by column. */
  readonly data: Float64Array;

  /** @param data The entries column by column; zeros if left out. A Float64Array is used as it is, not copied. */
  constructor(rows: number, columns: number, data?: ArrayLike<number>) {
    this.rows = wholeNumber(rows, 0, MOST_ENTRIES, "rows");
    this.columns = wholeNumber(columns, 0, MOST_ENTRIES, "columns");
    if (rows * columns > MOST_ENTRIES)
      throw new ProblemError(`a ${rows} × ${columns} matrix passes the limit of ${MOST_ENTRIES} entries.`, "size");
    if (data !== undefined && (!isList(data) || data.length !== rows * columns)) {
      const given = isList(data) ? data.length : show(data);
      throw new ProblemError(`a ${rows} × ${columns} matrix has ${rows * columns} entries, got ${given}.`, "data");
    }
    if (data === undefined) this.data = zeros(rows * columns);
    else this.data = data instanceof Float64Array ? data : finiteNumbers(data, "data");
  }

  /** The matrix with these rows, as one writes it down: `Matrix.fromRows([[1, 2], [3, 4]])`. */
  static fromRows(rows: readonly ArrayLike<number>[]): Matrix {
    if (!Array.isArray(rows)) throw new ProblemError(`expected an array of rows, got ${show(rows)}.`, "rows");
    const checked = rows.map((row, i) => finiteNumbers(row, `rows[${i}]`));
    const matrix = new Matrix(rows.length, checked[0]?.length ?? 0);
    checked.forEach((row, i) => {
      if (row.length !== matrix.columns) {
        throw new ProblemError(
          `expected ${matrix.columns} entries like the first row, got ${row.length}.`,
          `rows[${i}]`,
        );
      }
      row.forEach((entry, j) => (matrix.data[i + j * matrix.rows] = entry));
    });
    return matrix;
  }

  /** The n × n identity. */
  static identity(n: number): Matrix {
    const matrix = new Matrix(n, n);
    for (let i = 0; i < n; i++) matrix.data[i * (n + 1)] = 1;
    return matrix;
  }

  /** Entry (i, j), counted from 0. In loops, read `data` instead. */
  get(i: number, j: number): number {
    return this.data[
      wholeNumber(i, 0, this.rows - 1, "row") + wholeNumber(j, 0, this.columns - 1, "column") * this.rows
    ];
  }

  /** A new matrix; this one is left as it is. */
  transpose(): Matrix {
    const { rows, columns, data } = this;
    const transposed = new Float64Array(data.length);
    for (let j = 0; j < columns; j++) for (let i = 0; i < rows; i++) transposed[j + i * columns] = data[i + j * rows];
    return new Matrix(columns, rows, transposed);
  }
}

export function sizeOf({ rows, columns }: Matrix): string {
  return `${rows} × ${columns}`;
}

export function checkMatrix(value: unknown, field: string): Matrix {
  if (value instanceof Matrix) return value;
  throw new ProblemError(`expected a Matrix, got ${show(value)}.`, field);
}

export function checkSquare(value: unknown, field: string): Matrix {
  const matrix = checkMatrix(value, field);
  if (matrix.rows === matrix.columns && matrix.rows > 0) return matrix;
  throw new ProblemError(`expected a square matrix with at least one row, got ${sizeOf(matrix)}.`, field);
}

/** With zeros in place of what is not finite. */
export function finitePart(values: Float64Array): Float64Array {
  return allFinite(values) ? values : values.map((value) => (Number.isFinite(value) ? value : 0));
}

export function checkFinite(matrix: Matrix, field: string): Matrix {
  const { data, rows } = matrix;
  if (allFinite(data)) return matrix;
  const at = data.findIndex((entry) => !Number.isFinite(entry));
  throw new ProblemError(`entry (${at % rows}, ${Math.floor(at / rows)}) is ${data[at]}.`, field);
}
