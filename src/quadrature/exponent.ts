import { show } from "../checks.js";
import { ProblemError } from "../errors.js";

/** An exponent of the Jacobi weight (1 − x)^a (1 + x)^b, which is integrable only above −1. */
export function checkExponent(value: unknown, field: string): number {
  if (typeof value === "number" && value > -1 && value < Infinity) return value;
  throw new ProblemError(`the exponent of a weight must be a number above −1, got ${show(value)}.`, field);
}
