// An equation as a formula of atoms, each an unknown under one operator. However the equation was
// arranged, methods see the same atoms.
import { ProblemError, UnsupportedError, demand } from "../errors.js";
import {
  ZERO,
  add,
  constant,
  multiply,
  operator,
  rewriter,
  subtract,
  symbol,
  total,
  withArguments,
} from "../language/build.js";
import { differentiator, withoutDiff } from "../language/differentiate.js";
import {
  type Expression,
  type Node,
  type Variable,
  isCall,
  isDataIn,
  isNumber,
  nodesOf,
} from "../language/expression.js";
import { format, quote } from "../language/format.js";
import { probed } from "../language/grid.js";
import { type OperatorName, directionOf, isCaputo, isIntegral, snapped } from "../operators/names.js";
import { linearParts } from "./linear.js";

export interface Atom {
  /** Its symbol in the formula. */
  readonly name: string;
  /** As a user would write it. */
  readonly text: string;
  /** In a system, the first unknown that it holds. */
  readonly unknown: string;
  /** The unknown itself is `diff` of order 0, along no variable. */
  readonly operator: OperatorName;
  readonly variable: Variable | undefined;
  readonly order: Expression;
  /** The range of the order over the domain. */
  readonly lowest: number;
  readonly highest: number;
  readonly tempering: number;
  /** Present on an operator on something other than the unknown. */
  readonly operand?: Form;
}

export interface Form {
  readonly formula: Expression;
  readonly atoms: readonly Atom[];
  /** The derivative of the formula by each atom. */
  readonly slopes: readonly Expression[];
  readonly linear: boolean;
}

/** Meshes and rules grow in proportion to this. The march has no such limit. */
const STRONGEST_TEMPERING = 2000;

function rangeOf(at: Node<"operator">, variables: readonly Variable[]): [number, number] {
  const order = at.args[1];
  if (order.kind === "number") return [order.value, order.value];
  const values = probed(order, variables).map(snapped);
  const [lowest, highest] = [Math.min(...values), Math.max(...values)];
  if (lowest >= 0) return [lowest, highest];
  throw new ProblemError(
    `an order must not be negative or undefined, but ${quote(order)} reaches ${lowest}.`,
    at.place ?? "equation",
  );
}

/** The same operator under its plainest name, or merged with the one inside it. */
function simplified(at: Node<"operator">): Expression | undefined {
  const [operand, order, tempering] = at.args;
  const { name, variable, place } = at;
  if (order.kind !== "number") return undefined;
  const [side, value] = [directionOf(name) > 0 ? "" : "Right", snapped(order.value)] as const;
  const signed = isIntegral(name) ? -value : value;
  if (value < 0) return operator(`integral${side}`, operand, variable, -value, tempering, place);
  if (isNumber(tempering, 0) && Number.isInteger(signed) && signed > 0 && (name !== "riesz" || signed === 2)) {
    return multiply(directionOf(name) ** signed, withoutDiff(operator("diff", operand, variable, signed)));
  }
  const k = operand.kind === "unknown" ? operand.derivatives[operand.variables.indexOf(variable)] : 0;
  if (
    operand.kind === "unknown" &&
    k > 0 &&
    isNumber(tempering, 0) &&
    (isCaputo(name) || (signed < 0 && signed > -1))
  ) {
    const bare = { ...operand, derivatives: operand.derivatives.with(operand.variables.indexOf(variable), 0) };
    return multiply(directionOf(name) ** k, operator(`caputo${side}`, bare, variable, signed + k, 0, place));
  }
  const inner = operand.kind === "operator" && operand.name === `integral${side}` && operand.variable === variable;
  if (inner && !isCaputo(name) && name !== "riesz" && format(operand.args[2]) === format(tempering)) {
    const merged = subtract(signed, operand.args[1]);
    if (merged.kind === "number")
      return operator(`rl${side}`, operand.args[0], variable, snapped(merged.value), tempering, place);
  }
  return undefined;
}

