// The power with which a solution leaves an end at which Riemann–Liouville derivatives start.
import { valueOf } from "../language/evaluate.js";
import { type Variable, dependsOnlyOn } from "../language/expression.js";
import { type Direction, directionOf } from "../operators/names.js";
import type { Form } from "./form.js";

/**
 * The s of c sin π(α − s) = c′ sin πs, where c multiplies the leading derivative that starts at the end and c′ its mirror image.
 * So riesz gives α/2, and rl alone α − 1. Undefined where no such derivative leads.
 */
export function leadingPowerAt({ atoms, slopes }: Form, variable: Variable, end: Direction): number | undefined {
  const here = [[variable.name, end > 0 ? variable.lower : variable.upper] as const];
  const terms = atoms.flatMap((atom, a) => {
    if (atom.variable !== variable || atom.operator.startsWith("integral")) return [];
    const coefficient = dependsOnlyOn(slopes[a], variable.name) ? valueOf(slopes[a], here) : 1;
    return {
      operator: atom.operator,
      order: valueOf(atom.order, here) + (atom.operand ? 1 : 0),
      coefficient: atom.operand ? directionOf(atom.operator) * coefficient : coefficient,
    };
  });
  const order = Math.max(...terms.map((term) => term.order));
  const [own, mirror] = [end, -end].map((direction) =>
    terms.reduce((sum, { operator, order: each, coefficient }) => {
      const counts =
        each === order && (operator === "riesz" || (operator.startsWith("rl") && directionOf(operator) === direction));
      return sum + (counts ? coefficient : 0);
    }, 0),
  );
  const power =
    (Math.atan2(own * Math.sin(Math.PI * order), mirror + own * Math.cos(Math.PI * order)) / Math.PI + 1) % 1;
  return own !== 0 && power > 1e-9 ? power : undefined;
}
