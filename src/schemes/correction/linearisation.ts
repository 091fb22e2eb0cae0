// The Jacobian J of a field's right side at some times, and an approximation of it that is quick to invert. With no space
// variable that is J itself. Otherwise each unknown's own slopes are frozen at their means, which is diagonal in Fourier space.
import { addRows, largest, plus } from "../../linalg/blocks.js";
import { type Solver, equilibratedLu } from "../../linalg/equilibrated.js";
import type { LinearMap } from "../../linalg/krylov.js";
import { Matrix } from "../../linalg/matrix.js";
import { applied } from "../../linalg/multiply.js";
import { filtered } from "../../wasm/fourier.js";

/** The derivatives of the stages' operands and then the rates, by the unknowns and then the stages, ascending in the former. */
export type Slopes = readonly { readonly of: number; readonly by: number; readonly values: Float64Array }[];

interface Layout {
  readonly sizes: readonly number[];
  readonly points: number;
  readonly size: number;
  /** Those of the stages. */
  readonly symbols: readonly Float64Array[];
  parts(states: Float64Array): Float64Array[];
  joined(parts: readonly Float64Array[]): Float64Array;
}

/** The approximation at one time. */
export interface Approximation {
  readonly apply: LinearMap;
  /** The inverse of I − step · J. */
  readonly implicit: (step: number) => LinearMap;
  /** About the largest factor by which J magnifies. */
  readonly norm: number;
}

function complexProducts(x: Float64Array, y: Float64Array): Float64Array {
  const z = new Float64Array(x.length);
  for (let i = 0; i < z.length; i += 2) {
    z[i] = x[i] * y[i] - x[i + 1] * y[i + 1];
    z[i + 1] = x[i] * y[i + 1] + x[i + 1] * y[i];
  }
  return z;
}

/** 1/(1 − step · σ) */
function resolvent(symbol: Float64Array, step: number): Float64Array {
  const inverse = new Float64Array(symbol.length);
  for (let i = 0; i < inverse.length; i += 2) {
    const re = 1 - step * symbol[i];
    const im = step * symbol[i + 1];
    inverse[i] = re / (re * re + im * im);
    inverse[i + 1] = im / (re * re + im * im);
  }
  return inverse;
}

export class Linearisation {
  private readonly unknowns: number;
  private frozen: Approximation | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly slopes: Slopes,
  ) {
    this.unknowns = layout.size / layout.points;
  }

  /** The chain rule, through the stages in turn. */
  private chained(
    inputs: Float64Array[],
    add: (sum: Float64Array, slope: Float64Array, input: Float64Array) => void,
    stage: (symbol: Float64Array, operand: Float64Array) => Float64Array,
  ): Float64Array[] {
    const { symbols } = this.layout;
    const sumFor = (formula: number): Float64Array => {
      const sum = new Float64Array(inputs[0].length);
      for (const { of, by, values } of this.slopes) if (of === formula) add(sum, values, inputs[by]);
      return sum;
    };
    symbols.forEach((symbol, s) => inputs.push(stage(symbol, sumFor(s))));
    return Array.from({ length: this.unknowns }, (_, u) => sumFor(symbols.length + u));
  }

  /** J at every time, on a state for each. */
  apply(states: Float64Array): Float64Array {
    const { layout } = this;
    const add = (sum: Float64Array, slope: Float64Array, input: Float64Array): void => {
      for (let i = 0; i < sum.length; i++) sum[i] += slope[i] * input[i];
    };
    return layout.joined(
      this.chained(layout.parts(states), add, (symbol, operand) => filtered(layout.sizes, symbol, operand)),
    );
  }

  private matrixAt(time: number): Approximation {
    const J = new Matrix(this.unknowns, this.unknowns);
    for (const { of, by, values } of this.slopes) J.data[of + by * J.rows] = values[time];
    const implicit = (step: number): LinearMap => {
      if (J.rows === 1) return (b) => b.map((value) => value / (1 - step * J.data[0]));
      const factors: Solver | undefined = equilibratedLu(addRows(Matrix.identity(J.rows), -step, J));
      return factors?.solve ?? ((b): Float64Array => b.map(() => NaN));
    };
    return { apply: (v) => applied(J, v), implicit, norm: largest(J.data) };
  }

  /** Growth is left out of the symbols, so that no step makes them singular. */
  private frozenSymbols(): Approximation {
    const { layout, unknowns } = this;
    const add = (sum: Float64Array, slope: Float64Array, input: Float64Array): void =>
      sum.set(plus(sum, slope.reduce((total, value) => total + value, 0) / slope.length, input));
    const own = Array.from({ length: unknowns }, (_, u) => {
      const units = Array.from({ length: unknowns }, (_, v) =>
        new Float64Array(2 * layout.points).map((_, i) => Number(v === u && i % 2 === 0)),
      );
      return this.chained(units, add, complexProducts)[u].map((part, i) => (i % 2 === 0 ? Math.min(part, 0) : part));
    });
    const filter =
      (symbols: readonly Float64Array[]): LinearMap =>
      (v) =>
        layout.joined(layout.parts(v).map((part, u) => filtered(layout.sizes, symbols[u], part)));
    return {
      apply: filter(own),
      implicit: (step) => filter(own.map((symbol) => resolvent(symbol, step))),
      norm: Math.max(...own.map(largest)),
    };
  }

  get exact(): boolean {
    return this.layout.sizes.length === 0;
  }

  approximation(time: number): Approximation {
    return this.exact ? this.matrixAt(time) : (this.frozen ??= this.frozenSymbols());
  }
}
