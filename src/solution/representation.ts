import type { Variable } from "../language/expression.js";
import type { Unknowns } from "../language/points.js";

/** What a method returns. */
export interface Representation extends Unknowns {
  /** The variables with the intervals on which the unknowns are known. */
  readonly domain: readonly Variable[];
  /** The same, with each half line cut to the part over which a count of samples is spread. */
  readonly window?: readonly Variable[];
  value(name: string, point: readonly number[]): number;
  /** The values at all combinations of the points, last variable fastest. */
  grid(name: string, axes: readonly Float64Array[]): Float64Array;
  /** How many Fourier modes the unknowns have along a periodic variable. */
  modes?(variable: string): number;
}
