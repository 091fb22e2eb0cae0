// An expression as Σ coefficient · atom + source, however its terms were arranged.
import { ONE, ZERO, add, divide, multiply, negate, total } from "../language/build.js";
import { type Expression, isNumber } from "../language/expression.js";
import { format } from "../language/format.js";
import { checkDerivedSize } from "../language/limits.js";

export interface LinearTerm {
  /** Free of unknowns. */
  readonly coefficient: Expression;
  /** An unknown, an operator on unknowns, or anything nonlinear in them. */
  readonly atom: Expression;
}

export interface LinearForm {
  /** One per distinct atom. */
  readonly terms: readonly LinearTerm[];
  readonly source: Expression;
}

export function linearForm(expression: Expression): LinearForm {
  const terms = new Map<string, LinearTerm>();
  const sources: Expression[] = [];
  let visited = 0;
  const collect = (at: Expression, factor: Expression): unknown => {
    checkDerivedSize(++visited);
    if (at.known) return sources.push(multiply(factor, at));
    if (at.kind === "call") {
      const { name, args } = at;
      const [x, y] = args;
      if (name === "negative") return collect(x, negate(factor));
      if (name === "+" || name === "-") return [collect(x, factor), collect(y, name === "+" ? factor : negate(factor))];
      if (name === "*" && (x.known || y.known)) return collect(x.known ? y : x, multiply(factor, x.known ? x : y));
      if (name === "/" && y.known) return collect(x, divide(factor, y));
    }
    const key = format(at);
    return terms.set(key, { coefficient: add(terms.get(key)?.coefficient ?? ZERO, factor), atom: at });
  };
  collect(expression, ONE);
  return { terms: [...terms.values()].filter(({ coefficient }) => !isNumber(coefficient, 0)), source: total(sources) };
}

function sumOfTerms(terms: readonly LinearTerm[]): Expression {
  return total(terms.map(({ coefficient, atom }) => multiply(coefficient, atom)));
}

/** Splits off what is linear with constant coefficients, which an operator passes through. Parts are [factor, operand]. */
export function linearParts(expression: Expression): { parts: [Expression, Expression][]; source: Expression } {
  const { terms, source } = linearForm(expression);
  const varying = terms.filter(({ coefficient }) => coefficient.kind !== "number");
  const parts = terms
    .filter((term) => !varying.includes(term))
    .map(({ coefficient, atom }): [Expression, Expression] => [coefficient, atom]);
  return { parts: varying.length > 0 ? [...parts, [ONE, sumOfTerms(varying)]] : parts, source };
}
