// Changes of unknown that turn conditions on fractional operators into ordinary initial values.
import { toDigits } from "../../checks.js";
import { ProblemError, UnsupportedError } from "../../errors.js";
import { add, multiply, operator, rewriter, subtract, unknown } from "../../language/build.js";
import { temperedDerivative } from "../../language/differentiate.js";
import { type Expression, type Node, type Variable, isNumber, nodesOf } from "../../language/expression.js";
import { format } from "../../language/format.js";
import { isIntegral, snapped } from "../../operators/names.js";
import { linearForm } from "../../problem/linear.js";
import { type Model, mapModel, residualsOf } from "../../problem/model.js";

/** Unknowns that the package adds are named by what they stand for, followed by this, which no user's name has. */
export const ADDED = "#";

/** Below this order, rl(y, 1 − α) has a source too close to 1/t to integrate, and the inverse relation is used. */
const SMALL_ORDER = 0.1;

function operatorsIn(expressions: readonly Expression[]): Node<"operator">[] {
  return nodesOf(expressions).filter((at): at is Node<"operator"> => at.kind === "operator" && !at.known);
}

function conditioned({ conditions }: Model): Node<"operator">[] {
  return operatorsIn(conditions.map(({ parts }) => parts[0].expression));
}

function withUnknown(model: Model, name: string, residual: Expression): Model {
  const equation = { residual, place: model.equations[0].place };
  return { ...model, unknowns: [...model.unknowns, name], equations: [...model.equations, equation] };
}

function isFractionalDerivative({ name, args: [, order] }: Node<"operator">): boolean {
  return (name === "caputo" || name === "rl") && !(order.kind === "number" && Number.isInteger(order.value));
}

/** A fractional derivative inside another, unless some condition is on a derivative or an integral. */
function innerDerivative(model: Model): [inner: Node<"operator">, outer: Node<"operator">] | undefined {
  if (conditioned(model).length > 0) return undefined;
  const derivatives = (expressions: readonly Expression[]): Node<"operator">[] =>
    operatorsIn(expressions).filter(isFractionalDerivative);
  const pairs = derivatives(residualsOf(model)).flatMap((outer) =>
    derivatives([outer.args[0]]).map((inner) => ({ inner, outer })),
  );
  return pairs.length > 0 ? [pairs[0].inner, pairs[0].outer] : undefined;
}

/** In sequential derivatives the inner one becomes an unknown of its own, with its own initial value. */
export function withSequentialStarts(model: Model): Model {
  const stated = conditioned(model).find((at) => at.name === "caputo" && isFractionalDerivative(at));
  const [named, outer] = stated ? [stated] : (innerDerivative(model) ?? []);
  if (!named) return model;
  const text = format(named);
  const stand = unknown(text + ADDED, model.variables);
  const replaced = mapModel(
    model,
    rewriter((at) => (at.kind === "operator" && format(at) === text ? stand : undefined)),
  );
  // Under rl, a bounded solution starts at 0.
  const { variable } = named;
  const atZero =
    outer?.name === "rl"
      ? [{ variable, parts: [{ position: variable.lower, expression: stand }], place: model.equations[0].place }]
      : [];
  return withSequentialStarts(
    withUnknown({ ...replaced, conditions: [...replaced.conditions, ...atZero] }, text + ADDED, subtract(stand, named)),
  );
}

/** The order of `rl`, or minus that of `integral`, if this is one of them on the unknown itself. */
function signedOrder(at: Expression, name: string): Expression | undefined {
  if (at.kind !== "operator" || (at.name !== "rl" && at.name !== "integral")) return undefined;
  const [operand, order] = at.args;
  if (operand.kind !== "unknown" || operand.name !== name || operand.derivatives[0] > 0) return undefined;
  return isIntegral(at.name) ? multiply(-1, order) : order;
}

function checkStart(model: Model, name: string, beta: number, start: Node<"operator">): void {
  const orders = operatorsIn(residualsOf(model)).flatMap((at) => signedOrder(at, name) ?? []);
  const highest = Math.max(...orders.map((order) => (order.kind === "number" ? order.value : NaN)));
  if (Number.isInteger(snapped(highest + beta)) || Number.isNaN(highest)) return;
  const t = start.variable.name;
  const advice =
    highest > 0 && !Number.isInteger(highest)
      ? `With rl of order ${highest}, give integral(${name}, ${t}, ${toDigits(Math.ceil(highest) - highest, 15)}).`
      : `Such a condition goes with rl(${name}, ${t}, order); otherwise give ${name} itself.`;
  throw new ProblemError(
    `${format(start)} does not fix the start of this equation. ${advice}`,
    start.place ?? "conditions",
  );
}

/**
 * A Riemann–Liouville start gives y = integral(u, t, β) and its derivatives, where β = ⌈α⌉ − α. Every operator on u is
 * then one on y, of an order higher by β, and u itself, which is unbounded, follows from y.
 */
export function withRiemannLiouvilleStarts(model: Model, time: Variable): Model {
  const fractional = ({ args: [, order] }: Node<"operator">): boolean =>
    order.kind !== "number" || !Number.isInteger(order.value);
  const start = conditioned(model).find((at) => at.name !== "caputo" && fractional(at));
  if (!start) return model;
  const [operand, , tempering] = start.args;
  const order = operand.kind === "unknown" ? signedOrder(start, operand.name) : undefined;
  if (operand.kind !== "unknown" || order?.kind !== "number" || operand.name.endsWith(ADDED)) {
    throw new UnsupportedError(`no method takes a condition on ${format(start)}.`, start.place);
  }
  const { name } = operand;
  const beta = Math.ceil(order.value) - order.value;
  checkStart(model, name, beta, start);
  const added = format(operator("integral", operand, time, toDigits(beta, 15), tempering)) + ADDED;
  const y = unknown(added, model.variables);
  const onY = (signed: Expression): Expression => {
    const whole = signed.kind === "number" ? snapped(signed.value) : NaN;
    return Number.isInteger(whole) && whole >= 0
      ? temperedDerivative(y, time, whole, tempering)
      : operator("rl", y, time, signed, tempering);
  };
  const substitute = rewriter((at) => {
    const signed = signedOrder(at, name);
    if (signed && format(at.args[2]) === format(tempering)) return onY(add(signed, beta));
    const own = at.kind === "unknown" && at.name === name && at.derivatives[0] > 0;
    return own ? temperedDerivative(operator("rl", y, time, beta, tempering), time, at.derivatives[0]) : undefined;
  });
  // A solution that starts at 0 is bounded, so its integral starts at 0 too; likewise for a derivative.
  const vanishing = (expression: Expression): Expression | undefined => {
    const { terms, source } = linearForm(expression);
    const atom = terms.length === 1 && isNumber(source, 0) ? terms[0].atom : undefined;
    return atom?.kind === "unknown" && atom.name === name
      ? temperedDerivative(y, time, atom.derivatives[0])
      : undefined;
  };
  const replaced = mapModel(model, (expression) => vanishing(expression) ?? substitute(expression));
  const link =
    1 - beta < SMALL_ORDER
      ? subtract(operator("integral", operand, time, beta, tempering), y)
      : subtract(operand, operator("rl", y, time, beta, tempering));
  return withRiemannLiouvilleStarts(withUnknown(replaced, added, link), time);
}
