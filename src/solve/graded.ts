// Solves a boundary value problem or a PDE to a tolerance: adapt the mesh until the solution's modes fall below a target, check
// with a solve that is finer in every way, and tighten the target until the two agree.
import { OutOfTime } from "../deadline.js";
import { ProblemError } from "../errors.js";
import { isOwn } from "../faults.js";
import { callback, symbol } from "../language/build.js";
import type { Variable } from "../language/expression.js";
import { distancesOf } from "../language/grid.js";
import { productOf } from "../linalg/blocks.js";
import { type Box, boxOf, polesOf } from "../problem/box.js";
import { type Model, mapModel } from "../problem/model.js";
import { hasDistributedOrder, withoutIntegrate } from "../schemes/distributed-order.js";
import { Equations } from "../schemes/graded/equations.js";
import { evolve } from "../schemes/graded/evolve.js";
import type { Line } from "../schemes/graded/line.js";
import type { Outcome } from "../schemes/graded/outcome.js";
import { solveSteady } from "../schemes/graded/steady.js";
import { MOST_DENSE_UNKNOWNS } from "../schemes/limits.js";
import { SingularError, timeUp } from "../schemes/scheme.js";
import { ConvergenceError } from "../solution/convergence-error.js";
import { EXEMPT } from "../solution/exempt.js";
import type { Expansion, Factor } from "../solution/expansion.js";
import { ComputedSolution } from "../solution/solution.js";
import type { Solution, Warning } from "../solution/types.js";
import { crowdedPoints, differenceOf, valuesToCompare } from "./comparison.js";
import { jumpAtCorner, jumpAtStart, kinkAtStart } from "./corners.js";
import { marksOf } from "./features.js";
import { firstLine } from "./first-line.js";
import { backwardDiffusion, unbalancedEnds } from "./ill-posed.js";
import type { Settings } from "./options.js";
import { unresolvedData } from "./unresolved.js";

const GRADED = "graded-galerkin";

const MOST_SOLVES = 24;
/** Of functions per line, in one space variable and in two: without time, and with it. */
const MOST_FUNCTIONS = [
  [3000, 1500],
  [900, 260],
];
/** Modes below this are rounding. */
const LEAST_TARGET = 2e-15;
/** Meshes are found on solves that are no more accurate in time than this. */
const LOOSEST = 1e-5;
/** A mesh that misses its target by no more than this goes to the check. A march costs enough to try the first check sooner. */
const [SLACK, FIRST_SLACK] = [5, 40];
/** The check aims so much lower in time. */
const CHECK_GAIN = 8;

/** What both solves may miss alike: this share of the target, as where a weak singularity goes ungraded; and rounding. */
const [SHARED, ROUNDING] = [0.03, 8e-14];

/** An estimate below this that rises, under a target below its square, is magnified rounding. */
const NOISE = 1e-6;

/** A march that breaks down under growth is repeated with this share of its target, as long as it then comes so much further. */
const [RETRY, LATER] = [1e-2, 1.03];
const MAGNIFIED = "That came later with each finer solve, so errors that grow, as ahead of a front, may be the cause.";

/** A boundary value below this share of the solution may be the rounding of 0. */
const LEAST_MISFIT = 1e-10;

/**
 * Following a kink to the start takes elements as narrow as the tolerance, whose rounding grows as they shrink. It is tried down to
 * a `least` tolerance, with a `share` of the functions, and below `once` with a single check.
 */
const TRIAL = { least: 1e-9, once: 1e-7, share: 0.4 };

/** A distributed order as a Gauss sum. */
export function summedBox(model: Model, points: number = 12, tolerance: number = 1e-8): Box {
  return boxOf(mapModel(model, (at) => withoutIntegrate(at, model.variables, points, tolerance)));
}

interface Start {
  /** Why nothing is promised for the first thousandth of the time. */
  readonly rough?: string;
  /** Whether to give up early, since a solve that promises less can follow. */
  readonly trial?: boolean;
}

class GradedSolver {
  private readonly distributed: boolean;
  private readonly exempt: number;
  private readonly cornered: boolean;
  private readonly marks: readonly number[];
  private readonly warnings = new Map<string, Warning>();
  private target: number;
  /** The last solve that reached the end, and the best that was checked. */
  private latest: Outcome | undefined;
  /** How far the last march came that broke down under growth. */
  private brokenAt: number | undefined;
  private best: { outcome: Outcome; estimate: number } | undefined;

