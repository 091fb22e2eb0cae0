// What a method needs to know of a problem in one unknown: its atoms and conditions, sorted by variable.
import { UnsupportedError } from "../errors.js";
import { checkImpulses } from "../language/differentiate.js";
import type { Variable } from "../language/expression.js";
import { isIntegral } from "../operators/names.js";
import { type Boundary, boundaryOf } from "./boundary.js";
import { type Atom, type Form, allAtoms, formOf } from "./form.js";
import { type Model, residualsOf } from "./model.js";

/** The problem along one variable. */
export interface Side {
  readonly variable: Variable;
  readonly length: number;
  readonly atoms: readonly Atom[];
  /** The derivative of the highest order, and that order. */
  readonly leading: Atom | undefined;
  readonly order: number;
  /** Ascending by position. */
  readonly conditions: readonly Boundary[];
}

export interface Shape {
  readonly model: Model;
  readonly form: Form;
  /** The first space variable. With one variable, this is it, whatever its name. */
  readonly space: Side;
  readonly time: Side | undefined;
  /** Space first. */
  readonly sides: readonly Side[];
  readonly spaces: readonly Side[];
}

/** What a method takes beyond one equation in one space variable and time, on finite intervals. */
export interface Reach {
  readonly spaceVariables?: number;
  readonly halfLine?: boolean;
  /** Derivatives of expressions, such as rl(k * rl(u, x, a), x, b). */
  readonly nested?: boolean;
  /** Whether the method reads the conditions in space itself, so that the sides list none. */
  readonly ownConditions?: boolean;
}

function sideOf(variable: Variable, model: Model, form: Form, classical: boolean): Side {
  const atoms = allAtoms(form).filter((atom) => atom.variable === variable);
  const leading = atoms.filter(({ operator }) => !isIntegral(operator)).toSorted((x, y) => y.highest - x.highest)[0] as
    Atom | undefined;
  const own = model.conditions.filter((condition) => classical && condition.variable === variable);
  const conditions = own
    .map((condition) => boundaryOf(condition, model.variables))
    .sort((x, y) => x.position - y.position);
  return {
    variable,
    length: variable.upper - variable.lower,
    atoms,
    leading,
    order: leading?.highest ?? 0,
    conditions,
  };
}

/** Every method asks for the form of the same equation. */
const forms = new WeakMap<Model, Form>();

export function checkSpaceVariables({ variables, time }: Model, most: number): void {
  if (variables.length - (time ? 1 : 0) <= most) return;
  throw new UnsupportedError(`it takes at most ${most === 1 ? "one space variable" : `${most} space variables`}`);
}

/** Throws an UnsupportedError whose message is the reason, as a clause about a method. */
export function shapeOf(model: Model, reach: Reach = {}): Shape {
  const { variables, unknowns, periodic } = model;
  if (unknowns.length > 1) throw new UnsupportedError("it takes one equation, not a system");
  checkSpaceVariables(model, reach.spaceVariables ?? 1);
  if (!reach.halfLine && variables.some(({ upper }) => upper === Infinity))
    throw new UnsupportedError("it takes no half line");
  if (periodic.length > 0) throw new UnsupportedError("it takes no periodic ends");
  if (!forms.has(model)) {
    checkImpulses(residualsOf(model));
    forms.set(model, formOf(model.equations[0].residual, variables));
  }
  const form = forms.get(model) as Form;
  const nested = allAtoms(form).find(({ operator, operand }) => operand && !isIntegral(operator));
  if (nested && !reach.nested)
    throw new UnsupportedError(`it takes no derivative of an expression, such as ${nested.text}`);
  const evolving = variables.length > 1 ? model.time : undefined;
  const spaces = variables
    .filter((each) => each !== evolving)
    .map((each) => sideOf(each, model, form, !reach.ownConditions));
  const time = evolving && sideOf(evolving, model, form, true);
  return { model, form, space: spaces[0], time, spaces, sides: time ? [...spaces, time] : spaces };
}
