// A sampled solution as text.
import { toDigits } from "../checks.js";
import { columnsOf, csvOf, rowsOf } from "../front/columns.js";
import type { Samples, SolutionInfo } from "../index.js";

export const FORMATS = ["table", "csv", "json"] as const;
export type Format = (typeof FORMATS)[number];

/** Values are rounded where the error estimate says that their digits end. */
function rounding(values: Float64Array, { errorEstimate = 1e-10 }: SolutionInfo): (value: number) => string {
  const digits = Math.min(15, Math.max(3, Math.ceil(-Math.log10(errorEstimate))));
  const largest = values.reduce((most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most), 0);
  const leading = Math.ceil(Math.log10(largest));
  const fixed = largest === 0 || (leading > -3 && leading <= Math.min(digits, 6));
  return (value) => (fixed ? value.toFixed(largest && digits - leading) : value.toExponential(digits - 1));
}

function* table(samples: Samples, info: SolutionInfo): Generator<string> {
  const columns = columnsOf(samples);
  const layouts = columns.map(({ name, values }) => {
    const text = Object.hasOwn(samples.axes, name)
      ? (x: number): string => String(toDigits(x, 12))
      : rounding(values, info);
    return { text, width: values.reduce((most, value) => Math.max(most, text(value).length), name.length) };
  });
  yield `${columns.map(({ name }, c) => name.padStart(layouts[c].width)).join("  ")}\n`;
  yield* rowsOf(
    columns,
    layouts.map(
      ({ text, width }) =>
        (value: number): string =>
          text(value).padStart(width),
    ),
    "  ",
  );
}

const BLOCK = 2 ** 16;

function* arrays(record: Record<string, Float64Array>): Generator<string> {
  for (const [k, [name, values]] of Object.entries(record).entries()) {
    yield `${k > 0 ? "," : "{"}${JSON.stringify(name)}:[`;
    for (let first = 0; first < values.length; first += BLOCK)
      yield (first > 0 ? "," : "") + JSON.stringify([...values.subarray(first, first + BLOCK)]).slice(1, -1);
    yield "]";
  }
  yield "}";
}

/** JSON has no infinity, so an unbounded value is null there. */
function* json({ axes, values }: Samples, info: SolutionInfo): Generator<string> {
  yield '{"axes":';
  yield* arrays(axes);
  yield ',"values":';
  yield* arrays(values);
  yield `,"info":${JSON.stringify(info)}}\n`;
}

/** In blocks of text. CSV and JSON keep every bit. */
export function render(format: Format, samples: Samples, info: SolutionInfo): Iterable<string> {
  return { table, json, csv: csvOf }[format](samples, info);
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
