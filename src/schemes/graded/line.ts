// One space variable of the graded scheme, at one resolution.
import type { Expression, Variable } from "../../language/expression.js";
import type { GridAxis } from "../../language/grid.js";
import type { Matrix } from "../../linalg/matrix.js";
import type { Boundary } from "../../problem/boundary.js";
import type { Flux } from "../../problem/flux.js";
import type { Atom } from "../../problem/form.js";
import type { SlopeEnd } from "../../problem/slope-ends.js";
import type { Factor } from "../../solution/expansion.js";
import type { Weighted } from "../functionals.js";

/** The functions of one unknown: the free ones, which meet its conditions with zero data, and then one per condition. */
export interface Space {
  readonly variable: Variable;
  /** From its coefficients to those of the line's basis; absent if they are the same. */
  readonly transform?: Matrix;
  /** One per free function, as a rule the integral against it, from the values at the line's points. */
  readonly tests: Matrix;
  /** Where a flux is given: the integrals of its derivative against the tests, by parts for those that reach such an end. */
  readonly flux?: {
    readonly stiffness: Matrix;
    readonly data: readonly { readonly expression: Expression; readonly column: Weighted }[];
  };
  /** Factors at the line's points that take the poles out of an unbounded solution. */
  readonly damping?: Float64Array;
  /** All coefficients of a function. It reads the line's points first. */
  readonly fit: Weighted;
  /** From a change of the conditions' data to the least change of all coefficients that moves no other end value. */
  readonly leastChange?: () => Matrix;
  /** An atom along this variable at the line's points; with none, the functions themselves. */
  table(atom?: Atom): Matrix;
  /**
   * Per element, the largest magnitude of each mode over some sets of coefficients, which are the columns.
   *
   * @param settled Whether an error in a condition on the slope has had the time to spread, so that modes near it weigh more.
   */
  spectra(coefficients: Matrix, settled: boolean): Float64Array[];
}

export interface Line {
  /** Where the equations are sampled. */
  readonly points: GridAxis;
  readonly size: number;
  readonly factor: Factor;
  /** Whether an end needs elements finer than double precision can hold. */
  readonly tooThin: boolean;
  spaceFor(conditions: readonly Boundary[], flux?: Flux, slopeEnds?: readonly SlopeEnd[]): Space;
  /** A line on which the errors that the spectra show, relative to the solution, fall to the target; undefined if they have. */
  adapted(spectra: readonly Float64Array[], target: number): Line | undefined;
  /** One that is finer everywhere, for a check; undefined if the doubles around a singular point allow none. */
  finer(spectra: readonly Float64Array[], target: number): Line | undefined;
}
