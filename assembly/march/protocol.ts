// What the march and its driver in TypeScript say to each other. Both import this file.

export enum Outcome {
  Solved,
  /** Newton's iteration did not settle. */
  Diverged,
  /** An equation is NaN or infinite at the starting guess. */
  Undefined,
  /** The linearised equations do not determine the unknowns. */
  Singular,
}

/** The numbers kept for each level of each field, on the element last solved. */
export enum Gauge {
  /** Set by the driver: a Newton correction below this is negligible. */
  Negligible,
  /** The largest magnitude at a node. */
  Magnitude,
  /** The summed magnitudes of all Legendre coefficients but the constant one. */
  Variation,
  /** The summed magnitudes of the last two Legendre coefficients. */
  Tail,
  /** What a jump in the derivative between the left end and the first node could have changed. */
  Kink,
  /** The size of rounding errors, once `measureRounding` has run. */
  Rounding,
  Count,
}

/** Decay rates and regular widths lie on a lattice of this many points per factor of two. */
export const PER_OCTAVE = 3;
/** No element is narrower than the span times 2^−DEEPEST_OCTAVE. */
export const DEEPEST_OCTAVE = 960;
/** Stands for the lattice position of a width that is not on the lattice. */
export const IRREGULAR = 1;
/** Stands for a register that a term does not have. */
export const NONE = -1;
/** Errors below this count as none, since data that small may have passed through subnormal numbers. */
export const UNDERFLOW = 1e-260;
/** The host call that solves the preconditioned system of a sweep, in place. */
export const ITERATE = -1;
