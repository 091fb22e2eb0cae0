// Decides when a march must give up, and why.
import { Outcome } from "../../wasm/stepper.js";
import type { Monitor } from "../monitor.js";
import type { Course } from "./course.js";

export interface Stop {
  readonly reason:
    | "blow-up"
    | "overflow"
    /** The elements no longer advance: the solution chatters, or the equations are too sensitive. */
    | "stalled"
    | "diverged"
    | "undefined"
    | "singular"
    /** No solution leaves the start continuously. */
    | "jump"
    | "size"
    | "time";
  readonly time: number;
}

/** The coefficients of a march may fill this many doubles, on at most this many elements. */
const MOST_COEFFICIENTS = 4e7;
const MOST_ELEMENTS = 1e6;
/** The march has stalled if this many attempts bring it less than a millionth further. */
const PATIENCE = 20_000;
const OVERFLOW = 1e290;
/** Widths below 2^−44 of the time that has passed, with growth by a fifth since they were 2^20 times wider. */
const BLOW_UP = { width: 2 ** -44, earlier: 2 ** -24, growth: 1.2 };

const FAILURES: Readonly<Record<Outcome, Stop["reason"]>> = {
  [Outcome.Solved]: "stalled",
  [Outcome.Diverged]: "diverged",
  [Outcome.Undefined]: "undefined",
  [Outcome.Singular]: "singular",
};

export class Watchdog {
  private readonly mostElements: number;
  private elements: number = 0;
  private attempts: number = 0;
  private checkpoint: number = 0;
  private lastFailure: Outcome = Outcome.Solved;
  /** The largest magnitude while the elements were still wide, and the narrowest element since. */
  private approach = { magnitude: 0, narrowest: Infinity };

  constructor(
    private readonly course: Course,
    recordSize: number,
    private readonly monitor: Monitor,
    budget: number = Infinity,
  ) {
    this.mostElements = Math.min(budget, MOST_ELEMENTS, MOST_COEFFICIENTS / recordSize);
  }

  stop(reason: Stop["reason"]): Stop {
    return { reason, time: this.course.anchor };
  }

  stuck(outcome: Outcome): Stop {
    return this.stop(FAILURES[outcome]);
  }

  afterRejection(outcome: Outcome): Stop | undefined {
    this.lastFailure = outcome;
    return this.afterAttempt();
  }

  /** @param since The last breakpoint. */
  afterElement(width: number, magnitude: number, since: number): Stop | undefined {
    const { approach } = this;
    const elapsed = this.course.since(since);
    if (magnitude > OVERFLOW) return this.stop("overflow");
    if (width > BLOW_UP.earlier * elapsed) {
      approach.magnitude = Math.max(approach.magnitude, magnitude);
      approach.narrowest = Infinity;
    } else if (width < approach.narrowest) {
      approach.narrowest = width;
      const grown = magnitude > BLOW_UP.growth * approach.magnitude && approach.magnitude > 0;
      if (grown && width < BLOW_UP.width * elapsed) return this.stop("blow-up");
    }
    return ++this.elements >= this.mostElements ? this.stop("size") : this.afterAttempt();
  }

  afterAttempt(): Stop | undefined {
    const elapsed = this.course.since(this.course.start);
    if (++this.attempts % PATIENCE === 0) {
      if (elapsed - this.checkpoint <= 1e-6 * elapsed) return this.stuck(this.lastFailure);
      this.checkpoint = elapsed;
    }
    return this.monitor.proceed(elapsed / this.course.span) ? undefined : this.stop("time");
  }
}
