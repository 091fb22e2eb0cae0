// Whether a boundary value problem or a PDE has the conditions that its orders need. Initial value problems are counted
// where they are reduced, which can name each value that is missing.
import { counted } from "../checks.js";
import { ProblemError } from "../errors.js";
import { type Expression, type Variable, memoised } from "../language/expression.js";
import { isIntegral, snapped } from "../operators/names.js";
import { type Model, isInitial } from "./model.js";

/** The highest order to which an unknown is differentiated along a variable; NaN if an order is not a constant. */
function constantOrder(expression: Expression, variable: Variable): number {
  const orderOf = memoised<number>((at, inner) => {
    if (at.kind === "unknown") return 0;
    const operands = at.args.reduce((most, arg) => (arg.known ? most : Math.max(most, inner(arg))), -Infinity);
    if (at.kind !== "operator" || at.variable !== variable) return operands;
    return at.args[1].kind === "number" ? operands + (isIntegral(at.name) ? -1 : 1) * at.args[1].value : NaN;
  });
  return snapped(orderOf(expression));
}

export function checkConditionCounts({ variables, unknowns, equations, conditions, periodic, time }: Model): void {
  if (equations.length > 1 || (variables.length === 1 && conditions.every(isInitial))) return;
  for (const variable of variables.filter((candidate) => !periodic.includes(candidate) && candidate.upper < Infinity)) {
    const order = constantOrder(equations[0].residual, variable);
    const own = conditions.filter((condition) => condition.variable === variable);
    const given = own.length;
    // "on boundary" spreads to both ends of a time that has no other condition.
    if (
      variable === time &&
      variables.length > 1 &&
      order > 0 &&
      order <= 1 &&
      given === 2 &&
      own[0].place === own[1].place
    ) {
      const point = variables.map((each) => (each === time ? time.lower : each.name)).join(", ");
      throw new ProblemError(`the initial value ${unknowns[0]}(${point}) is missing.`, "conditions");
    }
    if (given < Math.ceil(order)) {
      const needed = counted(Math.ceil(order), "condition");
      throw new ProblemError(
        `order ${order} in ${variable.name} needs ${needed} on ${variable.name}, got ${given}.`,
        "conditions",
      );
    }
  }
}
