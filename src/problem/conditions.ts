// Reads conditions in all their written forms into one form, and finds the periodic variables.
import { type Place, ProblemError, UnsupportedError } from "../errors.js";
import { add, multiply, rewriter, subtract, total, withArguments } from "../language/build.js";
import { type Expression, type Node, type Variable, isNumber, nodesOf, unknownsIn } from "../language/expression.js";
import { format } from "../language/format.js";
import { parseCondition } from "../language/parser.js";
import { positionIn } from "../language/resolve-call.js";
import type { Resolver } from "../language/resolve.js";
import type { Scope } from "../language/scope.js";
import { linearForm } from "./linear.js";
import type { Condition } from "./model.js";
import { readTexts } from "./names.js";

/** A condition `on boundary`, before it is known which variables that means. */
interface Everywhere {
  readonly expression: Expression;
  readonly place: Place;
}

function pointValues(expression: Expression): Node<"at">[] {
  return nodesOf([expression]).filter((at) => at.kind === "at");
}

function withoutPoints(expression: Expression): Expression {
  return rewriter((at) => (at.kind === "at" ? at.args[0] : undefined))(expression);
}

/** Reads diff(u(0, t), x) as it is meant: the derivative, taken at x = 0. */
function operatorsInside(expression: Expression): Expression {
  return rewriter((at, rewrite) => {
    const point = at.kind === "operator" ? rewrite(at.args[0]) : undefined;
    if (point?.kind !== "at") return undefined;
    return withArguments(point, [withArguments(at, at.args.with(0, point.args[0]))]);
  })(expression);
}

/** A condition that says where it holds through values such as u(0) and u'(1). */
function shortForm(expression: Expression, place: Place, scope: Scope): Condition {
  const points = pointValues(expression);
  const outside = nodesOf([expression], (at) => at.kind !== "at");
  const { name, lower } = points[0]?.variable ?? scope.variables[scope.variables.length - 1];
  const inOperator = outside.some((at) => at.kind === "operator" && at.variable.name === name && !at.known);
  if (inOperator || outside.some((at) => at.kind === "unknown")) {
    throw new ProblemError(
      `say where this holds: write the unknowns without arguments, and end with "at ${name} = ${lower}".`,
      place,
    );
  }
  const { variable } = points[0];
  if (points.some((point) => point.variable !== variable)) {
    throw new UnsupportedError("no method takes a condition that fixes more than one variable.", place);
  }
  const positions = [...new Set(points.map(({ position }) => position))].sort((x, y) => x - y);
  if (positions.length === 1)
    return { variable, parts: [{ position: positions[0], expression: withoutPoints(expression) }], place };
  const { terms, source } = linearForm(expression);
  if (terms.some(({ atom }) => atom.kind !== "at")) {
    throw new UnsupportedError("no method takes a nonlinear condition that joins several points.", place);
  }
  const parts = positions.map((position, i) => {
    const here = terms.filter(({ atom }) => atom.kind === "at" && atom.position === position);
    const sum = total(here.map(({ coefficient, atom }) => multiply(coefficient, atom.args[0])));
    return { position, expression: i === 0 ? add(sum, source) : sum };
  });
  return { variable, parts, place };
}

function readCondition(text: string, field: string, resolver: Resolver): Condition | Everywhere {
  const { left, right, where } = parseCondition(text, field);
  const place = { field, text, position: 0 };
  const expression = operatorsInside(subtract(resolver.resolve(left), resolver.resolve(right)));
  if (expression.known) throw new ProblemError("this condition says nothing about an unknown.", place);
  if (where === undefined) return shortForm(expression, place, resolver.scope);
  if (where === "boundary") return { expression, place };
  const variable = resolver.variable(where.variable, where.place);
  const position = positionIn(variable, resolver.number(where.position, "a position"), where.position.place);
  const redundant = pointValues(expression).every(
    (point) => point.variable === variable && point.position === position,
  );
  return { variable, parts: [{ position, expression: redundant ? withoutPoints(expression) : expression }], place };
}

/** What a condition says is equal at both ends of its variable, if that is all it says. */
function equatedAtEnds({ variable, parts }: Condition): Expression | undefined {
  if (parts.length !== 2 || parts[0].position !== variable.lower || parts[1].position !== variable.upper)
    return undefined;
  const [first] = parts.map(({ expression }) => linearForm(expression));
  const both = linearForm(add(parts[0].expression, parts[1].expression));
  return first.terms.length === 1 && both.terms.length === 0 && isNumber(both.source, 0)
    ? first.terms[0].atom
    : undefined;
}

/** Whether a condition only states part of what periodicity means. */
function isPeriodicity(condition: Condition): boolean {
  const atom = equatedAtEnds(condition);
  return atom !== undefined && (atom.kind === "unknown" || (atom.kind === "operator" && atom.name === "diff"));
}

function spread({ expression, place }: Everywhere, variables: readonly Variable[]): Condition[] {
  if (variables.length === 0) {
    throw new ProblemError(
      '"on boundary" means the variables with no other condition, and there is none. Use "at".',
      place,
    );
  }
  const derivative = nodesOf([expression]).find(
    (at) => at.kind === "operator" && !at.known && variables.includes(at.variable),
  );
  if (derivative && variables.length > 1) {
    throw new ProblemError(
      `with several space variables, a condition on ${format(derivative)} needs "at", once per end.`,
      place,
    );
  }
  const ends = ({ lower, upper }: Variable): number[] => [lower, upper].filter(Number.isFinite);
  return variables.flatMap((variable) =>
    ends(variable).map((position) => ({ variable, parts: [{ position, expression }], place })),
  );
}

export function readConditions(value: unknown, resolver: Resolver): { conditions: Condition[]; periodic: Variable[] } {
  const { scope } = resolver;
  const read = readTexts(value, "conditions", "u(0) = 1").map(({ text, field }) =>
    readCondition(text, field, resolver),
  );
  const located = read.filter((condition) => "variable" in condition);
  const freeOf = (others: readonly Condition[]): Variable[] =>
    scope.variables.filter((variable) => !others.some((condition) => condition.variable === variable));
  // In a system, another unknown may have its conditions on every variable.
  const free = ({ expression }: Everywhere): Variable[] => {
    const shared = freeOf(located);
    if (shared.length > 0) return shared;
    const names = unknownsIn([expression]);
    const own = located.filter(({ parts }) =>
      unknownsIn(parts.map((part) => part.expression)).some((name) => names.includes(name)),
    );
    return freeOf(own);
  };
  const periodic = scope.variables.filter((variable) =>
    located.some((condition) => condition.variable === variable && equatedAtEnds(condition)?.kind === "unknown"),
  );
  const conditions = read.flatMap((condition) =>
    "variable" in condition ? condition : spread(condition, free(condition)),
  );
  return {
    conditions: conditions.filter((condition) => !(periodic.includes(condition.variable) && isPeriodicity(condition))),
    periodic,
  };
}
