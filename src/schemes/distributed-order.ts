// Turns an `integrate` over unknowns, such as a distributed order, into a sum by quadrature.
import { UnsupportedError } from "../errors.js";
import { ONE, add, multiply, rewriter, substitute, subtract, total, withArguments } from "../language/build.js";
import { cutsOf, gradedKnots } from "../language/evaluate-integral.js";
import { evaluator } from "../language/evaluate.js";
import { type Expression, type Node, type Variable, nodesOf } from "../language/expression.js";
import { checkDerivedSize } from "../language/limits.js";
import { plain } from "../language/points.js";
import { type Panel, integrateFromOrigin } from "../operators/adaptive.js";
import { type Model, residualsOf } from "../problem/model.js";
import { type Rule, gaussLegendre } from "../quadrature/rules.js";

/** The integrand with its unknown parts replaced by 1, at the middle of the domain: a stand-in for its weight. */
function weightOf(integrand: Expression, index: string, variables: readonly Variable[]): Expression {
  const weight = rewriter((at) => (at.kind !== "call" && !at.known ? ONE : at.kind === "operator" ? ONE : undefined))(
    integrand,
  );
  const middle = ({ lower, upper }: Variable): number => (upper < Infinity ? (lower + upper) / 2 : lower + 1);
  const fixed = variables.reduce((partial, variable) => substitute(partial, variable.name, middle(variable)), weight);
  return [...fixed.symbols].every((name) => name === index) ? fixed : ONE;
}

/** Panels on which the weight is smooth and no order passes an integer, as offsets from an anchor. */
function panelsOf(
  integrand: Expression,
  index: Variable,
  variables: readonly Variable[],
  tolerance: number,
): (Panel & { anchor: number })[] {
  const { name } = index;
  const { cuts, pulses } = cutsOf(integrand, index, evaluator);
  const weight = evaluator(weightOf(integrand, name, variables));
  const resolved = (anchor: number, toward: number, length: number): (Panel & { anchor: number })[] => {
    const g = (y: Float64Array): Float64Array =>
      weight(new Map([[name, { ...plain(y.map((part) => toward * part)), anchor }]]), y.length);
    return integrateFromOrigin(g, length, {
      tolerance,
      knots: pulses.has(anchor) ? gradedKnots(length) : [],
    }).panels.map(({ from, to }) => ({
      anchor,
      from: toward * from,
      to: toward * to,
    }));
  };
  return cuts.slice(1).flatMap((end, k) => {
    const whole = resolved(cuts[k], 1, end - cuts[k]);
    return whole.length <= 2 && !pulses.has(end)
      ? whole
      : [...resolved(cuts[k], 1, (end - cuts[k]) / 2), ...resolved(end, -1, (end - cuts[k]) / 2)];
  });
}

type Panelling = (integrand: Expression, index: Variable) => (Panel & { anchor: number })[];

function expanded(at: Node<"integrate">, { nodes, weights }: Rule, panelsFor: Panelling): Expression {
  const [integrand, from, to] = at.args;
  const over = (start: Expression | number, length: Expression | number): Expression[] =>
    Array.from(nodes, (x, i) => {
      const value = substitute(integrand, at.index, add(start, multiply(length, (1 + x) / 2)));
      return multiply(multiply(length, weights[i] / 2), value);
    });
  if (from.kind !== "number" || to.kind !== "number") {
    const captured = nodesOf([integrand]).some(
      (inner) => inner.kind === "operator" && inner.args[0].symbols.has(at.index),
    );
    if (captured)
      throw new UnsupportedError("no method takes varying limits around an operator on the index.", at.place);
    return total(over(from, subtract(to, from)));
  }
  const index = { name: at.index, lower: Math.min(from.value, to.value), upper: Math.max(from.value, to.value) };
  const panels = panelsFor(integrand, index);
  const terms = panels.flatMap(({ anchor, from: y0, to: y1 }) => over(anchor + Math.min(y0, y1), Math.abs(y1 - y0)));
  return multiply(Math.sign(to.value - from.value), total(terms));
}

function summed(expression: Expression, rule: Rule, panelsFor: Panelling): Expression {
  let written = 0;
  return rewriter((at, rewrite) => {
    if (at.known) return at;
    if (at.kind !== "integrate") return undefined;
    const limits = withArguments(at, [at.args[0], rewrite(at.args[1]), rewrite(at.args[2])]) as Node<"integrate">;
    const sum = expanded(limits, rule, panelsFor);
    checkDerivedSize((written += nodesOf([sum]).length));
    return rewrite(sum);
  })(expression);
}

/** @param points Gauss points per panel. The panels resolve the weight to `tolerance`. */
export function withoutIntegrate(
  expression: Expression,
  variables: readonly Variable[],
  points: number,
  tolerance: number,
): Expression {
  return summed(expression, gaussLegendre(points), (integrand, index) =>
    panelsOf(integrand, index, variables, tolerance),
  );
}

/** With one rule on each piece between the switches of the weight. */
export function withFixedRule(expression: Expression, rule: Rule): Expression {
  return summed(expression, rule, (integrand, index) => {
    const { cuts } = cutsOf(integrand, index, evaluator);
    return cuts.slice(1).map((end, k) => ({ anchor: cuts[k], from: 0, to: end - cuts[k] }));
  });
}

export function hasDistributedOrder(model: Model): boolean {
  return nodesOf(residualsOf(model)).some((at) => at.kind === "integrate" && !at.known);
}
