import type { Shape } from "../../problem/shape.js";
import type { Result, Scheme } from "../scheme.js";
import { solveByLines } from "./lines.js";
import type { Discretisation, Task } from "./scheme.js";
import { solveSpaceTime } from "./space-time.js";
import { solveSteady } from "./steady.js";

function run(discretisation: Discretisation, task: Task): Result {
  const { space, time } = discretisation;
  if (!time) return solveSteady(discretisation, task);
  return "stepper" in time ? solveByLines(space, time, task) : solveSpaceTime(space, time, task);
}

/** Solves a problem with the axes that a method has chosen. */
export function collocate(shape: Shape, discretisation: Discretisation): Scheme {
  const { space, time = space, warnings = [] } = discretisation;
  const nodes = shape.sides.map(({ variable, length }, i): [string, Float64Array | number] => {
    const along = i === 0 ? space : time;
    return [variable.name, "stepper" in along ? length / along.steps : along.nodes.fromLower];
  });
  return (context) => {
    const result = run(discretisation, { ...context, shape });
    return { ...result, nodes: new Map(nodes), warnings: [...warnings, ...result.warnings] };
  };
}
