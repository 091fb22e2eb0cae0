// The second march: the same mesh with more nodes. Its result is returned, and its difference from the first march
// bounds the error, including what earlier elements passed on to later ones.
import { EXEMPT } from "../../solution/exempt.js";
import { type Element, Gauge, Outcome, PER_OCTAVE, type Stepper } from "../../wasm/stepper.js";
import type { March, MarchSettings, Start } from "./adaptive.js";
import { Course } from "./course.js";
import { NEWTON_SHARE, reachOf } from "./error-test.js";
import type { Watch } from "./layout.js";
import { Trajectory } from "./trajectory.js";

/** After each element of the first march that the second has also taken: */
export interface Check {
  readonly trajectory: Trajectory;
  /** the number of elements in the second march so far, */
  readonly counts: readonly number[];
  /** and the error estimate up to there, relative to the magnitudes up to there. */
  readonly estimates: readonly number[];
  /** The same relative to the final magnitudes, so that it never decreases. */
  readonly overall: (element: number) => number;
  readonly timedOut: boolean;
}

/** The rounding that both marches share: a constant, and so much for each swing of the solution. */
const ROUNDING = 5e-14;
const ROUNDING_PER_SWING = 2 * Number.EPSILON;
/**
 * A rate keeps the rounding of its peak, and unless something damps that, the unknown drifts by so much of it. Both marches may
 * drift alike by chance, so their difference counts up to so many times.
 */
const DRIFT = { rounding: 4 * Number.EPSILON, margin: 100 };
/** The errors of both marches may agree by chance. That is not excluded below this share of what an element may err by. */
const CHANCE = 1e-6;
/** An unknown need not be known better than the rounding of the largest. */
const ROUNDING_OF_OTHERS = 64 * Number.EPSILON;

/** A first element, cut by halves towards its start. */
function halved(element: Element, halvings: number, course: Course): Element[] {
  const cuts: Element[] = [];
  let { position } = element;
  for (
    ;
    cuts.length < halvings && position - PER_OCTAVE >= course.deepest && !element.closing;
    position -= PER_OCTAVE
  ) {
    const width = course.widthOf(position - PER_OCTAVE);
    cuts.unshift({ ...element, offset: width, width, position: position - PER_OCTAVE });
  }
  return cuts.length > 0 ? [{ ...cuts[0], offset: 0 }, ...cuts] : [element];
}

function difference(coarse: Trajectory, element: number, fine: Trajectory, level: number): number {
  const [from, to] = [coarse.start(element, level), fine.start(fine.elements.length - 1, level)];
  let sum = 0;
  for (let k = 0; k < fine.length; k++)
    sum += Math.abs(fine.records[to + k] - (k < coarse.length ? coarse.records[from + k] : 0));
  return sum;
}

/** A low order magnifies the rounding of the rates, and units of time far from the span that of the order itself. */
function sensitivityOf({ continuous, field }: Watch, span: number): number {
  return continuous && field.order < 1 ? (1 + Math.abs(Math.log(span)) / 4) / field.order : 1;
}

/** The running measures of one unknown. */
interface Tally {
  readonly watch: Watch;
  readonly index: number;
  error: number;
  opening: number;
  scale: number;
  swings: number;
  /** The largest magnitude of each derivative so far. */
  readonly peaks: number[];
  readonly errors: number[];
}

function relative(tallies: readonly Tally[], errorOf: (tally: Tally) => number, tolerance: number): number {
  let [largest, worst] = [0, 0];
  for (const { scale } of tallies) largest = Math.max(largest, scale);
  for (const tally of tallies) {
    const error = errorOf(tally);
    const own = error === 0 ? 0 : (error + ROUNDING_PER_SWING * tally.swings) / tally.scale;
    worst = Math.max(
      worst,
      own + ROUNDING > tolerance && error <= ROUNDING_OF_OTHERS * largest ? Math.min(own, error / largest) : own,
    );
  }
  return worst + ROUNDING;
}

/** Whether the promise leaves an element out for this watch: near a singular start, or between two doubles. */
function isExcluded(watch: Watch, { anchor, offset, width }: Element, start: Start, span: number): boolean {
  const elapsed = anchor - start.time + offset;
  if (start.unbounded.includes(watch)) return elapsed + width < EXEMPT * span;
  if (start.thin && elapsed < start.untested) return true;
  return !watch.continuous && elapsed > 0 && width < (Number.EPSILON / 4) * Math.abs(anchor);
}

