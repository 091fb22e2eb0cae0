// A problem file as the texts of the editor, and back.
import { fields, isRecord, show } from "../src/checks.js";
import type { ProblemFile } from "../src/front/problem-file.js";
import { ProblemError } from "../src/index.js";

export const TEXTS = ["equation", "unknowns", "domain", "conditions", "parameters", "options"] as const;
export type TextName = (typeof TEXTS)[number];
export type Draft = Record<TextName | "tolerance" | "method", string>;

/** A stretch of one of the texts. */
export interface Spot {
  readonly name: TextName;
  readonly start: number;
  readonly length: number;
}

export class DraftError extends Error {
  constructor(
    message: string,
    readonly spot: Spot,
  ) {
    super(message);
  }
}

/** Reads the texts, and notes where each field of the problem stands in them. */
export class Reading {
  readonly file: ProblemFile;
  private readonly spots = new Map<string, Spot>();

  constructor(private readonly draft: Draft) {
    const { tolerance, method } = draft;
    const unknowns = draft.unknowns.split(/[\s,]+/).filter(Boolean);
    const parameters = this.named("parameters", "=", "alpha = 0.5", (spot) => numberOr(this.textAt(spot)));
    const equations = this.listed("equation");
    this.file = {
      problem: {
        equation: equations.length === 1 ? equations[0] : equations,
        ...(unknowns.length > 0 && { unknowns }),
        domain: this.named("domain", "in\\b|=|∈|:", "t in [0, 10]", (spot, field) => this.interval(spot, field)),
        conditions: this.listed("conditions"),
        ...(Object.keys(parameters).length > 0 && { parameters }),
      },
      options: {
        ...(tolerance.trim() !== "" && { tolerance: numberOr(tolerance.trim()) }),
        ...(method !== "" && { method }),
        ...this.named("options", "=", "degree = 20", (spot) => jsonOr(this.textAt(spot))),
      },
    };
    if (equations.length === 1) this.spots.set("equation", this.lines("equation")[0]);
  }

  private textAt({ name, start, length }: Spot): string {
    return this.draft[name].slice(start, start + length);
  }

  private lines(name: TextName): Spot[] {
    return Array.from(this.draft[name].matchAll(/\S.*/g), (line) => ({
      name,
      start: line.index,
      length: line[0].trimEnd().length,
    }));
  }

  private listed(name: TextName): string[] {
    return this.lines(name).map((line, i) => (this.spots.set(`${name}[${i}]`, line), this.textAt(line)));
  }

  private named(
    name: TextName,
    sign: string,
    example: string,
    read: (spot: Spot, field: string) => unknown,
  ): Record<string, unknown> {
    const entries = new Map<string, unknown>();
    for (const line of this.lines(name)) {
      const [head, key] =
        new RegExp(`^([^\\s=∈:]+)(?:\\s+|(?=[=∈:]))(?:${sign})\\s*`, "u").exec(this.textAt(line)) ?? [];
      if (head === undefined) throw new DraftError(`Write one per line, as in ${example}.`, line);
      if (entries.has(key)) throw new DraftError(`"${key}" is given twice.`, line);
      const [spot, field] = [
        { name, start: line.start + head.length, length: line.length - head.length },
        `${name}.${key}`,
      ];
      this.spots.set(field, spot);
      entries.set(key, read(spot, field));
    }
    return Object.fromEntries(entries);
  }

  /** The ends are parted by the commas outside all round brackets. */
  private interval(spot: Spot, field: string): unknown {
    const text = this.textAt(spot);
    if (!/^\[.*[\])]$/.test(text)) return numberOr(text);
    const cuts = [0];
    for (let at = 1, depth = 0; at < text.length - 1; at++) {
      depth += Number(text[at] === "(") - Number(text[at] === ")");
      if (depth === 0 && text[at] === ",") cuts.push(at);
    }
    return cuts.map((cut, i) => {
      const end = text.slice(cut + 1, cuts[i + 1] ?? -1);
      this.spots.set(`${field}[${i}]`, {
        ...spot,
        start: spot.start + cut + 1 + end.search(/\S|$/),
        length: end.trim().length,
      });
      return end.trim() === "null" ? null : numberOr(end.trim());
    });
  }

  /** Where a mistake that the solver found stands; undefined if in none of the texts. */
  locate(field: string, position?: number): Spot | undefined {
    const name = TEXTS.find((each) => field === each);
    const spot = this.spots.get(field) ?? (name && { name, start: 0, length: 0 });
    if (!spot || position === undefined) return spot;
    const [word] = /^([\p{L}\d_.]+|.?)/u.exec(this.textAt(spot).slice(position)) ?? [""];
    return { ...spot, start: spot.start + position, length: Math.max(1, word.length) };
  }
}

function numberOr(text: string): number | string {
  return /^-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
}

function jsonOr(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function lineOf(value: unknown): string {
  return typeof value === "string" ? value.replace(/\s+/g, " ").trim() : (JSON.stringify(value) ?? "");
}

function linesOf(value: unknown, separator: string = "\n"): string {
  return (Array.isArray(value) ? value : [value]).map(lineOf).join(separator);
}

function entriesOf(value: unknown = {}, field: string): [string, unknown][] {
  if (isRecord(value)) return Object.entries(value);
  throw new ProblemError(`expected an object, got ${show(value)}.`, field);
}

/** Mistakes inside the fields are kept, for the solver to name. */
export function draftOf({ problem, options }: ProblemFile): Draft {
  const given = fields(problem, ["equation", "domain", "conditions", "parameters", "unknowns"], "problem");
  const settings = entriesOf(options, "options");
  const [tolerance, method] = ["tolerance", "method"].map((name) =>
    settings.find(([key]) => key.trim().toLowerCase() === name),
  );
  const assigned = (entries: [string, unknown][]): string =>
    entries.map(([key, value]) => `${key} = ${lineOf(value)}`).join("\n");
  const interval = (ends: unknown): string => (Array.isArray(ends) ? `[${linesOf(ends, ", ")}]` : lineOf(ends));
  const asked = tolerance?.[1];
  return {
    equation: linesOf(given.equation),
    unknowns: linesOf(given.unknowns, ", "),
    domain: entriesOf(given.domain, "domain")
      .map(([name, ends]) => `${name} in ${interval(ends)}`)
      .join("\n"),
    conditions: linesOf(given.conditions),
    parameters: assigned(entriesOf(given.parameters, "parameters")),
    options: assigned(settings.filter((entry) => entry !== tolerance && entry !== method)),
    tolerance: typeof asked === "number" ? asked.toExponential() : lineOf(asked),
    method: lineOf(method?.[1]).toLowerCase(),
  };
}
