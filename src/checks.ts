// Checks of arguments and options, each failing with a ProblemError that quotes what it got.
import { distance } from "fastest-levenshtein";
import { ProblemError } from "./errors.js";

const LONGEST_QUOTE = 60;

/** A short rendering of any value, for messages. */
export function show(value: unknown, depth: number = 0): string {
  let text: string;
  if (typeof value === "string") text = JSON.stringify(value.slice(0, LONGEST_QUOTE));
  else if (typeof value === "function") text = "a function";
  else if (typeof value !== "object" || value === null) text = String(value);
  else if (!Array.isArray(value)) text = "an object";
  else
    text =
      depth > 1
        ? "[…]"
        : `[${value
            .slice(0, 20)
            .map((entry: unknown) => show(entry, depth + 1))
            .join(", ")}]`;
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

/** "a", "a and b", "a, b and c" */
export function listed(items: readonly string[], conjunction: string = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** A number for a message, with no trailing zeros. */
export function toDigits(value: number, digits: number = 6): number {
  return Number(value.toPrecision(digits));
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The sentence that offers the nearest known name, with a leading space; empty if none is near. */
export function suggestion(name: string, known: Iterable<string>): string {
  let nearest = "";
  let least = Math.max(1, Math.floor(name.length / 3)) + 1;
  for (const candidate of known) {
    const [written, whole] = [name.toLowerCase(), candidate.toLowerCase()];
    const edits = Math.min(distance(written, whole), written.length > 2 && whole.startsWith(written) ? 1 : Infinity);
    if (edits < least && edits < name.length) [nearest, least] = [candidate, edits];
  }
  return nearest && ` Did you mean "${nearest}"?`;
}

/** The known name that `name` spells, in any letter case. */
export function oneOf<Name extends string>(name: unknown, known: readonly Name[], noun: string, field: string): Name {
  const spelt = typeof name === "string" ? name.trim().toLowerCase() : "";
  const match = known.find((candidate) => candidate.toLowerCase() === spelt);
  if (match !== undefined) return match;
  const hint = suggestion(spelt, known) || ` Use ${listed(known, "or")}.`;
  throw new ProblemError(`unknown ${noun} ${show(name)}.${hint}`, field);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

/** The entries of an object whose keys must be known, in any letter case. Undefined entries count as absent. */
export function fields<Key extends string>(
  value: unknown,
  keys: readonly Key[],
  field: string,
  noun: string = "key",
): Partial<Record<Key, unknown>> {
  if (!isRecord(value)) throw new ProblemError(`expected an object with ${listed(keys)}, got ${show(value)}.`, field);
  const found: Partial<Record<Key, unknown>> = {};
  for (const [name, entry] of Object.entries(value)) {
    if (entry === undefined) continue;
    const key = oneOf(name, keys, noun, field);
    if (key in found) throw new ProblemError(`the ${noun} "${key}" is given twice.`, field);
    found[key] = entry;
  }
  return found;
}

export function wholeNumber(value: unknown, least: number, most: number, field: string): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  throw new ProblemError(`expected a whole number from ${least} to ${most}, got ${show(value)}.`, field);
}

export function finiteNumber(value: unknown, field: string): number {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  throw new ProblemError(`expected a finite number, got ${show(value)}.`, field);
}

export function allFinite(values: Float64Array): boolean {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] * 0;
  return sum === 0;
}

/** The numbers of an array or typed array. A Float64Array is returned as it is. */
export function finiteNumbers(value: unknown, field: string): Float64Array {
  if (!isList(value)) throw new ProblemError(`expected an array of numbers, got ${show(value)}.`, field);
  if (value instanceof Float64Array && allFinite(value)) return value;
  for (let i = 0; i < value.length; i++) if (!Number.isFinite(value[i])) finiteNumber(value[i], `${field}[${i}]`);
  return Float64Array.from(value as ArrayLike<number>);
}

/** The options that fix a resolution, and so exclude a tolerance. */
export const RESOLUTIONS = ["degree", "elements", "steps"];
