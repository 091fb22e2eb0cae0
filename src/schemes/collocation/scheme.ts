// What a collocation method hands to the scheme, and what it gets back.
import { ProblemError } from "../../errors.js";
import type { Expression } from "../../language/expression.js";
import type { Matrix } from "../../linalg/matrix.js";
import type { Form } from "../../problem/form.js";
import type { Shape } from "../../problem/shape.js";
import type { Expansion } from "../../solution/expansion.js";
import type { Warning } from "../../solution/types.js";
import type { Monitor } from "../monitor.js";
import type { NewtonResult } from "../newton.js";
import type { Stepping } from "../stepping/stepper.js";
import type { Axis } from "./axis.js";

export interface Discretisation {
  readonly space: Axis;
  /** Collocation in time, or steps. Absent with one variable. */
  readonly time?: Axis | Stepping;
  /** The equation to collocate, where that is not the problem's own. */
  readonly form?: Form;
  /** The inverse of the leading derivative's matrix, by which a linear equation in one variable is multiplied. */
  readonly preconditioner?: Matrix;
  /** The coefficients of the functions in which the condition number of the whole system is to be reported. */
  readonly conditionIn?: Matrix;
  readonly warnings?: readonly Warning[];
}

export interface Context {
  readonly shape: Shape;
  readonly guess: Expression | undefined;
  readonly monitor: Monitor;
}

export interface Result {
  readonly expansion: Expansion | undefined;
  readonly degreesOfFreedom: number;
  /** Roughly, in floating-point operations. */
  readonly work: number;
  readonly warnings: readonly Warning[];
  readonly conditionNumber?: number;
  /** Why the expansion is not the scheme's solution, if it is not. */
  readonly failure?: { readonly timedOut: boolean; readonly message: string };
}

/** A dense matrix of this order takes 300 MB, and is held in three copies. */
const MOST_DENSE_UNKNOWNS = 6144;

export function checkDenseSize(unknowns: number): void {
  if (unknowns <= MOST_DENSE_UNKNOWNS) return;
  throw new ProblemError(
    `this takes a dense system of ${unknowns} unknowns; the limit is ${MOST_DENSE_UNKNOWNS}.`,
    "options.degree",
  );
}

export function noUniqueSolution(): ProblemError {
  return new ProblemError(
    "there is no unique solution: the discrete equations are singular, at least to rounding.",
    "equation",
  );
}

/** Rounding errors beyond this are worth a warning. */
const NOTICEABLE = 1e-7;

export function roundingWarnings({ rounding = 0 }: NewtonResult): Warning[] {
  const message = `The discrete equations are ill-conditioned: rounding changes the solution by about ${rounding.toExponential(0)} of its size.`;
  return rounding > NOTICEABLE ? [{ code: "ill-conditioned", message }] : [];
}

export function timeUp({ timeLimit }: Monitor): Result["failure"] {
  return { timedOut: true, message: `The time limit of ${timeLimit} s ran out.` };
}
