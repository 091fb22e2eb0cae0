// The first march: it chooses the mesh as it goes.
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

/** Near a point where the solution is unbounded, the promise leaves out this share of the span. */
export const EXCLUDED_SHARE = 1e-3;

/** In thirds of an octave: a width grows at most eightfold, and shrinks fourfold after Newton's iteration fails. */
const MOST_GROWTH = 9;
const RETREAT = 6;

class Marcher implements Prober {
  readonly trajectory: Trajectory;
  readonly starts: Start[] = [];
  readonly course: Course;
  readonly test: ErrorTest;
  readonly watchdog: Watchdog;
  readonly guess = new Float64Array(1);
  guesses: readonly number[];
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
    this.watchdog = new Watchdog(this.course, stepper.recordSize, settings.monitor);
    this.guesses = settings.guesses;
  }

  /** Each field starts from its last value; a derivative, from what gives the same change as on the last element. */
  attempt(element: Element, opening: boolean): Outcome {
    const { stepper, trajectory, settings } = this;
    const previous = trajectory.elements.at(-1);
    settings.layout.fields.forEach(({ depth }, field) => {
      const carried = depth === 0 || !previous ? 1 : opening ? 0 : Math.min(1, previous.width / element.width);
      this.guess[0] = previous ? carried * trajectory.finalValue(field) : this.guesses[field];
      stepper.guess(field, this.guess, 0, 1);
    });
    const outcome = stepper.attempt(element, NEWTON_SHARE * settings.tolerance);
    if (outcome === Outcome.Undefined) settings.inspect(element);
    return outcome;
  }

  private take(element: Element): void {
    this.trajectory.take(this.stepper, element);
    this.test.take();
    this.course.pass(element);
  }

  private open(segment: Segment): Stop | Element {
    const opening = openSegment(this, segment);
    if ("reason" in opening) return opening;
    const { element } = opening;
    const errors = this.settings.layout.watches.map((watch) =>
      this.test.exempt.has(watch) ? 0 : openingError(this.stepper, watch),
    );
    this.starts.push({ ...opening, time: segment.start, index: this.trajectory.elements.length, errors });
    this.take(element);
    [this.position, this.last] = [this.course.positionOf(1.01 * element.width), undefined];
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
      if (singular && elapsed + width < EXCLUDED_SHARE * this.course.span) local.add(watch);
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
    const excess = outcome === Outcome.Solved ? test.excess(element.width, false) : Infinity;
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
  const stop = marcher.run();
  return { trajectory: marcher.trajectory, starts: marcher.starts, scales: marcher.test.scales, stop };
}
