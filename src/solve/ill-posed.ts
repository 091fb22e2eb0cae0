// Problems that read well and have no usable solution, though a scheme at one resolution still returns numbers.
import { UnsupportedError } from "../errors.js";
import { isOwn } from "../faults.js";
import { probed } from "../language/grid.js";
import { largest } from "../linalg/blocks.js";
import { directionOf } from "../operators/names.js";
import { dataOf, isDirichlet } from "../problem/boundary.js";
import { type Atom, coefficientOf, without } from "../problem/form.js";
import type { Model } from "../problem/model.js";
import { type Shape, type Side, shapeOf } from "../problem/shape.js";
import { endPower } from "../schemes/data.js";

export interface UnbalancedEnd {
  /** Of the value that is given there. */
  readonly size: number;
  readonly message: string;
}

function shapeIfAny(model: Model): Shape | undefined {
  try {
    return shapeOf(model, { spaceVariables: Infinity });
  } catch (error) {
    if (isOwn(error, UnsupportedError)) return undefined;
    throw error;
  }
}

/** NaN unless it is a constant. */
function factorOf({ form }: Shape, atom: Atom | undefined): number {
  const coefficient = atom && coefficientOf(form, atom);
  return coefficient?.kind === "number" ? coefficient.value : NaN;
}

function unbalancedOn(shape: Shape, { leading, atoms, conditions, variable }: Side): UnbalancedEnd[] {
  if (!leading || !/^r/.test(leading.operator) || Number.isInteger(leading.highest) || !factorOf(shape, leading))
    return [];
  const { form, model } = shape;
  const known = [without(form, form.atoms).formula, ...form.slopes];
  // Nothing is claimed where another term might cancel the pole.
  if (known.some(({ symbols }) => symbols.has(variable.name) && form.atoms.some(({ name }) => symbols.has(name))))
    return [];
  return conditions.flatMap((condition) => {
    const end = condition.position === variable.lower ? 1 : -1;
    const starts = ({ operator }: Atom): boolean =>
      operator === "riesz" || (/^rl/.test(operator) && directionOf(operator) === end);
    const alone = atoms.every((atom) => atom === leading || !starts(atom) || atom.highest < leading.lowest);
    if (!starts(leading) || !alone || !isDirichlet(condition, end > 0 ? variable.lower : variable.upper)) return [];
    const size = largest(probed(dataOf(variable, condition), model.variables));
    if (!(size > 1e-13) || known.some((data) => endPower(data, variable, end, model.variables, -Infinity) < 0))
      return [];
    const cause = `${leading.text} is infinite at ${variable.name} = ${condition.position} unless the value there is 0, and the source is not`;
    return { size, message: `No function solves this problem: ${cause}. Give the value 0 there, or use caputo.` };
  });
}

/** A Riemann–Liouville derivative is infinite where it starts from a value other than 0, so the source must be too. */
export function unbalancedEnds(model: Model): UnbalancedEnd[] {
  const shape = shapeIfAny(model);
  return shape?.sides.flatMap((side) => unbalancedOn(shape, side)) ?? [];
}

/** The sentence, with a leading space, that tells of diffusion with the wrong sign; else empty. */
export function backwardDiffusion(model: Model): string {
  const shape = shapeIfAny(model);
  const rate = shape ? factorOf(shape, shape.time?.leading) : NaN;
  const backward = shape?.spaces.find(({ leading, order }) => order > 1 && rate * factorOf(shape, leading) > 0);
  return backward ? ` Check the sign of ${backward.leading?.text}: as written, the equation diffuses backwards.` : "";
}
