// Checks a problem and turns it into a model.
import { counted, fields, isRecord, listed } from "../checks.js";
import { ProblemError } from "../errors.js";
import { operator, rewriter, subtract, total, withArguments } from "../language/build.js";
import { type Expression, type Variable, isNumber, nodesOf } from "../language/expression.js";
import { LONGEST_TEXT } from "../language/limits.js";
import { parseEquation, parseExpression } from "../language/parser.js";
import { Resolver } from "../language/resolve.js";
import { readConditions } from "./conditions.js";
import { checkConditionCounts } from "./counts.js";
import { type Condition, type Equation, type Model, isInitial, mapModel } from "./model.js";
import { readScope, readTexts } from "./names.js";

const KEYS = ["equation", "domain", "conditions", "parameters", "unknowns"] as const;

const OPTIONS = ["options", "tolerance", "method", "timeLimit"];
const WHERE_OPTIONS_GO = 'Options are the second argument of solve; in a file, they stand under "options".';

const MOST_ENTRIES = 10_000;

/** Comes before any text is parsed. */
function checkAmount(given: Readonly<Record<string, unknown>>): void {
  let characters = 0;
  for (const [key, value] of Object.entries(given)) {
    const entries: unknown[] = Array.isArray(value) ? value : isRecord(value) ? Object.values(value) : [value];
    if (entries.length > MOST_ENTRIES)
      throw new ProblemError(`this has ${entries.length} entries; the limit is ${MOST_ENTRIES}.`, key);
    for (const entry of entries.flat()) if (typeof entry === "string") characters += entry.length;
    if (characters > LONGEST_TEXT)
      throw new ProblemError(`the texts of the problem pass the limit of ${LONGEST_TEXT} characters.`, key);
  }
}

function readEquations(value: unknown, resolver: Resolver): Equation[] {
  const { scope } = resolver;
  const equations = readTexts(value, "equation", "caputo(u, t, 0.5) = -u").map(({ text, field }) => {
    const { left, right } = parseEquation(text, field);
    const residual = subtract(resolver.resolve(left), resolver.resolve(right));
    const place = { field, text, position: 0 };
    if (residual.known) throw new ProblemError(`this equation has no term in ${listed(scope.unknowns, "or")}.`, place);
    return { residual, place };
  });
  const { unknowns } = scope;
  if (equations.length !== unknowns.length) {
    const found = `${counted(equations.length, "equation")} for ${counted(unknowns.length, "unknown")} (${listed(unknowns)})`;
    const excess = equations.length > unknowns.length ? "too many" : "too few";
    throw new ProblemError(`${found}: ${excess}. Give one equation for each name in "unknowns".`, "equation");
  }
  const used = new Set(
    nodesOf(equations.map(({ residual }) => residual)).map((at) => at.kind === "unknown" && at.name),
  );
  const absent = unknowns.filter((name) => !used.has(name));
  if (absent.length > 0) throw new ProblemError(`no equation has a term in ${listed(absent, "or")}.`, "unknowns");
  return equations;
}

function timeOf(
  variables: readonly Variable[],
  conditions: readonly Condition[],
  periodic: readonly Variable[],
): Variable | undefined {
  const evolves = (variable: Variable): boolean => {
    const own = conditions.filter((condition) => condition.variable === variable);
    return !periodic.includes(variable) && own.every(isInitial) && (own.length > 0 || variables.length === 1);
  };
  return variables.find(({ name }) => name === "t") ?? variables.findLast(evolves);
}

/** Writes out the classical Laplacian. A fractional one needs a periodic domain, and in one variable is `riesz` up to order 2. */
function withoutLaplacian(expression: Expression, { variables, time, periodic }: Model): Expression {
  const space = variables.filter((variable) => variable !== time);
  return rewriter((at, rewrite) => {
    if (at.kind !== "laplacian") return undefined;
    const place = at.place ?? "equation";
    const [operand, order] = at.args.map((arg) => rewrite(arg));
    if (space.length === 0)
      throw new ProblemError("laplacian needs a space variable. Use diff(u, t, 2) in time.", place);
    if (isNumber(order, 2)) return total(space.map((variable) => operator("diff", operand, variable, 2, 0, at.place)));
    if (!space.every((variable) => periodic.includes(variable)))
      throw new ProblemError(
        "laplacian(u, order) needs periodic ends in every space variable. Between walls, use riesz.",
        place,
      );
    const isRiesz = space.length === 1 && (order.kind !== "number" || (order.value > 0 && order.value < 2));
    return isRiesz ? operator("riesz", operand, space[0], order, 0, at.place) : withArguments(at, [operand, order]);
  })(expression);
}

export function readProblem(problem: unknown): Model {
  const option = isRecord(problem) && OPTIONS.find((key) => problem[key] !== undefined);
  if (option) throw new ProblemError(`"${option}" is no key of a problem. ${WHERE_OPTIONS_GO}`, "problem");
  const given = fields(problem, KEYS, "problem");
  for (const key of ["equation", "domain"] as const) {
    if (given[key] === undefined) throw new ProblemError(`the problem has no "${key}".`, key);
  }
  checkAmount(given);
  const scope = readScope(given.domain, given.unknowns, given.parameters);
  const resolver = new Resolver(scope);
  const equations = readEquations(given.equation, resolver);
  const { conditions, periodic } = readConditions(given.conditions ?? [], resolver);
  const written = { ...scope, equations, conditions, periodic, time: timeOf(scope.variables, conditions, periodic) };
  const model = mapModel(written, (expression) => withoutLaplacian(expression, written));
  checkConditionCounts(model);
  return model;
}

/** An expression in the names of a model. */
export function readExpression(text: string, field: string, model: Model): Expression {
  return withoutLaplacian(new Resolver(model).resolve(parseExpression(text, field)), model);
}
