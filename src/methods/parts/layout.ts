import type { Shape, Side } from "../../problem/shape.js";
import type { Axis } from "../../schemes/collocation/axis.js";
import type { Discretisation } from "../../schemes/collocation/scheme.js";
import type { Stepper } from "../../schemes/stepping/stepper.js";
import type { Choices } from "./choices.js";
import { isFirstOrderInTime } from "./demands.js";

/**
 * An axis per variable, or steps in time: a nonlinear equation must take them, and a linear one of first order may.
 *
 * @param steps How many by default.
 */
export function axesOrSteps(
  shape: Shape,
  choices: Choices,
  axis: (side: Side) => Axis,
  stepper: Stepper,
  steps: number,
): Discretisation {
  const { space, time, form } = shape;
  const stepped = isFirstOrderInTime(shape) && (choices.has("steps") || !form.linear);
  return { space: axis(space), time: stepped ? choices.stepping(stepper, steps) : time && axis(time) };
}
