// Equal time steps for M u′ = L(t) u + rest(t, u), where L is affine and stiff. Times count from the start.
import type { Matrix } from "../../linalg/matrix.js";

/** What an implicit scheme needs. M may be singular, where a row is a condition. */
export interface Split {
  /** Whether the rest is a source, the same for all u. */
  readonly linear: boolean;
  /** M u + step · L u */
  forward(time: number, step: number, u: Float64Array): Float64Array;
  /** The function from b to the w with M w − step · L w = b. It gives NaN if there is none. */
  backward(time: number, step: number): (b: Float64Array) => Float64Array;
  rest(time: number, u: Float64Array): Float64Array;
}

/** With M = I, which explicit schemes need. */
export interface Evolution extends Split {
  rate(time: number, u: Float64Array): Float64Array;
  jacobian(time: number, u: Float64Array): Matrix;
}

/** From the values after k steps to those after k + 1. It is called for k = 0, 1, … in turn. */
export type Advance = (k: number, u: Float64Array) => Float64Array;

export interface Stepper<Equation = Evolution> {
  /** The largest stable product of the step and the spectral radius; Infinity for an implicit scheme. */
  readonly stability: number;
  /** Whether each step reads all earlier ones. */
  readonly remembers?: boolean;
  readonly start: (equation: Equation, step: number, steps: number) => Advance;
}

export interface Stepping<Equation = Evolution> {
  readonly stepper: Stepper<Equation>;
  readonly steps: number;
  /** Whether the count is the caller's. Otherwise it is raised to what stability needs. */
  readonly exact: boolean;
}
