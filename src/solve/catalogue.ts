// The named methods as users see them, and which of them take a problem.
import { listed } from "../checks.js";
import { UnsupportedError } from "../errors.js";
import { METHODS } from "../methods/index.js";
import type { Method } from "../methods/method.js";
import type { MethodName } from "../methods/option-types.js";
import type { Model } from "../problem/model.js";
import type { Problem } from "../problem/problem.js";
import { readProblem } from "../problem/read.js";
import { type Shape, shapeOf } from "../problem/shape.js";

export interface MethodDescription {
  readonly name: MethodName;
  /** Its idea, and the problems that it takes. */
  readonly summary: string;
  /** The paper that it reproduces. */
  readonly citation: string;
  /** A line on each of its own options, by name. */
  readonly options: Readonly<Record<string, string>>;
}

export interface Applicability {
  readonly name: MethodName;
  readonly applicable: boolean;
  /** Why the method does not take the problem; absent if it does. */
  readonly reason?: string;
}

/** The published methods that the option `method` can name. */
export const methods: readonly MethodDescription[] = METHODS.map(({ name, summary, citation, options }) => ({
  name,
  summary,
  citation,
  options,
}));

/** The result of `work`, or the reason for which it refuses. */
function orReason<Result>(work: () => Result): Result | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof UnsupportedError) return error.message.split("\n")[0].replace(/\.$/, "");
    throw error;
  }
}

/** Why a method does not take a shape, or a problem that has none; undefined if it does. */
function refusal(method: Method, shape: Shape | string): string | undefined {
  const reason = typeof shape === "string" ? shape : orReason(() => method.check(shape));
  return typeof reason === "string" ? reason : undefined;
}

function verdicts(shape: Shape | string): Applicability[] {
  return METHODS.map((method) => {
    const reason = refusal(method, shape);
    return reason !== undefined
      ? { name: method.name, applicable: false, reason }
      : { name: method.name, applicable: true };
  });
}

/**
 * For each method, whether it takes the problem, and if not, why.
 *
 * @throws {ProblemError} if the problem is malformed.
 */
export function applicableMethods(problem: Problem): Applicability[] {
  return verdicts(orReason(() => shapeOf(readProblem(problem))));
}

/** The sentence that names the methods that take a model. */
export function alternatives(model: Model): string {
  const names = verdicts(orReason(() => shapeOf(model))).flatMap(({ name, applicable }) => (applicable ? name : []));
  return names.length > 0
    ? `${names.length > 1 ? "These methods take" : "This method takes"} it: ${listed(names)}.`
    : "No named method takes it.";
}

/** @param automatic Whether the problem is solved when no method is named. */
export function shapeFor(method: Method, model: Model, automatic: boolean): Shape {
  const shape = orReason(() => shapeOf(model));
  const reason = refusal(method, shape);
  if (reason === undefined) return shape as Shape;
  const unnamed = automatic ? " You can also leave the method out." : "";
  throw new UnsupportedError(`${method.name} does not take this problem: ${reason}. ${alternatives(model)}${unnamed}`);
}
