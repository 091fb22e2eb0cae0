// Subdiffusion as physicists write it, u_t = D^β(L u) + f (Metzler and Klafter, Phys. Rep. 339, 2000), in Caputo's form. The
// integral of order β in time turns it into caputo(u, t, 1 − β) = L u + I^β f, in which no operator acts on another.
import { add, multiply, operator, total, unknown } from "../language/build.js";
import { withoutDiff } from "../language/differentiate.js";
import { type Expression, type Variable, isNumber, nodesOf } from "../language/expression.js";
import { linearForm } from "./linear.js";
import type { Model } from "./model.js";

function orderInTime(at: Expression, time: Variable): number {
  return at.kind === "unknown" ? at.derivatives[at.variables.indexOf(time)] : 0;
}

/** The order of a Riemann–Liouville derivative in time, below 1, of something with no operator in time; otherwise 0. */
function memoryOf(at: Expression, time: Variable): number {
  if (at.kind !== "operator" || at.name !== "rl" || at.variable !== time) return 0;
  const [operand, order, tempering] = at.args;
  const plain = nodesOf([operand]).every(
    (inner) => orderInTime(inner, time) === 0 && !(inner.kind === "operator" && inner.variable === time),
  );
  return plain && order.kind === "number" && order.value < 1 && isNumber(tempering, 0) ? order.value : 0;
}

function integrated(residual: Expression, time: Variable): Expression {
  const { terms, source } = linearForm(withoutDiff(residual));
  const beta = Math.max(0, ...terms.map(({ atom }) => memoryOf(atom, time)));
  const isRate = (at: Expression): boolean =>
    at.kind === "unknown" && orderInTime(at, time) === 1 && at.derivatives.filter(Boolean).length === 1;
  const fits = beta > 0 && terms.some(({ atom }) => isRate(atom));
  if (!fits || terms.some(({ coefficient }) => coefficient.symbols.has(time.name))) return residual;
  const integral = (at: Expression): Expression => {
    if (at.kind === "unknown" && isRate(at)) return operator("caputo", unknown(at.name, at.variables), time, 1 - beta);
    const memory = memoryOf(at, time);
    return operator("integral", memory > 0 ? at.args[0] : at, time, beta - memory);
  };
  return add(total(terms.map(({ coefficient, atom }) => multiply(coefficient, integral(atom)))), integral(source));
}

/** Equations of any other form stay as they are. */
export function inCaputoForm(model: Model): Model {
  const { time, variables, equations } = model;
  const hasMemory = (residual: Expression): boolean =>
    nodesOf([residual]).some((at) => at.kind === "operator" && at.name === "rl" && at.variable === time && !at.known);
  if (!time || variables.length === 1) return model;
  return {
    ...model,
    equations: equations.map(({ residual, place }) => ({
      residual: hasMemory(residual) ? integrated(residual, time) : residual,
      place,
    })),
  };
}
