// The equations on the grid of the lines, at one or more times. A state is a tensor of all coefficients in space, with a
// last index for the times.
import { evaluators } from "../../language/evaluate.js";
import { isNumber, type Expression, type Variable } from "../../language/expression.js";
import { type GridAxis, gridValues, sizesOf } from "../../language/grid.js";
import { type Coordinate, type Points, plain } from "../../language/points.js";
import { columnsOf, filled, plus, productOf, setSlice } from "../../linalg/blocks.js";
import { type Matrix, allFinite, finitePart } from "../../linalg/matrix.js";
import type { Box } from "../../problem/box.js";
import { type Atom, without } from "../../problem/form.js";
import { isDirichlet } from "../../problem/shape.js";
import { around, productsAlong } from "../../wasm/tensor.js";
import { aside, valuesOf } from "../data.js";
import { type Functionals, valueAtPoint } from "../galerkin/functional.js";
import { dataOf } from "../galerkin/lifting.js";
import { loadOf } from "../galerkin/load.js";
import type { Context } from "../scheme.js";
import { DataTables } from "../tables.js";
import type { Line, Space } from "./line.js";

/** One unknown, with the equation that is solved for it. */
export interface Part {
  readonly spaces: readonly Space[];
  /** Per space variable: all functions, and the free ones. */
  readonly sizes: readonly number[];
  readonly free: readonly number[];
  readonly atoms: readonly Atom[];
  /** The index of each atom's unknown. */
  readonly owners: readonly number[];
}

/** What an atom is made of: coefficients of its unknown, and a matrix that is yet to act along the times. */
export type Operands = (atom: Atom, owner: number) => readonly [state: Float64Array, inTime?: Matrix];

type Formulas = (points: Points, count: number) => Float64Array[];

export class Equations {
  readonly parts: Part[];
  private readonly data: DataTables;
  private readonly formulas: { residual: Formulas; slopes: Formulas }[];
  private axes: GridAxis[];
  private tables = new Map<string, Coordinate>();
  /** What the given values of a flux add to the residual. */
  private fluxes: Float64Array[] = [];
  /** How many the states hold. */
  private times: number = 1;

  constructor(
    readonly box: Box,
    readonly lines: readonly Line[],
    readonly context: Context,
  ) {
    const { unknowns, model } = box;
    const forms = unknowns.map(({ form, flux }) =>
      flux
        ? without(
            form,
            flux.derivative.map(({ atom }) => atom),
          )
        : form,
    );
    this.parts = unknowns.map(({ boundaries, flux }, u) => {
      const [{ atoms }, spaces] = [forms[u], lines.map((line, j) => line.spaceFor(boundaries[j], flux))];
      const owners = atoms.map(({ unknown }) => model.unknowns.indexOf(unknown));
      return {
        spaces,
        sizes: lines.map(({ size }) => size),
        free: spaces.map(({ tests }) => tests.rows),
        atoms,
        owners,
      };
    });
    this.data = new DataTables(model);
    this.formulas = forms.map((form) => ({
      residual: evaluators([this.data.extracted(form.formula)]),
      slopes: evaluators(form.slopes.map(this.data.extracted)),
    }));
    this.axes = lines.map(({ points }) => points);
  }

  /** Evaluates the data on the grid, at these times if there are any. */
  moveTo(times?: GridAxis): void {
    this.axes = [...this.lines.map(({ points }) => points), ...(times ? [times] : [])];
    this.times = times?.offset.length ?? 1;
    this.tables = new Map(Array.from(this.data.on(this.axes), ([name, values]) => [name, plain(values)]));
    const given = this.parts[0].spaces[0].flux?.data ?? [];
    this.fluxes = given.map(({ expression, column }) =>
      loadOf(expression, times ? [column, { points: times }] : [column], this.context),
    );
  }

  /** Throws the error that names a datum which is not finite on the grid, if there is one. */
  checkData(): void {
    this.data.check(this.axes);
  }

