/** Within this share of the interval from a pole, a thin layer or a corner, nothing is promised. */
export const EXEMPT = 1e-3;
