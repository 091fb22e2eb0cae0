// Operators in time on right Radau elements, in the form of the initial value solver: an unknown's highest integer derivative
// is a polynomial on each element, the lower ones follow by the Radau IIA matrix, and a fractional operator is an integral of
// order up to 1 of one of these levels. With tempering λ it is e^(−λt) I[e^(λt) (d/dt + λ)^k u], and what the integral reads
// is interpolated with its factor, element by element.
import { blockOf, combination, filled, plus } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { alongLast, times } from "../../linalg/multiply.js";
import { IDENTITY, type Sites, sitesAt } from "../../operators/bases/basis.js";
import { basisOf } from "../../operators/bases/family.js";
import { dualTo } from "../../operators/bases/interpolation.js";
import { beyondElement } from "../../operators/bases/piecewise.js";
import { jacobiMatrix, legendre } from "../../operators/bases/polynomials.js";
import { gaussRadau } from "../../quadrature/rules.js";

/** The unit element. */
export class Radau {
  readonly nodes: Float64Array;
  readonly toLegendre: Matrix;
  /** From the value at the start and those at the nodes to the Legendre coefficients of the polynomial through them. */
  readonly throughStart: Matrix;
  readonly integration: Matrix;
  readonly differentiation: Matrix;
  private readonly sites: Sites;

  constructor(readonly size: number) {
    const { nodes } = gaussRadau(size, 0, 0, "right");
    this.sites = sitesAt(nodes, 1);
    this.nodes = this.sites.fromLower;
    this.toLegendre = dualTo(basisOf(legendre(size), 1).tabulate(IDENTITY, this.sites));
    this.throughStart = dualTo(jacobiMatrix(size + 1, 0, 0, Float64Array.of(-1, ...nodes)));
    this.integration = this.integrals(
      nodes.map(() => 1),
      1,
    );
    this.differentiation = dualTo(this.integration);
  }

  /** From nodal values to their integral of each node's order, over an element of this width. */
  integrals(orders: Float64Array, width: number, tempering: number = 0): Matrix {
    const { size, nodes } = this;
    const sites = {
      fromLower: this.nodes.map((s) => s * width),
      fromUpper: this.sites.fromUpper.map((s) => s * width),
    };
    const { data } = times(
      basisOf(legendre(size), width).tabulate({ name: "integral", order: orders }, sites),
      this.toLegendre,
    );
    return filled(size, size, (i, j) => data[i + j * size] * Math.exp(tempering * width * (nodes[j] - nodes[i])));
  }

  /** From nodal values to the Legendre coefficients of their product with e^(λ(t − end)), for λ × width. */
  toTempered(exponent: number): Matrix {
    const { size, nodes, toLegendre } = this;
    return filled(size, size, (k, j) => toLegendre.data[k + j * size] * Math.exp(exponent * (nodes[j] - 1)));
  }
}

/** (d/dt + tempering)^level of an unknown. */
export interface Integrand {
  readonly level: number;
  readonly tempering: number;
}

function keyOf({ level, tempering }: Integrand): string {
  return `${level} ${tempering}`;
}

/** An array that grows by whole columns. */
export class Columns {
  private all: Float64Array = new Float64Array(0);
  private length: number = 0;

  append(values: Float64Array): void {
    if (this.length + values.length > this.all.length) {
      const larger = new Float64Array(Math.ceil(1.5 * (this.length + values.length)));
      larger.set(this.all);
      this.all = larger;
    }
    this.all.set(values, this.length);
    this.length += values.length;
  }

  get data(): Float64Array {
    return this.all.subarray(0, this.length);
  }
}

/** One unknown through time. On the next element, level k is `past[k]` plus `local[k]` times the increment of the unknown. */
export class Levels {
  past: Float64Array[] = [];
  local: Matrix[] = [];
  /** The Legendre coefficients of the unknown on the elements so far, and of what each integral reads. */
  readonly solution: Columns = new Columns();
  private readonly remembered: Map<string, [Integrand, Columns]>;
  private width: number = 0;

