// Conditions on the fractional flux whose derivative leads an equation.
import { demand } from "../errors.js";
import { divide } from "../language/build.js";
import type { Expression, Variable } from "../language/expression.js";
import { type OperatorName, directionOf, isIntegral } from "../operators/names.js";
import { type Atom, type Form, formOf } from "./form.js";
import type { Condition, Model } from "./model.js";
import { alike, constantWhere, linearEquation } from "./terms.js";

export interface Flux {
  /** The equation's terms that are its derivative, with their constant coefficients. */
  readonly derivative: readonly { readonly atom: Atom; readonly coefficient: number }[];
  /** It is the sum of these operators of one order on the unknown. */
  readonly terms: readonly { readonly name: OperatorName; readonly coefficient: number }[];
  readonly order: number;
  /** Its value at one end, or at each. */
  readonly values: readonly { readonly position: number; readonly data: Expression }[];
}

export function isFractional({ parts }: Condition, { variables }: Model): boolean {
  return formOf(parts[0].expression, variables).atoms.some(({ operator }) => operator !== "diff");
}

function antiderivative({ operator, operand, highest }: Atom, coefficient: number): Flux["terms"] {
  if (operand) return [{ name: directionOf(operator) > 0 ? "caputo" : "caputoRight", coefficient }];
  const names = operator === "riesz" ? (["rl", "rlRight"] as const) : [operator];
  const factor = operator === "riesz" ? -1 / (2 * Math.cos((Math.PI * highest) / 2)) : 1;
  return names.map((name) => ({ name, coefficient: directionOf(name) * factor * coefficient }));
}

const REASON =
  "it takes a fractional condition only on the flux whose derivative leads the equation, with constant coefficients and order";

/** Throws an UnsupportedError unless each condition gives a multiple of the flux, at an end. */
export function fluxOf(form: Form, variable: Variable, conditions: readonly Condition[], { variables }: Model): Flux {
  const orderOf = ({ highest, operand }: Atom): number => highest + (operand ? 1 : 0);
  const derivative = form.atoms.flatMap((atom, a) => {
    if (atom.variable !== variable || isIntegral(atom.operator) || orderOf(atom) <= 1) return [];
    const slope = form.slopes[a];
    demand(
      slope.kind === "number" && atom.order.kind === "number" && atom.tempering === 0 && /^r/.test(atom.operator),
      REASON,
    );
    return { atom, coefficient: slope.value };
  });
  demand(
    derivative.length > 0 && derivative.every(({ atom }) => alike(orderOf(atom), orderOf(derivative[0].atom))),
    REASON,
  );
  const order = orderOf(derivative[0].atom) - 1;
  const terms = derivative.flatMap(({ atom, coefficient }) => antiderivative(atom, coefficient));
  const shareOf = (operator: OperatorName): number =>
    terms.reduce((sum, term) => sum + (term.name === operator ? term.coefficient : 0), 0);
  const values = conditions.map(({ parts: [{ position, expression }, other] }) => {
    const given = linearEquation(formOf(expression, variables));
    const fits = ({ variable: along, operand, tempering, lowest, highest, unknown }: Atom): boolean =>
      along === variable &&
      !operand &&
      tempering === 0 &&
      lowest === highest &&
      Math.abs(highest - order) < 1e-14 &&
      unknown === derivative[0].atom.unknown;
    demand(
      !other && [variable.lower, variable.upper].includes(position) && given.terms.every(({ atom }) => fits(atom)),
      REASON,
    );
    const names = [...terms.map(({ name }) => name), ...given.terms.map(({ atom }) => atom.operator)];
    const multiples = names.map(
      (name) => constantWhere(given.terms, ({ operator }) => operator === name) / shareOf(name),
    );
    demand(
      multiples.every((multiple) => Number.isFinite(multiple) && multiple !== 0 && alike(multiple, multiples[0])),
      REASON,
    );
    return { position, data: divide(given.source, multiples[0]) };
  });
  return { derivative, terms, order, values };
}

/** Whether the solution is infinite at an end where the flux is given: so it is where a Riemann–Liouville derivative starts. */
export function isUnbounded({ terms, values }: Flux, { lower }: Variable, end: number): boolean {
  return (
    values.some(({ position }) => Number(position > lower) === end) &&
    terms.some(({ name }) => name === (end === 0 ? "rl" : "rlRight"))
  );
}
