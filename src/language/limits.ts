// Limits on expressions, well above what equations need, so that no text can exhaust the stack or the memory.

export const LONGEST_TEXT = 1_000_000;
/** Of brackets, calls and parameters that use parameters. */
export const DEEPEST_NESTING = 200;
export const MOST_SUM_TERMS = 100_000;
/** Numbers, names and operations in one expression, with its sums and parameters written out. */
export const LARGEST_EXPRESSION = 2_000_000;
export const HIGHEST_ORDER = 32;
