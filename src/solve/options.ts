import { fields, isRecord, listed, show } from "../checks.js";
import { ProblemError } from "../errors.js";
import type { Variable } from "../language/expression.js";
import type { Model } from "../problem/model.js";
import { readInterval, readNumber } from "../problem/names.js";
import type { Interval } from "../problem/problem.js";
import { Monitor, type Progress } from "../schemes/monitor.js";
import type { Solution, Warning } from "../solution/types.js";
import { type Guesses, readGuesses } from "./guess.js";

/** A number, an expression in the variables, or an earlier solution. */
export type Guess = number | string | Solution;

export interface SolveOptions {
  /**
   * The largest error anywhere in the domain, relative to the largest magnitude of the solution; in a system, of each
   * unknown by itself. The default is 1e-8, and the least that can be certified 1e-13.
   */
  readonly tolerance?: number;
  /**
   * Where Newton's iteration starts, for all unknowns or by name. In an initial value problem it picks the branch of
   * an unknown that has no initial value.
   */
  readonly guess?: Guess | Readonly<Record<string, Guess>>;
  /** The part of a half line on which the tolerance holds, by variable. The default is its first 5 units. */
  readonly window?: Interval | Readonly<Record<string, Interval>>;
  /** Called as the solve advances. An exception from it ends the solve and reaches the caller. */
  readonly onProgress?: (progress: Progress) => void;
  /** In seconds. When they are over, a `ConvergenceError` carries the best solution so far. */
  readonly timeLimit?: number;
}

/** The options, checked and with their defaults. */
export interface Settings {
  readonly tolerance: number;
  readonly guesses: Guesses;
  /** The variables, with each half line cut at the end of its window. */
  readonly window: readonly Variable[];
  readonly monitor: Monitor;
  readonly warnings: readonly Warning[];
}

const DEFAULT_TOLERANCE = 1e-8;
const LEAST_TOLERANCE = 1e-13;
const DEFAULT_WINDOW = 5;
const RESOLUTIONS = ["degree", "elements", "steps"] as const;
const KEYS = ["tolerance", "guess", "window", "onProgress", "timeLimit", "method", ...RESOLUTIONS] as const;

function readTolerance(value: unknown): number {
  const tolerance = typeof value === "string" ? readNumber(value, "options.tolerance") : value;
  if (typeof tolerance === "number" && tolerance > 0 && tolerance < 1) return tolerance;
  throw new ProblemError(
    `expected a number above 0 and below 1, such as 1e-10, got ${show(value)}.`,
    "options.tolerance",
  );
}

function readTimeLimit(value: unknown): number {
  const limit = typeof value === "string" ? readNumber(value, "options.timeLimit") : value;
  if (typeof limit === "number" && limit > 0) return limit;
  throw new ProblemError(`expected a number of seconds above 0, got ${show(value)}.`, "options.timeLimit");
}

function readWindow(value: unknown, model: Model): Variable[] {
  const halfLines = model.variables.filter(({ upper }) => upper === Infinity).map(({ name }) => name);
  const given = new Map(value === undefined ? [] : isRecord(value) ? Object.entries(value) : [[halfLines[0], value]]);
  if ([...given.keys()].some((name) => !halfLines.includes(name))) {
    const advice =
      halfLines.length > 0 ? `here ${listed(halfLines)}` : "and this domain has none. Shorten the domain instead";
    throw new ProblemError(`a window applies to a half line, ${advice}.`, "options.window");
  }
  return model.variables.map((variable) => {
    const { name, lower, upper } = variable;
    if (upper < Infinity) return variable;
    const window = readInterval(name, given.get(name) ?? [lower, lower + DEFAULT_WINDOW], "options.window", model);
    if (window.lower >= lower && window.upper < Infinity) return window;
    throw new ProblemError(
      `expected a finite part of [${lower}, inf], got ${show(given.get(name))}.`,
      "options.window",
    );
  });
}

export function readSettings(options: unknown, model: Model): Settings {
  const given = fields(options, KEYS, "options", "option");
  if (given.method !== undefined) {
    throw new ProblemError(`unknown method ${show(given.method)}. Leave it out, and one is chosen.`, "options.method");
  }
  for (const key of RESOLUTIONS.filter((name) => given[name] !== undefined)) {
    throw new ProblemError(`"${key}" applies only to a named method. Ask for a tolerance instead.`, `options.${key}`);
  }
  const { onProgress } = given;
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw new ProblemError(`expected a function, got ${show(onProgress)}.`, "options.onProgress");
  }
  const asked = given.tolerance === undefined ? DEFAULT_TOLERANCE : readTolerance(given.tolerance);
  const message = `A tolerance of ${asked} cannot be certified in double precision; it was raised to ${LEAST_TOLERANCE}.`;
  return {
    tolerance: Math.max(asked, LEAST_TOLERANCE),
    guesses: readGuesses(given.guess, model),
    window: readWindow(given.window, model),
    monitor: new Monitor(readTimeLimit(given.timeLimit ?? Infinity), onProgress as SolveOptions["onProgress"]),
    warnings: asked < LEAST_TOLERANCE ? [{ code: "tolerance-raised", message }] : [],
  };
}
