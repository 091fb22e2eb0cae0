// Equal time steps for u′ = F(t, u). Times count from the start.
import type { Matrix } from "../../linalg/matrix.js";

/** F = (a part that is affine in u, and stiff) + (the rest). */
export interface Evolution {
  readonly size: number;
  /** Whether the matrix of the linear part is the same at all times. */
  readonly autonomous: boolean;
  rate(time: number, u: Float64Array): Float64Array;
  jacobian(time: number, u: Float64Array): Matrix;
  /** With the boundary data, and with the method's penalty or without. */
  linearPart(time: number, u: Float64Array, penalised: boolean): Float64Array;
  /** With the penalty. */
  linearMatrix(time: number): Matrix;
  rest(time: number, u: Float64Array): Float64Array;
}

/** From the values after k steps to those after k + 1. It is called for k = 0, 1, … in turn. */
export type Advance = (k: number, u: Float64Array) => Float64Array;

export interface Stepper {
  /** The largest stable product of the step and the spectral radius; Infinity for an implicit scheme. */
  readonly stability: number;
  start(evolution: Evolution, step: number): Advance;
}

export interface Stepping {
  readonly stepper: Stepper;
  readonly steps: number;
  /** Whether the count is the caller's. Otherwise it is raised to what stability needs. */
  readonly exact: boolean;
}
