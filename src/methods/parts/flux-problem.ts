// Reads diff(u, t) − diff(flux, x) + c u = f with a two-sided flux, and conditions on that flux or on its potential.
import { demand } from "../../errors.js";
import { divide } from "../../language/build.js";
import type { Expression } from "../../language/expression.js";
import { type OperatorName, directionOf } from "../../operators/names.js";
import { type Atom, formOf, isCaputoFlux } from "../../problem/form.js";
import type { Condition, Model } from "../../problem/model.js";
import { type Side, shapeOf } from "../../problem/shape.js";
import { type Term, alike, constantWhere, linearEquation, termsAlong } from "../../problem/terms.js";
import { constantOrders, firstOrderInTime, untempered } from "./demands.js";

export interface FluxProblem {
  readonly space: Side;
  readonly time: Side | undefined;
  /** The flux is left · D u − right · D_right u, with derivatives of order α − 1 in Caputo's form or Riemann–Liouville's. */
  readonly caputo: boolean;
  readonly order: number;
  readonly left: number;
  readonly right: number;
  readonly reaction: number;
  readonly source: Expression;
  /** What both conditions give: the flux, or else its potential, which for Caputo's form is u itself. */
  readonly onFlux: boolean;
  /** At the lower and at the upper end. */
  readonly data: readonly Expression[];
}

const EQUATION =
  "in space it takes the derivative of a flux kL * rl(u, x, α - 1) - kR * rlRight(u, x, α - 1), or of the same with caputo, for 1 < α < 2";

/** The multiple that some terms are of left · (one operator) + right · (its mirror image), if they are one. */
function multipleOf(
  terms: readonly Term[],
  name: "rl" | "caputo" | "integral",
  order: number,
  left: number,
  right: number,
): number | undefined {
  const names: OperatorName[] = [name, `${name}Right`];
  if (
    !terms.every(
      ({ atom }) =>
        names.includes(atom.operator) &&
        !atom.operand &&
        atom.tempering === 0 &&
        Math.abs(atom.highest - order) < 1e-14 &&
        atom.order.kind === "number",
    )
  )
    return undefined;
  const [onLeft, onRight] = names.map((each) => constantWhere(terms, ({ operator }) => operator === each));
  return alike(onLeft * right, onRight * left) ? (left === 0 ? onRight / right : onLeft / left) : undefined;
}

function conditionOf(
  { parts }: Condition,
  { caputo, order, left, right }: Omit<FluxProblem, "onFlux" | "data">,
  model: Model,
): [boolean, Expression] {
  const form = formOf(parts[0].expression, model.variables);
  const { terms, source } = linearEquation(form, form.atoms[0]);
  const flux = multipleOf(terms, caputo ? "caputo" : "rl", order - 1, left, -right);
  const value = terms.length === 1 && !terms[0].atom.variable ? 1 : undefined;
  const multiple = flux ?? (caputo ? value : multipleOf(terms, "integral", 2 - order, left, right));
  const other = caputo ? "u itself" : "kL * integral(u, x, 2 - α) + kR * integralRight(u, x, 2 - α)";
  demand(multiple && terms.length > 0, `with this flux it needs conditions on the flux, or on ${other}`);
  return [flux !== undefined, divide(source, multiple)];
}

export function readFluxProblem(model: Model): FluxProblem {
  const shape = shapeOf(model, { nested: true, ownConditions: true });
  const { space, form } = shape;
  untempered(shape);
  constantOrders(shape);
  const time = shape.time && firstOrderInTime(shape);
  const equation = linearEquation(form, time?.leading ?? form.atoms.find(({ variable }) => variable));
  const written = termsAlong(equation, space);
  demand(written.length > 0, EQUATION);
  const caputo = isCaputoFlux(written[0].atom);
  const order = written[0].atom.highest + Number(caputo);
  const fits = (atom: Atom): boolean => (caputo ? isCaputoFlux(atom) : !atom.operand && /^r/.test(atom.operator));
  const offender = written.find(
    ({ atom }) => !fits(atom) || !alike(atom.highest + Number(caputo), order) || !(order > 1 && order < 2),
  );
  demand(!offender, `${EQUATION}, and this has ${offender?.atom.text}`);
  const [onLeft, onRight] = [1, -1].map((direction) => {
    const riesz =
      constantWhere(written, ({ operator }) => operator === "riesz") / (2 * Math.cos((Math.PI * order) / 2));
    const own = constantWhere(written, ({ operator }) => operator !== "riesz" && directionOf(operator) === direction);
    return riesz - (caputo ? direction : 1) * own;
  });
  const sign = !time && onLeft + onRight < 0 ? -1 : 1;
  const [left, right, reaction] = [onLeft, onRight, constantWhere(termsAlong(equation))].map(
    (value) => sign * value + 0,
  );
  demand(left >= 0 && right >= 0 && reaction >= 0, "it needs a flux that diffuses, and a reaction that decays");
  const problem = { space, time, caputo, order, left, right, reaction, source: divide(equation.source, sign) };

  const { name, lower, upper } = space.variable;
  const own = model.conditions.filter(({ variable }) => variable === space.variable);
  const ends = [lower, upper].flatMap(
    (end) => own.find(({ parts }) => parts.length === 1 && parts[0].position === end) ?? [],
  );
  demand(own.length === 2 && ends.length === 2, `it needs one condition at each end of ${name}`);
  const [[onFlux, first], [alsoOnFlux, second]] = ends.map((condition) => conditionOf(condition, problem, model));
  demand(onFlux === alsoOnFlux, "it needs the same kind of condition at both ends");
  demand(
    !onFlux || time || reaction > 0,
    "with the flux given at both ends it needs a reaction, or the solution is not unique",
  );
  return { ...problem, onFlux, data: [first, second] };
}
