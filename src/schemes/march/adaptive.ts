// The first march: it chooses the mesh as it goes.
import { inTime } from "../../deadline.js";
import { EXEMPT } from "../../solution/exempt.js";
import { type Element, Gauge, Outcome, PER_OCTAVE, type Stepper } from "../../wasm/stepper.js";
import type { Monitor } from "../monitor.js";
import { Course, WIDEST } from "./course.js";
import { ErrorTest, NEWTON_SHARE, TARGET, openingError } from "./error-test.js";
import type { Layout, Watch } from "./layout.js";
import { type Opening, type Prober, openSegment } from "./opening.js";
import type { Segment } from "./segments.js";
import { Trajectory } from "./trajectory.js";
import { type Stop, Watchdog } from "./watchdog.js";

export interface MarchSettings {
  readonly layout: Layout;
  readonly segments: readonly Segment[];
  readonly tolerance: number;
  readonly monitor: Monitor;
  /** By field: where Newton's iteration starts at the first element. */
  readonly guesses: readonly number[];
  /** The scales that an earlier march found. */
  readonly ceilings?: readonly number[];
  /** The most elements that it may take, if fewer than the general limit. */
  readonly budget?: number;
  /** Told of each element on which an equation is not finite; throws if the data are at fault. */
  readonly inspect: (element: Element) => void;
}

/** What happened at the start of a fresh segment. */
export interface Start extends Opening {
  readonly time: number;
  /** The index of its first element. */
  readonly index: number;
  /** Per watch, the error bound on that element. */
  readonly errors: readonly number[];
}

export interface March {
  readonly trajectory: Trajectory;
  readonly starts: readonly Start[];
  readonly scales: readonly number[];
  /** Present if the march ended early. */
  readonly stop?: Stop;
}

/** In thirds of an octave: a width grows at most eightfold, and shrinks fourfold after Newton's iteration fails. */
const MOST_GROWTH = 9;
const RETREAT = 6;
/** After a smooth start, the second element is four times as wide as the first. */
const AFTER_SMOOTH_START = 6;
/** An event is closed in on to this share of the time that has passed, since the equations may change at once behind it. */
const EVENT_SHARE = 2 ** -42;
/**
 * For this many roundings of the time after a breakpoint, data keep their value from the end of that stretch. The second
 * march does not hold them, so the two differ if the data are singular closer to the breakpoint than doubles resolve.
 */
const HELD_ROUNDINGS = 32;

class Marcher implements Prober {
  readonly trajectory: Trajectory;
  readonly starts: Start[] = [];
  readonly course: Course;
  readonly test: ErrorTest;
  readonly watchdog: Watchdog;
  readonly guess = new Float64Array(1);
  guesses: readonly number[];
  private earliest: number = -Infinity;
  /** Per event, whether it was negative at the end of the last element. */
  private signs: boolean[] = [];
  /** The position to try next, and the last element taken with its error. */
  private position: number = WIDEST;
  private last: { position: number; excess: number } | undefined;

  constructor(
    readonly stepper: Stepper,
    readonly settings: MarchSettings,
  ) {
    const { layout, segments, tolerance, ceilings } = settings;
    const { start } = segments[0];
    this.course = new Course(start, segments[segments.length - 1].end - start);
    this.trajectory = new Trajectory(stepper);
    this.test = new ErrorTest(stepper, layout, this.course.span, tolerance, ceilings);
    this.watchdog = new Watchdog(this.course, stepper.recordSize, settings.monitor, settings.budget);
    this.guesses = settings.guesses;
  }

  /**
   * Each field starts from its last value. A derivative above the field's order is scaled to keep its fractional integral,
   * as it would under a power law.
   */
  attempt(element: Element, opening: boolean): Outcome {
    const { stepper, trajectory, settings } = this;
    const previous = trajectory.elements.at(-1);
    settings.layout.fields.forEach(({ depth, order }, field) => {
      const excess = depth > 0 ? depth - order : 0;
      const carried =
        excess === 0 || !previous ? 1 : opening ? 0 : Math.min(1, previous.width / element.width) ** excess;
      const first = this.guesses[field] && this.guesses[field] * element.width ** -excess;
      this.guess[0] = previous ? carried * trajectory.finalValue(field) : first;
      stepper.guess(field, this.guess, 0, 1);
    });
    const outcome = stepper.attempt(element, NEWTON_SHARE * settings.tolerance, this.earliest);
    if (outcome === Outcome.Undefined) settings.inspect(element);
    return outcome;
  }

  /** Whether a switch or a divisor changes sign on the element last solved. */
  private passesEvent(): boolean {
    const { stepper, signs } = this;
    return this.settings.layout.events.some((register, e) => {
      for (let node = 0; node < stepper.nodes; node++)
        if (stepper.valueAt(register, node) < 0 !== signs[e]) return true;
      return false;
    });
  }

  private take(element: Element): void {
    this.signs = this.settings.layout.events.map(
      (register) => this.stepper.valueAt(register, this.stepper.nodes - 1) < 0,
    );
    this.trajectory.take(this.stepper, element);
    this.test.take();
    this.course.pass(element);
  }

