// The right side F of a system on an equally spaced periodic grid, which has one point if there is no space variable. A
// state holds all points of each unknown in turn, and the states of several times follow one another.
import { differentiator } from "../../language/differentiate.js";
import { evaluators } from "../../language/evaluate.js";
import { isNumber } from "../../language/expression.js";
import { type GridAxis, gridValues, periodicAxis } from "../../language/grid.js";
import { type Coordinate, type Points, plain } from "../../language/points.js";
import { productOf } from "../../linalg/blocks.js";
import { finitePart } from "../../linalg/matrix.js";
import { symbolOf } from "../../problem/periodic.js";
import type { Rates } from "../../problem/rates.js";
import { filtered } from "../../wasm/fourier.js";
import { checkGrid } from "../data.js";
import { DataTables } from "../tables.js";
import { Linearisation, type Slopes } from "./linearisation.js";

/** The values of all data at some times, by the symbol that stands for each. */
export type Data = ReadonlyMap<string, Float64Array>;

type Formulas = (points: Points, count: number) => Float64Array[];

export class Field {
  readonly axes: GridAxis[];
  /** Of the grid, and of one state. */
  readonly points: number;
  readonly size: number;
  readonly symbols: Float64Array[];
  private readonly data: DataTables;
  private readonly operands: Formulas[];
  private readonly rates: Formulas;
  /** Of the operands and then the rates, by the unknowns and then the stages: those that are not zero. */
  private readonly slopes: { readonly pairs: [of: number, by: number][]; readonly evaluate: Formulas };
  private readonly inputs: string[];

  constructor(
    readonly problem: Rates,
    readonly sizes: readonly number[],
  ) {
    const { model, names, stages } = problem;
    this.axes = model.periodic.map((variable, j) => periodicAxis(variable, sizes[j]));
    this.points = productOf(sizes);
    this.size = this.points * names.length;
    this.symbols = stages.map(({ chains }) => symbolOf(chains, model.periodic, sizes));
    this.inputs = [...names, ...stages.map(({ name }) => name)];
    this.data = new DataTables(model);
    const formulas = [...stages.map(({ operand }) => operand), ...problem.rates].map((formula) =>
      this.data.extracted(formula),
    );
    this.operands = stages.map((_, s) => evaluators([formulas[s]]));
    this.rates = evaluators(formulas.slice(stages.length));
    const slopes = this.inputs
      .flatMap((name, by) => formulas.map(differentiator(name, true)).map((slope, of) => ({ slope, of, by })))
      .filter(({ slope }) => !isNumber(slope, 0))
      .sort((x, y) => x.of - y.of);
    this.slopes = {
      pairs: slopes.map(({ of, by }) => [of, by]),
      evaluate: evaluators(slopes.map(({ slope }) => slope)),
    };
  }

  private timeAxis(elapsed: Float64Array): GridAxis {
    const { name, lower } = this.problem.time;
    return { name, anchor: elapsed.map(() => lower), offset: elapsed };
  }

  initial(): Float64Array {
    const axes = [...this.axes, this.timeAxis(Float64Array.of(0))];
    const { initial, model } = this.problem;
    return this.joined(initial.map((value) => checkGrid(gridValues(value, axes), 0, axes, value, model)));
  }

  dataAt(elapsed: Float64Array): Data {
    return this.data.on([...this.axes, this.timeAxis(elapsed)]);
  }

  /** Throws the error that names a datum which is not finite at these times, if there is one. */
  checkData(elapsed: Float64Array): void {
    this.data.check([...this.axes, this.timeAxis(elapsed)]);
  }

  /** By unknown, its values at all points and times. */
  parts(states: Float64Array): Float64Array[] {
    const { points, size } = this;
    if (size === points) return [states];
    return this.problem.names.map((_, u) => {
      const part = new Float64Array((states.length / size) * points);
      for (let at = 0, from = u * points; at < part.length; from += size)
        for (let i = 0; i < points; i++) part[at++] = states[from + i];
      return part;
    });
  }

  joined(parts: readonly Float64Array[]): Float64Array {
    const { points, size } = this;
    if (size === points) return parts[0];
    const states = new Float64Array(parts.length * parts[0].length);
    parts.forEach((part, u) => {
      for (let at = 0, to = u * points; at < part.length; to += size)
        for (let i = 0; i < points; i++) states[to + i] = part[at++];
    });
    return states;
  }

  /** The value of every symbol, for states from time number `first` of the data on. */
  private bound(data: Data, first: number, states: Float64Array): [Points, number] {
    const count = (states.length / this.size) * this.points;
    const values = new Map<string, Coordinate>();
    for (const [name, table] of data)
      values.set(name, plain(table.subarray(first * this.points, first * this.points + count)));
    this.parts(states).forEach((part, u) => values.set(this.inputs[u], plain(part)));
    this.problem.stages.forEach(({ name }, s) =>
      values.set(name, plain(filtered(this.sizes, this.symbols[s], this.operands[s](values, count)[0]))),
    );
    return [values, count];
  }

  values(data: Data, first: number, states: Float64Array): Float64Array {
    return this.joined(this.rates(...this.bound(data, first, states)));
  }

  /** An infinite slope, as of √u at 0, is left out; the residual still decides. */
  linearise(data: Data, first: number, states: Float64Array): Linearisation {
    const values = this.slopes.evaluate(...this.bound(data, first, states));
    const finite = values.map(finitePart);
    const slopes: Slopes = this.slopes.pairs.map(([of, by], k) => ({ of, by, values: finite[k] }));
    return new Linearisation(this, slopes);
  }
}
