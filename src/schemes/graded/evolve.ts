// The graded scheme through time. An element is taken when the last two Legendre coefficients of every unknown are below the
// target. After the start and each switch of the data, elements are narrowed until that holds, and then grow geometrically.
import { toDigits } from "../../checks.js";
import { OutOfTime } from "../../deadline.js";
import type { Variable } from "../../language/expression.js";
import { productOf } from "../../linalg/blocks.js";
import { discontinuous } from "../../operators/bases/piecewise.js";
import { isDirichlet } from "../../problem/boundary.js";
import { EXEMPT } from "../../solution/exempt.js";
import { MOST_STORED } from "../limits.js";
import { type Failure, timeUp } from "../scheme.js";
import { Stepper } from "./element.js";
import type { Equations } from "./equations.js";
import { type Outcome, expansionOf, magnitudeOf, spectraOf, withFloor } from "./outcome.js";
import { Columns, Radau } from "./radau.js";

export interface Course {
  readonly target: number;
  readonly nodes: number;
  /** The start, the points at which data switch or peak, and the end, as distances from the start. */
  readonly marks: readonly number[];
  /** Up to this time, nothing is promised. */
  readonly exempt: number;
  /** Per unknown, from an earlier solve. */
  readonly scales: readonly number[] | undefined;
  /** Whether an earlier solve met growing modes. */
  readonly grows: boolean;
}

const MOST_ELEMENTS = 3000;
/** One march stops after so many operations: some twenty seconds. */
const MOST_WORK = 2e11;
/** As a share of the interval at the start, and of the time elsewhere. */
const [NARROWEST, NARROWEST_LATER] = [1e-140, 1e-13];
/** Within so many of the narrowest elements from a switch, one that fails its test shows a thin layer. */
const NEAR_SWITCH = 100;
/** An element may be so many times as long as the time since the last mark; and so many while errors go untested. */
const [MOST_GROWTH, UNTESTED_GROWTH] = [12, 2];

/** Tempering × width is at most this times the nodes, so that they resolve the exponential as well as the solution. */
const TEMPERING_PER_NODE = 0.15;

/** Shares of a solution's peak: below the first, its decay has cost digits; below the second, it is not followed at all. */
const [DECAYED, DEEPEST_DECAY] = [1e-2, 1e-100];
const UNFOLLOWED = "growth sets in after a decay that was not followed";

/** Modes this small that no longer fall are rounding, which no narrower element would lessen. They count as this excess. */
const NOISE = { size: 1e-9, excess: 0.02 };

/** Above order 1 the rate keeps about so much rounding of its peak. With no boundary value to hold it, the mean drifts by that. */
const DRIFT = 100 * Number.EPSILON;

class Evolution {
  readonly stepper: Stepper;
  /** Per unknown: its largest magnitude so far, and its coefficients at the ends of the elements that count. */
  readonly sizes: number[];
  readonly snapshots: Columns[];
  readonly times: number[] = [];
  /** The lowest of the unknowns' orders, up to 1: the power with which they start. */
  private readonly power: number;
  /** By how much the highest order exceeds 1. An error in the rate then grows with that power of the time. */
  private readonly inertia: number;
  private readonly widest: number;
  private scales: readonly number[];
  /** Per unknown that may drift, its largest rate so far. */
  readonly rates: number[];
  tooThin: boolean = false;
  /** Growth magnifies the errors of a small solution, so with it they are measured against the present size. */
  grows: boolean;
  private present: number[];

  constructor(
    private readonly equations: Equations,
    private readonly course: Course,
  ) {
    const { box, parts } = equations;
    this.stepper = new Stepper(equations, new Radau(course.nodes), course.target / 100, course.exempt > 0);
    this.sizes = this.stepper.levels.map(({ ends }, u) => magnitudeOf(equations, u, ends[0]));
    [this.present, this.grows] = [[...this.sizes], course.grows];
    this.rates = parts.map(() => 0);
    this.snapshots = parts.map(() => new Columns());
    if (course.exempt === 0) this.remember();
    this.scales = course.scales ?? this.sizes;
    const orderOf = ({ atoms }: (typeof parts)[number]): number =>
      Math.max(...atoms.map(({ variable, lowest }) => (variable === box.time ? lowest : 0)));
    this.power = Math.min(1, ...parts.map(orderOf));
    this.inertia = Math.max(1, ...parts.map(orderOf)) - 1;
    const inTime = parts.flatMap(({ atoms }) => atoms).filter(({ variable }) => variable === box.time);
    this.widest = (TEMPERING_PER_NODE * course.nodes) / Math.max(...inTime.map(({ tempering }) => Math.abs(tempering)));
  }

