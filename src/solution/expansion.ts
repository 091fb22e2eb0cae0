// One unknown as a combination of basis functions, or of their products in space and time.
import { type Coordinate, valueAt } from "../language/points.js";
import type { Variable } from "../language/expression.js";
import { columnsOf, place } from "../linalg/blocks.js";
import { Matrix } from "../linalg/matrix.js";
import { applied, times } from "../linalg/multiply.js";
import { type Basis, IDENTITY, type Sites, derivative, mapSites } from "../operators/bases/basis.js";
import type { Position } from "../operators/differintegral.js";
import type { Representation } from "./solution.js";

export interface Factor {
  readonly variable: Variable;
  readonly basis: Basis;
  /** Distances from the lower end at which the functions have kinks. */
  readonly joints?: readonly number[];
  /** Whether the kinks are slight, so that a derivative may pass over them. */
  readonly smooth?: boolean;
}

/** Tables are made for so many entries at a time. */
const CHUNK = 2 ** 20;

function sitesOf({ lower, upper }: Variable, { anchor, offset }: Coordinate, count: number): Sites {
  const distances = (end: number, sign: number): Float64Array =>
    Float64Array.from({ length: count }, (_, i) => Math.max(0, sign * (valueAt(anchor, i) - end + valueAt(offset, i))));
  return { fromLower: distances(lower, 1), fromUpper: distances(upper, -1) };
}

/** Calls `visit` on consecutive parts of the points, few enough for a table of this width. */
function inChunks(count: number, width: number, visit: (part: (sites: Sites) => Sites, first: number) => void): void {
  const size = Math.max(2, Math.floor(CHUNK / width));
  for (let first = 0; first < count; first += size)
    visit((sites) => mapSites(sites, (all) => all.subarray(first, first + size)), first);
}

export class Expansion implements Representation {
  /**
   * @param factors Space, then time if there is one.
   * @param coefficients A row per function in space, and a column per function in time.
   */
  constructor(
    readonly domain: readonly Variable[],
    readonly factors: readonly Factor[],
    private readonly coefficients: Matrix,
  ) {}

  /** The coefficients in space at each time, as columns. Of a local basis in time, only the functions in reach are read. */
  private slices(order: number, sites: Sites): Matrix {
    const table = this.factors[1].basis.tabulate(derivative(order), sites);
    const columnAt = (index: number): number => Math.floor(Math.max(0, index) / table.rows);
    const [first, end] = [
      columnAt(table.data.findIndex((entry) => entry !== 0)),
      columnAt(table.data.findLastIndex((entry) => entry !== 0)) + 1,
    ];
    return times(columnsOf(this.coefficients, first, end), columnsOf(table, first, end).transpose());
  }

  /** The values on a grid, given per factor: a row per point in space, and a column per time. */
  onGrid([space, time]: readonly Sites[]): Matrix {
    const values = new Matrix(space.fromLower.length, time?.fromLower.length ?? 1);
    const { basis } = this.factors[0];
    inChunks(values.columns, Math.max(this.coefficients.columns, basis.size), (someTimes, column) => {
      const slices = time ? this.slices(0, someTimes(time)) : this.coefficients;
      inChunks(values.rows, basis.size, (some, row) =>
        place(values, row, column, times(basis.tabulate(IDENTITY, some(space)), slices)),
      );
    });
    return values;
  }

  /** From the domain's order to that of the factors. */
  private byFactor<Entry>(entries: readonly Entry[]): Entry[] {
    return this.factors.map(({ variable }) => entries[this.domain.findIndex(({ name }) => name === variable.name)]);
  }

  grid(_name: string, axes: readonly Float64Array[]): Float64Array {
    const sites = this.byFactor(axes).map((axis, f) =>
      sitesOf(this.factors[f].variable, { anchor: axis, offset: 0 }, axis.length),
    );
    const values = this.onGrid(sites);
    return this.factors[0].variable.name === this.domain[0].name ? values.transpose().data : values.data;
  }

  value(name: string, point: readonly number[]): number {
    return this.grid(
      name,
      point.map((x) => Float64Array.of(x)),
    )[0];
  }

  sample(_name: string, derivatives: readonly number[], at: readonly Coordinate[], count: number): Float64Array {
    const orders = this.byFactor(derivatives);
    const [space, time] = this.byFactor(at).map((coordinate, f) =>
      sitesOf(this.factors[f].variable, coordinate, count),
    );
    const values = new Float64Array(count);
    inChunks(count, Math.max(this.coefficients.rows, this.coefficients.columns), (some, first) => {
      const table = this.factors[0].basis.tabulate(derivative(orders[0]), some(space));
      if (!time) return values.set(applied(table, this.coefficients.data), first);
      const { data } = this.slices(orders[1], some(time));
      for (let i = 0; i < table.rows; i++) {
        for (let j = 0; j < table.columns; j++)
          values[first + i] += table.data[i + j * table.rows] * data[j + i * table.columns];
      }
    });
    return values;
  }

  private factor(name: string): Factor {
    return this.factors.find(({ variable }) => variable.name === name) as Factor;
  }

  end(name: string): number {
    return this.factor(name).variable.upper;
  }

  breaks(name: string): readonly number[] {
    const { variable, joints = [], smooth } = this.factor(name);
    return smooth
      ? []
      : joints
          .map((joint) => variable.lower + joint)
          .filter((point) => point > variable.lower && point < variable.upper);
  }

  knots(name: string): readonly Position[] {
    const { variable, joints = [] } = this.factor(name);
    return joints.map((offset) => ({ anchor: variable.lower, offset }));
  }
}