  constructor(
    private readonly model: Model,
    private readonly box: Box,
    private readonly settings: Settings,
    private readonly start: Start,
  ) {
    this.distributed = hasDistributedOrder(model);
    const { time } = box;
    const rough = time && start.rough;
    const corner = jumpAtCorner(box, settings.tolerance);
    const reasons = [
      rough && `${rough} The tolerance holds from a thousandth of the interval in ${time.name} on.`,
      corner && `${corner} The tolerance holds outside the nearest thousandth of each side.`,
    ].filter(Boolean);
    if (reasons.length > 0) this.warn("corner", reasons.join(" "));
    this.cornered = corner !== undefined;
    if (polesOf(this.box))
      this.warn(
        "unbounded",
        "Where its Riemann–Liouville flux is given, the solution is infinite. The tolerance holds outside the nearest thousandth.",
      );
    this.exempt = rough ? EXEMPT * (time.upper - time.lower) : 0;
    this.marks = time ? marksOf(time, model).map(({ offset }) => offset) : [];
    this.target = Math.min(settings.tolerance / 2, 1e-3);
  }

  private warn(code: string, message: string): void {
    this.warnings.set(code, { code, message });
  }

  private guesses(): Settings["guesses"] {
    const expansion = this.latest?.expansion;
    if (!expansion) return this.settings.guesses;
    const { unknowns, variables } = this.model;
    const run =
      (name: string) =>
      (inputs: Float64Array[], count: number): Float64Array =>
        expansion.sample(
          name,
          variables.map(() => 0),
          inputs.map((offset) => ({ anchor: 0, offset })),
          count,
        );
    return new Map(
      unknowns.map((name) => [
        name,
        callback(
          { name, outputs: 1, run: run(name) },
          variables.map((each) => symbol(each.name)),
        ),
      ]),
    );
  }

  private solveOn(lines: readonly Line[], target: number, check: boolean): Outcome {
    const { model, settings, marks, exempt } = this;
    const digits = -Math.log10(target);
    const box = this.distributed ? summedBox(model, Math.ceil(digits) + (check ? 8 : 4), target / 10) : this.box;
    const equations = new Equations(box, lines, { ...settings, model });
    settings.monitor.begin(check ? "check" : this.latest ? "refine" : "solve", check ? 0.7 : 0.15);
    settings.monitor.check(0);
    this.warnings.delete("thin-layer");
    const nodes = Math.max(6, Math.ceil(digits) + 3) + (check ? 1 : 0);
    const outcome = box.time
      ? evolve(equations, {
          target,
          nodes,
          marks,
          exempt,
          scales: this.latest?.scales,
          grows: this.latest?.grows ?? this.brokenAt !== undefined,
        })
      : solveSteady(equations, this.guesses(), this.latest !== undefined);
    if (outcome.tooThin || lines.some(({ tooThin }) => tooThin))
      this.warn(
        "thin-layer",
        "The solution has a layer at an end or a switch that is too thin for double precision. The tolerance holds outside the nearest thousandth.",
      );
    return outcome;
  }

  private solutionOf(
    { expansion, degreesOfFreedom }: Outcome,
    errorEstimate: number | undefined,
    converged: boolean,
  ): Solution | undefined {
    const warnings = [...this.settings.warnings, ...this.warnings.values()];
    return (
      expansion &&
      new ComputedSolution(this.model, expansion, {
        method: GRADED,
        converged,
        errorEstimate,
        degreesOfFreedom,
        warnings,
      })
    );
  }

  private fail(cause: string, partial?: Outcome): never {
    const { best, latest, settings } = this;
    const [outcome, reached] = [
      best?.outcome ?? latest ?? partial,
      best ? ` The best error estimate is ${best.estimate.toExponential(1)}.` : "",
    ];
    throw new ConvergenceError(
      `The tolerance ${settings.tolerance} is not reached. ${cause}${backwardDiffusion(this.model)}${reached}`,
      outcome && this.solutionOf(outcome, best?.estimate, false),
    );
  }

  private complete(lines: readonly Line[], target: number, check: boolean): Outcome {
    const { model } = this;
    const sizes = lines.map(({ size }) => size);
    const { length } = model.unknowns;
    // In one variable, all unknowns share one dense matrix.
    const most = Math.min(
      (MOST_FUNCTIONS[lines.length - 1][Number(this.box.time !== undefined)] * (this.start.trial ? TRIAL.share : 1)) /
        Math.sqrt(length),
      model.variables.length > 1 ? Infinity : MOST_DENSE_UNKNOWNS / length,
    );
    if (productOf(sizes) > most ** sizes.length || Math.max(...sizes) > MOST_FUNCTIONS[0][0])
      this.fail(`It would take ${sizes.join(" × ")} functions in space.`);
    const outcome = this.solveOn(lines, target, check);
    if (!outcome.failure) return (this.latest = outcome);
    // Errors that grow, as ahead of a front, can pass for a blow-up. Unlike one, they come later when they start smaller.
    const { reached = 0, grows, spectra, failure } = outcome;
    const postponed = this.brokenAt === undefined || reached > LATER * this.brokenAt;
    if (!check && grows && spectra.length > 0 && postponed && target > LEAST_TARGET) return outcome;
    const cause = this.brokenAt && postponed && !failure.timedOut ? ` ${MAGNIFIED}` : "";
    return this.fail(failure.message + cause, outcome);
  }

