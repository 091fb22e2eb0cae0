// Unknowns as combinations of products of basis functions, one per variable.
import { differentiate } from "../language/differentiate.js";
import { evaluator } from "../language/evaluate.js";
import type { Expression, Variable } from "../language/expression.js";
import { type GridAxis, gridValues } from "../language/grid.js";
import { type Coordinate, coordinateOf, valueAt } from "../language/points.js";
import type { Scope } from "../language/scope.js";
import { columnsOf, place, plus, productOf, scaleRows } from "../linalg/blocks.js";
import { Matrix } from "../linalg/matrix.js";
import { times } from "../linalg/multiply.js";
import { type Basis, type Sites, derivative, mapSites } from "../operators/bases/basis.js";
import type { Position } from "../operators/differintegral.js";
import type { Representation } from "./representation.js";

export interface Factor {
  /** With the interval on which the solution is known. */
  readonly variable: Variable;
  readonly basis: Basis;
  /** Distances from the lower end at which the functions have kinks. */
  readonly joints?: readonly number[];
  /** Whether the kinks are slight, so that a derivative may pass over them. */
  readonly smooth?: boolean;
  /** Whether the functions are infinite at the lower end, and at the upper. Only the first factor may be. */
  readonly unbounded?: readonly [lower: boolean, upper: boolean];
  /** A distance from a pole at which the sum has the sign of its limit, if the functions follow the pole no further. */
  readonly besidePole?: number;
  /** On a half line, up to where a count of samples is spread. */
  readonly shown?: number;
}

/** Tables are made for so many entries at a time. */
const CHUNK = 2 ** 18;
/** At this distance from a pole, the functions are finite and their sum has the sign of its limit. */
const BESIDE_POLE = 1e-100;

function sitesOf({ lower, upper }: Variable, { anchor, offset }: Coordinate, count: number): Sites {
  const distances = (end: number, sign: number): Float64Array => {
    const all = new Float64Array(count);
    for (let i = 0; i < count; i++) all[i] = Math.max(0, sign * (valueAt(anchor, i) - end + valueAt(offset, i)));
    return all;
  };
  return { fromLower: distances(lower, 1), fromUpper: distances(upper, -1) };
}

/** Calls `visit` on consecutive parts of the points, few enough for a table of this width. */
function inChunks(count: number, width: number, visit: (part: (sites: Sites) => Sites, first: number) => void): void {
  const size = Math.max(1, Math.floor(CHUNK / width));
  for (let first = 0; first < count; first += size)
    visit((sites) => mapSites(sites, (all) => all.subarray(first, first + size)), first);
}

/** Sums out the last index of a tensor at each point, giving a row per point. Of a local basis, only the functions in reach are read. */
function sliced(tensor: Float64Array, table: Matrix): Matrix {
  const { rows, data } = table;
  let [low, high] = [0, data.length - 1];
  while (low < high && data[low] === 0) low++;
  while (low < high && data[high] === 0) high--;
  const [first, end] = [Math.floor(low / rows), Math.floor(high / rows) + 1];
  const all = new Matrix(tensor.length / table.columns, table.columns, tensor);
  return times(columnsOf(table, first, end), columnsOf(all, first, end).transpose());
}

function offPoles({ unbounded, besidePole = BESIDE_POLE }: Factor, sites: Sites): Sites {
  return unbounded ? mapSites(sites, (all) => all.map((d) => d || besidePole)) : sites;
}

function tableOf(factor: Factor, order: number, sites: Sites): Matrix {
  return factor.basis.tabulate(derivative(order), offPoles(factor, sites));
}

/** Makes the values at the poles of a factor infinite. Its points run fastest. */
function withPoles(values: Float64Array, { unbounded }: Factor, { fromLower, fromUpper }: Sites): Float64Array {
  if (!unbounded) return values;
  const scales = fromLower.map((d, i) =>
    (unbounded[0] && d === 0) || (unbounded[1] && fromUpper[i] === 0) ? Infinity : 1,
  );
  return scaleRows(new Matrix(scales.length, values.length / scales.length, values), scales).data.map(
    (value) => value || 0,
  );
}

/** The same tensor with its indices in another order: new index j is old index order[j]. */
function permuted(tensor: Float64Array, sizes: readonly number[], order: readonly number[]): Float64Array {
  if (order.every((old, j) => old === j)) return tensor;
  const result = new Float64Array(tensor.length);
  let next = 0;
  const strides = order.map((old) => productOf(sizes.slice(0, old)));
  const copy = (j: number, start: number): void => {
    const [size, stride] = [sizes[order[j]], strides[j]];
    if (j > 0) for (let i = 0; i < size; i++) copy(j - 1, start + i * stride);
    else for (let i = 0; i < size; i++) result[next++] = tensor[start + i * stride];
  };
  copy(order.length - 1, 0);
  return result;
}

