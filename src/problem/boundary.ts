// Conditions on the value and the integer derivatives of an unknown, at one position.
import { UnsupportedError } from "../errors.js";
import { divide, fixedAt, negate, substitute } from "../language/build.js";
import { withoutDiff } from "../language/differentiate.js";
import { type Expression, type Variable, nodesOf } from "../language/expression.js";
import { formOf, without } from "./form.js";
import type { Condition } from "./model.js";

/** Σ coefficient · (a derivative of the unknown) = data, at one position. The first coefficient is 1. */
export interface Boundary {
  readonly position: number;
  readonly terms: readonly { readonly derivative: number; readonly coefficient: number }[];
  /** An expression in the other variables. It may also use this one, which is then at `position`. */
  readonly data: Expression;
}

export function boundaryOf({ variable, parts }: Condition, variables: readonly Variable[]): Boundary {
  if (parts.length > 1) throw new UnsupportedError("it takes no condition that joins several points");
  const [{ position, expression }] = parts;
  const form = formOf(expression, variables);
  const fixed = (at: Expression): Expression =>
    nodesOf([at]).some(({ kind }) => kind === "operator") ? at : substitute(at, variable.name, position);
  const slopes = form.slopes.map(fixed).map((slope) => (slope.kind === "number" ? slope.value : NaN));
  const terms = form.atoms
    .map(({ highest }, i) => ({ derivative: highest, coefficient: slopes[i] }))
    .filter(({ coefficient }) => coefficient !== 0);
  const classical = form.atoms.every((atom) => atom.operator === "diff" && (atom.variable ?? variable) === variable);
  if (!form.linear || !classical || slopes.some(Number.isNaN) || terms.length === 0) {
    throw new UnsupportedError(
      "it takes only conditions that are linear in the unknown and its integer derivatives, with constant coefficients",
    );
  }
  const scale = terms[0].coefficient;
  return {
    position,
    terms: terms.map(({ derivative, coefficient }) => ({ derivative, coefficient: coefficient / scale })),
    data: divide(negate(fixed(without(form, form.atoms).formula)), scale),
  };
}

/** Whether a condition gives the value of the unknown itself at this position. */
export function isDirichlet({ position, terms }: Boundary, at: number): boolean {
  return position === at && terms.length === 1 && terms[0].derivative === 0;
}

/** The data of a condition, free of its own variable. */
export function dataOf({ name }: Variable, { data, position }: Pick<Boundary, "data" | "position">): Expression {
  return fixedAt(withoutDiff(data), name, position);
}
