// Operators along periodic variables, which multiply each Fourier mode by a number.
import { UnsupportedError } from "../errors.js";
import { type Expression, type Variable, isNumber } from "../language/expression.js";
import { quote } from "../language/format.js";
import { productOf } from "../linalg/blocks.js";
import { wavenumbers } from "../operators/bases/fourier.js";

/** A constant multiple of some operators, applied one after another. */
export interface Chain {
  readonly factor: number;
  readonly operators: readonly Expression[];
}

/** Whether a node is an operator along the periodic variables. Throws if it is one that has no meaning there. */
export function isPeriodicOperator(at: Expression, periodic: readonly Variable[]): boolean {
  if (at.kind !== "laplacian" && !(at.kind === "operator" && periodic.includes(at.variable))) return false;
  const plain = at.kind === "laplacian" || (["diff", "riesz"].includes(at.name) && isNumber(at.args[2], 0));
  if (plain && at.args[1].kind === "number") return true;
  throw new UnsupportedError(
    `with periodic ends only diff, riesz and laplacian of a constant order are taken, not ${quote(at)}`,
  );
}

/** The complex factor of each mode under a sum of chains, on a grid of these sizes. */
export function symbolOf(
  chains: readonly Chain[],
  periodic: readonly Variable[],
  sizes: readonly number[],
): Float64Array {
  const axes = periodic.map(({ lower, upper }, j) => wavenumbers(sizes[j], upper - lower));
  const symbol = new Float64Array(2 * productOf(sizes));
  for (let mode = 0; 2 * mode < symbol.length; mode++) {
    const indices = sizes.map((size, j) => Math.floor(mode / productOf(sizes.slice(0, j))) % size);
    const k = indices.map((index, j) => axes[j][index]);
    for (const { factor, operators } of chains) {
      const turns = periodic.map(() => 0);
      let size = factor;
      for (const at of operators) {
        const order = at.args[1].kind === "number" ? at.args[1].value : NaN;
        const j = at.kind === "operator" ? periodic.indexOf(at.variable) : -1;
        if (at.kind === "operator" && at.name === "diff") [size, turns[j]] = [size * k[j] ** order, turns[j] + order];
        else size *= -((j < 0 ? Math.hypot(...k) : Math.abs(k[j])) ** order);
      }
      // The highest mode of an even grid is a cosine, whose odd derivatives vanish at all its points.
      if (turns.some((count, j) => count % 2 === 1 && 2 * indices[j] === sizes[j])) continue;
      const turn = turns.reduce((sum, count) => sum + count, 0) % 4;
      symbol[2 * mode + (turn % 2)] += turn < 2 ? size : -size;
    }
  }
  return symbol;
}
