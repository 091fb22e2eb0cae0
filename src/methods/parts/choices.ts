// A method's options, checked as the method asks for them. What it never asks for does not apply to the problem.
import { fields, finiteNumbers, isList, isRecord, listed, oneOf, show, wholeNumber } from "../../checks.js";
import { ProblemError } from "../../errors.js";
import { readNumber } from "../../problem/names.js";
import type { Side } from "../../problem/shape.js";
import { checkExponent } from "../../quadrature/exponent.js";
import type { Stepper, Stepping } from "../../schemes/stepping/stepper.js";

/** A range of numbers, with the words for it. */
export interface Range {
  readonly holds: (value: number) => boolean;
  readonly text: string;
}

export const POSITIVE: Range = { holds: (value) => value > 0, text: "above 0" };

export const NOT_NEGATIVE: Range = { holds: (value) => value >= 0, text: "from 0 up" };

export function between(lower: number, upper: number): Range {
  return { holds: (value) => value > lower && value < upper, text: `between ${lower} and ${upper}` };
}

export const HIGHEST_DEGREE = 2048;
export const MOST_ELEMENTS = 4096;
const MOST_POINTS = 8192;
const MOST_STEPS = 10_000_000;
/** Each level of refinement multiplies the degree by this, and doubles the steps. */
const DEGREE_GROWTH = 1.5;

function numeric(value: unknown, field: string): unknown {
  return typeof value === "string" ? readNumber(value, field) : value;
}

export class Choices {
  /** The options, and the variables within them, that have been asked for. */
  private readonly asked = new Set<string>();

  /** @param level How often the resolution has been refined; undefined if the caller fixed it. */
  constructor(
    private readonly given: Readonly<Record<string, unknown>>,
    readonly level: number | undefined,
  ) {}

  has(key: string): boolean {
    return this.given[key] !== undefined;
  }

  /** The value as it was given, and its field. */
  take(key: string, side?: Pick<Side, "variable">): [value: unknown, field: string] {
    const value = this.given[key];
    if (!side || !isRecord(value)) return (this.asked.add(key), [value, `options.${key}`]);
    const { name } = side.variable;
    this.asked.add(`${key}.${name}`);
    return [Object.hasOwn(value, name) ? value[name] : undefined, `options.${key}.${name}`];
  }

  /** The default is the first. */
  oneOf<Name extends string>(key: string, names: readonly Name[]): Name {
    const [value, field] = this.take(key);
    return value === undefined ? names[0] : oneOf(value, names, `choice of ${key}`, field);
  }

  number(key: string, range: Range, side?: Pick<Side, "variable">): number | undefined {
    const [given, field] = this.take(key, side);
    const value = numeric(given, field);
    if (value === undefined || (typeof value === "number" && Number.isFinite(value) && range.holds(value)))
      return value;
    throw new ProblemError(`expected a number ${range.text}, got ${show(given)}.`, field);
  }

  whole(key: string, least: number, most: number, side?: Pick<Side, "variable">): number | undefined {
    const [value, field] = this.take(key, side);
    return value === undefined ? undefined : wholeNumber(numeric(value, field), least, most, field);
  }

  /** At least 2 with two conditions, so that a node is left. */
  degree(
    side: Pick<Side, "variable" | "conditions">,
    start: number,
    least: number = Math.max(1, Math.min(2, side.conditions.length)),
  ): number {
    return this.whole("degree", least, HIGHEST_DEGREE, side) ?? Math.round(start * DEGREE_GROWTH ** (this.level ?? 0));
  }

  stepping<Equation>(stepper: Stepper<Equation>, start: number): Stepping<Equation> {
    const steps = this.whole("steps", 1, MOST_STEPS);
    return { stepper, steps: steps ?? start * 2 ** (this.level ?? 0), exact: steps !== undefined };
  }

  /** A parameter such as a penalty, whose own error refinement must shrink too, or it would go unseen. */
  tightened(value: number, factor: number): number {
    return this.level === undefined ? value : Math.max(value, 1) * factor ** this.level;
  }

  jacobi(standard: readonly [number, number]): readonly [number, number] {
    const [value, field] = this.take("jacobi");
    if (value === undefined) return standard;
    if (!isList(value) || value.length !== 2)
      throw new ProblemError(`expected two exponents [a, b], got ${show(value)}.`, field);
    return [checkExponent(numeric(value[0], field), field), checkExponent(numeric(value[1], field), field)];
  }

  grading<Kind extends string>(kinds: readonly Kind[]): { kind: Kind; value: number } | undefined {
    const [given, field] = this.take("grading");
    if (given === undefined) return undefined;
    const entries = Object.entries(fields(given, kinds, field, "grading"));
    const [kind, written] = entries[0] ?? [];
    const value = numeric(written, field);
    if (entries.length === 1 && typeof value === "number" && value > 0 && value < (kind === "ratio" ? 1 : Infinity))
      return { kind: kind as Kind, value };
    throw new ProblemError(`expected just one of ${listed(kinds, "or")}, above 0 and for a ratio below 1.`, field);
  }

  /** Whichever of `rule` and `points` the method has. */
  quadrature<Rule extends string>(rules: readonly Rule[], leastPoints?: number): { rule?: Rule; points?: number } {
    const [given = {}, field] = this.take("quadrature");
    const keys = [...(rules.length > 0 ? ["rule"] : []), ...(leastPoints ? ["points"] : [])];
    const { rule, points } = fields(given, keys, field);
    return {
      rule: rule === undefined ? rule : oneOf(rule, rules, "rule", `${field}.rule`),
      points:
        points === undefined
          ? points
          : wholeNumber(numeric(points, field), leastPoints ?? 1, MOST_POINTS, `${field}.points`),
    };
  }

  /** An option that is an array of numbers; undefined if it is something else. */
  list(key: string): Float64Array | undefined {
    if (!isList(this.given[key])) return undefined;
    const [value, field] = this.take(key);
    return finiteNumbers(
      Array.from(value as ArrayLike<unknown>, (entry) => numeric(entry, field)),
      field,
    );
  }

  checkAllApply({ name: method, options }: { name: string; options: Readonly<Record<string, string>> }): void {
    for (const [key, value] of Object.entries(this.given)) {
      const parts =
        isRecord(value) && !this.asked.has(key) ? Object.keys(value).map((name) => `${key}.${name}`) : [key];
      const stray = parts.find((part) => !this.asked.has(part));
      if (stray !== undefined)
        throw new ProblemError(
          `this does not apply when ${method} solves this problem with these options. ${key}: ${options[key]}.`,
          `options.${stray}`,
        );
    }
  }
}
