// What the names of a problem stand for.
import { listed } from "../checks.js";
import { ProblemError } from "../errors.js";
import type { Expression, Variable } from "./expression.js";
import { folded } from "./functions.js";
import { spelledOut } from "./greek.js";
import { DEEPEST_NESTING } from "./limits.js";
import type { Syntax } from "./parser.js";

export interface Scope {
  readonly variables: readonly Variable[];
  readonly unknowns: readonly string[];
  /** Text is expanded where it is used; numbers and functions are expressions already. */
  readonly parameters: ReadonlyMap<string, { readonly syntax: Syntax } | { readonly value: Expression }>;
}

/** The known name that is this one, or else that differs from it only in how Greek letters are written. */
export function matching(name: string, known: readonly string[]): string | undefined {
  return known.includes(name) ? name : known.find((candidate) => spelledOut(candidate) === spelledOut(name));
}

export function freeNames(syntax: Syntax): string[] {
  if (syntax.kind === "number") return [];
  if (syntax.kind === "name") return [syntax.name];
  const binds = syntax.kind === "call" && ["sum", "integrate"].includes(folded(syntax.name));
  const index = binds && syntax.args[1]?.kind === "name" ? syntax.args[1].name : undefined;
  return syntax.args.flatMap((arg, i) => freeNames(arg).filter((name) => i > 1 || name !== index));
}

export function circle(path: readonly string[], name: string): ProblemError {
  const members = path.slice(path.indexOf(name));
  const reason =
    members.length === 1
      ? `${name} refers to itself.`
      : `${listed(members)} refer to each other in a circle: ${[...members, name].join(" → ")}.`;
  return new ProblemError(`${reason} Give one of them a value.`, `parameters.${name}`);
}

/** Refuses parameters that refer to each other in a circle, whether or not the problem uses them. */
export function checkCircles({ parameters }: Scope): void {
  const cleared = new Set<string>();
  const visit = (name: string, path: readonly string[]): void => {
    const parameter = parameters.get(name);
    if (!parameter || !("syntax" in parameter) || cleared.has(name) || path.length > DEEPEST_NESTING) return;
    if (path.includes(name)) throw circle(path, name);
    for (const used of new Set(freeNames(parameter.syntax))) visit(used, [...path, name]);
    cleared.add(name);
  };
  for (const name of parameters.keys()) visit(name, []);
}
