// Symbolic derivatives. Steps and kinks are differentiated piece by piece, with no impulse at the joint.
import { UnsupportedError } from "../errors.js";
import { directionOf, isCaputo, isIntegral } from "../operators/names.js";
import {
  ONE,
  type Operand,
  type Rewrite,
  ZERO,
  add,
  call,
  callback,
  divide,
  lift,
  multiply,
  negate,
  node,
  operator,
  power,
  rewriter,
  substitute,
  subtract,
  total,
  withArguments,
} from "./build.js";
import { differenced, scalarCallback } from "./callbacks.js";
import { type Expression, type Node, type Variable, isCall, isNumber, memoised, nodesOf } from "./expression.js";
import { quote } from "./format.js";
import { FUNCTIONS, type FunctionName } from "./functions.js";
import { checkDerivedSize } from "./limits.js";

/** The derivative by each argument of f(args), where it has a closed form. */
type Partials = (args: readonly Expression[], f: Expression) => readonly (Operand | undefined)[];

const of = (name: FunctionName, ...args: Operand[]): Expression => call(name, args);
const gaussian = (x: Expression): Expression => multiply(2 / Math.sqrt(Math.PI), of("exp", negate(power(x, 2))));
const secant = (x: Expression): Expression => divide(1, of("sqrt", multiply(subtract(1, x), add(1, x))));
const byLast = (count: number, partial: Operand): (Operand | undefined)[] => [...Array<undefined>(count - 1), partial];
const lesser = (x: Expression, y: Expression): Operand[] => [
  of("step", subtract(y, x)),
  subtract(1, of("step", subtract(y, x))),
];

const PARTIALS: Readonly<Record<FunctionName, Partials>> = {
  "+": () => [1, 1],
  "-": () => [1, -1],
  "*": ([x, y]) => [y, x],
  "/": ([, y], f) => [divide(1, y), negate(divide(f, y))],
  "^": ([x, y], f) => [multiply(y, power(x, subtract(y, 1))), multiply(f, of("log", x))],
  negative: () => [-1],
  sin: ([x]) => [of("cos", x)],
  cos: ([x]) => [negate(of("sin", x))],
  tan: (_, f) => [add(1, power(f, 2))],
  sinh: ([x]) => [of("cosh", x)],
  cosh: ([x]) => [of("sinh", x)],
  tanh: (_, f) => [subtract(1, power(f, 2))],
  asin: ([x]) => [secant(x)],
  acos: ([x]) => [negate(secant(x))],
  atan: ([x]) => [divide(1, add(1, power(x, 2)))],
  exp: (_, f) => [f],
  expm1: ([x]) => [of("exp", x)],
  log: ([x]) => [divide(1, x)],
  sqrt: (_, f) => [divide(0.5, f)],
  abs: ([x]) => [of("sign", x)],
  sign: () => [0],
  step: () => [0],
  min: ([x, y]) => lesser(x, y),
  max: ([x, y]) => lesser(y, x),
  erf: ([x]) => [gaussian(x)],
  erfc: ([x]) => [negate(gaussian(x))],
  gamma: ([x], f) => [multiply(f, of("digamma", x))],
  rgamma: ([x], f) => [negate(multiply(f, of("digamma", x)))],
  digamma: () => [undefined],
  beta: ([a, b], f) => [a, b].map((x) => multiply(f, subtract(of("digamma", x), of("digamma", add(a, b))))),
  mittagLeffler: ([a, b, z]) => {
    const shifted = (by: number): Expression => of("mittagLeffler", a, add(a, subtract(b, by)), z);
    return byLast(3, divide(subtract(shifted(1), multiply(subtract(b, 1), shifted(0))), a));
  },
  hyp1f1: ([a, b, z]) => byLast(3, multiply(divide(a, b), of("hyp1f1", add(a, 1), add(b, 1), z))),
  hyp2f1: ([a, b, c, z]) =>
    byLast(4, multiply(divide(multiply(a, b), c), of("hyp2f1", add(a, 1), add(b, 1), add(c, 1), z))),
  besselJ: ([nu, z]) => byLast(2, divide(subtract(of("besselJ", subtract(nu, 1), z), of("besselJ", add(nu, 1), z)), 2)),
  jacobi: ([n, a, b, x]) => {
    const lower = of("jacobi", subtract(n, 1), add(a, 1), add(b, 1), x);
    return byLast(4, isNumber(n, 0) ? 0 : multiply(divide(total([n, a, b, ONE]), 2), lower));
  },
};

function refuse(expression: Expression, reason: string): never {
  throw new UnsupportedError(`cannot differentiate ${quote(expression)}: ${reason}.`, expression.place);
}

function chainRule(at: Node<"call" | "callback">, inner: readonly Expression[], approximate: boolean): Expression {
  const exact = at.kind === "call" ? PARTIALS[at.name](at.args, at) : [];
  const byDifferences = (j: number): Expression => {
    if (!approximate) {
      refuse(at, at.kind === "call" ? "its parameters vary" : "it is a JavaScript function. Give it as an expression");
    }
    const source = at.kind === "call" ? scalarCallback(at.name, FUNCTIONS[at.name].evaluate) : at.callback;
    const output = at.kind === "call" ? 0 : at.output;
    return callback(source.jacobian ?? differenced(source, at.args.length), at.args, output * at.args.length + j);
  };
  const terms: Expression[] = [];
  inner.forEach((slope, j) => isNumber(slope, 0) || terms.push(multiply(lift(exact[j] ?? byDifferences(j)), slope)));
  return total(terms);
}

