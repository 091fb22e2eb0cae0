// Collocation of a linear equation on the product of two axes. U holds the degrees of freedom, a row per one in space:
// the values at the nodes, bordered by the data of the conditions.
import { type Points, coordinateOf, plain } from "../../language/points.js";
import { addRows, columnsOf, filled, place, rowsOf } from "../../linalg/blocks.js";
import { equilibratedLu } from "../../linalg/equilibrated.js";
import { Matrix } from "../../linalg/matrix.js";
import { times } from "../../linalg/multiply.js";
import { schur } from "../../linalg/schur.js";
import { sylvesterFromSchur } from "../../linalg/sylvester.js";
import { type Sites, mapSites } from "../../operators/bases/basis.js";
import type { Atom, Form } from "../../problem/form.js";
import { Expansion } from "../../solution/expansion.js";
import { checkData, conditionData, valuesOf } from "../data.js";
import { checkDenseSize } from "../limits.js";
import { newton } from "../newton.js";
import { type Result, SingularError, roundingWarnings } from "../scheme.js";
import { operatorOf } from "../tabulate.js";
import { type Axis, factorOf, nodeCount, toCoefficients } from "./axis.js";
import { type Discrete, Pointwise, matrixAtNodes } from "./pointwise.js";
import type { Task } from "./scheme.js";
import { type Separation, separate } from "./separable.js";

type Solve = (residual: Float64Array) => Float64Array;

class Grid {
  /** Nodes, and degrees of freedom, along each axis. */
  readonly counts: number[];
  readonly sizes: number[];
  readonly points: Points;

  constructor(readonly axes: readonly [Axis, Axis]) {
    this.counts = axes.map(nodeCount);
    this.sizes = axes.map((axis, a) => this.counts[a] + axis.conditions.length);
    const [rows, columns] = this.counts;
    const spread = (sites: Sites, a: number): Sites =>
      mapSites(sites, (values) => filled(rows, columns, (i, k) => values[a === 0 ? i : k]).data);
    this.points = new Map(
      axes.map(({ side, nodes }, a) => [side.variable.name, coordinateOf(side.variable, spread(nodes, a))]),
    );
  }

  axisOf({ variable }: Atom): 0 | 1 | undefined {
    return variable && (variable === this.axes[0].side.variable ? 0 : 1);
  }

  /** The nodes of one axis, with the other variable at its node number `index`. */
  line(a: number, index: number): Points {
    const [own, other] = [this.axes[a], this.axes[1 - a]];
    const fixed = other.side.variable.lower + other.nodes.fromLower[index];
    return new Map([
      [own.side.variable.name, coordinateOf(own.side.variable, own.nodes)],
      [other.side.variable.name, plain(fixed)],
    ]);
  }

  private variesAcross({ order }: Atom, a: number): boolean {
    return order.symbols.has(this.axes[1 - a].side.variable.name);
  }

  /** An atom's matrix on each line of nodes. An order that does not vary across the lines gives one for all. */
  matrices(atom: Atom, a: number): (index: number) => Matrix {
    const varies = this.variesAcross(atom, a);
    const made: Matrix[] = [];
    return (index) => (made[varies ? index : 0] ??= matrixAtNodes(this.axes[a], atom, this.line(a, index)));
  }

  /** The atom as a function of U. The columns of its Jacobian are the values at the nodes. */
  discrete(atom: Atom): Discrete {
    const a = this.axisOf(atom) ?? 0;
    const matrixOn = this.matrices(atom, a);
    const [count, lines] = [this.counts[a], this.counts[1 - a]];
    const strides = (rows: number): number[] => (a === 0 ? [1, rows] : [rows, 1]);
    const [[step, across], [stepInU, acrossInU]] = [strides(this.counts[0]), strides(this.sizes[0])];
    const each = (columns: number, visit: (point: number, line: number, j: number, entry: number) => void): void => {
      for (let line = 0; line < lines; line++) {
        const { data } = matrixOn(line);
        for (let j = 0; j < columns; j++)
          for (let i = 0; i < count; i++) visit(i * step + line * across, line, j, data[i + j * count]);
      }
    };
    return {
      values: (U): Float64Array => {
        if (!this.variesAcross(atom, a)) {
          const all = new Matrix(this.sizes[0], this.sizes[1], U);
          return (
            a === 0
              ? times(matrixOn(0), columnsOf(all, 0, lines))
              : times(rowsOf(all, 0, lines), matrixOn(0).transpose())
          ).data;
        }
        const values = new Float64Array(count * lines);
        each(this.sizes[a], (point, line, j, entry) => (values[point] += entry * U[j * stepInU + line * acrossInU]));
        return values;
      },
      addTo: ({ data, rows }, weights) =>
        each(
          count,
          (point, line, j, entry) => (data[point + (j * step + line * across) * rows] += weights[point] * entry),
        ),
    };
  }
}

