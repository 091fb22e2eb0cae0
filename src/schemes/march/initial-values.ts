// The values at the start that a problem's conditions give, and whether they are the ones that its orders need.
import { listed, toDigits } from "../../checks.js";
import { ProblemError, UnsupportedError } from "../../errors.js";
import { valueOf } from "../../language/evaluate.js";
import type { Expression, Node, Variable } from "../../language/expression.js";
import { quote } from "../../language/format.js";
import { luIfRegular } from "../../linalg/lu.js";
import { Matrix } from "../../linalg/matrix.js";
import { linearForm } from "../../problem/linear.js";
import type { Condition } from "../../problem/model.js";
import { faultyData } from "../non-finite.js";
import { ADDED } from "./starts.js";

/** By unknown, its value and those of its derivatives; an array has holes where nothing is given. */
export type InitialValues = ReadonlyMap<string, readonly (number | undefined)[]>;

/** How a user would write this value in a condition. */
export function valueName(name: string, derivative: number, { name: t, lower }: Variable): string {
  if (!name.endsWith(ADDED)) return `${name}${"'".repeat(derivative)}(${lower})`;
  const stood = name.slice(0, -ADDED.length);
  return `${derivative === 0 ? stood : `diff(${stood}, ${t}, ${derivative})`} at ${t} = ${lower}`;
}

/** Each condition is linear in the values at the start, so together they are a small linear system. */
export function initialValues(conditions: readonly Condition[], time: Variable): InitialValues {
  const start = [[time.name, time.lower]] as const;
  const columns = new Map<string, Node<"unknown">>();
  const rows = conditions.map(({ parts, place }) => {
    const number = (expression: Expression): number => {
      const value = valueOf(expression, start);
      if (Number.isFinite(value)) return value;
      throw faultyData([{ residual: expression, place }], start, (bad) => !Number.isFinite(bad)) as ProblemError;
    };
    const { terms, source } = linearForm(parts[0].expression);
    const entries = terms.map(({ coefficient, atom }) => {
      if (atom.kind !== "unknown")
        throw new UnsupportedError(`no method takes an initial condition on ${quote(atom)}.`, place);
      const key = valueName(atom.name, atom.derivatives[0], time);
      columns.set(key, atom);
      return [key, number(coefficient)] as const;
    });
    return { entries: new Map(entries), value: -number(source), place };
  });
  const keys = [...columns.keys()];
  for (const key of keys) {
    const [, second] = rows.filter(({ entries }) => entries.size === 1 && entries.has(key));
    if (second) throw new ProblemError(`${key} is given twice. Remove one of the two conditions.`, second.place);
  }
  const values = new Map<string, (number | undefined)[]>();
  if (rows.length === 0) return values;
  const square = rows.length === keys.length;
  const factors =
    square && luIfRegular(Matrix.fromRows(rows.map(({ entries }) => keys.map((key) => entries.get(key) ?? 0))));
  if (!factors) {
    const fault = rows.length > keys.length ? "are too many for" : "do not determine";
    throw new ProblemError(
      `the conditions ${fault} ${listed(keys) || "the start"}. Give each value once.`,
      "conditions",
    );
  }
  const solved = factors.solve(rows.map(({ value }) => value));
  [...columns.values()].forEach(({ name, derivatives }, i) => {
    if (!values.has(name)) values.set(name, []);
    (values.get(name) as (number | undefined)[])[derivatives[0]] = solved[i] + 0;
  });
  return values;
}

/** An unknown that is differentiated up to order α needs ⌈α⌉ values. One that is not may still be given its value. */
export function checkInitialValues(
  name: string,
  order: number,
  depth: number,
  given: InitialValues,
  time: Variable,
): void {
  const values = given.get(name) ?? [];
  const names = (from: number, to: number, present: boolean): string[] =>
    Array.from({ length: to - from }, (_, k) => from + k).flatMap((k) =>
      (values[k] !== undefined) === present ? valueName(name, k, time) : [],
    );
  const [missing, excess] = [names(0, depth, false), names(Math.max(depth, 1), values.length, true)];
  const subject = `${name.replace(ADDED, "")} is differentiated to order ${toDigits(order)}`;
  if (missing.length > 0) {
    throw new ProblemError(
      `${listed(missing)} ${missing.length > 1 ? "are" : "is"} missing: ${subject}.`,
      "conditions",
    );
  }
  if (excess.length > 0) {
    throw new ProblemError(`${listed(excess)} is too much: ${subject}, so the equation determines it.`, "conditions");
  }
}
