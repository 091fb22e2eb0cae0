// A system as caputo(u_i, t, α) = F_i, perhaps with operators along periodic variables in F.
import { UnsupportedError } from "../errors.js";
import { add, multiply, negate, operator, rewriter, symbol, total, unknown } from "../language/build.js";
import { checkImpulses, withoutDiff } from "../language/differentiate.js";
import { type Expression, type Variable, isCall, nodesOf } from "../language/expression.js";
import { format, quote } from "../language/format.js";
import { quotient } from "../language/products.js";
import { coefficientOf, formOf, without } from "./form.js";
import { linearForm } from "./linear.js";
import { type Model, isInitial } from "./model.js";
import { type Chain, isPeriodicOperator } from "./periodic.js";
import { checkSpaceVariables } from "./shape.js";

/** A sum of periodic operators on one operand, which is a formula in the unknowns and in earlier stages. */
export interface Stage {
  readonly name: string;
  readonly operand: Expression;
  readonly chains: readonly Chain[];
}

export interface Rates {
  readonly model: Model;
  readonly time: Variable;
  readonly order: number;
  /** The symbols of the unknowns. */
  readonly names: readonly string[];
  readonly stages: readonly Stage[];
  /** By unknown, F as a formula in those symbols and in the stages' names; and the initial value. */
  readonly rates: readonly Expression[];
  readonly initial: readonly Expression[];
}

function refuse(reason: string): never {
  throw new UnsupportedError(reason);
}

const symbolFor = (unknown: string): string => `unknown#${unknown}`;

/** Puts a symbol in place of each periodic operator, and one for all those of a sum that share their operand. */
function stager(periodic: readonly Variable[], stages: Stage[]): (expression: Expression) => Expression {
  const isStaged = (at: Expression): boolean =>
    isPeriodicOperator(at, periodic) && !(at.known && at.kind === "operator" && at.name === "diff");
  const inSymbols = rewriter((at) => {
    if (at.kind === "unknown") return symbol(symbolFor(at.name));
    return at.known || at.kind === "call" || at.kind === "callback"
      ? undefined
      : refuse(`it takes no ${quote(at)} under an operator in space`);
  });
  return rewriter((at, rewrite) => {
    if (!nodesOf([at]).some(isStaged)) return at;
    if (at.kind !== "call" && at.kind !== "callback" && !isStaged(at))
      refuse(`it takes no operator in space under ${quote(at)}`);
    const { terms, source } = isCall(at, "+", "-") && !at.known ? linearForm(at) : { terms: [], source: undefined };
    if (!source && !isStaged(at)) return undefined;
    const groups = new Map<string, { operand: Expression; chains: Chain[] }>();
    const rest: Expression[] = [];
    for (const { coefficient, atom } of source ? terms : [{ coefficient: total([]), atom: at }]) {
      const factor = !source ? 1 : coefficient.kind === "number" ? coefficient.value : undefined;
      if (factor === undefined || !isStaged(atom)) rest.push(multiply(rewrite(coefficient), rewrite(atom)));
      else {
        const operators = [atom];
        while (isStaged(operators[0].args[0])) operators.unshift(operators[0].args[0]);
        const [operand] = operators[0].args;
        const { chains } = groups.get(format(operand)) ?? { chains: [] };
        groups.set(format(operand), { operand, chains: [...chains, { factor, operators }] });
      }
    }
    for (const { operand, chains } of groups.values()) {
      const inner = inSymbols(rewrite(operand));
      rest.push(symbol(stages[stages.push({ name: `stage#${stages.length}`, operand: inner, chains }) - 1].name));
    }
    return source ? add(total(rest), rewrite(source)) : rest[0];
  });
}

/** An operand that names a periodic variable need not be periodic, as in diff(u + x, x), so it is differentiated as a formula. */
function withoutDiffOfData(expression: Expression, periodic: readonly Variable[]): Expression {
  const asOperators = rewriter((at) =>
    at.kind === "unknown"
      ? at.variables.reduce(
          (inner, variable, v) => operator("diff", inner, variable, at.derivatives[v]),
          unknown(at.name, at.variables),
        )
      : undefined,
  );
  return rewriter((at) => {
    if (at.kind !== "operator" || at.name !== "diff" || !periodic.includes(at.variable)) return undefined;
    const inside = nodesOf([at]);
    const plain = inside.every(
      (inner) =>
        inner.kind !== "callback" && inner.kind !== "laplacian" && (inner.kind !== "operator" || inner.name === "diff"),
    );
    const named = inside.some((inner) => inner.kind === "symbol" && periodic.some(({ name }) => name === inner.name));
    return plain && named ? (checkImpulses([at]), asOperators(withoutDiff(at))) : undefined;
  })(expression);
}

/** The unknown whose derivative an equation gives, the order of that, and its value. */
function rateOf(residual: Expression, { variables }: Model): { unknown: string; order: number; rate: Expression } {
  const form = formOf(residual, variables);
  const [derivative, other] = form.atoms.filter(({ variable }) => variable);
  const fits =
    derivative &&
    !other &&
    !derivative.operand &&
    ["caputo", "diff"].includes(derivative.operator) &&
    derivative.order.kind === "number";
  const coefficient = fits && derivative.tempering === 0 && derivative.highest <= 1 && coefficientOf(form, derivative);
  if (!coefficient)
    refuse(
      "it needs each equation to give one Caputo derivative in time, of a constant order up to 1, and to hold no other",
    );
  const inSymbols = rewriter((at) => {
    const atom = at.kind === "symbol" && form.atoms.find(({ name }) => name === at.name);
    return atom ? symbol(symbolFor(atom.unknown)) : undefined;
  });
  const rate = inSymbols(quotient(negate(without(form, [derivative]).formula), coefficient));
  return { unknown: derivative.unknown, order: derivative.highest, rate };
}

function initialValue(unknown: string, { conditions }: Model): Expression {
  const given = conditions
    .map(({ parts }) => linearForm(parts[0].expression))
    .find(({ terms }) => terms.length === 1 && terms[0].atom.kind === "unknown" && terms[0].atom.name === unknown);
  return given
    ? quotient(negate(given.source), given.terms[0].coefficient)
    : refuse(`it needs the initial value of ${unknown}`);
}

/** Throws an UnsupportedError whose message is the reason, as a clause about a method. */
export function ratesOf(model: Model): Rates {
  const { variables, unknowns, equations, conditions, periodic, time } = model;
  if (
    !time ||
    variables.some((variable) => variable !== time && !periodic.includes(variable)) ||
    periodic.includes(time)
  )
    refuse("it takes initial value problems, with periodic ends in any space variable");
  if (time.upper === Infinity) refuse("it takes no half line");
  checkSpaceVariables(model, 2);
  if (
    conditions.length !== unknowns.length ||
    !conditions.every((condition) => condition.variable === time && isInitial(condition))
  )
    refuse("it needs one initial value per unknown, and no other condition");
  const stages: Stage[] = [];
  const staged = stager(periodic, stages);
  const given = equations.map(({ residual }) => rateOf(staged(withoutDiffOfData(residual, periodic)), model));
  const [{ order }] = given;
  if (given.some((each) => each.order !== order)) refuse("it takes one order for all equations");
  return {
    model,
    time,
    order,
    names: unknowns.map(symbolFor),
    stages,
    rates: unknowns.map(
      (name) =>
        given.find(({ unknown }) => unknown === name)?.rate ??
        refuse(`it needs an equation for the derivative of ${name}`),
    ),
    initial: unknowns.map((name) => initialValue(name, model)),
  };
}
