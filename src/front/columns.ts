// A sampled solution as columns of text.
import type { Samples } from "../index.js";

/** One column per variable and per unknown, with one row per point of the grid. */
export function columnsOf({ axes, values }: Samples): [string, Float64Array][] {
  const rows = Object.values(values)[0].length;
  let repeat = rows;
  const coordinates = Object.entries(axes).map(([name, axis]): [string, Float64Array] => {
    repeat /= axis.length;
    return [name, Float64Array.from({ length: rows }, (_, row) => axis[Math.floor(row / repeat) % axis.length])];
  });
  return [...coordinates, ...Object.entries(values)];
}

export function lines(columns: readonly (readonly string[])[], separator: string): string {
  return columns[0].map((_, row) => `${columns.map((column) => column[row]).join(separator)}\n`).join("");
}

/** With every bit of each number. */
export function csvOf(samples: Samples): string {
  return lines(
    columnsOf(samples).map(([name, values]) => [name, ...Array.from(values, String)]),
    ",",
  );
}
