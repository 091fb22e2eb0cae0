import { solveByLines } from "./lines.js";
import type { Context, Discretisation, Result } from "./scheme.js";
import { solveSpaceTime } from "./space-time.js";
import { solveSteady } from "./steady.js";

function run(discretisation: Discretisation, context: Context): Result {
  const { space, time } = discretisation;
  if (!time) return solveSteady(discretisation, context);
  return "stepper" in time ? solveByLines(space, time, context) : solveSpaceTime(space, time, context);
}

/** Solves a problem with the axes that a method has chosen. */
export function collocate(discretisation: Discretisation, context: Context): Result {
  const result = run(discretisation, context);
  return { ...result, warnings: [...(discretisation.warnings ?? []), ...result.warnings] };
}
