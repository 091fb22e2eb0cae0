// Reads a problem file as editors save it: in any common encoding, with comments and trailing commas.
import { type Node, type ParseError, getNodeValue, parseTree, printParseErrorCode } from "jsonc-parser";
import { ProblemError } from "../index.js";

export interface ProblemFile {
  readonly problem: Record<string, unknown>;
  readonly options: unknown;
}

export const LARGEST_FILE = 2 ** 20;

/** The characters of Windows-1252 at 0x80–0x9f, which some versions of Node decode as Latin-1. */
const WINDOWS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** JSON starts with an ASCII character, so a zero byte beside it shows UTF-16 even without a byte-order mark. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("latin1")
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (character) => WINDOWS[character.charCodeAt(0) - 0x80]);
  }
}

function mistake(reason: string, text: string, offset: number, label: string): ProblemError {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const before = lines[lines.length - 1];
  const line = before + text.slice(offset).split(/[\r\n]/, 1)[0];
  return new ProblemError(reason, { field: `${label}, line ${lines.length}`, text: line, position: before.length });
}

/** A key given twice would silently lose one of its values. */
function repeatedKey(node: Node): Node | undefined {
  const seen = new Set<unknown>();
  for (const child of node.children ?? []) {
    const key = child.type === "property" ? child.children?.[0] : undefined;
    if (key && seen.has(key.value)) return key;
    seen.add(key?.value);
    const inner = repeatedKey(child);
    if (inner) return inner;
  }
  return undefined;
}

function parse(text: string, label: string): Record<string, unknown> {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  if (text.trim() === "") throw new ProblemError("the file is empty.", label);
  if (errors.length > 0) {
    const [{ error, offset }] = errors;
    const fault = printParseErrorCode(error)
      .replace(/(?<=.)[A-Z]/g, " $&")
      .toLowerCase();
    const advice = /\d,\d/.test(text.slice(offset - 2, offset + 1))
      ? "For a decimal, write a point, as in 0.5."
      : 'Keys and text go in straight double quotes, as in "equation": "…".';
    throw mistake(`this is not valid JSON (${fault}). ${advice}`, text, offset, label);
  }
  if (tree?.type !== "object") throw new ProblemError('expected one JSON object, with "equation" and "domain".', label);
  const repeated = repeatedKey(tree);
  if (repeated) throw mistake(`the key "${String(repeated.value)}" is given twice.`, text, repeated.offset, label);
  return getNodeValue(tree) as Record<string, unknown>;
}

/** @param label What errors call the file. */
export function parseProblemFile(bytes: Uint8Array, label: string): ProblemFile {
  if (bytes.length > LARGEST_FILE)
    throw new ProblemError(`the file is larger than the limit of ${LARGEST_FILE / 2 ** 20} MB.`, label);
  const text = decode(bytes).replaceAll("\u00a0", " ");
  let entries: [string, unknown][];
  try {
    entries = Object.entries(parse(text, label));
  } catch (error) {
    throw error instanceof RangeError
      ? new ProblemError("the JSON nests far deeper than a problem can.", label)
      : error;
  }
  const options = entries.filter(([key]) => key.trim().toLowerCase() === "options");
  if (options.length > 1) throw new ProblemError('the key "options" is given twice.', label);
  const problem = entries.filter((entry) => !options.includes(entry) && entry[0] !== "$schema");
  return { problem: Object.fromEntries(problem), options: options[0]?.[1] ?? {} };
}

export function fileText({ problem, options }: ProblemFile, indent: number = 2): string {
  return `${JSON.stringify({ ...problem, options }, undefined, indent)}\n`;
}
