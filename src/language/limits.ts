// Limits on expressions, well above what equations need. Within them, reading a problem takes less than 256 MB of heap.
import { UnsupportedError } from "../errors.js";

/** Of all texts of a problem together. */
export const LONGEST_TEXT = 200_000;
/** Of brackets, calls and parameters that use parameters. */
export const DEEPEST_NESTING = 200;
export const MOST_SUM_TERMS = 20_000;
/** Numbers, names and operations in all equations and conditions, with their sums and parameters written out. */
export const LARGEST_EXPRESSION = 200_000;
export const HIGHEST_ORDER = 32;

const LARGEST_DERIVED = 300_000;

/** Derivatives and quadrature sums can multiply the size of an expression many times over. */
export function checkDerivedSize(operations: number): void {
  if (operations <= LARGEST_DERIVED) return;
  throw new UnsupportedError(
    `With its derivatives and integrals written out, an expression passes the limit of ${LARGEST_DERIVED} operations.`,
  );
}