export class Expansion implements Representation {
  readonly domain: readonly Variable[];
  readonly window: readonly Variable[];
  readonly unknowns: readonly string[];

  /**
   * @param factors Space, then time if there is one.
   * @param coefficients A tensor with an index per factor, the first fastest; in a system, one after another.
   * @param known Is added to the combination.
   */
  constructor(
    { variables, unknowns }: Scope,
    readonly factors: readonly Factor[],
    private readonly coefficients: Float64Array,
    private readonly known?: Expression,
  ) {
    this.unknowns = unknowns;
    this.domain = variables.map(({ name }) => this.factor(name).variable);
    this.window = this.domain.map((each) => ({ ...each, upper: this.factor(each.name).shown ?? each.upper }));
  }

  private tensorOf(unknown: string): Float64Array {
    const [index, size] = [this.unknowns.indexOf(unknown), this.coefficients.length / this.unknowns.length];
    return this.coefficients.subarray(index * size, (index + 1) * size);
  }

  /** The values on a grid that is given per factor, the first fastest. */
  onGrid(unknown: string, grid: readonly Sites[]): Float64Array {
    // Each round takes the last index from functions to points, and moves it to the front.
    const values = this.factors.reduceRight((tensor, factor, f) => {
      const { size } = factor.basis;
      if (tensor.length === size && factor.basis.combine)
        return factor.basis.combine(tensor, offPoles(factor, grid[f]));
      const turned = new Matrix(grid[f].fromLower.length, tensor.length / size);
      inChunks(turned.rows, size, (some, row) =>
        place(turned, row, 0, sliced(tensor, tableOf(factor, 0, some(grid[f])))),
      );
      return turned.data;
    }, this.tensorOf(unknown));
    const axes = (): GridAxis[] => this.factors.map(({ variable }, f) => coordinateOf(variable, grid[f]));
    return withPoles(this.known ? plus(values, 1, gridValues(this.known, axes())) : values, this.factors[0], grid[0]);
  }

  /** From the domain's order to that of the factors. */
  private byFactor<Entry>(entries: readonly Entry[]): Entry[] {
    return this.factors.map(({ variable }) => entries[this.domain.indexOf(variable)]);
  }

  grid(unknown: string, axes: readonly Float64Array[]): Float64Array {
    const own = this.byFactor(axes);
    if (own.some(({ length }) => length === 0)) return new Float64Array(0);
    const sites = own.map((axis, f) => sitesOf(this.factors[f].variable, { anchor: axis, offset: 0 }, axis.length));
    const order = this.domain.map(({ name }) => this.factors.indexOf(this.factor(name))).reverse();
    return permuted(
      this.onGrid(unknown, sites),
      own.map(({ length }) => length),
      order,
    );
  }

  value(unknown: string, point: readonly number[]): number {
    return this.grid(
      unknown,
      point.map((x) => Float64Array.of(x)),
    )[0];
  }

  sample(unknown: string, derivatives: readonly number[], at: readonly Coordinate[], count: number): Float64Array {
    const { factors, known, domain } = this;
    const [tensor, orders, last] = [this.tensorOf(unknown), this.byFactor(derivatives), factors.length - 1];
    const sites = this.byFactor(at).map((coordinate, f) => sitesOf(factors[f].variable, coordinate, count));
    const values = new Float64Array(count);
    const { size } = factors[last].basis;
    inChunks(count, Math.max(size, tensor.length / size), (some, first) => {
      const tables = factors.map((factor, f) => tableOf(factor, orders[f], some(sites[f])));
      const slices = sliced(tensor, tables[last]);
      const sum = (i: number, f: number, index: number): number => {
        if (f < 0) return slices.data[i + index * slices.rows];
        const { rows, columns, data } = tables[f];
        let total = 0;
        for (let j = 0; j < columns; j++) total += data[i + j * rows] * sum(i, f - 1, index * columns + j);
        return total;
      };
      for (let i = 0; i < slices.rows; i++) values[first + i] = sum(i, last - 1, 0);
    });
    if (!known) return withPoles(values, factors[0], sites[0]);
    const names = domain.flatMap(({ name }, v) => Array<string>(derivatives[v]).fill(name));
    const points = new Map(domain.map(({ name }, v) => [name, at[v]]));
    return plus(values, 1, evaluator(names.reduce(differentiate, known))(points, count));
  }

  private factor(name: string): Factor {
    return this.factors.find(({ variable }) => variable.name === name) as Factor;
  }

  modes(name: string): number {
    return this.factor(name).basis.size;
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
