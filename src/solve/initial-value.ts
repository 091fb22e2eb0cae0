// Solves an initial value problem to a tolerance: march, check with more nodes, and tighten until the two agree.
import { inTime } from "../deadline.js";
import { UnsupportedError } from "../errors.js";
import { temperedDerivative } from "../language/differentiate.js";
import { valueOf } from "../language/evaluate.js";
import type { Variable } from "../language/expression.js";
import { type Model, mapModel } from "../problem/model.js";
import { hasDistributedOrder, withoutIntegrate } from "../schemes/distributed-order.js";
import { type MarchSettings, marchAdaptively } from "../schemes/march/adaptive.js";
import { type Check, marchAgain } from "../schemes/march/check.js";
import { type Layout, layOut } from "../schemes/march/layout.js";
import { type Reduced, reduce } from "../schemes/march/reduce.js";
import { segmentsOf } from "../schemes/march/segments.js";
import type { Field } from "../schemes/march/system.js";
import { faultyData } from "../schemes/non-finite.js";
import { timeUp } from "../schemes/scheme.js";
import { ConvergenceError } from "../solution/convergence-error.js";
import type { Solution } from "../solution/types.js";
import { type Element, type Stepper, withStepper } from "../wasm/stepper.js";
import { hiddenFeatures } from "./features.js";
import { checkInitialDerivatives, checkRedundantValues } from "./march-conditions.js";
import { mistakeAtStart, stopText, timeText } from "./march-report.js";
import { type Marched, solutionOf } from "./march-result.js";
import type { Settings } from "./options.js";

/** Looser marches save little, and may step over features. Tighter ones only chase rounding. */
const LOOSEST = 1e-4;
const TIGHTEST = 1e-15;
const MOST_ROUNDS = 5;
/** A tighter round that needs this many times the first one's elements is resolving noise. */
const MOST_GROWTH = 30;
/** The check takes this many more nodes per element. */
const EXTRA_NODES = 4;

function nodesFor(tolerance: number): number {
  return tolerance >= 1e-10 ? 12 : tolerance >= 1e-14 ? 16 : 20;
}

class InitialValueSolver {
  private readonly distributed: boolean;
  private fixed: (Reduced & { layout: Layout }) | undefined;
  private ceilings: readonly number[] | undefined;
  private features: readonly number[] | undefined;
  private budget: number | undefined;

  constructor(
    private readonly model: Model,
    private readonly time: Variable,
    private readonly settings: Settings,
  ) {
    this.distributed = hasDistributedOrder(model);
  }

  /** The check refines the quadrature of a distributed order too, or its error would go unseen. */
  private compiled(points: number, tolerance: number): Reduced & { layout: Layout } {
    if (this.fixed) return this.fixed;
    const { model, time } = this;
    const summed = this.distributed
      ? mapModel(model, (at) => withoutIntegrate(at, [time], points, tolerance / 100))
      : model;
    const reduced = reduce(summed, time);
    const compiled = { ...reduced, layout: layOut(reduced) };
    if (!this.distributed) this.fixed = compiled;
    return compiled;
  }

  private inspect({ anchor, offset, width }: Element): void {
    for (const share of [0.01, 0.25, 0.5, 0.75, 0.99, 1]) {
      const point = anchor + (offset + share * width);
      const inside = point > this.time.lower && point < this.time.upper;
      const fault = inside && faultyData(this.model.equations, [[this.time.name, point]], Number.isNaN);
      if (fault) throw fault;
    }
  }

  /** Both marches at one tolerance. There is no check if the time ran out before it. */
  round(tolerance: number, round: number): { marched: Marched; check?: Check } {
    const { model, time } = this;
    const { monitor, guesses, warnings } = this.settings;
    const nodes = nodesFor(tolerance);
    const points = (nodes + EXTRA_NODES) * 2 ** Math.min(round, 2);
    const { system, initial, layout } = this.compiled(points, tolerance);
    const startOf = ({ name, depth }: Field): number => {
      const guess = guesses.get(name);
      const formula = guess && (depth === 0 || guess.kind !== "callback");
      const value =
        initial.get(name)?.[depth] ??
        (formula ? valueOf(temperedDerivative(guess, time, depth), [[time.name, time.lower]]) : 0);
      return Number.isFinite(value) ? value : 0;
    };
    const settings: MarchSettings = {
      layout,
      segments: segmentsOf(
        system,
        (this.features ??= hiddenFeatures(model, time, (name) => initial.get(name)?.[0] ?? 0)),
      ),
      tolerance,
      monitor,
      guesses: layout.fields.map(startOf),
      ceilings: this.ceilings,
      budget: this.budget,
      inspect: (element) => this.inspect(element),
    };
    const span = time.upper - time.lower;
    monitor.begin(round === 0 ? "solve" : "refine", 0.5);
    const march = withStepper(layout, span, nodes, (stepper) => marchAdaptively(stepper, settings));
    const marched = { model, time, layout, initial, march, warnings };
    if (march.stop?.reason === "time" || march.trajectory.elements.length === 0) return { marched };
    this.ceilings = march.scales;
    this.budget ??= MOST_GROWTH * (march.trajectory.elements.length + 100);

    monitor.begin("check", 0.9);
    const finer = this.compiled(points + 2 * EXTRA_NODES, tolerance).layout;
    if (
      finer.fields.length !== layout.fields.length ||
      finer.antiderivatives.length !== layout.antiderivatives.length
    ) {
      throw new UnsupportedError("No method takes an integrate whose index is inside the operand of an operator.");
    }
    const outputs = layout.watches.filter(
      ({ field, derivative }) => derivative === 0 && model.unknowns.includes(field.name),
    );
    const again = (stepper: Stepper): Check => marchAgain(stepper, settings, march, outputs, this.settings.tolerance);
    return { marched, check: inTime(() => withStepper(finer, span, nodes + EXTRA_NODES, again)) };
  }
}