  private differenceOf(coarse: Outcome, fine: Outcome): number {
    const thin = this.warnings.has("thin-layer");
    const inner = crowdedPoints(fine.expansion as Expansion).slice(0, this.box.spaces.length);
    const exempt = (variable: Variable): Factor["unbounded"] =>
      variable === this.box.time ? [thin || this.exempt > 0, false] : thin || this.cornered ? [true, true] : undefined;
    const [first, second] = [coarse, fine].map(({ expansion }) =>
      valuesToCompare(expansion as Expansion, exempt, inner),
    );
    return differenceOf(second, first);
  }

  /** Only a first solve shows whether a boundary value is large enough to matter. */
  private checkEnds({ scales: [scale] }: Outcome): void {
    const least = Math.max(this.settings.tolerance, LEAST_MISFIT) * scale;
    const end = unbalancedEnds(this.model).find(({ size }) => size > least);
    if (end) throw new ProblemError(end.message.replace(/^N/, "n"), "conditions");
  }

  private refine(): Solution {
    const {
      model,
      settings: { tolerance },
    } = this;
    let lines: readonly Line[] = this.box.spaces.map((variable) =>
      firstLine(variable, this.box, this.exempt > 0, this.cornered),
    );
    /** A failed check on these lines, where it is accurate enough in time to be checked in its turn. */
    let kept: Outcome | undefined;
    for (let solves = 0; solves < MOST_SOLVES; solves++) {
      const { target } = this;
      // The first mesh is a guess, and needs no more accuracy in time than its own.
      const coarse = kept ?? this.complete(lines, solves === 0 ? Math.max(target, LOOSEST) : target, false);
      kept = undefined;
      if (coarse.failure) {
        // The first mesh is only a guess, so it may be to blame by itself.
        if (solves > 0) this.target = Math.max(LEAST_TARGET, target * RETRY);
        this.brokenAt = solves > 0 ? (coarse.reached ?? 0) : 0;
        lines = lines.map((line, j) => line.adapted(coarse.spectra[j], this.target) ?? line);
        continue;
      }
      if (solves === 0) this.checkEnds(coarse);
      const loose = solves === 0 && target < LOOSEST && this.box.time;
      const slack = this.box.time && !this.best ? FIRST_SLACK : SLACK;
      if (loose || lines.some((line, j) => line.adapted(coarse.spectra[j], slack * target))) {
        lines = lines.map((line, j) => line.adapted(coarse.spectra[j], target) ?? line);
        continue;
      }
      const finer = lines.map((line, j) => line.finer(coarse.spectra[j], SLACK * target));
      if (!finer.every((line) => line !== undefined)) break;
      const fine = this.complete(finer, Math.max(target / CHECK_GAIN, LEAST_TARGET), true);
      const nodes = new Map(finer.map(({ points }, j) => [points.name, distancesOf(points, this.box.spaces[j])]));
      const unresolved = unresolvedData(model, { nodes, expansion: fine.expansion }, tolerance);
      const { drift = 0 } = fine;
      const estimate = unresolved ? Infinity : 2 * this.differenceOf(coarse, fine) + SHARED * target + ROUNDING + drift;
      if (estimate <= tolerance) return this.solutionOf(fine, estimate, true) as Solution;
      const stalls = estimate < NOISE && estimate > (this.best?.estimate ?? Infinity) && target < NOISE ** 2;
      if (estimate < (this.best?.estimate ?? Infinity)) this.best = { outcome: fine, estimate };
      if (drift > tolerance)
        this.fail("The solution changes so fast at first that the rounding of its rate makes its mean drift.");
      if (target <= LEAST_TARGET || stalls || (this.start.trial && tolerance < TRIAL.once)) break;
      [lines, this.target] = [
        finer,
        unresolved ? target : Math.max(LEAST_TARGET, target * Math.max(0.01, Math.min(0.2, tolerance / estimate / 2))),
      ];
      if (!this.distributed && (!this.box.time || this.target >= target / CHECK_GAIN)) kept = fine;
    }
    return this.fail(
      "Refinement does not settle: the solution may be singular inside the domain, or rounding may hide it.",
    );
  }

  solve(): Solution {
    try {
      return this.refine();
    } catch (error) {
      if (isOwn(error, SingularError) && this.latest)
        this.fail("Its discrete equations become singular, at least to rounding.");
      if (error instanceof OutOfTime) this.fail(timeUp(this.settings.monitor).message);
      throw error;
    }
  }
}

export function solveGraded(model: Model, settings: Settings): Solution {
  const box = summedBox(model);
  const solve = (start: Start): Solution => new GradedSolver(model, box, settings, start).solve();
  const jump = jumpAtStart(box, settings.tolerance);
  const kink = jump ? undefined : kinkAtStart(box);
  if (kink && settings.tolerance >= TRIAL.least) {
    try {
      return solve({ trial: true });
    } catch (error) {
      if (!isOwn(error, ConvergenceError) || !settings.monitor.proceed(0)) throw error;
    }
  }
  return solve({ rough: jump ?? kink });
}
