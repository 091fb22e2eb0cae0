// A basis times e^(−λy), with y the distance from the end at which the operators start. An operator with the same
// tempering then acts on it as the plain operator does on the basis.
import { UnsupportedError } from "../../errors.js";
import { addRows, scaleRows } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { type Direction, directionOf } from "../names.js";
import { type Basis, type LineOperator, type Sites, derivative } from "./basis.js";

export function tempered(basis: Basis, tempering: number, direction: Direction = 1): Basis {
  const undamped = ({ name, order, tempering: own = 0 }: LineOperator, sites: Sites): Matrix => {
    if (name !== "diff" && own === tempering && directionOf(name) === direction)
      return basis.tabulate({ name, order }, sites);
    if (name !== "diff" || typeof order !== "number")
      throw new UnsupportedError(`This basis has no matrix for ${name} with tempering ${own}.`);
    // (d/dx − direction · λ)^order
    const table = new Matrix(sites.fromLower.length, basis.size);
    for (let j = 0, factor = 1; j <= order; factor *= (-direction * tempering * (order - j)) / ++j) {
      addRows(table, factor, basis.tabulate(derivative(order - j), sites));
    }
    return table;
  };
  const damping = (sites: Sites): Float64Array =>
    sites[direction > 0 ? "fromLower" : "fromUpper"].map((y) => Math.exp(-tempering * y));
  return tempering === 0
    ? basis
    : { size: basis.size, tabulate: (operator, sites) => scaleRows(undamped(operator, sites), damping(sites)) };
}
