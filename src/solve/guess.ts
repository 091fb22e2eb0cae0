// Reads the option `guess`.
import { finiteNumber, isRecord, listed, show } from "../checks.js";
import { ProblemError } from "../errors.js";
import { callback, constant, symbol } from "../language/build.js";
import { scalarCallback } from "../language/callbacks.js";
import type { Expression } from "../language/expression.js";
import type { Model } from "../problem/model.js";
import { readExpression } from "../problem/read.js";
import { ComputedSolution } from "../solution/solution.js";

/** By unknown, a known expression. */
export type Guesses = ReadonlyMap<string, Expression>;

/** An earlier solution, held constant beyond its own domain. */
function fromSolution(solution: ComputedSolution, name: string, field: string, { variables }: Model): Expression {
  const intervals = Object.values(solution.domain);
  if (intervals.length !== variables.length || (solution.unknowns.length > 1 && !solution.unknowns.includes(name))) {
    throw new ProblemError(
      `this solution has no ${name} in ${listed(variables.map((variable) => variable.name))}.`,
      field,
    );
  }
  const part = solution.unknowns.length > 1 ? solution.component(name) : solution;
  const at = (...point: number[]): number =>
    part.at(...point.map((x, i) => Math.min(Math.max(x, intervals[i][0]), intervals[i][1])));
  return callback(
    scalarCallback(field, at),
    variables.map((variable) => symbol(variable.name)),
  );
}

function readGuess(value: unknown, name: string, field: string, model: Model): Expression {
  if (value instanceof ComputedSolution) return fromSolution(value, name, field, model);
  if (typeof value === "number") return constant(finiteNumber(value, field));
  const expression = typeof value === "string" ? readExpression(value, field, model) : undefined;
  if (expression?.known) return expression;
  throw new ProblemError(`expected a number, an expression in the variables or a solution, got ${show(value)}.`, field);
}

export function readGuesses(value: unknown, model: Model): Guesses {
  if (value === undefined) return new Map();
  if (!isRecord(value) || value instanceof ComputedSolution) {
    return new Map(model.unknowns.map((name) => [name, readGuess(value, name, "options.guess", model)]));
  }
  return new Map(
    Object.entries(value).map(([name, guess]) => {
      if (model.unknowns.includes(name)) return [name, readGuess(guess, name, `options.guess.${name}`, model)];
      throw new ProblemError(`"${name}" is not an unknown. Use ${listed(model.unknowns, "or")}.`, "options.guess");
    }),
  );
}
