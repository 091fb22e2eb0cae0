// The unit element [0, 1] with n right Radau nodes, and the matrices that integrate over it. n is even.
import { mark, record, release } from "../arena";
import { Doubles } from "../arrays";
import { reciprocalFactorial } from "../gamma";
import { addProduct, dot, fill } from "../linalg/vectors";
import { fractionalJacobiColumns } from "../polynomials/fractional-jacobi";
import { gaussRule, jacobiRule } from "../polynomials/gauss-jacobi";
import { jacobiColumns } from "../polynomials/jacobi";
import { DIED_OUT, DecayTable, ROWS, STILL, lattice, tableSize } from "./exponentials";

/** e^(−36s) on [0, 1] is a polynomial of degree 40 to rounding, so it adds half as many Gauss points. */
const POINTS_FOR_DECAY = 20;

/** C = A B, all n × n. */
export function compose(n: i32, a: Doubles, b: Doubles, c: Doubles): void {
  c.clear(n * n);
  for (let j = 0; j < n; j++) addProduct(n, n, 1, a, n, b.from(j * n), c.from(j * n));
}

function legendreTable(n: i32, count: i32, x: Doubles): Doubles {
  const table = Doubles.zeros((n + 2) * count).from(2 * count);
  jacobiColumns(0, n, 0, 0, 0, count, x, table);
  return table;
}

/** The doubles in an element's block. The block holds no address, so it can be kept and copied back. */
export function elementSize(n: i32): i32 {
  return 2 * n + 3 * n * n + tableSize(n);
}

@unmanaged
export class Element {
  n: i32;
  nodes!: Doubles;
  /** The nodes on [−1, 1]. */
  centred!: Doubles;
  fromLegendre!: Doubles;
  toLegendre!: Doubles;
  /** Nodal values to those of their integral: the Radau IIA matrix. */
  integration!: Doubles;
  /** The table for every regular width, since rate × width is then on the lattice. */
  table!: DecayTable;

  static over(n: i32, block: Doubles): Element {
    const element = record<Element>();
    element.n = n;
    element.nodes = block;
    element.centred = block.from(n);
    element.fromLegendre = block.from(2 * n);
    element.toLegendre = block.from(2 * n + n * n);
    element.integration = block.from(2 * n + 2 * n * n);
    element.table = DecayTable.over(n, block.from(2 * n + 3 * n * n));
    return element;
  }

  /** The matrix from nodal values to their integral of order orders[i] at node i, over an element of this width. */
  fractionalIntegration(orders: Doubles, width: f64, matrix: Doubles): void {
    const n = this.n;
    const marked = mark();
    const integrals = Doubles.uninitialised(n * n);
    const powers = Doubles.uninitialised(n);
    for (let i = 0; i < n; i++) powers[i] = Math.pow(width * this.nodes[i], orders[i]);
    fractionalJacobiColumns(0, n, 0, 0, n, this.centred, orders, powers, integrals);
    compose(n, integrals, this.toLegendre, matrix);
    release(marked);
  }

  /** The same with the kernel damped by e^(−tempering · lag): Gauss–Jacobi quadrature over the lags that still count. */
  temperedIntegration(orders: Doubles, tempering: f64, width: f64, matrix: Doubles): void {
    const n = this.n;
    const count = n / 2 + POINTS_FOR_DECAY;
    const marked = mark();
    const integrals = Doubles.uninitialised(n * n);
    const lags = Doubles.uninitialised(count);
    const weights = Doubles.uninitialised(count);
    const damped = Doubles.uninitialised(count);
    const x = Doubles.uninitialised(count);
    for (let i = 0; i < n; i++) {
      // An order of zero is the identity; so is the smallest positive one, which the rule can take.
      if (i == 0 || orders[i] != orders[i - 1]) gaussRule(count, 1, max(orders[i], 1e-20), lags, x, weights);
      const reach = min(this.nodes[i], DIED_OUT / (tempering * width));
      const mass = Math.pow(width * reach, orders[i]) * reciprocalFactorial(orders[i]);
      for (let q = 0; q < count; q++) {
        x[q] = this.centred[i] - reach * lags[q];
        damped[q] = mass * weights[q] * Math.exp((-tempering * width * reach * lags[q]) / 2);
      }
      const inner = mark();
      const legendre = legendreTable(n, count, x);
      for (let k = 0; k < n; k++) integrals[k * n + i] = dot(count, damped, legendre.from(k * count));
      release(inner);
    }
    compose(n, integrals, this.toLegendre, matrix);
    release(marked);
  }
}

export function buildElement(n: i32, block: Doubles): void {
  const element = Element.over(n, block);
  const weights = Doubles.uninitialised(n);
  jacobiRule(n, 1, 1, 0, 1, element.centred, weights);
  const legendre = legendreTable(n, n, element.centred);
  for (let i = 0; i < n; i++) {
    element.nodes[i] = (1 + element.centred[i]) / 2;
    for (let k = 0; k < n; k++) {
      element.fromLegendre[k * n + i] = legendre[k * n + i];
      element.toLegendre[i * n + k] = (2 * k + 1) * weights[i] * legendre[k * n + i];
    }
  }
  fill(n, 1, weights);
  element.fractionalIntegration(weights, 1, element.integration);
  for (let row = 0; row < ROWS; row++) element.table.setRow(row, row ? lattice(row + STILL) : 0, n, element.nodes);
}
