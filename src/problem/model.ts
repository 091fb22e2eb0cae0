// A checked problem: what every method starts from.
import type { Place } from "../errors.js";
import type { Expression, Variable } from "../language/expression.js";
import type { Scope } from "../language/scope.js";

/** residual = 0 throughout the domain. */
export interface Equation {
  readonly residual: Expression;
  readonly place: Place;
}

/** The parts, each taken where the variable has its position, add up to zero. Most conditions have one part. */
export interface Condition {
  readonly variable: Variable;
  readonly parts: readonly { readonly position: number; readonly expression: Expression }[];
  readonly place: Place;
}

export interface Model extends Scope {
  readonly equations: readonly Equation[];
  /** Without those that make a variable periodic. */
  readonly conditions: readonly Condition[];
  readonly periodic: readonly Variable[];
  /** The other variables are space. */
  readonly time: Variable | undefined;
}

export function isInitial({ variable, parts }: Condition): boolean {
  return parts.every(({ position }) => position === variable.lower);
}

/** The model with every expression of its equations and conditions rewritten. */
export function mapModel(model: Model, rewrite: (expression: Expression) => Expression): Model {
  return {
    ...model,
    equations: model.equations.map(({ residual, place }) => ({ residual: rewrite(residual), place })),
    conditions: model.conditions.map((condition) => ({
      ...condition,
      parts: condition.parts.map(({ position, expression }) => ({ position, expression: rewrite(expression) })),
    })),
  };
}

export function residualsOf({ equations }: Model): Expression[] {
  return equations.map(({ residual }) => residual);
}

/** The expressions of all equations and conditions. */
export function statedIn(model: Model): Expression[] {
  return [...residualsOf(model), ...model.conditions.flatMap(({ parts }) => parts.map(({ expression }) => expression))];
}
