// The past of a function v, held as modes y_j(t) = ∫ e^(−(λ_j + tempering)(t − s)) v(s) ds with λ_j = 2^(j/3)/span.
// Any integral of v of order 0 < β ≤ 1 is a weighted sum of them (see kernel.ts), so an element costs the same
// however long the past is.
//
// Only a window of modes is kept. Faster ones have died out at the first node. Slower ones are, to rounding, linear in
// their rate, so they follow from the slowest kept mode and the `base` mode of rate λ = 0.
import { record } from "../arena";
import { Doubles } from "../arrays";
import { add, mul } from "../lanes";
import { addProduct, dot } from "../linalg/vectors";
import { Element } from "./element";
import { DIED_OUT, DecayTable, ROWS, STILL, exponentialMoments, lattice, tableSize } from "./exponentials";
import { DEEPEST_OCTAVE, IRREGULAR, PER_OCTAVE } from "./protocol";

/** A mode with λt below 2^−25 is linear in λ to within 2^−51. */
const LINEAR_OCTAVE = -25;
const FIRST_MODE = (LINEAR_OCTAVE - 2) * PER_OCTAVE;
const LAST_MODE = DEEPEST_OCTAVE * PER_OCTAVE + ROWS + STILL;

/** An array indexed by the number of a mode. */
export function modeArray(): Doubles {
  return Doubles.uninitialised(LAST_MODE - FIRST_MODE + 2).from(-FIRST_MODE);
}

function latticePosition(x: f64): f64 {
  return PER_OCTAVE * Math.log2(x);
}

@unmanaged
export class History {
  element!: Element;
  span: f64;
  tempering: f64;
  /** Nodal values of v on the element being solved. */
  source!: Doubles;
  modes!: Doubles;
  base: f64;
  /** The window for the element being solved. Modes up to `known` are up to date, whether in it or not. */
  slowest: i32;
  fastest: i32;
  known: i32;
  /** Mode j is row j − origin of the table. Modes before `moving` take row 0, as the base does. */
  table!: DecayTable;
  origin: i32;
  moving: i32;
  ownTable!: DecayTable;
  ownWidth: f64;
  /** The Legendre coefficients of v on the last element, and its width. */
  last!: Doubles;
  lastWidth: f64;
  scratch!: Doubles;

  static of(element: Element, span: f64, source: Doubles, tempering: f64): History {
    const history = record<History>();
    history.element = element;
    history.span = span;
    history.source = source;
    history.tempering = tempering;
    history.modes = modeArray();
    history.last = Doubles.zeros(element.n);
    history.scratch = Doubles.uninitialised(element.n);
    history.ownTable = DecayTable.over(element.n, Doubles.uninitialised(tableSize(element.n)));
    return history;
  }

  rate(j: i32): f64 {
    return lattice(j) / this.span;
  }

  /** Moves the window and picks the table for the next element. `position` is its width's place on the lattice. */
  prepare(elapsed: f64, width: f64, position: i32): void {
    const slowest = <i32>floor(latticePosition(this.span / (elapsed + width))) + LINEAR_OCTAVE * PER_OCTAVE;
    this.fastest = <i32>ceil(latticePosition((DIED_OUT / this.element.nodes[0]) * (this.span / width)));
    if (elapsed == 0) {
      this.slowest = slowest;
      this.known = this.fastest;
      this.modes.from(slowest).clear(this.fastest - slowest + 1);
    }
    this.extend(slowest);
    const regular = position != IRREGULAR && this.tempering == 0;
    this.origin = STILL - (regular ? position : <i32>ceil(latticePosition(width / this.span)));
    this.moving = max(this.slowest, this.origin + 1);
    this.table = regular ? this.element.table : this.ownTable;
    if (!regular && width != this.ownWidth) this.tabulate(width);
  }

  private extend(slowest: i32): void {
    const n = this.element.n;
    for (let j = slowest; j < this.slowest; j++) {
      this.modes[j] = this.base + lattice(j - this.slowest) * (this.modes[this.slowest] - this.base);
    }
    if (slowest < this.slowest) {
      this.slowest = slowest;
      this.ownWidth = 0;
    }
    // A mode too fast for the last element remembers nothing before it.
    for (; this.known < this.fastest; this.known++) {
      exponentialMoments(n, (this.rate(this.known + 1) + this.tempering) * this.lastWidth, this.scratch, 1);
      this.modes[this.known + 1] = this.lastWidth * dot(n, this.scratch, this.last);
    }
  }

  private tabulate(width: f64): void {
    const n = this.element.n;
    this.ownTable.setRow(0, this.tempering * width, n, this.element.nodes);
    for (let j = this.moving; j <= this.fastest; j++) {
      this.ownTable.setRow(j - this.origin, (this.rate(j) + this.tempering) * width, n, this.element.nodes);
    }
    this.ownWidth = width;
  }

  /** Takes in the element just solved. */
  advance(width: f64): void {
    const n = this.element.n;
    const table = this.table;
    const modes = this.modes;
    this.last.clear(n);
    addProduct(n, n, 1, this.element.toLegendre, n, this.source, this.last);
    let inflow: f64 = 0;
    for (let k = 0; k < n; k++) inflow += width * table.gain[k * ROWS] * this.last[k];
    this.base += table.loss[0] * this.base + inflow;
    for (let j = this.slowest; j < this.moving; j++) modes[j] += table.loss[0] * modes[j] + inflow;
    const loss = table.loss.from(-this.origin);
    for (let j = this.moving; j <= this.fastest; j += 2) {
      modes.setPair(j, add(modes.pair(j), mul(loss.pair(j), modes.pair(j))));
    }
    const gain = table.gain.from(this.moving - this.origin);
    addProduct(this.fastest - this.moving + 1, n, width, gain, ROWS, this.last, modes.from(this.moving));
    this.known = this.fastest;
    this.lastWidth = width;
  }
}
