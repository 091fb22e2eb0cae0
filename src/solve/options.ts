import { RESOLUTIONS, fields, isRecord, listed, oneOf, show } from "../checks.js";
import { ProblemError } from "../errors.js";
import { fromCaller } from "../faults.js";
import type { Variable } from "../language/expression.js";
import { METHODS, type MethodName, type MethodOptions } from "../methods/index.js";
import type { Method } from "../methods/parts/method.js";
import type { Model } from "../problem/model.js";
import { readInterval, readNumber } from "../problem/names.js";
import type { Interval } from "../problem/problem.js";
import { Monitor, type Progress } from "../schemes/monitor.js";
import type { Solution, Warning } from "../solution/types.js";
import { argumentWarnings } from "./argument-order.js";
import { type Guesses, readGuesses } from "./guess.js";

/** A number, an expression in the variables, or an earlier solution. */
export type Guess = number | string | Solution;

/** The options of every solve. */
export interface CommonOptions {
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

/** With no method, one is chosen. With one, its own options apply as well. */
export type SolveOptions =
  | (CommonOptions & { readonly method?: undefined })
  | { [Name in MethodName]: CommonOptions & { readonly method: Name } & MethodOptions[Name] }[MethodName];

/** The options, checked and with their defaults. */
export interface Settings {
  readonly method: Method | undefined;
  /** The method's own options, which it checks as it reads them. */
  readonly methodOptions: Readonly<Record<string, unknown>>;
  readonly fixedResolution: boolean;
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
const KEYS = ["tolerance", "guess", "window", "onProgress", "timeLimit", "method"];
const ALL_KEYS = [...KEYS, ...new Set(METHODS.flatMap(({ options }) => Object.keys(options)))];

function givenIn(options: unknown): Readonly<Record<string, unknown>> {
  return fields(options, ALL_KEYS, "options", "option");
}

function readTolerance(value: unknown): number {
  const tolerance = typeof value === "string" ? readNumber(value, "options.tolerance") : value;
  if (typeof tolerance === "number" && tolerance > 0 && tolerance < 1) return tolerance;
  throw new ProblemError(
    `expected a number above 0 and below 1, such as 1e-10, got ${show(value)}.`,
    "options.tolerance",
  );
}

/** It is read before the problem, whose reading it covers. */
export function readTimeLimit(options: unknown): number {
  const value = givenIn(options).timeLimit ?? Infinity;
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

function readMethod(
  given: Readonly<Record<string, unknown>>,
): Pick<Settings, "method" | "methodOptions" | "fixedResolution"> {
  const names = METHODS.map(({ name }) => name);
  const name = given.method === undefined ? undefined : oneOf(given.method, names, "method", "options.method");
  const method = METHODS.find((candidate) => candidate.name === name);
  const keys = Object.keys(given).filter((key) => !KEYS.includes(key));
  const own = Object.keys(method?.options ?? {});
  for (const key of keys.filter((candidate) => !own.includes(candidate))) {
    const reason = method
      ? `is no option of ${method.name}, which has ${listed(own)}`
      : "applies only to a named method. Ask for a tolerance instead";
    throw new ProblemError(`"${key}" ${reason}.`, `options.${key}`);
  }
  const resolution = keys.find((key) => RESOLUTIONS.includes(key));
  if (resolution && given.tolerance !== undefined) {
    throw new ProblemError(
      `"${resolution}" fixes the resolution, so a tolerance does not apply. Give one or the other.`,
      "options.tolerance",
    );
  }
  return {
    method,
    methodOptions: Object.fromEntries(keys.map((key) => [key, given[key]])),
    fixedResolution: resolution !== undefined,
  };
}

export function readSettings(options: unknown, model: Model): Settings {
  const given = givenIn(options);
  const { onProgress } = given;
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw new ProblemError(`expected a function, got ${show(onProgress)}.`, "options.onProgress");
  }
  const asked = given.tolerance === undefined ? DEFAULT_TOLERANCE : readTolerance(given.tolerance);
  const message = `A tolerance of ${asked} cannot be certified in double precision; it was raised to ${LEAST_TOLERANCE}.`;
  return {
    ...readMethod(given),
    tolerance: Math.max(asked, LEAST_TOLERANCE),
    guesses: readGuesses(given.guess, model),
    window: readWindow(given.window, model),
    monitor: new Monitor(readTimeLimit(options), onProgress && fromCaller(onProgress as (progress: Progress) => void)),
    warnings: [...(asked < LEAST_TOLERANCE ? [{ code: "tolerance-raised", message }] : []), ...argumentWarnings(model)],
  };
}
