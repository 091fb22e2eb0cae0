// Where a march stands, and the elements that it can try from there.
//
// Regular widths are span · 2^(position/3), for which the kernel has its tables ready. The time is kept as an anchor
// and a remainder, so that a march can take elements far narrower than the rounding of the time.
import { DEEPEST_OCTAVE, type Element, IRREGULAR, PER_OCTAVE } from "../../wasm/stepper.js";

/** 2^(k/3), as the kernel has them. */
const STEPS = [1, 1.2599210498948732, 1.5874010519681996];
/** Derivatives go like 1/width, and must not overflow. */
const NARROWEST = 1e-280;
/** At least eight elements span the interval, so that data are looked at in a hundred places or more. */
export const WIDEST = -3 * PER_OCTAVE;

export class Course {
  anchor: number;
  offset: number = 0;
  /** The position of the narrowest element. */
  readonly deepest: number;

  constructor(
    readonly start: number,
    readonly span: number,
  ) {
    this.anchor = start;
    this.deepest = Math.max(-DEEPEST_OCTAVE * PER_OCTAVE, this.positionOf(NARROWEST));
  }

  widthOf(position: number): number {
    const octave = Math.floor(position / PER_OCTAVE);
    return this.span * STEPS[position - octave * PER_OCTAVE] * 2 ** octave;
  }

  /** The position of the widest regular element within this width. */
  positionOf(width: number): number {
    return Math.floor(PER_OCTAVE * (Math.log2(width) - Math.log2(this.span)));
  }

  since(time: number): number {
    return this.anchor - time + this.offset;
  }

  /** The regular element at a position, or the one that closes the segment if that would reach or nearly reach `end`. */
  next(position: number, end: number): Element {
    const width = this.widthOf(position);
    const remaining = -this.since(end);
    if (remaining <= 1.05 * width)
      return { anchor: end, offset: -remaining, width: remaining, position: IRREGULAR, closing: true };
    return { anchor: this.anchor, offset: this.offset, width, position, closing: false };
  }

  pass({ anchor, offset, width, closing }: Element): void {
    if (closing) {
      [this.anchor, this.offset] = [anchor, 0];
      return;
    }
    // Knuth's exact sum of the anchor and the width, with the old remainder folded into the new.
    const sum = anchor + width;
    const part = sum - anchor;
    const rest = anchor - (sum - part) + (width - part) + offset;
    this.anchor = sum + rest;
    this.offset = rest - (this.anchor - sum);
  }
}
