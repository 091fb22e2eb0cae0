// The Solution interface over any representation of the unknowns: checks the arguments and lays out grids.
import { counted, finiteNumbers, isList, isRecord, listed, show, suggestion, wholeNumber } from "../checks.js";
import { ProblemError } from "../errors.js";
import { explaining } from "../faults.js";
import { evaluator } from "../language/evaluate.js";
import type { Variable } from "../language/expression.js";
import { type Evaluator, plain } from "../language/points.js";
import type { Model } from "../problem/model.js";
import { readExpression } from "../problem/read.js";
import { withPeriodicOperators } from "./periodic.js";
import type { Representation } from "./representation.js";
import type { Samples, Solution, SolutionInfo } from "./types.js";

const DEFAULT_POINTS = 101;
const MOST_SAMPLES = 50_000_000;

function evenlySpaced(lower: number, upper: number, count: number): Float64Array {
  const points = new Float64Array(count).fill(upper);
  for (let i = 0; i < count - 1; i++) points[i] = lower + ((upper - lower) * i) / (count - 1);
  return points;
}

/** A value that misses an end by its own rounding is that end. */
export function within({ name, lower, upper }: Variable, value: unknown, field: string): number {
  if (typeof value === "number" && value >= lower && value <= upper) return value;
  if (isList(value))
    throw new ProblemError(`${name} must be one number. For many points, use sample({ ${name}: […] }).`, field);
  const slack = 4 * Number.EPSILON * Math.max(Math.abs(lower), upper < Infinity ? Math.abs(upper) : 0);
  if (typeof value === "number" && value >= lower - slack && value <= upper + slack)
    return value < lower ? lower : upper;
  throw new ProblemError(
    `${name} = ${show(value)} lies outside the domain, where ${name} is in [${lower}, ${upper}].`,
    field,
  );
}

export class ComputedSolution implements Solution {
  readonly info: SolutionInfo;
  readonly domain: Solution["domain"];
  readonly unknowns: readonly string[];
  readonly #model: Model;
  readonly #representation: Representation;
  /** An expression is usually asked for at many points in a row. */
  #last: { text: string; evaluate: Evaluator } | undefined;

  constructor(
    model: Model,
    representation: Representation,
    info: SolutionInfo,
    unknowns: readonly string[] = model.unknowns,
  ) {
    this.info = info;
    this.domain = Object.fromEntries(
      representation.domain.map(({ name, lower, upper }) => [name, [lower, upper] as const]),
    );
    this.unknowns = unknowns;
    this.#model = model;
    this.#representation = representation;
    // So that it can be handed on as a function.
    Object.defineProperty(this, "at", { value: this.at.bind(this) });
  }

  #checked(point: readonly number[], field: string): number[] {
    const { domain } = this.#representation;
    if (point.length === domain.length) return domain.map((variable, i) => within(variable, point[i], field));
    const expected = listed(domain.map(({ name, lower, upper }) => `${name} in [${lower}, ${upper}]`));
    throw new ProblemError(
      `expected ${counted(domain.length, "coordinate")}, ${expected}; got ${point.length}.`,
      field,
    );
  }

  at(...point: number[]): number {
    if (this.unknowns.length > 1) {
      const advice = `Choose one, as in solution.component("${this.unknowns[0]}").at(…).`;
      throw new ProblemError(`this is a system in ${listed(this.unknowns)}. ${advice}`, "at");
    }
    return this.#representation.value(this.unknowns[0], this.#checked(point, "at"));
  }

  sample(points: Readonly<Record<string, number | ArrayLike<number>>> = {}): Samples {
    const { domain, window = domain } = this.#representation;
    const names = domain.map(({ name }) => name);
    if (!isRecord(points)) {
      throw new ProblemError(
        `expected a count or points per variable, as in { ${names[0]}: 200 }, got ${show(points)}.`,
        "sample",
      );
    }
    const given = new Map(Object.entries(points));
    const stray = [...given.keys()].find((name) => !names.includes(name));
    if (stray !== undefined) throw new ProblemError(`"${stray}" is not a variable. Use ${listed(names)}.`, "sample");
    const wanted = names.map((name) => given.get(name) ?? DEFAULT_POINTS);
    const size = wanted.reduce<number>(
      (product, axis) => product * (typeof axis === "number" ? axis : axis.length),
      this.unknowns.length,
    );
    if (size > MOST_SAMPLES)
      throw new ProblemError(`this asks for ${size} values; the limit is ${MOST_SAMPLES}.`, "sample");
    const axes = domain.map((variable, i) => {
      const [axis, field] = [wanted[i], `sample.${variable.name}`];
      if (typeof axis === "number")
        return evenlySpaced(variable.lower, window[i].upper, wholeNumber(axis, 2, MOST_SAMPLES, field));
      return finiteNumbers(axis, field).map((value) => within(variable, value, field));
    });
    return {
      axes: Object.fromEntries(names.map((name, i) => [name, axes[i]])),
      values: Object.fromEntries(
        this.unknowns.map((name) => [name, explaining(() => this.#representation.grid(name, axes))]),
      ),
    };
  }

  evaluate(expression: string, ...point: number[]): number {
    if (typeof expression !== "string") {
      throw new ProblemError(`expected a string such as "diff(u, t)", got ${show(expression)}.`, "expression");
    }
    return explaining(() => this.#evaluated(expression, point));
  }

  #evaluated(expression: string, point: readonly number[]): number {
    if (this.#last?.text !== expression) {
      const read = readExpression(expression, "expression", this.#model);
      const evaluate = evaluator(withPeriodicOperators(read, this.#model, this.#representation), this.#representation);
      this.#last = { text: expression, evaluate };
    }
    const { domain } = this.#representation;
    const [value] = this.#last.evaluate(
      new Map(this.#checked(point, "evaluate").map((x, i) => [domain[i].name, plain(x)])),
      1,
    );
    if (!Number.isNaN(value)) return value;
    const where = domain.map(({ name }, i) => `${name} = ${point[i]}`).join(", ");
    throw new ProblemError(`${show(expression)} has no value at ${where}.`, "expression");
  }

  component(unknown: string | number): Solution {
    const name = typeof unknown === "number" ? this.unknowns[unknown] : unknown;
    if (this.unknowns.includes(name)) return new ComputedSolution(this.#model, this.#representation, this.info, [name]);
    const hint = typeof unknown === "string" ? suggestion(unknown, this.unknowns) : "";
    const choices = `Use ${listed(this.unknowns, "or")}, or an index from 0 to ${this.unknowns.length - 1}.`;
    throw new ProblemError(`there is no unknown ${show(unknown)}.${hint} ${choices}`, "component");
  }
}
