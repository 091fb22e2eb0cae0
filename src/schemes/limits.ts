// Limits on the size of discrete problems, checked before anything of that size is allocated.
import { ProblemError } from "../errors.js";

/** A dense matrix of this order takes 300 MB, and is held in three copies. */
export const MOST_DENSE_UNKNOWNS = 6144;

/** A tensor of this size takes 130 MB, and a solve holds about ten. */
const MOST_UNKNOWNS = 2 ** 24;

/** The values of all steps are kept, in at most half a gigabyte. */
export const MOST_STORED = 2 ** 26;

function checkSize(unknowns: number, limit: number, system: string): void {
  if (unknowns <= limit) return;
  throw new ProblemError(`this takes ${system} of ${unknowns} unknowns; the limit is ${limit}.`, "options.degree");
}

export function checkDenseSize(unknowns: number): void {
  checkSize(unknowns, MOST_DENSE_UNKNOWNS, "a dense system");
}

export function checkTensorSize(unknowns: number): void {
  checkSize(unknowns, MOST_UNKNOWNS, "a system");
}
