// An initial value problem in the one form that is marched: algebraic equations between fields and their integrals.
import { symbol } from "../../language/build.js";
import type { Expression, Variable } from "../../language/expression.js";
import { format } from "../../language/format.js";

/** An unknown, or a helper that stands for an expression under an operator. */
export interface Field {
  readonly name: string;
  readonly helper: boolean;
  /** Its highest integer derivative in the equations. That derivative is what is solved for. */
  depth: number;
  /** Its highest order in the equations. */
  order: number;
}

/** A quantity that the equations read, through the symbol `name`. */
export type Term = { readonly name: string; readonly value: Expression; readonly field: Field } & (
  | { readonly kind: "derivative"; readonly derivative: number }
  /** The integral from the start. */
  | { readonly kind: "antiderivative"; readonly parent: Term }
  /** An integral of an order from 0 to 1. */
  | { readonly kind: "integral"; readonly parent: Term; readonly order: Expression; readonly tempering: number }
);

export class System {
  readonly fields = new Map<string, Field>();
  readonly equations: Expression[] = [];
  /** Every term comes after its parent. */
  readonly terms = new Map<string, Term>();

  constructor(readonly time: Variable) {}

  addField(name: string, helper: boolean): Field {
    const field = { name, helper, depth: 0, order: 0 };
    this.fields.set(name, field);
    return field;
  }

  private term(name: string, create: (value: Expression) => Term): Term {
    let term = this.terms.get(name);
    if (!term) this.terms.set(name, (term = create(symbol(name))));
    return term;
  }

  derivative(field: Field, derivative: number): Term {
    field.depth = Math.max(field.depth, derivative);
    const name = `D${derivative} ${field.name}`;
    return this.term(name, (value) => ({ kind: "derivative", name, value, field, derivative }));
  }

  antiderivative(parent: Term): Term {
    const name = `∫ ${parent.name}`;
    return this.term(name, (value) => ({ kind: "antiderivative", name, value, field: parent.field, parent }));
  }

  /** `written` is the order as the user has it, which tells orders apart; `order` is the same in terms of this system. */
  integral(parent: Term, written: Expression, order: Expression, tempering: number): Term {
    const name = `I(${format(written)}, ${tempering}) ${parent.name}`;
    return this.term(name, (value) => ({
      kind: "integral",
      name,
      value,
      field: parent.field,
      parent,
      order,
      tempering,
    }));
  }
}
