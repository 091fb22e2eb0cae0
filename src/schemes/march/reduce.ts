// Reduces an initial value problem to a System. Every operator becomes an integral of order at most 1 of an integer
// derivative: caputo of order α is I^(n−α) of the n-th derivative, and rl adds the terms of the initial values.
import { UnsupportedError } from "../../errors.js";
import {
  ONE,
  type Rewrite,
  ZERO,
  add,
  call,
  constant,
  multiply,
  negate,
  operator,
  power,
  rewriter,
  subtract,
  symbol,
  total,
  withArguments,
} from "../../language/build.js";
import { checkDifferentiable, checkImpulses, temperedDerivative, withoutDiff } from "../../language/differentiate.js";
import { valueOf } from "../../language/evaluate.js";
import { type Expression, type Node, type Variable, isNumber, nodesOf } from "../../language/expression.js";
import { format, quote } from "../../language/format.js";
import { type Unknowns, constantUnknowns } from "../../language/points.js";
import { isIntegral } from "../../operators/names.js";
import { linearParts } from "../../problem/linear.js";
import { type Model, mapModel, residualsOf } from "../../problem/model.js";
import { type InitialValues, checkInitialValues, initialValues } from "./initial-values.js";
import { type Branch, branchesOf } from "./orders.js";
import { withRiemannLiouvilleStarts, withSequentialStarts } from "./starts.js";
import { type Field, System, type Term } from "./system.js";

class Reduction {
  readonly system: System;
  readonly lower: Rewrite = rewriter((at) => this.rule(at));
  private readonly elapsed: Expression;
  /** The unknowns as constants, for values at the start. */
  private readonly atStart: Unknowns;

  constructor(
    private readonly time: Variable,
    private readonly initial: InitialValues,
  ) {
    this.system = new System(time);
    this.elapsed = subtract(symbol(time.name), time.lower);
    this.atStart = constantUnknowns((name, derivative) => initial.get(name)?.[derivative] ?? 0);
  }

  startValue(expression: Expression): Expression {
    const value = valueOf(expression, [[this.time.name, this.time.lower]], this.atStart);
    if (Number.isFinite(value)) return constant(value);
    throw new UnsupportedError(
      `${quote(expression)} is ${value} at the start, where its value is needed.`,
      expression.place,
    );
  }

  private rule(at: Expression): Expression | undefined {
    if (at.known) return at;
    if (at.kind === "operator") return this.operator(at);
    if (at.kind !== "unknown") return undefined;
    const term = this.termFor(at);
    term.field.order = Math.max(term.field.order, at.derivatives[0]);
    return term.value;
  }

  private termFor(expression: Expression): Term {
    const { system } = this;
    if (expression.kind === "unknown")
      return system.derivative(system.fields.get(expression.name) as Field, expression.derivatives[0]);
    const name = `(${format(expression)})`;
    const existing = system.fields.get(name);
    if (existing) return system.derivative(existing, 0);
    const definition = this.lower(expression);
    const term = system.derivative(system.addField(name, true), 0);
    system.equations.push(subtract(term.value, definition));
    return term;
  }

  private operator(at: Node<"operator">): Expression {
    const [operand, order, tempering] = at.args;
    if (tempering.kind !== "number") throw new UnsupportedError("no method takes a tempering that varies.", at.place);
    if (tempering.value < 0) {
      const growth = (sign: number): Expression => call("exp", [multiply(sign * tempering.value, this.elapsed)]);
      return multiply(growth(-1), this.lower(withArguments(at, [multiply(growth(1), operand), order, ZERO])));
    }
    if (nodesOf([order]).some((inner) => inner.kind === "operator" && !inner.known)) {
      throw new UnsupportedError("no method takes an order that depends on a fractional operator.", at.place);
    }
    const signed = isIntegral(at.name) ? negate(order) : order;
    const { parts, source } = linearParts(operand);
    const terms = parts.map(([factor, part]) => multiply(factor, this.applied(at, part, signed, tempering.value)));
    return add(total(terms), this.onSource(at, source, signed, tempering.value));
  }

  private onSource(at: Node<"operator">, source: Expression, signed: Expression, tempering: number): Expression {
    if (isNumber(source, 0)) return ZERO;
    if (source.kind === "number" && tempering === 0)
      return at.name === "caputo" ? ZERO : multiply(source, this.powerRule(0, signed));
    // Marching an integral's source as a helper is far cheaper than a quadrature at every node.
    return signed.known && !isIntegral(at.name)
      ? withArguments(at, at.args.with(0, source))
      : this.applied(at, source, signed, tempering);
  }

