// Finds the first element after a breakpoint. The solution starts like a power of the time there, which no polynomial
// follows, so the element must be narrow enough for the whole change across it to be negligible.
import { type Element, Gauge, Outcome, PER_OCTAVE, type Stepper } from "../../wasm/stepper.js";
import type { Course } from "./course.js";
import { type ErrorTest, looksSingular } from "./error-test.js";
import type { Layout, Watch } from "./layout.js";
import type { Segment } from "./segments.js";
import type { Stop, Watchdog } from "./watchdog.js";

export interface Prober {
  readonly stepper: Stepper;
  readonly course: Course;
  readonly test: ErrorTest;
  readonly watchdog: Watchdog;
  readonly settings: { readonly layout: Layout; readonly tolerance: number };
  guesses: readonly number[];
  attempt(element: Element, opening: boolean): Outcome;
}

/** The element that the stepper has solved last, and is to take. */
export interface Opening {
  readonly element: Element;
  readonly unbounded: readonly Watch[];
  /** Whether even the narrowest element does not resolve the start. */
  readonly thin: boolean;
  /**
   * The second march cuts the element by halves this many times. What the unresolved start passes on to later times is
   * then several times smaller there, and shows in the difference of the two.
   */
  readonly halvings: number;
  /** For this long, what is unbounded or thin goes untested, while the first element's error fades like 1/t. */
  readonly untested: number;
}

/** Even a smooth start is probed from 2^−60 of its segment, so that no early layer falls between the nodes. */
const FIRST_OCTAVES = 60;
const LONGEST_DROP = 60 * PER_OCTAVE;
/** A thin layer is entered this far above the narrowest element, to leave the second march room below. */
const THIN_OCTAVES = 300;
/** Below this power, most of the change of an unknown that has no initial value lies before the first node. */
const SLUGGISH = 0.03;

interface Trial {
  readonly position: number;
  readonly excess: number;
  readonly failing: readonly Watch[];
  readonly variations: readonly number[];
}

/** Tries a wide element, for the scale of a solution that starts from zero. */
function survey(prober: Prober, widest: number, end: number): void {
  for (
    let position = widest;
    position > widest - LONGEST_DROP && position > prober.course.deepest;
    position -= 4 * PER_OCTAVE
  ) {
    if (prober.attempt(prober.course.next(position, end), true) === Outcome.Solved) return prober.test.borrowScales();
  }
}

/** Narrows the element until it passes; else returns the trials that were solved, and the last outcome. */
function descend(prober: Prober, first: number, end: number): Element | Stop | { trials: Trial[]; outcome: Outcome } {
  const { course, test, stepper, settings } = prober;
  const trials: Trial[] = [];
  for (let position = Math.max(first, course.deepest), failures = 0; ;) {
    const element = course.next(position, end);
    const outcome = prober.attempt(element, true);
    let drop = Math.min(LONGEST_DROP, PER_OCTAVE * 2 ** ++failures);
    if (outcome === Outcome.Solved) {
      const previous = trials.at(-1);
      const variations = settings.layout.watches.map(({ level }) => stepper.gauge(level, Gauge.Variation));
      const excess = test.excess(element.width, true);
      stepper.measureRounding();
      const unproven = settings.layout.watches.filter((watch, w) => {
        if (watch.continuous || test.exempt.has(watch) || !looksSingular(stepper, watch)) return false;
        return (
          !previous ||
          variations[w] > previous.variations[w] * 2 ** ((SLUGGISH * (position - previous.position)) / PER_OCTAVE)
        );
      });
      if (excess <= 1 && unproven.length === 0) return element;
      trials.push({ position, excess, failing: [...test.failing(element.width, true), ...unproven], variations });
      test.borrowScales();
      // Two trials show the power, and so how far is still to go.
      const power = previous ? Math.log2(previous.excess / excess) / (previous.position - position) : 1 / PER_OCTAVE;
      const needed = excess <= 1 ? (previous ? Infinity : PER_OCTAVE) : Math.ceil(Math.log2(2 * excess) / power);
      drop = needed > 0 ? Math.min(LONGEST_DROP, needed) : LONGEST_DROP;
    }
    const stop = prober.watchdog.afterAttempt();
    if (stop) return stop;
    if (position === course.deepest) return { trials, outcome };
    position = Math.max(course.deepest, position - drop);
  }
}

/** How much a watch's variation changed over the last third of the descent, as a factor. */
function trendOf(trials: readonly Trial[], w: number): number {
  return trials[trials.length - 1].variations[w] / trials[Math.floor((2 * (trials.length - 1)) / 3)].variations[w];
}

/** Narrowing to this element brought the error down by about the tolerance; so many more octaves bring a factor of 4. */
function halvingsOf({ stepper, course, settings }: Prober, { width }: Element): number {
  if (!settings.layout.watches.some((watch) => looksSingular(stepper, watch))) return 0;
  return 1 + Math.ceil((2 * Math.log(width / course.span)) / Math.log(settings.tolerance));
}

export function openSegment(prober: Prober, { start, end }: Segment): Opening | Stop {
  const { course, test, watchdog } = prober;
  const { layout, tolerance } = prober.settings;
  test.exempt.clear();
  test.local.clear();
  const widest = course.positionOf((end - start) / 8);
  if (layout.watches.some((_, w) => test.scales[w] === 0)) survey(prober, widest, end);
  let first = layout.firstKind ? widest : widest - FIRST_OCTAVES * PER_OCTAVE;
  const unbounded: Watch[] = [];
  // Newton's iteration needs a start where the equation has a slope.
  const otherGuesses = start === course.start ? [1, -1] : [];
  for (;;) {
    const result = descend(prober, first, end);
    if ("reason" in result) return result;
    const opened = (element: Element, thin: boolean): Opening => ({
      element,
      unbounded,
      thin,
      halvings: thin ? THIN_OCTAVES : halvingsOf(prober, element),
      untested: thin || unbounded.length > 0 ? (100 * element.width) / tolerance : 0,
    });
    if ("width" in result) return opened(result, false);

    const { trials, outcome } = result;
    if (trials.length < 2) {
      const guess = otherGuesses.shift();
      if (guess === undefined) return watchdog.stuck(outcome);
      prober.guesses = layout.fields.map(() => guess);
      continue;
    }
    const { failing } = trials[trials.length - 1];
    const lasting = failing.filter((watch) => !(trendOf(trials, layout.watches.indexOf(watch)) < 1 - 1e-10));
    if (lasting.some(({ continuous }) => continuous)) return watchdog.stop("jump");
    for (const watch of new Set(lasting)) {
      unbounded.push(watch);
      test.exempt.add(watch);
      test.local.add(watch);
      test.forgetBorrowed(watch);
    }
    first = Math.min(first, course.positionOf(1e-9 * tolerance * (end - start)));
    if (lasting.length > 0) continue;

    for (const watch of layout.watches) test.exempt.add(watch);
    const element = course.next(Math.min(first, course.deepest + THIN_OCTAVES * PER_OCTAVE), end);
    const last = prober.attempt(element, true);
    return last === Outcome.Solved ? opened(element, true) : watchdog.stuck(last);
  }
}
