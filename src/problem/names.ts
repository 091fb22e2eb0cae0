// Reads the fields of a problem that give names their meaning: the domain, the unknowns and the parameters.
import { finiteNumber, isList, isRecord, show } from "../checks.js";
import { ProblemError } from "../errors.js";
import { fromCaller } from "../faults.js";
import { callback, constant, symbol } from "../language/build.js";
import { declaredNames, scalarCallback } from "../language/callbacks.js";
import type { Variable } from "../language/expression.js";
import { parseExpression } from "../language/parser.js";
import { Resolver } from "../language/resolve.js";
import { type Scope, checkCircles } from "../language/scope.js";
import { isName } from "../language/tokens.js";

const MOST_VARIABLES = 32;
export const MOST_UNKNOWNS = 1000;
/** Meshes reach many orders of magnitude below an interval's length, and need the range to do so. */
const LENGTHS = [1e-100, 1e100];

const NO_NAMES: Scope = { variables: [], unknowns: [], parameters: new Map() };

/** A number, or a constant expression that may use the scope's parameters. */
export function readNumber(value: unknown, field: string, scope: Scope = NO_NAMES): number {
  if (typeof value !== "string") return finiteNumber(value, field);
  return new Resolver(scope).number(parseExpression(value, field), "this");
}

/** One string or several, each with the name of its field. */
export function readTexts(value: unknown, field: string, example: string): { text: string; field: string }[] {
  if (typeof value === "string") return [{ text: value, field }];
  if (!Array.isArray(value)) {
    throw new ProblemError(`expected a string such as "${example}", or an array of them, got ${show(value)}.`, field);
  }
  return Array.from(value, (text: unknown, i) => {
    if (typeof text === "string") return { text, field: `${field}[${i}]` };
    throw new ProblemError(`expected a string such as "${example}", got ${show(text)}.`, `${field}[${i}]`);
  });
}

export function readInterval(name: string, value: unknown, field: string, scope: Scope = NO_NAMES): Variable {
  const expected = `expected an interval [lower, upper] with lower < upper, such as [0, 10], got ${show(value)}.`;
  if (!isList(value) || value.length !== 2) throw new ProblemError(expected, field);
  const [lower, upper] = [value[0], value[1]].map((end, i) => {
    const infinite = typeof end === "string" && /^\s*([-+\u2212]?)(inf|infinity|\u221e)\s*$/i.exec(end);
    if (infinite) return ["", "+"].includes(infinite[1]) ? Infinity : -Infinity;
    return typeof end === "string" ? readNumber(end, `${field}[${i}]`, scope) : typeof end === "number" ? end : NaN;
  });
  if (!(lower < upper)) throw new ProblemError(expected, field);
  if (lower === -Infinity) throw new ProblemError("the lower end of an interval must be finite.", field);
  if (upper < Infinity && !(upper - lower >= LENGTHS[0] && upper - lower <= LENGTHS[1])) {
    throw new ProblemError(
      `the length of an interval must be from ${LENGTHS.join(" to ")}. Choose other units.`,
      field,
    );
  }
  return { name, lower, upper };
}

export function readParameters(value: unknown, variables: readonly string[]): Scope["parameters"] {
  if (!isRecord(value)) {
    throw new ProblemError(`expected an object such as { "alpha": 0.5 }, got ${show(value)}.`, "parameters");
  }
  const read = (name: string, given: unknown): ReturnType<Scope["parameters"]["get"]> & object => {
    const field = `parameters.${name}`;
    if (typeof given === "string") return { syntax: parseExpression(given, field) };
    if (typeof given === "number") return { value: constant(finiteNumber(given, field)) };
    if (typeof given !== "function") {
      throw new ProblemError(`expected a number, an expression or a function, got ${show(given)}.`, field);
    }
    const own = given as (...args: number[]) => unknown;
    const source = { ...scalarCallback(name, fromCaller(own), field), declared: declaredNames(own) };
    return { value: callback(source, variables.map(symbol), 0, { field }) };
  };
  return new Map(Object.entries(value).map(([name, given]) => [name, read(name, given)]));
}

function checkDistinct(groups: Readonly<Record<string, readonly string[]>>): void {
  const owners = new Map<string, string>();
  for (const [field, names] of Object.entries(groups)) {
    for (const name of names) {
      if (!isName(name)) {
        throw new ProblemError(`${show(name)} is not a name. Use a letter, then letters, digits or _.`, field);
      }
      if (owners.has(name)) throw new ProblemError(`"${name}" is already a name in "${owners.get(name)}".`, field);
      owners.set(name, field);
    }
  }
}

export function readScope(domain: unknown, unknowns: unknown = "u", parameters: unknown = {}): Scope {
  const names = isRecord(domain) ? Object.keys(domain) : [];
  if (!isRecord(domain) || names.length === 0) {
    throw new ProblemError(
      `expected each variable with its interval, as in { "t": [0, 10] }, got ${show(domain)}.`,
      "domain",
    );
  }
  if (names.length > MOST_VARIABLES) throw new ProblemError(`the limit is ${MOST_VARIABLES} variables.`, "domain");
  const solvedFor = readTexts(unknowns, "unknowns", "u").map(({ text }) => text.trim());
  if (solvedFor.length === 0 || solvedFor.length > MOST_UNKNOWNS) {
    throw new ProblemError(`expected from 1 to ${MOST_UNKNOWNS} names, got ${solvedFor.length}.`, "unknowns");
  }
  const given = readParameters(parameters, names);
  checkDistinct({ domain: names, unknowns: solvedFor, parameters: [...given.keys()] });
  const provisional = {
    variables: names.map((name) => ({ name, lower: 0, upper: 1 })),
    unknowns: solvedFor,
    parameters: given,
  };
  checkCircles(provisional);
  return {
    ...provisional,
    variables: names.map((name) => readInterval(name, domain[name], `domain.${name}`, provisional)),
  };
}