  /** The coefficients of a known function of space, at the start if there is time. */
  fitted(unknown: number, data: Expression): Float64Array {
    const [{ spaces, sizes }, { time }] = [this.parts[unknown], this.box];
    const start = time ? [valueAtPoint(time, time.lower)] : [];
    const state = loadOf(data, [...spaces.map(({ fit }) => fit), ...start], this.context);
    if (!time || data.kind === "number") return state;
    // A high degree magnifies rounding by up to 1e5, which no later step would remove. So what is missed is fitted again.
    const grid = [...this.lines, ...start].map(({ points }) => points);
    const counts = sizesOf(grid).slice(0, -1);
    const missed = plus(
      gridValues(data, grid),
      -1,
      productsAlong(
        sizes,
        state,
        spaces.map((space) => space.table()),
      ),
    );
    return plus(
      state,
      1,
      productsAlong(
        counts,
        finitePart(missed),
        spaces.map(({ fit }, j) => columnsOf(fit.weights, 0, counts[j])),
      ),
    );
  }

  /**
   * The initial value, made to meet the conditions. A fit misses them a little, and would have to jump at the start.
   *
   * @param rough Whether it truly disagrees with a boundary value. It then keeps its own, unless the jump would give it a rate.
   */
  initial(unknown: number, rough: boolean): Float64Array {
    const [{ spaces, sizes }, { boundaries, initial }] = [this.parts[unknown], this.box.unknowns[unknown]];
    const time = this.box.time as Variable;
    const start = aside(this.box.model.variables).set(time.name, plain(time.lower));
    return spaces.reduce(
      (state, { leastChange, variable }, j) => {
        const met = state.slice();
        boundaries[j].forEach((boundary, c) => {
          const kept =
            (rough && initial.length === 1 && isDirichlet(boundary, boundary.position)) ||
            !allFinite(valuesOf(dataOf(variable, boundary), start, 1));
          if (!kept) this.impose(unknown, j, c, met, [valueAtPoint(time, time.lower)]);
        });
        const slight = (!rough || initial.length === 1) && boundaries[j].every((end) => isDirichlet(end, end.position));
        if (!leastChange || slight) return met;
        return plus(
          state,
          1,
          productsAlong(
            sizes,
            plus(met, -1, state),
            spaces.map((_, k) => (k === j ? leastChange() : undefined)),
          ),
        );
      },
      this.fitted(unknown, initial[0].data),
    );
  }

  /** Puts the data of condition c on variable j into a state. */
  private impose(unknown: number, j: number, c: number, state: Float64Array, inTime: readonly Functionals[]): void {
    const [{ spaces, sizes, free }, { data, position }] = [
      this.parts[unknown],
      this.box.unknowns[unknown].boundaries[j][c],
    ];
    const [before] = around(sizes, j);
    const along = ({ variable, fit }: Space, k: number): Functionals =>
      k === j ? valueAtPoint(variable, position) : fit;
    const face = isNumber(data, 0)
      ? new Float64Array(state.length / sizes[j])
      : loadOf(data, [...spaces.map(along), ...inTime], this.context);
    setSlice(state, before, sizes[j], free[j] + c, face);
  }

  /** Puts the data of the conditions into a state. At a corner the first variable's hold. */
  withBoundaries(unknown: number, state: Float64Array): Float64Array {
    const { boundaries } = this.box.unknowns[unknown];
    const inTime = this.axes.slice(boundaries.length).map((points): Functionals => ({ points }));
    for (let j = boundaries.length - 1; j >= 0; j--)
      boundaries[j].forEach((_, c) => this.impose(unknown, j, c, state, inTime));
    return state;
  }

  /** The free coefficients of all unknowns, one after another. */
  get freeCounts(): number[] {
    return this.parts.map(({ free }) => productOf(free) * this.times);
  }

