// Runs a named method: once at the caller's resolution, or at rising resolutions until the tolerance is met.
import { inTime } from "../deadline.js";
import { ProblemError } from "../errors.js";
import { isOwn } from "../faults.js";
import { Choices } from "../methods/parts/choices.js";
import type { Method } from "../methods/parts/method.js";
import type { Model } from "../problem/model.js";
import { type Result, timeUp } from "../schemes/scheme.js";
import { ConvergenceError } from "../solution/convergence-error.js";
import { ComputedSolution } from "../solution/solution.js";
import type { Solution } from "../solution/types.js";
import { differenceOf, valuesToCompare } from "./comparison.js";
import { unbalancedEnds } from "./ill-posed.js";
import type { Settings } from "./options.js";
import { unresolvedData } from "./unresolved.js";

/** Refinement stops before a level that would take more operations than this: a few seconds. */
const MOST_WORK = 3e10;
const MOST_LEVELS = 11;
const UNSUITED = "Its basis does not resolve this solution within its limits; other options, or another method, may.";
/** Differences below this are rounding, and say nothing of a rate. */
const ROUNDING = 2e-13;
/** Until a rate has been seen, the worst is assumed: an error like degree^−0.005. */
const SLOWEST_RATIO = 0.998;
/** A fast rate may give way to a slow one, and two levels may err alike where it does. */
const SAFETY = 10;

/**
 * With differences that shrink by the ratio r from level to level, those still to come add up to r/(1 − r) times the
 * last. The estimate is twice that, and at least SAFETY times the last.
 */
function estimateFrom(differences: readonly number[]): number {
  const [last, before] = [differences.at(-1) ?? Infinity, differences.at(-2)];
  if (last <= ROUNDING) return 2 * last + 6e-14;
  const ratio = before === undefined ? SLOWEST_RATIO : last / before;
  // On a plateau of rounding, two differences in a row bound the noise.
  if (before !== undefined && ratio > 0.5 && Math.max(last, before) <= 1e3 * ROUNDING)
    return 4 * Math.max(last, before);
  return ratio < 1 && ratio > 0 ? last * Math.max(SAFETY, (2 * ratio) / (1 - ratio)) : Infinity;
}

interface Level extends Result {
  /** Where the data have a feature that the nodes miss. */
  readonly unresolved?: string;
}

class NamedSolver {
  constructor(
    private readonly method: Method,
    private readonly model: Model,
    private readonly reading: unknown,
    private readonly settings: Settings,
  ) {}

  run(level: number | undefined): Level {
    const { method, model, reading, settings } = this;
    const choices = new Choices(settings.methodOptions, level);
    const finished = inTime(() => {
      const scheme = method.discretise(reading, choices);
      choices.checkAllApply(method);
      const result = scheme({ ...settings, model });
      return {
        ...result,
        unresolved: level === undefined ? undefined : unresolvedData(model, result, settings.tolerance),
      };
    });
    return (
      finished ?? {
        expansion: undefined,
        degreesOfFreedom: 0,
        work: 0,
        warnings: [],
        failure: timeUp(settings.monitor),
      }
    );
  }

  solutionOf(result: Result, errorEstimate: number | undefined, converged: boolean): Solution | undefined {
    const { expansion, degreesOfFreedom, conditionNumber, iterations } = result;
    const warnings = [...this.settings.warnings, ...result.warnings];
    const info = {
      ...{ method: this.method.name, converged, errorEstimate, degreesOfFreedom, warnings },
      ...(conditionNumber !== undefined && { conditionNumber }),
      ...(iterations !== undefined && { iterations }),
    };
    return expansion && new ComputedSolution(this.model, expansion, info);
  }

  once(): Solution {
    this.settings.monitor.begin("solve", 1);
    const doubts = unbalancedEnds(this.model).map(({ message }) => ({ code: "inconsistent", message }));
    const found = this.run(undefined);
    const result = { ...found, warnings: [...doubts, ...found.warnings] };
    const solution = this.solutionOf(result, undefined, !result.failure);
    if (solution && !result.failure) return solution;
    throw new ConvergenceError(
      [result.failure?.message, ...result.warnings.map(({ message }) => message)].join(" "),
      solution,
    );
  }

  /** A level beyond the limits on size or on conditioning ends the refinement; it is no mistake of the caller's. */
  private refined(level: number): Level | undefined {
    try {
      return this.run(level);
    } catch (error) {
      if (level > 0 && isOwn(error, ProblemError) && error.position === undefined) return undefined;
      throw error;
    }
  }

  toTolerance(): Solution {
    const { tolerance, monitor } = this.settings;
    const differences: number[] = [];
    let best: { result: Result; estimate: number } | undefined;
    let previous: { values: Float64Array[] | undefined; work: number } | undefined;
    let cause = UNSUITED;
    for (let level = 0; level < MOST_LEVELS; level++) {
      monitor.begin(level === 0 ? "solve" : "refine", 0.3);
      const result = this.refined(level);
      if (!result) break;
      const values =
        result.failure || result.unresolved ? undefined : result.expansion && valuesToCompare(result.expansion);
      if (values && previous?.values) differences.push(differenceOf(values, previous.values));
      else differences.length = 0;
      const estimate = estimateFrom(differences);
      if (estimate <= tolerance) return this.solutionOf(result, estimate, true) as Solution;
      if (!best || (!result.failure && estimate <= best.estimate)) best = { result, estimate };
      cause =
        result.failure?.message ??
        (result.unresolved ? `Its nodes miss a feature of the data near ${result.unresolved}.` : UNSUITED);
      if (result.failure?.timedOut || !monitor.proceed(1)) {
        cause = timeUp(monitor).message;
        break;
      }
      const growth = previous ? Math.max(2, result.work / previous.work) : 2;
      const levelsLeft = Math.floor(Math.log(MOST_WORK / result.work) / Math.log(growth));
      if (
        levelsLeft < 1 ||
        (result.failure && !previous?.values && level > 1 && levelsLeft < 4) ||
        isHopeless(differences, tolerance, levelsLeft)
      )
        break;
      previous = { values, work: result.work };
    }
    const { result, estimate } = best as NonNullable<typeof best>;
    const reached =
      estimate < Infinity ? `its error estimate stays at ${estimate.toExponential(1)}` : "its results do not settle";
    const solution = this.solutionOf(result, estimate < Infinity ? estimate : undefined, false);
    throw new ConvergenceError(
      `${this.method.name} does not reach the tolerance ${tolerance}: ${reached}. ${cause}`,
      solution,
    );
  }
}

/** Whether a steady algebraic rate shows that the levels that remain cannot reach the tolerance. */
function isHopeless(differences: readonly number[], tolerance: number, levelsLeft: number): boolean {
  if (differences.length < 4) return false;
  const ratios = differences.slice(-3).map((difference, i) => difference / differences[differences.length - 4 + i]);
  const last = differences[differences.length - 1];
  return last < 0.05 && ratios[2] > 0.8 * ratios[1] && last * (0.8 * Math.min(...ratios)) ** levelsLeft > tolerance;
}

export function solveByName(method: Method, model: Model, reading: unknown, settings: Settings): Solution {
  const solver = new NamedSolver(method, model, reading, settings);
  return settings.fixedResolution ? solver.once() : solver.toTolerance();
}