/** (direction · d/dx + tempering)ⁿ, the integer derivative inside a tempered operator. */
export function temperedDerivative(
  expression: Expression,
  { name }: Variable,
  n: number,
  tempering: Operand = 0,
  direction: number = 1,
): Expression {
  for (let k = 0; k < n; k++) {
    // The product rule makes about four operations of one.
    if (expression.args.length > 0) checkDerivedSize(4 * nodesOf([expression]).length);
    expression = add(multiply(direction, differentiate(expression, name)), multiply(tempering, expression));
  }
  return expression;
}

/** riesz as the sum of its two one-sided derivatives. */
function oneSided(riesz: Node<"operator">): Expression {
  const [operand, order, tempering] = riesz.args;
  const side = (name: "rl" | "rlRight"): Expression =>
    operator(name, operand, riesz.variable, order, tempering, riesz.place);
  return divide(add(side("rl"), side("rlRight")), multiply(-2, of("cos", multiply(Math.PI / 2, order))));
}

/** The derivative of a one-sided operator along its own variable is `rl` of the next order. */
function raised(at: Node<"operator">): Expression {
  const [operand, order, tempering] = at.args;
  const direction = directionOf(at.name);
  let [inner, signed] = [operand, isIntegral(at.name) ? negate(order) : order];
  if (isCaputo(at.name)) {
    if (order.kind !== "number") refuse(at, "its order is not a constant");
    const n = Math.ceil(order.value);
    [inner, signed] = [temperedDerivative(operand, at.variable, n, tempering, direction), subtract(order, n)];
  }
  const next = operator(direction > 0 ? "rl" : "rlRight", inner, at.variable, add(signed, 1), tempering, at.place);
  return multiply(direction, subtract(next, multiply(tempering, at)));
}

function leibnizRule(at: Node<"integrate">, name: string, derivative: Rewrite): Expression {
  const [integrand, from, to] = at.args;
  const atLimit = (limit: Expression): Expression => {
    if (!limit.symbols.has(name)) return ZERO;
    if (nodesOf([integrand]).some(({ kind }) => kind === "operator")) refuse(at, "its limits vary");
    return multiply(substitute(integrand, at.index, limit), derivative(limit));
  };
  return add(withArguments(at, [derivative(integrand), from, to]), subtract(atLimit(to), atLimit(from)));
}

/** @param approximate Whether difference quotients may stand in where there is no formula, as in a Jacobian. */
export function differentiator(name: string, approximate: boolean = false): Rewrite {
  return memoised<Expression>((at, derivative) => {
    if (!at.symbols.has(name)) return ZERO;
    switch (at.kind) {
      case "number":
      case "symbol":
        return ONE;
      case "unknown":
        return node(
          { ...at, derivatives: at.derivatives.map((k, i) => k + Number(at.variables[i].name === name)) },
          [],
          at.place,
        );
      case "call":
      case "callback":
        return chainRule(
          at,
          at.args.map((arg) => (arg.symbols.has(name) ? derivative(arg) : ZERO)),
          approximate,
        );
      case "integrate":
        return leibnizRule(at, name, derivative);
      default: {
        const [operand, ...numbers] = at.args;
        if (numbers.some(({ symbols }) => symbols.has(name))) refuse(at, `its order or tempering varies with ${name}`);
        if (at.kind !== "operator" || at.variable.name !== name || at.name === "diff") {
          return withArguments(at, [derivative(operand), ...numbers]);
        }
        return at.name === "riesz" ? derivative(oneSided(at)) : raised(at);
      }
    }
  });
}

export function differentiate(expression: Expression, name: string): Expression {
  return differentiator(name)(expression);
}

/** Carries out every `diff`, so that only unknowns bear integer derivatives. */
export function withoutDiff(expression: Expression): Expression {
  return rewriter((at, rewrite) => {
    if (at.kind !== "operator" || at.name !== "diff" || at.args[1].kind !== "number") return undefined;
    return temperedDerivative(rewrite(at.args[0]), at.variable, at.args[1].value);
  })(expression);
}

/** Differentiating piece by piece would drop the impulse at a jump, so an equation that needs it is refused. */
export function checkDifferentiable(at: Node<"operator">, operand: Expression, times: number): void {
  const switches = nodesOf([operand], (inner) => inner.kind !== "operator" || inner.name === "diff");
  const jumps = (inner: Expression): boolean =>
    (times > 0 && isCall(inner, "step", "sign")) || (times > 1 && isCall(inner, "abs", "min", "max"));
  const jump = switches.find((inner) => jumps(inner) && inner.symbols.has(at.variable.name));
  if (jump)
    throw new UnsupportedError(`no method takes the impulse that differentiating ${quote(jump)} gives.`, at.place);
}

/** The same for every `diff` in some expressions. */
export function checkImpulses(expressions: readonly Expression[]): void {
  for (const at of nodesOf(expressions)) {
    if (at.kind === "operator" && at.name === "diff" && at.args[1].kind === "number")
      checkDifferentiable(at, at.args[0], at.args[1].value);
  }
}
