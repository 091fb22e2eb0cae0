// A sampled solution as text.
import { columnsOf, csvOf, lines } from "../front/columns.js";
import type { Samples, SolutionInfo } from "../index.js";

export const FORMATS = ["table", "csv", "json"] as const;
export type Format = (typeof FORMATS)[number];

/** Values are rounded where the error estimate says that their digits end. */
function rounded(values: Float64Array, { errorEstimate = 1e-10 }: SolutionInfo): string[] {
  const digits = Math.min(15, Math.max(3, Math.ceil(-Math.log10(errorEstimate))));
  const largest = values.reduce((most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most), 0);
  const leading = Math.ceil(Math.log10(largest));
  const fixed = largest === 0 || (leading > -3 && leading <= Math.min(digits, 6));
  return Array.from(values, (value) =>
    fixed ? value.toFixed(largest && digits - leading) : value.toExponential(digits - 1),
  );
}

function table(samples: Samples, info: SolutionInfo): string {
  const variables = Object.keys(samples.axes).length;
  const columns = columnsOf(samples).map(([name, values], i) => {
    const cells = [
      name,
      ...(i < variables ? Array.from(values, (x) => String(Number(x.toPrecision(12)))) : rounded(values, info)),
    ];
    const width = cells.reduce((most, cell) => Math.max(most, cell.length), 0);
    return cells.map((cell) => cell.padStart(width));
  });
  return lines(columns, "  ");
}

function arrays(record: Record<string, Float64Array>): Record<string, number[]> {
  return Object.fromEntries(Object.entries(record).map(([name, values]) => [name, Array.from(values)]));
}

/** CSV and JSON keep every bit. JSON has no infinity, so an unbounded value is null there. */
export function render(format: Format, samples: Samples, info: SolutionInfo): string {
  if (format === "table") return table(samples, info);
  if (format === "json")
    return `${JSON.stringify({ axes: arrays(samples.axes), values: arrays(samples.values), info })}\n`;
  return csvOf(samples);
}

export function summary(
  { method, errorEstimate, degreesOfFreedom, warnings }: SolutionInfo,
  milliseconds: number,
): string {
  const estimate =
    errorEstimate === undefined ? "no error estimate" : `error estimate ${errorEstimate.toExponential(1)} (relative)`;
  const line = `${estimate}; ${method}, ${degreesOfFreedom} degrees of freedom, ${milliseconds.toFixed(0)} ms\n`;
  return line + warnings.map(({ message }) => `warning: ${message}\n`).join("");
}