function bySylvester(grid: Grid, form: Form, { scales, factors }: Separation): Solve {
  const [A, B] = grid.counts.map((count, a) => {
    const sum = new Matrix(count, count);
    form.atoms.forEach((atom, t) => {
      const weights = factors[t][a];
      if (weights)
        addRows(sum, weights, atom.variable ? grid.matrices(atom, a)(grid.counts[1 - a] >> 1) : Matrix.identity(count));
    });
    return schur(a === 0 ? sum : sum.transpose());
  });
  return (residual) => {
    const U = sylvesterFromSchur(
      A,
      B,
      new Matrix(
        grid.counts[0],
        grid.counts[1],
        residual.map((value, at) => value * scales[at]),
      ),
    );
    if (!U) throw new SingularError();
    return U.data;
  };
}

/** U with zeros at the nodes. At a corner the data in space hold, unless they are not finite there. */
function bordered({ axes, counts, sizes }: Grid, { model }: Task): Matrix {
  const U = new Matrix(sizes[0], sizes[1]);
  axes.forEach((axis, a) => {
    const { side, nodes } = axes[1 - a];
    const others = new Map([[side.variable.name, coordinateOf(side.variable, nodes)]]);
    conditionData(axis.side.variable, axis.conditions, others, counts[1 - a], model).forEach((values, c) => {
      if (a === 0) place(U, counts[0] + c, 0, new Matrix(1, counts[1], values));
      else place(U, 0, counts[1] + c, new Matrix(counts[0], 1, values));
    });
  });
  const [space, time] = axes;
  const corners = filled(space.conditions.length, time.conditions.length, (i, k) => {
    const pair = [space.conditions[i], time.conditions[k]];
    const corner = new Map(axes.map(({ side }, a) => [side.variable.name, plain(pair[a].position)]));
    return pair.map(({ data }) => valuesOf(data, corner, 1)[0]).find(Number.isFinite) ?? 0;
  });
  place(U, counts[0], counts[1], corners);
  return U;
}

export function solveSpaceTime(space: Axis, time: Axis, task: Task): Result {
  const { form, model } = task.shape;
  const grid = new Grid([space, time]);
  const [rows, columns] = grid.counts;
  const count = rows * columns;
  const terms = form.atoms.map((atom, t) => ({
    axis: grid.axisOf(atom),
    coefficients: valuesOf(form.slopes[t], grid.points, count),
    orders: operatorOf(atom, grid.points, count).order,
  }));
  const separation = separate(terms, rows, columns);
  if (!separation) checkDenseSize(count);

  const U = bordered(grid, task);
  const withValues = (x: Float64Array): Float64Array => (place(U, 0, 0, new Matrix(rows, columns, x)), U.data);
  const equations = new Pointwise(
    form,
    grid.points,
    count,
    form.atoms.map((atom) => grid.discrete(atom)),
  );
  const residual = (x: Float64Array): Float64Array => {
    const values = equations.values(withValues(x));
    checkData(values, grid.points, model);
    return values;
  };
  const linearise = (x: Float64Array): Solve | undefined =>
    separation ? bySylvester(grid, form, separation) : equilibratedLu(equations.jacobian(withValues(x), count))?.solve;
  const solved = newton({ linear: true, residual, linearise }, new Float64Array(count), () => true);
  if (solved.outcome !== "solved") throw new SingularError();
  withValues(solved.x);

  const coefficients = toCoefficients(time, toCoefficients(space, U).transpose()).transpose();

  const work = separation ? 400 * (rows ** 3 + columns ** 3) : count ** 3;
  return {
    expansion: new Expansion(model, grid.axes.map(factorOf), coefficients.data),
    degreesOfFreedom: count,
    work,
    warnings: roundingWarnings(solved.rounding),
  };
}
