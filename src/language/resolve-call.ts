// What a name followed by brackets means: a function, an operator, a sum, an integral, or an unknown at a point.
import { counted, suggestion } from "../checks.js";
import { ProblemError, UnsupportedError } from "../errors.js";
import { OPERATOR_NAMES, type OperatorName, snapped } from "../operators/names.js";
import { ONE, ZERO, call, callback, constant, joined, node, operator, symbol, total, unknown } from "./build.js";
import type { Callback, Expression, Variable } from "./expression.js";
import { format } from "./format.js";
import { FUNCTIONS, FUNCTION_NAMES, folded, functionNamed } from "./functions.js";
import { HIGHEST_ORDER, MOST_SUM_TERMS } from "./limits.js";
import { notationAdvice } from "./notations.js";
import { type CallSyntax, DECIMAL_COMMA, type Syntax } from "./parser.js";
import { type Scope, matching } from "./scope.js";

type Bindings = ReadonlyMap<string, Expression>;

/** The part of the resolver that calls need. */
export interface Context {
  readonly scope: Scope;
  readonly visited: number;
  expect(size: number, place: Syntax["place"]): void;
  resolve(syntax: Syntax, bindings: Bindings): Expression;
  primed(expression: Expression, syntax: CallSyntax): Expression;
  variable(name: string | undefined, place: Syntax["place"]): Variable;
  number(syntax: Syntax, what: string, bindings: Bindings): number;
  freshIndex(name: string): string;
}

function checkCount({ args, decimalCommas, place }: CallSyntax, least: number, most: number, usage: string): void {
  if (args.length >= least && args.length <= most) return;
  const comma = args.length > most && decimalCommas.find(Boolean);
  if (comma) throw new ProblemError(DECIMAL_COMMA, comma);
  throw new ProblemError(`found ${counted(args.length, "argument")}. Write ${usage}.`, place);
}

function plainName(syntax: Syntax): string | undefined {
  return syntax.kind === "name" && syntax.primes === 0 ? syntax.name : undefined;
}

function resolveOrder(context: Context, syntax: Syntax, bindings: Bindings): Expression {
  const order = context.resolve(syntax, bindings);
  if (
    order.kind === "call" &&
    order.known &&
    order.symbols.size === 0 &&
    order.args.every((arg) => arg.kind === "number")
  ) {
    throw new ProblemError("this order is not a finite number.", syntax.place);
  }
  if (order.kind !== "number") return order;
  const value = snapped(order.value);
  if (value >= 0 && value <= HIGHEST_ORDER) return constant(value);
  const advice = value < 0 ? " A derivative of order -α is integral(u, t, α)." : "";
  throw new ProblemError(
    `an order must be from 0 to the limit of ${HIGHEST_ORDER}, got ${value}.${advice}`,
    syntax.place,
  );
}

function resolveOperator(context: Context, name: OperatorName, syntax: CallSyntax, bindings: Bindings): Expression {
  const { args, place } = syntax;
  const x = context.scope.variables.at(-1)?.name ?? "t";
  if (name === "diff") checkCount(syntax, 2, 3, `diff(u, ${x}) or diff(u, ${x}, n)`);
  else checkCount(syntax, 3, 4, `${name}(u, ${x}, order) or ${name}(u, ${x}, order, tempering)`);
  if (syntax.decimalCommas[3]) throw new ProblemError(DECIMAL_COMMA, syntax.decimalCommas[3]);
  const operand = context.resolve(args[0], bindings);
  const variable = context.variable(plainName(args[1]), args[1].place);
  const order = args[2] ? resolveOrder(context, args[2], bindings) : ONE;
  if (name === "diff" && !(order.kind === "number" && Number.isInteger(order.value))) {
    throw new ProblemError(
      "diff takes a whole number as its order. For other orders, use caputo or rl.",
      args[2].place,
    );
  }
  if (name === "riesz" && order.kind === "number" && order.value > 1 && order.value % 2 === 1) {
    throw new ProblemError(`riesz is not defined at the odd order ${order.value}.`, args[2].place);
  }
  return operator(name, operand, variable, order, args[3] ? context.resolve(args[3], bindings) : ZERO, place);
}

function indexName(context: Context, syntax: CallSyntax, usage: string): string {
  checkCount(syntax, 4, 4, usage);
  const name = plainName(syntax.args[1]);
  const { variables, unknowns } = context.scope;
  if (name !== undefined && !unknowns.includes(name) && !variables.some((variable) => variable.name === name))
    return name;
  throw new ProblemError(
    `expected a new name here, neither a variable nor an unknown: ${usage}.`,
    syntax.args[1].place,
  );
}

function resolveSum(context: Context, syntax: CallSyntax, bindings: Bindings): Expression {
  const index = indexName(context, syntax, "sum(expression, k, from, to)");
  const [from, to] = syntax.args.slice(2).map((end) => {
    const value = snapped(context.number(end, "an end of a sum", bindings));
    if (Number.isInteger(value)) return value;
    throw new ProblemError(`a sum runs over integers, but this end is ${value}.`, end.place);
  });
  if (to - from >= MOST_SUM_TERMS) {
    throw new ProblemError(`this sum has ${to - from + 1} terms; the limit is ${MOST_SUM_TERMS}.`, syntax.place);
  }
  const inner = new Map(bindings);
  const before = context.visited;
  const term = (k: number): Expression => {
    if (k === 1) context.expect(before + (context.visited - before) * (to - from + 1), syntax.place);
    return context.resolve(syntax.args[0], inner.set(index, constant(from + k)));
  };
  return total(Array.from({ length: Math.max(0, to - from + 1) }, (_, k) => term(k)));
}

