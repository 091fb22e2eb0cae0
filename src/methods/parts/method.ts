import type { Model } from "../../problem/model.js";
import { type Shape, shapeOf } from "../../problem/shape.js";
import { collocate } from "../../schemes/collocation/collocate.js";
import type { Discretisation } from "../../schemes/collocation/scheme.js";
import type { Scheme } from "../../schemes/scheme.js";
import type { Choices } from "./choices.js";

interface Description<Name extends string, Options> {
  readonly name: Name;
  readonly summary: string;
  readonly citation: string;
  /** A line on each option. */
  readonly options: Readonly<Record<keyof Options, string>>;
}

/** `Options` is what an editor offers once this method is named. */
export interface Method<
  Name extends string = string,
  Options = Record<string, unknown>,
  Reading = unknown,
> extends Description<Name, Options> {
  /** What it needs of a problem. Throws an UnsupportedError with the reason, unless that is of its class. See demands.ts. */
  read(model: Model): Reading;
  discretise(reading: Reading, choices: Choices): Scheme;
}

interface CollocationMethod<Name extends string, Options> extends Description<Name, Options> {
  check(shape: Shape): void;
  /** Its axes: a basis and nodes per variable. */
  layOut(shape: Shape, choices: Choices): Discretisation;
}

/** A method that collocates one equation, in at most one space variable and time. */
export function byCollocation<Name extends string, Options>(
  method: CollocationMethod<Name, Options>,
): Method<Name, Options, Shape> {
  return {
    ...method,
    read(model): Shape {
      const shape = shapeOf(model);
      method.check(shape);
      return shape;
    },
    discretise: (shape, choices) => collocate(shape, method.layOut(shape, choices)),
  };
}
