// Known expressions as products: to cancel a common factor, and to separate the variables.
import { ONE, call, divide, joined, multiply, negate, power, total, withArguments } from "./build.js";
import { type Expression, isCall, memoised } from "./expression.js";
import { format } from "./format.js";

interface Factors {
  scale: number;
  readonly above: Expression[];
  readonly below: Expression[];
}

function collect(at: Expression, inverted: boolean, factors: Factors): Factors {
  if (at.kind === "number") factors.scale = inverted ? factors.scale / at.value : factors.scale * at.value;
  else if (!isCall(at, "*", "/", "negative")) factors[inverted ? "below" : "above"].push(at);
  else at.args.forEach((arg, i) => collect(arg, inverted !== (i === 1 && isCall(at, "/")), factors));
  if (isCall(at, "negative")) factors.scale *= -1;
  return factors;
}

function product(factors: readonly Expression[]): Expression {
  return factors.length > 0 ? joined("*", factors) : ONE;
}

/** x/y, without the factors that are written alike in both. */
export function quotient(x: Expression, y: Expression): Expression {
  if (y.kind === "number") return divide(x, y);
  const { scale, above, below } = collect(y, true, collect(x, false, { scale: 1, above: [], below: [] }));
  const texts = below.map((factor) => format(factor));
  const kept = above.filter((factor) => {
    const match = texts.indexOf(format(factor));
    if (match >= 0) for (const list of [texts, below]) list.splice(match, 1);
    return match < 0;
  });
  return divide(multiply(scale, product(kept)), product(below));
}

/** By variable, the factor that depends on it alone. */
export type Product = ReadonlyMap<string, Expression>;

/** The keys of a product's constant factor, and of one in several variables. */
export const CONSTANT = "";
const ENTANGLED = "*";
/** Beyond this many terms, multiplying out costs more than it saves. */
const MOST_PRODUCTS = 4096;

function merged(x: Product, y: Product): Product {
  const both = new Map(x);
  for (const [name, factor] of y) both.set(name, multiply(both.get(name) ?? ONE, factor));
  return both;
}

function mapped(x: Product, change: (factor: Expression) => Expression): Product {
  return new Map(Array.from(x, ([name, factor]) => [name, change(factor)]));
}

function multipliedOut(at: Expression, productsOf: (inner: Expression) => Product[]): Product[] | undefined {
  const constant = (arg: Expression): boolean => arg.symbols.size === 0;
  if (at.kind === "operator" && at.args.slice(1).every(constant)) {
    const { name } = at.variable;
    const terms = productsOf(at.args[0]);
    const applied = (term: Product): Expression => withArguments(at, at.args.with(0, term.get(name) ?? ONE));
    return terms.some((term) => term.has(ENTANGLED))
      ? undefined
      : terms.map((term) => new Map(term).set(name, applied(term)));
  }
  if (at.kind !== "call") return undefined;
  const [x, y] = at.args.map((arg) => productsOf(arg));
  const negated = (terms: Product[]): Product[] => terms.map((term) => merged(term, new Map([[CONSTANT, negate(1)]])));
  const each = (other: Product[]): Product[] => x.flatMap((first) => other.map((second) => merged(first, second)));
  if (at.name === "negative") return negated(x);
  if (at.name === "+" || at.name === "-") return [...x, ...(at.name === "+" ? y : negated(y))];
  if (at.name === "*" && x.length * y.length <= MOST_PRODUCTS) return each(y);
  if (at.name === "/" && y.length === 1) return each([mapped(y[0], (factor) => divide(1, factor))]);
  const exponent = at.name === "sqrt" ? 0.5 : at.name === "^" && constant(at.args[1]) ? at.args[1] : undefined;
  if (exponent !== undefined && x.length === 1) return [mapped(x[0], (factor) => power(factor, exponent))];
  if (at.name !== "exp") return undefined;
  const exponentials = x.map((term): Product => {
    const names = [...term.keys()].filter((name) => name !== CONSTANT);
    return new Map([
      [names.length > 1 ? ENTANGLED : (names[0] ?? CONSTANT), call("exp", [product([...term.values()])])],
    ]);
  });
  return [exponentials.reduce(merged)];
}

/**
 * An expression as a sum of products of one-variable factors, and a rest. A power is split without regard to signs, and an
 * exponential to range, so a factor may be NaN or infinite where the expression is not.
 */
export function separated(expression: Expression): { products: Product[]; rest: Expression } {
  const terms = memoised<Product[]>((at, productsOf) => {
    const [name = CONSTANT, other] = at.symbols;
    if (other === undefined) return [new Map([[name, at]])];
    const parts = multipliedOut(at, productsOf);
    return parts && parts.length <= MOST_PRODUCTS ? parts : [new Map([[ENTANGLED, at]])];
  })(expression);
  return {
    products: terms.filter((term) => !term.has(ENTANGLED)),
    rest: total(terms.filter((term) => term.has(ENTANGLED)).map((term) => product([...term.values()]))),
  };
}
