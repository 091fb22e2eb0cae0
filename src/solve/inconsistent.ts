// A Riemann–Liouville derivative is infinite where it starts from a value other than 0. Unless the source is too, no function
// solves the problem, though a scheme at one resolution still returns numbers.
import { UnsupportedError } from "../errors.js";
import { isOwn } from "../faults.js";
import { probed } from "../language/grid.js";
import { largest } from "../linalg/blocks.js";
import { directionOf } from "../operators/names.js";
import { dataOf, isDirichlet } from "../problem/boundary.js";
import { coefficientOf, without } from "../problem/form.js";
import type { Model } from "../problem/model.js";
import { type Shape, type Side, shapeOf } from "../problem/shape.js";
import { endPower } from "../schemes/data.js";
import type { Warning } from "../solution/types.js";

function unbalancedEnd({ form, model }: Shape, { leading, conditions, variable }: Side): number | undefined {
  if (
    !leading ||
    !/^r/.test(leading.operator) ||
    Number.isInteger(leading.highest) ||
    coefficientOf(form, leading)?.kind !== "number"
  )
    return undefined;
  const source = without(form, form.atoms).formula;
  return conditions.find((condition) => {
    const end = condition.position === variable.lower ? 1 : -1;
    const starts = leading.operator === "riesz" || directionOf(leading.operator) === end;
    const given = starts && isDirichlet(condition, end > 0 ? variable.lower : variable.upper);
    return (
      given &&
      largest(probed(dataOf(variable, condition), model.variables)) > 1e-13 &&
      endPower(source, variable, end, model.variables, -Infinity) === 0
    );
  })?.position;
}

export function inconsistencyWarnings(model: Model): Warning[] {
  try {
    const shape = shapeOf(model, { spaceVariables: Infinity });
    return shape.sides.flatMap((side) => {
      const position = unbalancedEnd(shape, side);
      const message = `No function solves this problem: ${side.leading?.text} is infinite at ${side.variable.name} = ${position} unless the value there is 0, and the source is not. Use caputo.`;
      return position === undefined ? [] : { code: "inconsistent", message };
    });
  } catch (error) {
    if (isOwn(error, UnsupportedError)) return [];
    throw error;
  }
}
