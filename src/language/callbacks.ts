// JavaScript functions as parts of expressions.
import { show } from "../checks.js";
import { keepTime } from "../deadline.js";
import { ProblemError } from "../errors.js";
import type { Callback } from "./expression.js";

/** A function of numbers, applied point by point. A result that is not a number is the mistake of `field`. */
export function scalarCallback(name: string, evaluate: (...args: number[]) => unknown, field: string = name): Callback {
  const run = (inputs: Float64Array[], count: number): Float64Array => {
    const values = new Float64Array(count);
    const args = inputs.map(() => 0);
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < args.length; j++) args[j] = inputs[j][i];
      keepTime();
      const value = evaluate(...args);
      if (typeof value !== "number") {
        throw new ProblemError(
          `the function must return a number, but gave ${show(value)} at (${args.join(", ")}).`,
          field,
        );
      }
      values[i] = value;
    }
    return values;
  };
  return { name, outputs: 1, run };
}

/** The plain names that open a function's list of arguments. */
export function declaredNames(source: (...args: number[]) => unknown): string[] {
  const [, list = ""] =
    /^(?:[\w\s$]*\()?([\w\s$,]*)[)=]/.exec(Function.prototype.toString.call(source).slice(0, 500)) ?? [];
  return (list.match(/[\w$]+/g) ?? []).slice(0, source.length);
}

/** Balances the truncation and the rounding of a forward difference. */
const RELATIVE_STEP = Math.sqrt(Number.EPSILON);

/** The Jacobian of a callback by forward differences, for its arguments from `first` on. */
export function differenced(source: Callback, arity: number, first: number = 0): Callback {
  // The step follows the largest magnitude seen so far, so it suits any units and does not vanish at a zero crossing.
  const typical = new Float64Array(arity);
  const run = (inputs: Float64Array[], count: number): Float64Array => {
    const base = source.run(inputs, count);
    const slopes = new Float64Array(source.outputs * arity * count);
    for (let j = first; j < arity; j++)
      for (const x of inputs[j]) if (Math.abs(x) > typical[j]) typical[j] = Math.abs(x);
    for (let j = first; j < arity; j++) {
      const floor = typical[j] * RELATIVE_STEP ** 0.5 || Math.max(...typical) || 1;
      const moved = inputs[j].map((x) => x + RELATIVE_STEP * Math.max(Math.abs(x), floor));
      const [values, steps] = [source.run(inputs.with(j, moved), count), moved.map((x, i) => x - inputs[j][i])];
      for (let k = 0; k < source.outputs; k++) {
        for (let i = 0; i < count; i++)
          slopes[(k * arity + j) * count + i] = (values[k * count + i] - base[k * count + i]) / steps[i];
      }
    }
    return slopes;
  };
  return { name: `${source.name}′`, outputs: source.outputs * arity, run };
}
