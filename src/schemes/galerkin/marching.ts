// A system in space and time whose stiffness matrices are block lower triangular, and whose masses block diagonal. The
// elements are solved in turn, each by the LU of its own Kronecker matrix, with their past on the right side.
import { addRows, blockOf, columnsOf, filled, place } from "../../linalg/blocks.js";
import { type Solver, equilibratedLu } from "../../linalg/equilibrated.js";
import type { LinearMap } from "../../linalg/krylov.js";
import { Matrix } from "../../linalg/matrix.js";
import { times } from "../../linalg/multiply.js";
import { type Structured, product } from "../../linalg/structured.js";
import { lengthKey } from "../history.js";
import { checkDenseSize } from "../limits.js";
import type { Monitor } from "../monitor.js";
import { SingularError } from "../scheme.js";
import { type System, refinedSystem } from "./system.js";

export interface ElementPencil {
  readonly mass: Structured;
  readonly stiffness: Matrix;
  /** Of its elements. Those that agree have the same diagonal blocks. */
  readonly widths: readonly number[];
}

/** Factors are kept while they hold no more entries than this. */
const MOST_KEPT = 2 ** 25;

function diagonalBlock(A: Structured, size: number, e: number): Matrix {
  return filled(size, size, (i, j) => A.get(e * size + i, e * size + j));
}

function march([space, time]: readonly ElementPencil[], [m, n]: readonly number[], monitor: Monitor): LinearMap {
  const factors = new Map<string, Solver>();
  const keyOf = (i: number, k: number): string => `${lengthKey(space.widths[i])} ${lengthKey(time.widths[k])}`;
  const solverOn = (i: number, k: number): Solver => {
    const known = factors.get(keyOf(i, k));
    if (known) return known;
    const [Mx, Ax] = [space.mass, space.stiffness].map((A) => diagonalBlock(A, m, i).data);
    const [Mt, At] = [time.mass, time.stiffness].map((A) => diagonalBlock(A, n, k).data);
    const solver = equilibratedLu(
      filled(m * n, m * n, (row, column) => {
        const [inSpace, inTime] = [(row % m) + (column % m) * m, Math.floor(row / m) + Math.floor(column / m) * n];
        return Mx[inSpace] * At[inTime] + Ax[inSpace] * Mt[inTime];
      }),
    );
    if (!solver) throw new SingularError();
    if (factors.size * (m * n) ** 2 <= MOST_KEPT) factors.set(keyOf(i, k), solver);
    return solver;
  };
  return (load) => {
    const [F, W] = [load, undefined].map((data) => new Matrix(space.mass.rows, time.mass.rows, data));
    time.widths.forEach((_, k) => {
      const past = times(columnsOf(W, 0, k * n), blockOf(time.stiffness, k * n, 0, n, k * n).transpose());
      const right = addRows(blockOf(F, 0, k * n, F.rows, n), -1, product(space.mass, past));
      const Mt = diagonalBlock(time.mass, n, k).transpose();
      space.widths.forEach((_, i) => {
        monitor.check((k + i / space.widths.length) / time.widths.length);
        const upstream = times(times(blockOf(space.stiffness, i * m, 0, m, i * m), blockOf(W, 0, k * n, i * m, n)), Mt);
        const own = addRows(blockOf(right, i * m, 0, m, n), -1, upstream);
        place(W, i * m, k * n, new Matrix(m, n, solverOn(i, k).solve(own.data)));
      });
    });
    return W.data;
  };
}

export function marchingSystem(pencils: readonly ElementPencil[]): System {
  const sizes = pencils.map(({ mass, widths }) => mass.rows / widths.length);
  const order = sizes[0] * sizes[1];
  checkDenseSize(order);
  const work = pencils.reduce((all, { widths }) => all * widths.length, order ** 3 + 1e6);
  return refinedSystem(pencils, (monitor) => march(pencils, sizes, monitor), work);
}