function resolveIntegrate(context: Context, syntax: CallSyntax, bindings: Bindings): Expression {
  const name = indexName(context, syntax, "integrate(expression, q, from, to)");
  const index = context.freshIndex(name);
  const integrand = context.resolve(syntax.args[0], new Map(bindings).set(name, symbol(index)));
  const limits = syntax.args.slice(2).map((limit) => context.resolve(limit, bindings));
  return node({ kind: "integrate", index }, [integrand, ...limits], syntax.place);
}

function resolveLaplacian(context: Context, syntax: CallSyntax, bindings: Bindings): Expression {
  checkCount(syntax, 1, 2, "laplacian(u) or laplacian(u, order)");
  const order = syntax.args[1] ? resolveOrder(context, syntax.args[1], bindings) : constant(2);
  return node({ kind: "laplacian" }, [context.resolve(syntax.args[0], bindings), order], syntax.place);
}

/** A position within rounding of an end is that end: "2 * pi" and "pi + pi" must agree. */
export function positionIn({ name, lower, upper }: Variable, position: number, place: Syntax["place"]): number {
  const end = [lower, upper].find((value) => Math.abs(position - value) <= 4 * Number.EPSILON * Math.abs(position));
  if (end !== undefined || (position > lower && position < upper)) return end ?? position;
  throw new ProblemError(
    `${name} = ${position} lies outside the domain, where ${name} is in [${lower}, ${upper}].`,
    place,
  );
}

function resolvePointValue(context: Context, name: string, syntax: CallSyntax, bindings: Bindings): Expression {
  const { variables } = context.scope;
  const usage = `${name}(${variables.map((variable) => variable.name).join(", ")})`;
  checkCount(syntax, variables.length, variables.length, `${usage}, with a value in place of a variable`);
  return variables.reduce(
    (value, variable, i) => {
      const { place } = syntax.args[i];
      const arg = context.resolve(syntax.args[i], bindings);
      if (arg.kind === "symbol" && arg.name === variable.name) return value;
      if (arg.kind === "number") {
        return node({ kind: "at", variable, position: positionIn(variable, arg.value, place) }, [value], syntax.place);
      }
      if (arg.kind === "symbol" && variables.some((other) => other.name === arg.name)) {
        throw new ProblemError(`the arguments follow the order of the domain: ${usage}.`, place);
      }
      if (!arg.known) throw new ProblemError(`an operator is missing: write ${name} * (…).`, place);
      throw new UnsupportedError(
        "no method takes delays or other shifted arguments of an unknown. For a product, write " +
          `${name} * (…); for a memory with a power-law kernel, integral(${name}, ${variable.name}, order).`,
        place,
      );
    },
    context.primed(unknown(name, variables, syntax.place), syntax),
  );
}

/** A JavaScript function with arguments of the writer's choice. */
function resolveCallback(context: Context, source: Callback, syntax: CallSyntax, bindings: Bindings): Expression {
  const { name, outputs, run, declared = [] } = source;
  checkCount(syntax, declared.length, declared.length || Infinity, `${name}(${declared.join(", ")})`);
  const args = syntax.args.map((arg) => context.resolve(arg, bindings));
  if (args.some(({ known }) => !known))
    throw new UnsupportedError(
      "a JavaScript function takes no unknown. Write it as an expression, or use solveIvp.",
      syntax.place,
    );
  // Expressions are told apart by their text.
  return callback({ name: `${name}(${args.map(format).join(", ")})`, outputs, run }, args, 0, syntax.place);
}

const SPECIAL_FORMS = new Map([
  ["sum", resolveSum],
  ["integrate", resolveIntegrate],
  ["laplacian", resolveLaplacian],
]);

export function resolveCall(context: Context, syntax: CallSyntax, bindings: Bindings): Expression {
  const { name, args, place } = syntax;
  const { unknowns, parameters, variables } = context.scope;
  const solvedFor = matching(name, unknowns);
  if (solvedFor !== undefined) return resolvePointValue(context, solvedFor, syntax, bindings);
  if (syntax.primes > 0) throw new ProblemError(`only an unknown takes primes and a point. Write diff(…, t).`, place);

  const known = functionNamed(name);
  if (known) {
    const { parameters: expected } = FUNCTIONS[known];
    const open =
      (known === "min" || known === "max") &&
      !syntax.decimalCommas.slice(0, args.length > 2 ? undefined : 0).some(Boolean);
    checkCount(syntax, expected.length, open ? Infinity : expected.length, `${known}(${expected.join(", ")})`);
    const values = args.map((arg) => context.resolve(arg, bindings));
    return values.length > expected.length ? joined(known, values) : call(known, values, place);
  }
  const operatorName = OPERATOR_NAMES.find((candidate) => candidate.toLowerCase() === folded(name));
  if (operatorName) return resolveOperator(context, operatorName, syntax, bindings);
  const form = SPECIAL_FORMS.get(folded(name));
  if (form) return form(context, syntax, bindings);
  const parameter = bindings.has(name) ? undefined : parameters.get(name);
  if (parameter && "value" in parameter && parameter.value.kind === "callback")
    return resolveCallback(context, parameter.value.callback, syntax, bindings);

  if (
    parameters.has(name) ||
    bindings.has(name) ||
    name === "pi" ||
    variables.some((variable) => variable.name === name)
  ) {
    throw new ProblemError(`${name} is not a function. Write ${name} alone, or ${name} * (…) for a product.`, place);
  }
  const hint =
    notationAdvice(name, context.scope) ||
    suggestion(name, [...OPERATOR_NAMES, ...FUNCTION_NAMES, ...SPECIAL_FORMS.keys(), ...unknowns]);
  throw new ProblemError(
    `unknown function "${name}".${hint || ' If it is to be solved for, list it under "unknowns".'}`,
    place,
  );
}
