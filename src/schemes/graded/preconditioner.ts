// A separable operator near the Jacobian of each equation by its own unknown: slopes are averaged across the other variables.
import { allFinite } from "../../checks.js";
import { addRows, columnsOf, combination, concatenated, place, productOf, scaleRows } from "../../linalg/blocks.js";
import { type Reduction, byInverse, bySchurForm, solverFrom } from "../../linalg/kronecker.js";
import type { LinearMap } from "../../linalg/krylov.js";
import { luIfRegular } from "../../linalg/lu.js";
import { Matrix } from "../../linalg/matrix.js";
import { times, timesSparse } from "../../linalg/multiply.js";
import type { Atom } from "../../problem/form.js";
import { around } from "../../wasm/tensor.js";
import type { Equations } from "./equations.js";
import type { Space } from "./line.js";

export type Slopes = readonly (readonly Float64Array[])[];

/** The means of a tensor over all indices but one. */
function profile(values: Float64Array, sizes: readonly number[], index: number): Float64Array {
  const [[before, after], means] = [around(sizes, index), new Float64Array(sizes[index])];
  for (let l = 0, at = 0; l < after; l++)
    for (let i = 0; i < means.length; i++) for (let k = 0; k < before; k++) means[i] += values[at++] / (before * after);
  return means;
}

/** Tested, for the free functions of a space. */
function matrixOf(tests: Matrix, space: Space, terms: readonly (readonly [Atom | undefined, Float64Array])[]): Matrix {
  const sum = new Matrix(tests.columns, space.tests.rows);
  for (const [atom, weights] of terms) addRows(sum, weights, space.table(atom));
  return space.flux ? addRows(times(tests, sum), 1, space.flux.stiffness) : times(tests, sum);
}

/** With one variable, the Jacobian itself. Its diagonal scales both sides; the largest entries of its rows would spoil the pivots. */
export function exactInverse({ parts, freeCounts }: Equations, slopes: Slopes): LinearMap | undefined {
  const starts = freeCounts.reduce((all, count) => [...all, all[all.length - 1] + count], [0]);
  const jacobian = new Matrix(starts[parts.length], starts[parts.length]);
  parts.forEach(({ spaces: [{ tests }], atoms, owners }, u) => {
    for (const owner of new Set([u, ...owners])) {
      const terms = atoms.flatMap((atom, a) =>
        owners[a] === owner ? [[atom.variable && atom, slopes[u][a]] as const] : [],
      );
      place(jacobian, starts[u], starts[owner], matrixOf(tests, parts[owner].spaces[0], terms));
    }
  });
  const { rows: n, data } = jacobian;
  const beside = (i: number): number => Math.max(...[-1, 0, 1].map((k) => Math.abs(data[i * (n + 1) + k] ?? 0)));
  const scales = Float64Array.from({ length: n }, (_, i) => 2 ** -Math.round(Math.log2(beside(i) || 1) / 2));
  const balanced = (x: Float64Array): Float64Array => x.map((value, i) => value * scales[i]);
  for (let j = 0; j < n; j++) for (let i = 0; i < n; i++) data[i + j * n] *= scales[i] * scales[j];
  const factors = allFinite(data) ? luIfRegular(jacobian) : undefined;
  return (
    factors &&
    ((residual): Float64Array =>
      allFinite(residual) ? balanced(factors.solve(balanced(residual))) : residual.map(() => NaN))
  );
}

function gridSizes({ lines }: Equations, slope: Float64Array): number[] {
  const sizes = lines.map(({ points }) => points.offset.length);
  return [...sizes, slope.length / productOf(sizes)];
}

/** By unknown and space variable; undefined if a matrix is singular. `shifts` are by unknown, for `byInverse`. */
export function reduceInSpace(
  equations: Equations,
  slopes: Slopes,
  shifts: readonly number[] = [],
): Reduction[][] | undefined {
  const all = equations.parts.map(({ spaces, atoms, owners }, u) =>
    spaces.map((space, j) => {
      const own = atoms.flatMap((atom, a) => {
        const here = owners[a] === u && (atom.variable ? atom.variable === space.variable : j === 0);
        return here
          ? [[atom.variable && atom, profile(slopes[u][a], gridSizes(equations, slopes[u][a]), j)] as const]
          : [];
      });
      return byInverse(
        timesSparse(space.tests, columnsOf(space.table(), 0, space.tests.rows)),
        matrixOf(space.tests, space, own),
        shifts[u],
      );
    }),
  );
  return all.flat().every(Boolean) ? (all as Reduction[][]) : undefined;
}

/**
 * By unknown, what acts on it along the times.
 *
 * @param inTime The matrix along the times of an atom in time; undefined for any other.
 */
export function operatorsInTime(
  equations: Equations,
  slopes: Slopes,
  inTime: (atom: Atom) => Matrix | undefined,
): Matrix[] {
  return equations.parts.map(({ atoms, owners }, u) =>
    combination(
      ...atoms.flatMap((atom, a) => {
        const [matrix, sizes] = [owners[a] === u ? inTime(atom) : undefined, gridSizes(equations, slopes[u][a])];
        return matrix
          ? [[1, scaleRows(combination([1, matrix]), profile(slopes[u][a], sizes, sizes.length - 1))] as const]
          : [];
      }),
    ),
  );
}

export function separableInverse(
  equations: Equations,
  inSpace: readonly Reduction[][],
  inTime?: readonly Matrix[],
): LinearMap {
  const solvers = inSpace.map((own, u) =>
    solverFrom(inTime ? [...own, bySchurForm(inTime[u], Matrix.identity(inTime[u].rows))] : own),
  );
  return (residual) => {
    let start = 0;
    return concatenated(
      ...equations.freeCounts.map((count, u) => solvers[u](residual.subarray(start, (start += count)))),
    );
  };
}
