// Takes the steps, and keeps every level as a solution.
import { allFinite, toDigits } from "../../checks.js";
import { inTime } from "../../deadline.js";
import { ProblemError } from "../../errors.js";
import { stepBasis } from "../../operators/bases/steps.js";
import type { Side } from "../../problem/shape.js";
import { Expansion, type Factor } from "../../solution/expansion.js";
import { MOST_STORED } from "../limits.js";
import { type Context, type Failure, timeUp } from "../scheme.js";
import type { Stepping } from "./stepper.js";

export interface Course<Equation> {
  readonly equation: Equation;
  readonly stepping: Omit<Stepping<Equation>, "exact">;
  readonly time: Side;
  readonly space: readonly Factor[];
  readonly initial: Float64Array;
  /** The coefficients in space of the values after some time, if they are not the same. */
  readonly coefficients?: (elapsed: number, u: Float64Array) => Float64Array;
  /** Through how many levels the solution is interpolated. */
  readonly stencil?: number;
}

export interface Levels {
  readonly expansion: Expansion | undefined;
  readonly failure: Failure | undefined;
  /** The last time that was reached, and the values there. */
  readonly last: readonly [time: number, u: Float64Array];
}

export function takeSteps<Equation>(course: Course<Equation>, { model, monitor }: Context): Levels {
  const { equation, stepping, time, space, coefficients = (_, u): Float64Array => u } = course;
  const [{ variable }, { steps }] = [time, stepping];
  const width = space.reduce((product, { basis }) => product * basis.size, 1);
  if ((steps + 1) * width > MOST_STORED) {
    throw new ProblemError(
      `${steps} steps of ${width} values pass the limit of ${MOST_STORED} stored values.`,
      "options.steps",
    );
  }
  const step = time.length / steps;
  const advance = stepping.stepper.start(equation, step, steps);
  const history = new Float64Array(width * (steps + 1));
  let [u, taken, failure]: [Float64Array, number, Failure | undefined] = [course.initial, 0, undefined];
  for (; ; taken++) {
    history.set(coefficients(taken * step, u), taken * width);
    if (taken === steps) break;
    const next = monitor.proceed(taken / steps) ? inTime(() => advance(taken, u)) : undefined;
    if (!next || !allFinite(next)) {
      const message = `The time steps break down at ${variable.name} = ${toDigits(variable.lower + taken * step)}. More than ${steps} steps may be needed, or the solution blows up.`;
      failure = next ? { timedOut: false, message } : timeUp(monitor);
      break;
    }
    u = next;
  }
  const alongTime = {
    variable: { ...variable, upper: taken === steps ? variable.upper : variable.lower + taken * step },
    basis: stepBasis(taken, step, course.stencil),
    joints: Array.from({ length: taken }, (_, k) => k * step),
    smooth: true,
  };
  const levels = history.subarray(0, width * (taken + 1));
  return {
    expansion: taken > 0 ? new Expansion(model, [...space, alongTime], levels) : undefined,
    failure,
    last: [taken * step, u],
  };
}