  /** Per unknown, what its errors are measured against. */
  private get measures(): number[] {
    return this.scales.map((scale, u) => {
      const overall = Math.max(scale, this.sizes[u]);
      return this.grows && this.present[u] > 0 ? Math.max(this.present[u], DEEPEST_DECAY * overall) : overall;
    });
  }

  private remember(): void {
    this.times.push(this.stepper.joints[this.stepper.joints.length - 1]);
    this.stepper.levels.forEach(({ ends }, u) => this.snapshots[u].append(ends[0]));
  }

  /**
   * The largest of the last two modes in time, over the target.
   *
   * @param reached How far the element ends from the last mark, as a share of what was left there.
   */
  private excess(increments: readonly Float64Array[], first: boolean, reached: number): number {
    const { equations, stepper, course } = this;
    const modes = stepper.levels.map((levels, u) => levels.modes(increments[u]));
    const count = stepper.levels[0].ends[0].length;
    const sizes = modes.map((own, u) => magnitudeOf(equations, u, own.subarray(0, count)));
    // From zero data or after a switch, only a trial over a long element shows how large the solution will be.
    if (!course.scales && first)
      this.scales = this.scales.map((scale, u) =>
        stepper.joints.length > 1 ? Math.max(scale, sizes[u]) : scale || sizes[u],
      );
    const scales = withFloor(this.measures.map((measure, u) => Math.max(measure, sizes[u])));
    // Beside a power, the modes that are left out add up to about their number times the last.
    const weight =
      (first ? course.nodes / this.power : 1) * (reached > course.target / 100 ? reached ** -this.inertia : 1);
    return Math.max(
      ...stepper.levels.map((levels, u) => {
        const tail = (below: number): number =>
          magnitudeOf(equations, u, levels.tail(increments[u], below)) / scales[u];
        const last = tail(0);
        const excess = (weight * last) / course.target;
        return !first && last < NOISE.size && excess > NOISE.excess && 3 * last > tail(3) ? NOISE.excess : excess;
      }),
    );
  }

  private accept(end: number, increments: readonly Float64Array[]): void {
    this.stepper.accept(end, increments);
    const { equations, sizes, rates } = this;
    this.stepper.levels.forEach(({ ends: [value, rate] }, u) => {
      // A solution that passes through zero keeps a share of its size.
      this.present[u] = Math.max(magnitudeOf(equations, u, value), rate ? this.present[u] / 4 : 0);
      sizes[u] = Math.max(sizes[u], this.present[u]);
      const held = equations.box.unknowns[u].boundaries.flat().some((end) => isDirichlet(end, end.position));
      if (rate && !held) rates[u] = Math.max(rates[u], magnitudeOf(equations, u, rate));
    });
    if (end >= this.course.exempt / 2) this.remember();
  }

