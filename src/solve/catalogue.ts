// The named methods as users see them, and which of them take a problem.
import { listed } from "../checks.js";
import { UnsupportedError, reasonOf } from "../errors.js";
import { explained, isOwn } from "../faults.js";
import { METHODS, type MethodName } from "../methods/index.js";
import type { Method } from "../methods/parts/method.js";
import type { Model } from "../problem/model.js";
import type { Problem } from "../problem/problem.js";
import { readProblem } from "../problem/read.js";

/** One of the published methods. */
export interface MethodDescription {
  /** The value of the option `method` that selects it. */
  readonly name: MethodName;
  /** Its idea, and the problems that it takes. */
  readonly summary: string;
  /** The paper that it reproduces. */
  readonly citation: string;
  /** A line on each of its own options, by name. */
  readonly options: Readonly<Record<string, string>>;
}

/** Whether one method takes a problem. */
export interface Applicability {
  /** The method. */
  readonly name: MethodName;
  /** True if the problem is of its class. That says nothing of how well it converges. */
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

/** What a method reads from a model, or the reason for which it refuses. */
function attempt(method: Method, model: Model): { reading?: unknown; reason?: string } {
  try {
    return { reading: method.read(model) };
  } catch (error) {
    if (isOwn(error, UnsupportedError)) return { reason: reasonOf(error) };
    throw error;
  }
}

function verdicts(reasonFor: (method: Method) => string | undefined): Applicability[] {
  return METHODS.map((method) => {
    const [{ name }, reason] = [method, reasonFor(method)];
    return reason === undefined ? { name, applicable: true } : { name, applicable: false, reason };
  });
}

/**
 * For each method, whether it takes the problem, and if not, why.
 *
 * @throws {ProblemError} if the problem is malformed.
 */
export function applicableMethods(problem: Problem): Applicability[] {
  try {
    const model = readProblem(problem);
    return verdicts((method) => attempt(method, model).reason);
  } catch (error) {
    if (isOwn(error, UnsupportedError)) return verdicts(() => reasonOf(error));
    throw explained(error);
  }
}

/** The sentence that names the methods that take a model. */
function alternatives(model: Model): string {
  const names = METHODS.filter((method) => attempt(method, model).reason === undefined).map(({ name }) => name);
  return names.length > 0
    ? `${names.length > 1 ? "These methods take" : "This method takes"} it: ${listed(names)}.`
    : "No named method takes it.";
}

/** @param automatic Whether the problem is solved when no method is named. */
export function readingFor(method: Method, model: Model, automatic: () => boolean): unknown {
  const { reading, reason } = attempt(method, model);
  if (reason === undefined) return reading;
  const unnamed = automatic() ? " You can also leave the method out." : "";
  throw new UnsupportedError(`${method.name} does not take this problem: ${reason}. ${alternatives(model)}${unnamed}`);
}