/** @param outputs The watches on the user's unknowns. @param tolerance What the user asked for. */
export function marchAgain(
  stepper: Stepper,
  settings: MarchSettings,
  first: March,
  outputs: readonly Watch[],
  tolerance: number,
): Check {
  const { layout, segments, monitor } = settings;
  const coarse = first.trajectory;
  const course = new Course(segments[0].start, segments[segments.length - 1].end - segments[0].start);
  const trajectory = new Trajectory(stepper, coarse.elements.length);
  const tallies = outputs.map((watch): Tally => {
    const index = layout.watches.indexOf(watch);
    return {
      watch,
      index,
      error: 0,
      opening: 0,
      scale: Math.abs(watch.initialValue),
      swings: 0,
      peaks: [],
      errors: [],
    };
  });
  for (let level = 0; level < coarse.recordSize / coarse.length; level++) stepper.setNegligible(level, Infinity);
  const magnitudes = layout.watches.map(() => 0);
  const [counts, estimates]: number[][] = [[], []];
  const newton = NEWTON_SHARE * settings.tolerance;

  const advance = (element: Element, e: number, guided: boolean): boolean => {
    layout.watches.forEach(({ level }, w) => stepper.setNegligible(level, newton * magnitudes[w]));
    layout.fields.forEach((_, field) => {
      stepper.guess(field, coarse.records, coarse.start(e, field), guided ? coarse.length : 1);
    });
    if (stepper.attempt(element, newton) !== Outcome.Solved) return false;
    trajectory.take(stepper, element);
    layout.watches.forEach(
      ({ level }, w) => (magnitudes[w] = Math.min(first.scales[w], stepper.gauge(level, Gauge.Magnitude))),
    );
    return true;
  };

  // At a jump that nothing announced, both marches may err alike. It shows in the gauges of the field's last watch.
  const hiddenKink = (main: number, width: number): number => {
    const w = main + layout.watches[main].field.depth - 1;
    const reach = Math.min(reachOf(layout.watches[w], width, course.span), first.scales[main] / first.scales[w] || 0);
    return (
      reach * (stepper.gauge(layout.watches[w].level, Gauge.Kink) + stepper.gauge(layout.watches[w].level, Gauge.Tail))
    );
  };

  const driftOf = ({ watch, index, peaks }: Tally, { anchor, offset, width }: Element): number => {
    let sum = 0;
    for (let k = 1; k < watch.field.depth; k++) {
      peaks[k] = Math.max(peaks[k] ?? 0, magnitudes[index + k]);
      sum += peaks[k] * (anchor - course.start + offset + width) ** k;
    }
    return DRIFT.rounding * sum;
  };

  const estimateAt = (e: number): number =>
    relative(tallies, ({ errors }) => errors[e], tolerance) + CHANCE * settings.tolerance;

  let timedOut = false;
  for (let e = 0, s = 0; e < coarse.elements.length && !timedOut; e++) {
    if (first.starts[s + 1]?.index === e) s++;
    const [element, start] = [coarse.elements[e], first.starts[s]];
    const parts = start.index === e ? halved(element, start.halvings, course) : [element];
    if (!parts.every((part) => advance(part, e, parts.length === 1))) break;
    for (const tally of tallies) {
      const { watch } = tally;
      if (!isExcluded(watch, element, start, course.span)) {
        const kink = start.index === e || !watch.continuous ? 0 : hiddenKink(tally.index, element.width);
        if (parts.length === 1) {
          const apart = difference(coarse, e, trajectory, watch.level);
          tally.error = Math.max(
            tally.error,
            2 * apart + kink + Math.min(DRIFT.margin * apart, driftOf(tally, element)),
          );
        }
        tally.scale = Math.max(tally.scale, stepper.gauge(watch.level, Gauge.Magnitude));
        tally.swings += stepper.gauge(watch.level, Gauge.Variation) * sensitivityOf(watch, course.span);
      }
      tally.opening = Math.max(tally.opening, start.errors[tally.index]);
      tally.errors.push(tally.error + tally.opening);
    }
    counts.push(trajectory.elements.length);
    estimates.push(estimateAt(e));
    timedOut = !monitor.proceed((e + 1) / coarse.elements.length) && e + 1 < coarse.elements.length;
  }
  return {
    trajectory,
    counts,
    estimates,
    overall: estimateAt,
    timedOut,
  };
}
