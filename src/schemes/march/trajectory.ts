// The elements that a march has taken, with the Legendre coefficients of every level on each.
import type { Series } from "../../solution/piecewise.js";
import type { Element, Stepper } from "../../wasm/stepper.js";

export class Trajectory implements Series {
  readonly elements: Element[] = [];
  readonly recordSize: number;
  readonly length: number;
  records: Float64Array;

  constructor(stepper: Stepper, capacity: number = 64) {
    this.recordSize = stepper.recordSize;
    this.length = stepper.nodes + 1;
    this.records = new Float64Array(capacity * this.recordSize);
  }

  /** Takes the element that the stepper has just solved. */
  take(stepper: Stepper, element: Element): void {
    const start = this.elements.length * this.recordSize;
    if (start === this.records.length) {
      const larger = new Float64Array(Math.ceil(1.5 * (this.elements.length + 1)) * this.recordSize);
      larger.set(this.records);
      this.records = larger;
    }
    stepper.accept(this.records, start);
    this.elements.push(element);
  }

  /** Where a level's coefficients on an element start in `records`. */
  start(element: number, level: number): number {
    return element * this.recordSize + level * this.length;
  }

  /** A level's value at the right end of the last element. */
  finalValue(level: number): number {
    const start = this.start(this.elements.length - 1, level);
    let value = 0;
    for (let k = 0; k < this.length; k++) value += this.records[start + k];
    return value;
  }

  /** The time at which the first `count` elements end. */
  endOf(count: number): number {
    const { anchor, offset, width } = this.elements[count - 1];
    return anchor + (offset + width);
  }
}