  private open(segment: Segment): Stop | Element {
    this.earliest = segment.start + HELD_ROUNDINGS * Number.EPSILON * Math.abs(segment.start);
    const opening = openSegment(this, segment);
    if ("reason" in opening) return opening;
    const { element } = opening;
    const errors = this.settings.layout.watches.map((watch) =>
      this.test.exempt.has(watch) ? 0 : openingError(this.stepper, watch),
    );
    this.starts.push({ ...opening, time: segment.start, index: this.trajectory.elements.length, errors });
    this.take(element);

    const smooth = opening.halvings === 0 && opening.untested === 0 && !this.settings.layout.firstKind;
    [this.position, this.last] = [
      Math.min(WIDEST, this.course.positionOf(1.01 * element.width) + (smooth ? AFTER_SMOOTH_START : 0)),
      undefined,
    ];
    return element;
  }

  /** Ends the exemptions of the last start when their time has come, and exempts what lies between two doubles. */
  private updateExemptions(width: number): void {
    const { exempt, local } = this.test;
    const { time, untested, unbounded, thin } = this.starts[this.starts.length - 1];
    const elapsed = this.course.since(time);
    const rounding = (Number.EPSILON / 4) * Math.abs(this.course.anchor);
    const unseen = (watch: Watch): boolean => !watch.continuous && width < rounding && elapsed > 4 * rounding;
    for (const watch of this.settings.layout.watches) {
      const singular = unbounded.includes(watch);
      if ((elapsed < untested && (thin || singular)) || unseen(watch)) exempt.add(watch);
      else exempt.delete(watch);
      if (singular && elapsed + width < EXEMPT * this.course.span) local.add(watch);
      else local.delete(watch);
    }
  }

  /**
   * The error goes like width^nodes, and its factor is taken to change as it did over the last step: Gustafsson, ACM
   * Trans. Math. Softw. 20 (1994). That lets widths grow geometrically away from a singular point.
   */
  private grow(position: number, measured: number): void {
    const excess = Math.max(measured, 1e-12);
    const steps = (ratio: number): number => (PER_OCTAVE * Math.log2(ratio)) / this.stepper.nodes;
    const { last } = this;
    const trend = last && last.excess > 1e-12 ? position - last.position + steps(last.excess / excess) : 0;
    const { time, untested } = this.starts[this.starts.length - 1];
    const most = this.course.since(time) < untested ? PER_OCTAVE : MOST_GROWTH;
    const change = Math.round(Math.max(-MOST_GROWTH, Math.min(most, steps(TARGET / excess) + trend)));
    this.position = Math.max(this.course.deepest, Math.min(WIDEST, position + change));
    this.last = { position, excess };
  }

  /** Tries one element. Returns it if it is taken. */
  private step({ end }: Segment): Stop | Element | undefined {
    const { course, test, stepper } = this;
    const element = course.next(this.position, end);
    this.updateExemptions(element.width);
    const outcome = this.attempt(element, false);
    const blind =
      element.width > EVENT_SHARE * course.since(course.start) && outcome === Outcome.Solved && this.passesEvent();
    const excess = outcome === Outcome.Solved && !blind ? test.excess(element.width, false) : Infinity;
    if (excess <= 1) {
      this.take(element);
      if (element.closing) this.last = undefined;
      else this.grow(this.position, excess);
      let magnitude = 0;
      for (const { level, derivative } of this.settings.layout.watches) {
        if (derivative === 0) magnitude = Math.max(magnitude, stepper.gauge(level, Gauge.Magnitude));
      }
      return this.watchdog.afterElement(element.width, magnitude, this.starts[this.starts.length - 1].time) ?? element;
    }
    if (this.position <= course.deepest) return this.watchdog.stuck(outcome);
    if (outcome === Outcome.Solved) test.borrowScales();
    // Widths that shrink towards an event say nothing about the error.
    if (blind) this.last = undefined;
    const retreat = excess < Infinity ? Math.ceil((PER_OCTAVE * Math.log2(excess / TARGET)) / stepper.nodes) : RETREAT;
    const tried = element.closing ? course.positionOf(element.width) + 1 : this.position;
    this.position = Math.max(course.deepest, tried - Math.max(retreat, element.closing ? 2 : 1));
    return this.watchdog.afterRejection(outcome);
  }

  run(): Stop | undefined {
    for (const segment of this.settings.segments) {
      for (let result = segment.fresh ? this.open(segment) : this.step(segment); ; result = this.step(segment)) {
        if (result && "reason" in result) return result;
        if (result?.closing) break;
      }
    }
    return undefined;
  }
}

export function marchAdaptively(stepper: Stepper, settings: MarchSettings): March {
  const marcher = new Marcher(stepper, settings);
  const { stop } = inTime(() => ({ stop: marcher.run() })) ?? { stop: marcher.watchdog.stop("time") };
  return { trajectory: marcher.trajectory, starts: marcher.starts, scales: marcher.test.scales, stop };
}