  /** rl of t^k/k! */
  private powerRule(k: number, signed: Expression): Expression {
    return this.lower(multiply(call("rgamma", [subtract(k + 1, signed)]), power(this.elapsed, subtract(k, signed))));
  }

  private applied(at: Node<"operator">, operand: Expression, signed: Expression, tempering: number): Expression {
    // Integrals compose, and a derivative undoes them; neither needs an initial value.
    if (at.name !== "caputo" && operand.kind === "operator" && isNumber(operand.args[2], tempering)) {
      const inner = isIntegral(operand.name) ? negate(operand.args[1]) : operand.args[1];
      if (inner.kind === "number" && inner.value < 0 && signed.kind === "number") {
        return this.lower(operator("rl", operand.args[0], this.time, signed.value + inner.value, tempering, at.place));
      }
    }
    const names = nodesOf([operand]).flatMap((inner) => (inner.kind === "unknown" ? inner.name : []));
    const given = Math.max(0, ...names.map((name) => this.initial.get(name)?.length ?? 0));
    const { branches, highest, guard } = branchesOf(at, signed, this.time, given);
    const own = operand.kind === "unknown" ? operand.derivatives[0] : 0;
    for (const name of names) {
      const field = this.system.fields.get(name) as Field;
      field.order = Math.max(field.order, highest + own);
    }
    const values = branches.map((branch) =>
      multiply(this.lower(branch.active), this.branch(at, operand, branch, signed, tempering)),
    );
    return add(total(values), this.lower(guard));
  }

  private branch(
    at: Node<"operator">,
    operand: Expression,
    { n, remainder }: Branch,
    signed: Expression,
    tempering: number,
  ): Expression {
    const { system, time } = this;
    checkDifferentiable(at, operand, n);
    const integrated = (expression: Expression): Expression => {
      let term = this.termFor(expression);
      for (let k = n; k < 0; k++)
        term = tempering > 0 ? system.integral(term, ONE, ONE, tempering) : system.antiderivative(term);
      return isNumber(remainder, 0)
        ? term.value
        : system.integral(term, remainder, this.lower(remainder), tempering).value;
    };
    const derivative = temperedDerivative(operand, time, n, tempering);
    if (n >= 0 && isNumber(remainder, 0)) return this.lower(derivative);
    const { parts, source } = linearParts(derivative);
    const terms = parts.map(([factor, part]) => multiply(factor, integrated(part)));
    if (!isNumber(source, 0)) terms.push(integrated(source));
    for (let k = 0; at.name === "rl" && k < n; k++) {
      const damping = call("exp", [multiply(-tempering, this.elapsed)]);
      terms.push(
        multiply(
          multiply(this.startValue(temperedDerivative(operand, time, k, tempering)), damping),
          this.powerRule(k, signed),
        ),
      );
    }
    return total(terms);
  }
}

export interface Reduced {
  readonly system: System;
  readonly initial: InitialValues;
}

/** @param model An initial value problem with no `integrate` over unknowns. */
export function reduce(model: Model, time: Variable): Reduced {
  checkImpulses(residualsOf(model));
  const plain = withRiemannLiouvilleStarts(mapModel(withSequentialStarts(model), withoutDiff), time);
  const initial = initialValues(plain.conditions, time);
  const reduction = new Reduction(time, initial);
  const { system } = reduction;
  const withValues = rewriter((at) => {
    if (at.kind !== "at") return undefined;
    const [value] = at.args;
    const given = value.kind === "unknown" && initial.get(value.name)?.[value.derivatives[0]] !== undefined;
    if (at.position === time.lower && given) return reduction.startValue(value);
    throw new UnsupportedError(
      "an equation may use an unknown at a fixed point only where a condition gives it.",
      at.place,
    );
  });
  const fields = plain.unknowns.map((name) => system.addField(name, false));
  // Lowering adds the helpers' equations as it goes. They follow, as the helpers follow the unknowns.
  system.equations.unshift(...residualsOf(plain).map((residual) => reduction.lower(withValues(residual))));
  for (const { name, order, depth } of fields) checkInitialValues(name, order, depth, initial, time);
  return { system, initial };
}
