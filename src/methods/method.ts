import type { Shape } from "../problem/shape.js";
import type { Discretisation } from "../schemes/collocation/scheme.js";
import type { Choices } from "./choices.js";
import type { MethodName, MethodOptions } from "./option-types.js";

export interface Method<Name extends MethodName = MethodName> {
  readonly name: Name;
  readonly summary: string;
  readonly citation: string;
  /** A line on each option. */
  readonly options: Name extends MethodName ? Readonly<Record<keyof MethodOptions[Name], string>> : never;
  /** Throws an UnsupportedError with the reason, unless the problem is of the method's class. See demands.ts. */
  check(shape: Shape): void;
  discretise(shape: Shape, choices: Choices): Discretisation;
}
