// The tests of a line at whose ends a fractional flux is given.
import type { Variable } from "../../language/expression.js";
import { combination, filled, place } from "../../linalg/blocks.js";
import type { Matrix } from "../../linalg/matrix.js";
import { times, timesSparse } from "../../linalg/multiply.js";
import type { Basis, Sites } from "../../operators/bases/basis.js";
import type { Flux } from "../../problem/flux.js";
import type { Atom } from "../../problem/form.js";
import { valueAtPoint } from "../functionals.js";
import type { Space } from "./line.js";

/** A basis with its quadrature rule. */
interface Sampled {
  readonly variable: Variable;
  readonly basis: Basis;
  readonly sites: Sites;
  readonly weights: Float64Array;
  readonly table: (atom: Atom) => Matrix;
}

/**
 * Puts a cubic in place of the line as the test of each end where the flux is given. It is flat at the ends, so integration by
 * parts hardly reads the flux there, where the mesh never resolves it.
 */
export function byParts(
  { variable, sites, weights, basis, table }: Sampled,
  { derivative, terms, order, values }: Flux,
  tests: Matrix,
  free: readonly number[],
  transform: Matrix,
): Space["flux"] {
  const length = variable.upper - variable.lower;
  const pointwise = combination(...derivative.map(({ atom, coefficient }) => [coefficient, table(atom)] as const));
  const flux = combination(
    ...terms.map(({ name, coefficient }) => [coefficient, basis.tabulate({ name, order }, sites)] as const),
  );
  const stiffness = times(tests, pointwise);
  const data = values.map(({ position, data: expression }) => {
    const [end, outward] = position > variable.lower ? [1, 1] : [0, -1];
    const [row, far, own] = [
      free.indexOf(end),
      sites[end ? "fromLower" : "fromUpper"],
      sites[end ? "fromUpper" : "fromLower"],
    ];
    place(
      tests,
      row,
      0,
      filled(1, weights.length, (_, i) => (weights[i] * far[i] ** 2 * (length + 2 * own[i])) / length ** 3),
    );
    place(
      stiffness,
      row,
      0,
      times(
        filled(1, weights.length, (_, i) => (-6 * outward * weights[i] * far[i] * own[i]) / length ** 3),
        flux,
      ),
    );
    return {
      expression,
      column: valueAtPoint(
        variable,
        position,
        Float64Array.from(free, (_, i) => (i === row ? outward : 0)),
      ),
    };
  });
  return { stiffness: timesSparse(stiffness, transform), data };
}
