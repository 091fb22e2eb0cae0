// A sampled solution as rows of text. They come in blocks, so that a large grid never has to fit in one string.
import type { Samples } from "../index.js";

export interface Column {
  readonly name: string;
  /** The distinct values of a variable, or all of an unknown. */
  readonly values: Float64Array;
  /** Over how many rows each value repeats. */
  readonly repeat: number;
}

const BLOCK = 4096;

/** One column per variable, and then one per unknown. */
export function columnsOf({ axes, values }: Samples): Column[] {
  let repeat = Object.values(values)[0].length;
  return [
    ...Object.entries(axes).map(([name, axis]) => ({ name, values: axis, repeat: (repeat /= axis.length) })),
    ...Object.entries(values).map(([name, own]) => ({ name, values: own, repeat: 1 })),
  ];
}

/** @param writers By column, the text of a value. */
export function* rowsOf(
  columns: readonly Column[],
  writers: readonly ((value: number) => string)[],
  separator: string,
): Generator<string> {
  const { length } = columns[columns.length - 1].values;
  const line = (row: number): string =>
    `${columns.map(({ values, repeat }, c) => writers[c](values[Math.floor(row / repeat) % values.length])).join(separator)}\n`;
  for (let first = 0; first < length; first += BLOCK)
    yield Array.from({ length: Math.min(BLOCK, length - first) }, (_, k) => line(first + k)).join("");
}

/** With every bit of each number. */
export function* csvOf(samples: Samples): Generator<string> {
  const columns = columnsOf(samples);
  yield `${columns.map(({ name }) => name).join()}\n`;
  yield* rowsOf(
    columns,
    columns.map(() => String),
    ",",
  );
}