/** @param whole Integrals whose operand is to be interpolated as it stands, even if it is known or linear. */
export function formOf(
  expression: Expression,
  variables: readonly Variable[],
  whole: readonly Expression[] = [],
): Form {
  const atoms = new Map<string, Atom>();
  const atom = (at: Expression, rest: Omit<Atom, "name" | "text" | "unknown">): Expression => {
    const text = format(at);
    const unknown = nodesOf([at]).find((inner) => inner.kind === "unknown")?.name ?? "";
    if (!atoms.has(text)) atoms.set(text, { name: `atom#${atoms.size}`, text: quote(at), unknown, ...rest });
    return symbol((atoms.get(text) as Atom).name);
  };
  const ofUnknown = (at: Node<"unknown">): Expression => {
    const along = at.variables.filter((_, i) => at.derivatives[i] > 0);
    if (along.length > 1) throw new UnsupportedError(`it takes no mixed derivative such as ${quote(at)}`);
    const k = Math.max(...at.derivatives);
    return atom(at, { operator: "diff", variable: along[0], order: constant(k), lowest: k, highest: k, tempering: 0 });
  };
  const ofOperator = (at: Node<"operator">, nested: boolean): Expression => {
    const [operand, order, tempering] = at.args;
    if (!isDataIn(order, variables)) throw new UnsupportedError("it takes no order that depends on the unknown");
    if (tempering.kind !== "number") throw new UnsupportedError("it takes no tempering that varies");

    const { lower, upper } = at.variable;
    demand(
      upper === Infinity || Math.abs(tempering.value) * (upper - lower) <= STRONGEST_TEMPERING,
      `it takes tempering × length up to ${STRONGEST_TEMPERING}`,
    );
    const [lowest, highest] = rangeOf(at, variables);
    const inside = nested ? formOf(operand, variables) : undefined;
    return atom(at, {
      operator: at.name,
      variable: at.variable,
      order,
      lowest,
      highest,
      tempering: tempering.value,
      operand: inside,
    });
  };
  const formula = rewriter((at, rewrite) => {
    if (at.kind === "operator" && whole.includes(at)) return ofOperator(at, true);
    if (at.known && !nodesOf([at]).some((inner) => whole.includes(inner))) return at;
    if (at.kind === "unknown") return ofUnknown(at);
    if (at.kind === "call" || at.kind === "callback") return undefined;
    if (at.kind !== "operator") throw new UnsupportedError(`it does not take ${quote(at)}`);
    const plainer = simplified(at);
    if (plainer) return rewrite(plainer);
    const [operand] = at.args;
    if (operand.known) return ofOperator(at, true);
    if (operand.kind === "unknown")
      return ofOperator(
        at,
        operand.derivatives.some((k) => k > 0),
      );
    const { parts, source } = linearParts(operand);
    if (parts.length === 1 && isNumber(parts[0][0], 1) && isNumber(source, 0) && parts[0][1].kind !== "unknown")
      return ofOperator(at, true);
    const on = (part: Expression): Expression => rewrite(withArguments(at, at.args.with(0, part)));
    return add(
      total(parts.map(([factor, part]) => multiply(factor, on(part)))),
      isNumber(source, 0) ? ZERO : on(source),
    );
  })(whole.length > 0 ? expression : withoutDiff(expression));
  return formFrom(formula, [...atoms.values()]);
}

/** The form of a formula in some of these atoms. */
export function formFrom(formula: Expression, candidates: readonly Atom[]): Form {
  const atoms = candidates.filter(({ name }) => formula.symbols.has(name));
  const slopes = atoms.map(({ name }) => differentiator(name, true)(formula));
  const free = (at: Expression): boolean => !atoms.some(({ name }) => at.symbols.has(name));
  const switched = nodesOf([formula]).some((at) => isCall(at, "step", "sign") && !free(at));
  return {
    formula,
    atoms,
    slopes,
    linear: !switched && slopes.every(free) && atoms.every(({ operand }) => operand?.linear ?? true),
  };
}

/** The formula with some atoms set to zero. */
export function without(form: Form, dropped: readonly Atom[]): Form {
  const zeroed = rewriter((at) =>
    at.kind === "symbol" && dropped.some(({ name }) => name === at.name) ? ZERO : undefined,
  );
  return formFrom(zeroed(form.formula), form.atoms);
}

/** The formula's known coefficient of an atom; undefined if the atom enters nonlinearly. */
export function coefficientOf(form: Form, atom: Atom): Expression | undefined {
  const slope = form.slopes[form.atoms.indexOf(atom)];
  return form.atoms.some(({ name }) => slope.symbols.has(name)) ? undefined : slope;
}

/** All atoms, with those inside integrals. */
export function allAtoms({ atoms }: Form): Atom[] {
  return atoms.flatMap((atom) => [atom, ...(atom.operand ? allAtoms(atom.operand) : [])]);
}

/** Whether an atom is rl of u′, which is the derivative of caputo. */
export function isCaputoFlux({ operator, operand, variable }: Atom): boolean {
  const [inner, other] = operand?.atoms ?? [];
  const ofSlope = !other && inner?.operator === "diff" && inner.highest === 1 && inner.variable === variable;
  return operator.startsWith("rl") && ofSlope && operand?.formula.kind === "symbol";
}
