import type { Model } from "../problem/model.js";
import { type Shape, shapeOf } from "../problem/shape.js";
import { collocate } from "../schemes/collocation/collocate.js";
import type { Discretisation } from "../schemes/collocation/scheme.js";
import type { Scheme } from "../schemes/scheme.js";
import type { Choices } from "./choices.js";
import type { MethodName, MethodOptions } from "./option-types.js";

interface Description<Name extends MethodName> {
  readonly name: Name;
  readonly summary: string;
  readonly citation: string;
  /** A line on each option. */
  readonly options: Name extends MethodName ? Readonly<Record<keyof MethodOptions[Name], string>> : never;
}

export interface Method<Name extends MethodName = MethodName, Reading = unknown> extends Description<Name> {
  /** What it needs of a problem. Throws an UnsupportedError with the reason, unless that is of its class. See demands.ts. */
  read(model: Model): Reading;
  discretise(reading: Reading, choices: Choices): Scheme;
}

export interface CollocationMethod<Name extends MethodName> extends Description<Name> {
  check(shape: Shape): void;
  /** Its axes: a basis and nodes per variable. */
  layOut(shape: Shape, choices: Choices): Discretisation;
}

/** A method that collocates one equation, in at most one space variable and time. */
export function byCollocation<Name extends MethodName>(
  method: CollocationMethod<Name>,
): CollocationMethod<Name> & Method<Name, Shape> {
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
