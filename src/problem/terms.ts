// A linear equation as Σ coefficient · atom = source, whatever factor it was written with.
import { UnsupportedError } from "../errors.js";
import { constant, multiply, negate } from "../language/build.js";
import type { Expression } from "../language/expression.js";
import { quotient } from "../language/products.js";
import { rieszTerms } from "../operators/riesz.js";
import { type Atom, type Form, without } from "./form.js";
import type { Side } from "./shape.js";

export interface Term {
  readonly atom: Atom;
  readonly coefficient: Expression;
}

export interface LinearEquation {
  readonly terms: readonly Term[];
  readonly source: Expression;
}

/** @param pivot The atom whose coefficient is to be 1. */
export function linearEquation(form: Form, pivot?: Atom): LinearEquation {
  if (!form.linear) throw new UnsupportedError("it takes linear equations");
  const divisor = form.slopes[form.atoms.indexOf(pivot as Atom)] ?? constant(1);
  return {
    terms: form.atoms.map((atom, a) => ({ atom, coefficient: quotient(form.slopes[a], divisor) })),
    source: quotient(negate(without(form, form.atoms).formula), divisor),
  };
}

/** The terms with an operator along one variable; with no side, that in the unknown itself. */
export function termsAlong({ terms }: LinearEquation, side?: Side): Term[] {
  return terms.filter(({ atom }) => atom.variable === side?.variable);
}

/** The coefficient of the unknown itself. */
export function reactionOf(equation: LinearEquation): Expression {
  return termsAlong(equation).at(0)?.coefficient ?? constant(0);
}

export function constantOf({ atom, coefficient }: Term): number {
  if (coefficient.kind === "number") return coefficient.value;
  throw new UnsupportedError(`it takes constant coefficients, and that of ${atom.text} varies against the others`);
}

/** The constant coefficient of the terms that pass a test, together. */
export function constantWhere(terms: readonly Term[], test: (atom: Atom) => boolean = () => true): number {
  return terms.filter(({ atom }) => test(atom)).reduce((sum, term) => sum + constantOf(term), 0);
}

/** A term of constant order, with a Riesz operator written out in `rl` and `rlRight`. */
export function oneSided(term: Term): Term[] {
  const { atom, coefficient } = term;
  if (atom.operator !== "riesz") return [term];
  return rieszTerms(atom.highest).flatMap(({ order, weight }) =>
    (["rl", "rlRight"] as const).map((operator) => ({
      atom: { ...atom, operator, order: constant(order), lowest: order, highest: order },
      coefficient: multiply(weight, coefficient),
    })),
  );
}

/** Whether two orders or coefficients are the same but for the rounding of how they were written. */
export function alike(x: number, y: number): boolean {
  return Math.abs(x - y) <= 1e-13 * Math.max(Math.abs(x), Math.abs(y));
}
