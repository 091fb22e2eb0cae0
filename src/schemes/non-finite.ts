// Finds the part of a problem's data that made an equation NaN or infinite.
import { ProblemError } from "../errors.js";
import { valueOf } from "../language/evaluate.js";
import { type Expression, dependsOnlyOn, nodesOf } from "../language/expression.js";
import { quote } from "../language/format.js";
import type { Equation } from "../problem/model.js";

type Point = readonly (readonly [string, number])[];

function isData(expression: Expression, point: Point): boolean {
  return dependsOnlyOn(expression, ...point.map(([name]) => name));
}

/** The error that names the innermost known expression whose value at the point is `bad`, if there is one. */
export function faultyData(
  equations: readonly Equation[],
  point: Point,
  bad: (value: number) => boolean,
): ProblemError | undefined {
  const faulty = (at: Expression): boolean => isData(at, point) && bad(valueOf(at, point));
  for (const { residual, place } of equations) {
    let fault = nodesOf([residual], (at) => !isData(at, point)).find(faulty);
    if (!fault) continue;
    for (let inner; (inner = fault.args.find(faulty));) fault = inner;
    const where = point.map(([name, value]) => `${name} = ${value}`).join(", ");
    const reason = `${quote(fault)} is ${valueOf(fault, point)} at ${where}. Data must be finite inside the domain.`;
    return new ProblemError(reason, fault.place ?? place);
  }
  return undefined;
}
