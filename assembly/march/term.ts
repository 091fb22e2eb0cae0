// A term is a quantity that the equations read: a field itself, or an integral of another term. On the element being
// solved it is affine in its parent,   values = past + local · parent.values,   and so in its field's nodal values.
import { mark, record, release } from "../arena";
import { Doubles } from "../arrays";
import { addProduct, copy, fill, scale } from "../linalg/vectors";
import { Element, compose } from "./element";
import { History } from "./history";
import { Kernel, recallByNode } from "./kernel";

/** The step of the difference quotient in the order; it only steers Newton's iteration. */
const ORDER_STEP: f64 = 1e-7;

@unmanaged
export class Term {
  element!: Element;
  field: i32;
  parent: Term | null = null;
  values!: Doubles;
  past!: Doubles;
  local!: Doubles;
  /** The derivative of the values with respect to the field's. */
  matrix!: Doubles;
  /** The width for which the two matrices hold. */
  width: f64;
  /** The value at the end of the last element. */
  left: f64;

  /** Present on a fractional integral. */
  history: History | null = null;
  /** Present if its order is constant, with the local matrix for a width of 1. */
  kernel: Kernel | null = null;
  unit!: Doubles;
  /** The order at each node. */
  orders!: Doubles;
  /** Present if the order depends on the fields: the derivative of the values with respect to it. */
  sensitivity: Doubles | null = null;

  static of(element: Element, field: i32, parent: Term | null, values: Doubles): Term {
    const n = element.n;
    const term = record<Term>();
    term.element = element;
    term.field = field;
    term.parent = parent;
    term.values = values;
    term.past = Doubles.zeros(n);
    term.local = Doubles.zeros(n * n);
    term.matrix = parent && parent.parent ? Doubles.uninitialised(n * n) : term.local;
    if (!parent) for (let i = 0; i < n; i++) term.local[i * n + i] = 1;
    return term;
  }

  /** Sets the past and the matrices for the next element. */
  prepare(width: f64): void {
    const parent = this.parent;
    if (!parent) return;
    const n = this.element.n;
    const history = this.history;
    const kernel = this.kernel;
    if (!history) fill(n, this.left, this.past);
    else if (kernel) kernel.recall(history, this.past);
    else recallByNode(history, this.orders, this.past);

    if (width == this.width && (kernel || !history)) return;
    this.width = width;
    if (!history) scale(n * n, width, this.element.integration, this.local);
    else if (history.tempering > 0) this.element.temperedIntegration(this.orders, history.tempering, width, this.local);
    else if (kernel) scale(n * n, Math.pow(width, kernel.order), this.unit, this.local);
    else this.element.fractionalIntegration(this.orders, width, this.local);
    if (parent.parent) compose(n, this.local, parent.matrix, this.matrix);
  }

  evaluate(): void {
    const parent = this.parent;
    if (!parent) return;
    const n = this.element.n;
    copy(n, this.past, this.values);
    addProduct(n, n, 1, this.local, n, parent.values, this.values);
  }

  /** Prepares and evaluates a term whose order has just changed with the fields. */
  evaluateWithSensitivity(width: f64, sensitivity: Doubles): void {
    const n = this.element.n;
    const orders = this.orders;
    const marked = mark();
    const nearby = (this.orders = Doubles.uninitialised(n));
    for (let i = 0; i < n; i++) nearby[i] = orders[i] + (orders[i] < 0.5 ? ORDER_STEP : -ORDER_STEP);
    this.prepare(width);
    this.evaluate();
    copy(n, this.values, sensitivity);
    this.orders = orders;
    this.prepare(width);
    this.evaluate();
    for (let i = 0; i < n; i++) sensitivity[i] = (sensitivity[i] - this.values[i]) / (nearby[i] - orders[i]);
    release(marked);
  }
}
