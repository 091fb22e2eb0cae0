// Atoms and conditions on a basis, as every scheme needs them.
import { ProblemError } from "../errors.js";
import type { Points } from "../language/points.js";
import { addRows } from "../linalg/blocks.js";
import { Matrix } from "../linalg/matrix.js";
import { type Basis, type LineOperator, derivative, sitesFromLower } from "../operators/bases/basis.js";
import type { Boundary } from "../problem/boundary.js";
import type { Atom } from "../problem/form.js";
import type { Side } from "../problem/shape.js";
import { valuesOf } from "./data.js";

export function operatorOf(atom: Atom, points: Points, count: number): LineOperator {
  const { operator: name, order, tempering, text } = atom;
  if (order.kind === "number") return { name, order: order.value, tempering };
  const orders = valuesOf(order, points, count);
  // The range was judged on probes, so a node may still lie a little outside it.
  const stray = orders.find((value) => !(value >= 0 && value < Math.ceil(atom.highest) + 0.5));
  if (stray === undefined) return { name, order: orders, tempering };
  throw new ProblemError(`the order of ${text} is ${stray} at a node.`, "equation");
}

export function conditionRow(
  basis: Basis,
  { variable, length }: Pick<Side, "variable" | "length">,
  { position, terms }: Boundary,
): Matrix {
  const site = sitesFromLower([position - variable.lower], length);
  return terms.reduce(
    (row, term) => addRows(row, term.coefficient, basis.tabulate(derivative(term.derivative), site)),
    new Matrix(1, basis.size),
  );
}