  /** From the free coefficients of all unknowns to a state of each, with zeros for the others. */
  padded(x: Float64Array): Float64Array[] {
    let start = 0;
    return this.parts.map(({ sizes, free }, u) => {
      const own = x.subarray(start, (start += this.freeCounts[u]));
      const state = new Float64Array(productOf(sizes) * this.times);
      const [across, lines] = [free[1] ?? 1, sizes[1] ?? 1];
      for (let l = 0; l < own.length / free[0]; l++)
        state.set(
          own.subarray(l * free[0], (l + 1) * free[0]),
          (Math.floor(l / across) * lines + (l % across)) * sizes[0],
        );
      return state;
    });
  }

  /** The free coefficients of some states. */
  trimmed(states: readonly Float64Array[]): Float64Array {
    return joined(
      this.parts.map(({ sizes, free }, u) =>
        productsAlong(
          [...sizes, this.times],
          states[u],
          free.map((n, j) => filled(n, sizes[j], (i, k) => Number(i === k))),
        ),
      ),
    );
  }

  /** By equation, each atom on the grid. */
  atoms(operands: Operands): Float64Array[][] {
    return this.parts.map(({ atoms, owners }) =>
      atoms.map((atom, a) => {
        const [{ spaces, sizes }, [state, inTime]] = [this.parts[owners[a]], operands(atom, owners[a])];
        const tables = spaces.map((space) => space.table(atom.variable === space.variable ? atom : undefined));
        return productsAlong([...sizes, this.times], state, [...tables, inTime]);
      }),
    );
  }

  private evaluated(which: "residual" | "slopes", atoms: readonly Float64Array[][]): Float64Array[][] {
    const count = productOf(sizesOf(this.axes));
    return this.parts.map((part, u) => {
      const points = new Map(this.tables);
      part.atoms.forEach(({ name }, a) => points.set(name, plain(atoms[u][a])));
      return this.formulas[u][which](points, count);
    });
  }

  /** The derivative of a given flux is no atom on the grid, but a matrix on the state of the only unknown. */
  private tested(values: readonly Float64Array[], [state]: readonly Float64Array[]): Float64Array {
    const sizes = [...this.lines.map(({ points }) => points.offset.length), this.times];
    const tested = joined(
      this.parts.map(({ spaces }, u) =>
        productsAlong(
          sizes,
          values[u],
          spaces.map(({ tests }) => tests),
        ),
      ),
    );
    const { flux } = this.parts[0].spaces[0];
    return flux
      ? plus(tested, 1, productsAlong([flux.stiffness.columns, this.times], state, [flux.stiffness]))
      : tested;
  }

  residual(atoms: readonly Float64Array[][], states: readonly Float64Array[]): Float64Array {
    const tested = this.tested(
      this.evaluated("residual", atoms).map(([values]) => values),
      states,
    );
    return this.fluxes.reduce((sum, given) => plus(sum, 1, given), tested);
  }

  /** By equation and atom. An infinite slope, as of √u at 0, is left out; the residual still decides. */
  slopes(atoms: readonly Float64Array[][]): Float64Array[][] {
    return this.evaluated("slopes", atoms).map((slopes) => slopes.map(finitePart));
  }

  /** The change of the residual for a change of the atoms and the states. */
  change(
    slopes: readonly Float64Array[][],
    atoms: readonly Float64Array[][],
    states: readonly Float64Array[],
  ): Float64Array {
    return this.tested(
      atoms.map((own, u) => {
        const sum = new Float64Array(own[0].length);
        own.forEach((values, a) => {
          const slope = slopes[u][a];
          for (let i = 0; i < sum.length; i++) sum[i] += slope[i] * values[i];
        });
        return sum;
      }),
      states,
    );
  }
}

export function joined(parts: readonly Float64Array[]): Float64Array {
  if (parts.length === 1) return parts[0];
  const all = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((start, part) => (all.set(part, start), start + part.length), 0);
  return all;
}
