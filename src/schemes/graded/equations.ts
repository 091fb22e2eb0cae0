// The equations on the grid of the lines, at one or more times. A state is a tensor of all coefficients in space, with a
// last index for the times.
import { evaluators } from "../../language/evaluate.js";
import { type GridAxis, sizesOf } from "../../language/grid.js";
import { type Coordinate, type Points, plain } from "../../language/points.js";
import { concatenated, filled, plus, productOf } from "../../linalg/blocks.js";
import { type Matrix, finitePart } from "../../linalg/matrix.js";
import type { Box } from "../../problem/box.js";
import { type Atom, without } from "../../problem/form.js";
import { productsAlong } from "../../wasm/tensor.js";
import { loadOf } from "../load.js";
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
  /** Of the grid: the lines, and the times last moved to. */
  axes: GridAxis[];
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
    this.parts = unknowns.map(({ boundaries, flux, slopeEnds }, u) => {
      const [{ atoms }, spaces] = [forms[u], lines.map((line, j) => line.spaceFor(boundaries[j], flux, slopeEnds[j]))];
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
    return concatenated(
      ...this.parts.map(({ sizes, free }, u) =>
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
    const tested = concatenated(
      ...this.parts.map(({ spaces }, u) =>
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