  /** Marches from one mark to the next. Returns why it cannot. */
  segment(from: number, to: number): string | undefined {
    const {
      stepper,
      equations,
      power,
      course: { target, nodes, exempt, marks },
    } = this;
    const length = marks[marks.length - 1];
    let width = from === 0 && exempt > 0 ? exempt * target ** (0.5 / power) : to - from;
    let untested = exempt / 2;
    for (let now = from; now < to;) {
      equations.context.monitor.check(now / length);
      const stored = stepper.levels.reduce((sum, { solution }) => sum + solution.data.length, 0);
      if (stepper.joints.length > MOST_ELEMENTS || 4 * stored > MOST_STORED)
        return "it needs more elements in time than it can keep";
      if (stepper.work > MOST_WORK) return "it has used all the work that one march may take";
      const least = Math.max(NARROWEST * length, NARROWEST_LATER * now);
      width = Math.min(Math.max(width, least), this.widest);
      const end = now + 1.05 * width >= to ? to : now + width;
      const increments = stepper.attempt(end, this.measures);
      if (increments === "too long") {
        if (width === least) return "the solution blows up or changes too fast";
        if (!this.grows && this.present.some((size, u) => size < DECAYED * this.measures[u] && size > 0))
          return UNFOLLOWED;
        [this.grows, width] = [true, (end - now) / 2];
        continue;
      }
      const [first, tested] = [now === from, end > untested];

      const excess = !increments
        ? Infinity
        : tested
          ? this.excess(increments, first, (end - from) / (length - from))
          : 0;
      if (increments && (excess <= 1 || (width === least && now - from < NEAR_SWITCH * least))) {
        // What the narrowest element misses fades like 1/t.
        if (excess > 1 && (now === 0 || !first))
          [this.tooThin, untested] = [true, from + Math.min((100 * (end - from)) / target, (EXEMPT * length) / 100)];
        this.accept(end, increments);
        const growth = Math.min(
          first ? 1.5 : Infinity,
          (0.9 * (excess || 1e-30) ** (-1 / (nodes - 2)) * (end - from)) / (now - from || end - from),
        );
        width =
          end > untested ? Math.min(growth * (end - now), MOST_GROWTH * (end - from)) : UNTESTED_GROWTH * (end - from);
        now = end;
      } else if (width === least || width < 1e-9 * (now - from))
        return increments ? "the solution blows up or changes too fast" : "its iteration does not converge";
      else
        width =
          (end - now) *
          (!increments
            ? 0.25
            : first
              ? Math.max(1e-20, Math.min(0.25, (2 * excess) ** (-1 / power)))
              : Math.max(0.2, 0.8 * excess ** (-1 / nodes)));
    }
    return undefined;
  }
}

export function evolve(equations: Equations, course: Course): Outcome {
  const {
    box,
    context: { monitor },
  } = equations;
  const [time, evolution] = [box.time as Variable, new Evolution(equations, course)];
  const { joints, levels } = evolution.stepper;
  let failure: Failure | undefined;
  try {
    for (let m = 1; m < course.marks.length && !failure; m++) {
      const cause = evolution.segment(course.marks[m - 1], course.marks[m]);
      if (cause === UNFOLLOWED) return evolve(equations, { ...course, grows: true });
      if (cause)
        failure = {
          timedOut: false,
          message: `At ${time.name} = ${toDigits(time.lower + joints[joints.length - 1])} ${cause}.`,
        };
    }
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    failure = timeUp(monitor);
  }
  const reached = failure ? { ...time, upper: time.lower + joints[joints.length - 1] } : time;
  const inTime = { variable: reached, basis: discontinuous(joints, course.nodes), joints };
  // What a march shows of its mesh is spoilt well before it fails.
  const sound = evolution.times.filter((end) => !failure || end <= joints[joints.length - 1] / 2).length;
  const states = evolution.snapshots.map(({ data }, u) => data.subarray(0, sound * levels[u].ends[0].length));
  const scales = withFloor(
    failure && sound > 0 ? states.map((all, u) => magnitudeOf(equations, u, all)) : evolution.sizes,
  );
  return {
    expansion:
      reached.upper > time.lower
        ? expansionOf(
            equations,
            levels.map(({ solution }) => solution.data),
            inTime,
          )
        : undefined,
    degreesOfFreedom:
      (joints.length - 1) * course.nodes * equations.parts.reduce((sum, { free }) => sum + productOf(free), 0),
    scales,
    spectra:
      failure?.timedOut || states[0].length === 0
        ? []
        : spectraOf(
            equations,
            scales,
            states.map((all, u) => all.subarray(-levels[u].ends[0].length)),
            states,
          ),
    failure,
    reached: joints[joints.length - 1],
    drift: DRIFT * (time.upper - time.lower) * Math.max(...evolution.rates.map((rate, u) => rate / scales[u])),
    tooThin: evolution.tooThin,
    grows: evolution.grows,
  };
}