  /** @param ends The coefficients of the unknown and its lower derivatives at the end of the last element. */
  constructor(
    private readonly radau: Radau,
    public ends: Float64Array[],
    read: readonly Integrand[],
  ) {
    this.remembered = new Map(read.map((integrand) => [keyOf(integrand), [integrand, new Columns()]]));
  }

  prepare(width: number): void {
    const { size, integration, differentiation } = this.radau;
    const [count, top] = [this.ends[0].length, this.ends.length];
    this.width = width;
    this.past[top] = new Float64Array(count * size);
    for (let k = top - 1; k >= 0; k--) {
      const held = times(new Matrix(count, 1, this.ends[k]), new Matrix(1, size, new Float64Array(size).fill(1))).data;
      this.past[k] = k === top - 1 ? held : plus(held, width, alongLast(integration, this.past[k + 1]));
    }
    this.local = [Matrix.identity(size)];
    for (let k = 0; k < top; k++) this.local.push(combination([1 / width, times(differentiation, this.local[k])]));
  }

  /** On the next element: what the past gives, and the matrix on the increment. */
  valuesOf({ level, tempering }: Integrand): [past: Float64Array, local: Matrix] {
    let [past, local] = [this.past[level], this.local[level]];
    for (let k = level - 1, factor = 1; k >= 0 && tempering !== 0; k--) {
      factor *= (tempering * (k + 1)) / (level - k);
      [past, local] = [plus(past, factor, this.past[k]), combination([1, local], [factor, this.local[k]])];
    }
    return [past, local];
  }

  /** What the earlier elements give to an integral, at the nodes of the next. */
  history(integrand: Integrand, orders: Float64Array, joints: readonly number[]): Float64Array {
    const [{ size, nodes }, { width }] = [this.radau, this];
    const count = joints.length - 1;
    const [widths, gaps, repeated] = [0, 1, 2].map(() => new Float64Array(count * size));
    for (let e = 0; e < count; e++) {
      widths.fill(joints[e + 1] - joints[e], e * size, (e + 1) * size);
      for (let i = 0; i < size; i++) gaps[e * size + i] = joints[count] - joints[e + 1] + nodes[i] * width;
      repeated.set(orders, e * size);
    }
    const moments = beyondElement(size, widths, gaps, repeated).data;
    const fading = gaps.map((gap) => Math.exp(-integrand.tempering * gap));
    const weights = new Matrix(count * size, size);
    for (let e = 0; e < count; e++)
      for (let k = 0; k < size; k++)
        for (let i = 0; i < size; i++)
          weights.data[(i * count + e) * size + k] = moments[(k * count + e) * size + i] * fading[e * size + i];
    const [, { data }] = this.remembered.get(keyOf(integrand)) as [Integrand, Columns];
    return times(new Matrix(this.ends[0].length, weights.rows, data), weights).data;
  }

  /** The Legendre coefficients of the unknown on the next element. */
  modes(increment: Float64Array): Float64Array {
    const values = new Float64Array(this.ends[0].length + increment.length);
    values.set(this.ends[0]);
    values.set(plus(this.past[0], 1, increment), this.ends[0].length);
    return alongLast(this.radau.throughStart, values);
  }

  /** Two of them, that many below the last. They come from the increment alone, and so are free of the unknown's own rounding. */
  tail(increment: Float64Array, below: number = 0): Float64Array {
    const { throughStart, size } = this.radau;
    return alongLast(blockOf(throughStart, size - 1 - below, 1, 2, size), increment);
  }

  accept(increment: Float64Array): void {
    const at = (integrand: Integrand): Float64Array => {
      const [past, local] = this.valuesOf(integrand);
      return plus(past, 1, alongLast(local, increment));
    };
    this.solution.append(this.modes(increment));
    for (const [integrand, columns] of this.remembered.values())
      columns.append(alongLast(this.radau.toTempered(integrand.tempering * this.width), at(integrand)));
    this.ends = this.ends.map(({ length }, level) => at({ level, tempering: 0 }).slice(-length));
  }
}