/** The error for a march that ended early, with the part of it that the check confirms. */
function stopped(marched: Marched, check: Check | undefined, settings: Settings): Error {
  const { model, time, march } = marched;
  const stop = march.stop ?? { reason: "time", time: time.upper };
  const taken = march.trajectory.elements.length;
  if (stop.reason !== "time" && stop.reason !== "blow-up" && stop.reason !== "overflow") {
    const fault =
      stop.reason === "undefined" &&
      faultyData(model.equations, [[time.name, stop.time]], (value) => !Number.isFinite(value));
    const mistake = fault || (taken === 0 && mistakeAtStart(stop, model, time));
    if (mistake) return mistake;
  }
  const cause = stopText(stop, model, time, settings.monitor.timeLimit);
  if (!check || check.timedOut) {
    const unchecked = solutionOf(marched, march.trajectory, taken, undefined, false);
    return new ConvergenceError(
      cause + (unchecked ? " The error carries the solution so far, which is not checked." : ""),
      unchecked,
    );
  }
  const last = check.estimates.findLastIndex((estimate) => estimate <= Math.max(10 * settings.tolerance, 1e-8));
  const part = solutionOf(marched, check.trajectory, check.counts[last] ?? 0, check.estimates[last], false);
  const reach = part ? ` The error carries the solution up to ${timeText(time, part.domain[time.name][1], 10)}.` : "";
  return new ConvergenceError(cause + reach, part);
}

interface Attempt {
  readonly solution: Solution | undefined;
  readonly estimate: number;
  /** From when on the estimate exceeds the tolerance. */
  readonly lostAt: number;
}

function judged(marched: Marched, check: Check, tolerance: number): Attempt {
  const { elements } = marched.march.trajectory;
  const checked = check.counts.length;
  const estimate = checked === elements.length ? check.overall(checked - 1) : Infinity;
  const solution = solutionOf(
    marched,
    check.trajectory,
    check.counts.at(-1) ?? 0,
    check.estimates.at(-1),
    estimate <= tolerance,
  );
  const lost = estimate <= tolerance ? -1 : check.counts.findIndex((_, e) => check.overall(e) > tolerance);
  const { anchor, offset } = elements[lost < 0 ? Math.min(checked, elements.length - 1) : lost];
  return { solution, estimate, lostAt: anchor + offset };
}

export function solveInitialValue(model: Model, settings: Settings): Solution {
  const { tolerance, monitor } = settings;
  const time = { ...model.variables[0], upper: settings.window[0].upper };
  const solver = new InitialValueSolver(model, time, settings);
  let best: Attempt | undefined;
  let cause =
    "The problem magnifies rounding errors too much. It may be chaotic, unstable or of the first kind, or have data that are singular between two doubles.";
  for (let round = 0, local = Math.min(tolerance, LOOSEST); round < MOST_ROUNDS; round++) {
    const { marched, check } = solver.round(local, round);
    if (marched.march.starts.length > 0) checkInitialDerivatives(marched);
    if (marched.march.stop || !check || check.timedOut) {
      const reason = marched.march.stop?.reason ?? "time";
      if (!best?.solution || reason === "blow-up" || reason === "overflow") throw stopped(marched, check, settings);
      if (reason === "time") cause = timeUp(monitor).message;
      break;
    }
    const attempt = judged(marched, check, tolerance);
    if (attempt.solution && attempt.estimate <= tolerance) {
      checkRedundantValues(marched, attempt.solution, marched.march.scales, tolerance);
      return attempt.solution;
    }
    // Far from converged, the time at which the tolerance is lost says more than the estimate.
    if (!best || (attempt.estimate < 1e-2 ? attempt.estimate < best.estimate : attempt.lostAt > best.lostAt))
      best = attempt;
    if (local === TIGHTEST) break;
    local = Math.max(TIGHTEST, local / Math.min(1e5, Math.max(10, (4 * attempt.estimate) / tolerance)));
  }
  const { solution, estimate, lostAt } = best as Attempt;
  const reached = estimate < Infinity ? `; the error estimate is ${estimate.toExponential(1)}` : "";
  throw new ConvergenceError(
    `The tolerance ${tolerance} is lost from ${timeText(time, lostAt, 3)} on${reached}. ${cause}`,
    solution,
  );
}
