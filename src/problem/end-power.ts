// How the leading derivatives along a variable shape a solution at its ends.
import { valueOf } from "../language/evaluate.js";
import { type Variable, dependsOnlyOn } from "../language/expression.js";
import { type Direction, directionOf, isIntegral } from "../operators/names.js";
import type { Atom, Form } from "./form.js";

interface Leading {
  readonly order: number;
  /** The coefficients of the derivatives of that order which start at the end, and of their mirror images. */
  readonly own: number;
  readonly mirror: number;
}

/** @param counts Whether an atom adds to the coefficients. */
export function leadingAt(
  { atoms, slopes }: Form,
  unknown: string,
  variable: Variable,
  end: Direction,
  counts: (atom: Atom) => boolean,
): Leading {
  const here = [[variable.name, end > 0 ? variable.lower : variable.upper] as const];
  const terms = atoms.flatMap((atom, a) => {
    if (atom.unknown !== unknown || atom.variable !== variable || isIntegral(atom.operator)) return [];
    const coefficient = dependsOnlyOn(slopes[a], variable.name) ? valueOf(slopes[a], here) : 1;
    return {
      atom,
      order: valueOf(atom.order, here) + (atom.operand ? 1 : 0),
      coefficient: atom.operand ? directionOf(atom.operator) * coefficient : coefficient,
    };
  });
  const order = Math.max(...terms.map((term) => term.order));
  const [own, mirror] = [end, -end].map((direction) =>
    terms.reduce((sum, { atom, order: each, coefficient }) => {
      const starts = atom.operator === "riesz" || directionOf(atom.operator) === direction;
      return sum + (each === order && starts && counts(atom) ? coefficient : 0);
    }, 0),
  );
  return { order, own, mirror };
}

/** The s of c sin π(α − s) = c′ sin πs, for c = `own` and c′ = `mirror`. So riesz gives α/2, and one side alone α − 1. */
export function powerOf({ order, own, mirror }: Leading): number | undefined {
  const power =
    (Math.atan2(own * Math.sin(Math.PI * order), mirror + own * Math.cos(Math.PI * order)) / Math.PI + 1) % 1;
  return own !== 0 && power > 1e-9 ? power : undefined;
}

/** The power with which a solution leaves an end at which a leading Riemann–Liouville derivative starts; else undefined. */
export function leadingPowerAt(form: Form, unknown: string, variable: Variable, end: Direction): number | undefined {
  return powerOf(leadingAt(form, unknown, variable, end, ({ operator }) => operator.startsWith("r")));
}
