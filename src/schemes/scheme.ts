// What every scheme of a named method is given, and what it returns.
import { ProblemError } from "../errors.js";
import type { Expression, Variable } from "../language/expression.js";
import type { Model } from "../problem/model.js";
import type { Expansion } from "../solution/expansion.js";
import type { Warning } from "../solution/types.js";
import type { Monitor } from "./monitor.js";

export interface Context {
  readonly model: Model;
  /** By unknown. */
  readonly guesses: ReadonlyMap<string, Expression>;
  /** The variables, with each half line cut at the end of its window. */
  readonly window: readonly Variable[];
  readonly monitor: Monitor;
}

export interface Failure {
  readonly timedOut: boolean;
  readonly message: string;
}

export interface Result {
  readonly expansion: Expansion | undefined;
  readonly degreesOfFreedom: number;
  /** Roughly, in floating-point operations. */
  readonly work: number;
  readonly warnings: readonly Warning[];
  /** By variable, where the scheme looked at the data: distances from the lower end, or the length of equal steps. */
  readonly nodes?: ReadonlyMap<string, Float64Array | number>;
  readonly conditionNumber?: number;
  readonly iterations?: number;
  /** Why the expansion is not the scheme's solution, if it is not. */
  readonly failure?: Failure;
}

export type Scheme = (context: Context) => Result;

export class SingularError extends ProblemError {
  constructor() {
    super("there is no unique solution: the discrete equations are singular, at least to rounding.", "equation");
  }
}

/** Rounding errors beyond this are worth a warning. */
const NOTICEABLE = 1e-7;

export function roundingWarnings(rounding: number = 0): Warning[] {
  const message = `The discrete equations are ill-conditioned: rounding changes the solution by about ${rounding.toExponential(0)} of its size.`;
  return rounding > NOTICEABLE ? [{ code: "ill-conditioned", message }] : [];
}

export function timeUp({ timeLimit }: Pick<Monitor, "timeLimit">): Failure {
  return { timedOut: true, message: `The time limit of ${timeLimit} s ran out.` };
}

export const NEWTON_FAILS: Failure = {
  timedOut: false,
  message: "Newton's iteration does not converge. A guess nearer the solution may help.",
};
