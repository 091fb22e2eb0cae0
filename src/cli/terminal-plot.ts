// Small plots in characters: curves in Braille dots, and heat maps in shades.
import { type Range, brief, rangeOf, shareOf } from "../front/scale.js";
import type { Curve, Frame } from "../front/svg.js";

const [COLUMNS, ROWS] = [64, 12];
const MARGIN = 10;
/** The bit of each dot of a Braille cell, by its row from the top and its column. */
const DOTS = [
  [1, 8],
  [2, 16],
  [4, 32],
  [64, 128],
];
const SHADES = " .:-=+*#%@";

function framed({ xLabel }: Frame, heading: string, [xs, ys]: readonly Range[], rows: readonly string[]): string {
  const label = (row: number): string => (row === 0 ? brief(ys[1], 3) : row === ROWS - 1 ? brief(ys[0], 3) : "");
  const [from, to] = xs.map((end) => brief(end, 6));
  const indent = " ".repeat(MARGIN);
  return [
    `\n${indent} ${heading}`,
    ...rows.map((row, r) => `${label(r).padStart(MARGIN)} │${row}`.trimEnd()),
    `${indent} └${"─".repeat(COLUMNS)}`,
    `${indent}  ${from.padEnd(COLUMNS / 2)}${xLabel}${to.padStart(COLUMNS / 2 - xLabel.length)}\n\n`,
  ].join("\n");
}

export function curvesText(frame: Frame, curves: readonly Curve[]): string {
  const ranges = [rangeOf(curves[0].x), rangeOf(...curves.map(({ y }) => y))];
  const cells = Array.from({ length: ROWS }, () => Array<number>(COLUMNS).fill(0));
  for (const { x, y } of curves) {
    const rowAt = (i: number): number => Math.round((4 * ROWS - 1) * (1 - shareOf(ranges[1], y[i])));
    for (let i = 1; i < x.length; i++) {
      const column = Math.round((2 * COLUMNS - 1) * shareOf(ranges[0], x[i]));
      if (!Number.isFinite(y[i - 1] + y[i])) continue;
      for (let row = Math.min(rowAt(i - 1), rowAt(i)); row <= Math.max(rowAt(i - 1), rowAt(i)); row++)
        cells[row >> 2][column >> 1] |= DOTS[row & 3][column & 1];
    }
  }
  const rows = cells.map((row) => row.map((dots) => (dots ? String.fromCharCode(0x2800 + dots) : " ")).join(""));
  return framed(frame, curves.map(({ name }) => name).join(", "), ranges, rows);
}

export function heatMapText(
  frame: Frame,
  name: string,
  [x, y]: readonly Float64Array[],
  valueAt: (i: number, j: number) => number,
): string {
  const index = (axis: Float64Array, share: number): number => Math.round(share * (axis.length - 1));
  const values = Array.from({ length: ROWS }, (_, r) =>
    Array.from({ length: COLUMNS }, (__, c) => valueAt(index(x, c / (COLUMNS - 1)), index(y, 1 - r / (ROWS - 1)))),
  );
  const range = rangeOf(...values);
  const rows = values.map((row) =>
    row.map((value) => SHADES[Math.round((SHADES.length - 1) * shareOf(range, value))] ?? "?").join(""),
  );
  const heading = `${frame.yLabel}    ${name}: ${brief(range[0], 3)} [${SHADES}] ${brief(range[1], 3)}`;
  return framed(frame, heading, [rangeOf(x), rangeOf(y)], rows);
}
