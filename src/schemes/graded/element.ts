// One element in time of the graded scheme: Newton's iteration for the increments of all unknowns at its nodes, with GMRES.
import { allFinite } from "../../checks.js";
import type { Variable } from "../../language/expression.js";
import { largest, plus } from "../../linalg/blocks.js";
import type { Reduction } from "../../linalg/kronecker.js";
import { type KrylovResult, type LinearMap, gmres } from "../../linalg/krylov.js";
import type { Matrix } from "../../linalg/matrix.js";
import { alongLast, times } from "../../linalg/multiply.js";
import { isIntegral } from "../../operators/names.js";
import { isDirichlet } from "../../problem/boundary.js";
import type { Unknown } from "../../problem/box.js";
import type { Atom } from "../../problem/form.js";
import { valuesOf } from "../data.js";
import { newton } from "../newton.js";
import type { Equations } from "./equations.js";
import { fitted, initialState, withBoundaries } from "./given.js";
import { Growth } from "./growth.js";
import { type Slopes, operatorsInTime, reduceInSpace, separableInverse } from "./preconditioner.js";
import { type Integrand, Levels, type Radau } from "./radau.js";
import { KRYLOV } from "./steady.js";

/** What an atom in time reads. All but `diff` integrate that. */
function integrandOf({ operator, highest, tempering }: Atom): Integrand {
  return { level: isIntegral(operator) ? 0 : Math.ceil(highest), tempering };
}

/** When GMRES has taken more iterations than this, the preconditioner in space is made afresh. */
const STALE = 10;
/** A reduction in space serves while the operator in time is between these multiples of its centre, and starts at the third. */
const REACH = { below: 1e-3, above: 1e12, fresh: 1e6 };
/** A preconditioner that has proved exact, with this margin, solves so many elements before it is tested again. */
const [MARGIN, MOST_UNTESTED] = [10, 7];
const [LOOSE_TOLERANCE, LEAST_GOAL] = [1e-4, 1e-14];
/** Across an element, no mode may grow by more than e to this power per node. */
const GROWTH_PER_NODE = 1 / 3;
const [REFINED_BELOW, MOST_REFINEMENTS] = [1e-12, 8];

/**
 * Testing a large residual rounds it. A high degree magnifies that, and so do a deep mesh at an end with no given value, and an
 * order above 1. Further solves then remove it.
 */
function needsRefinement({ box: { model, unknowns }, lines }: Equations, goal: number): boolean {
  const loose = ({ boundaries, initial }: Unknown): boolean =>
    initial.length > 1 || boundaries.flat().some((end) => !isDirichlet(end, end.position));
  const meshedRing = lines.some(({ factor }) => factor.joints && model.periodic.includes(factor.variable));
  return goal < REFINED_BELOW || meshedRing || unknowns.some(loose);
}

/** Subtracts the errors of x, until the next is expected below the goal or they no longer shrink. */
function refined(x: Float64Array, errorOf: LinearMap, goal: number): Float64Array {
  for (let k = 0, before = largest(x); k < MOST_REFINEMENTS; k++) {
    const error = errorOf(x);
    const size = largest(error);
    x = plus(x, -1, error);
    if (!(size < before / 2 && size * size > goal * before)) break;
    before = size;
  }
  return x;
}

export class Stepper {
  readonly levels: Levels[];
  /** The ends of the elements so far, as distances from the start. */
  readonly joints: number[] = [0];
  private readonly time: Variable;
  /** Whether the slopes are the same on all elements. */
  private readonly autonomous: boolean;
  private readonly refines: boolean;
  private readonly growth: Growth;
  private inSpace: Reduction[][] | undefined;
  /** Serves instead on elements so short that the finest modes in space matter. */
  private shifted: Reduction[][] | undefined;
  private iterations: number = 0;
  /** The relative error of the preconditioner as a solver, when that was last measured; and how often it has served since. */
  private defect = { size: Infinity, width: Infinity, uses: 0 };
  /** Of all iterations so far, roughly, in floating-point operations. */
  work: number = 0;

  constructor(
    private readonly equations: Equations,
    private readonly radau: Radau,
    private readonly goal: number,
    rough: boolean,
  ) {
    const { box, parts } = equations;
    this.time = box.time as Variable;
    this.refines = needsRefinement(equations, goal);
    this.growth = new Growth(equations);
    this.autonomous =
      box.linear && !box.unknowns.some(({ form }) => form.slopes.some(({ symbols }) => symbols.has(this.time.name)));
    this.levels = box.unknowns.map(({ name, initial }, u) => {
      const integrated = parts
        .flatMap(({ atoms }) => atoms)
        .filter((atom) => atom.unknown === name && atom.variable === this.time && atom.operator !== "diff");
      return new Levels(
        radau,
        initial.map(({ data }, k) => (k === 0 ? initialState(equations, u, rough) : fitted(equations, u, data))),
        integrated.map(integrandOf),
      );
    });
  }

  /** Per atom in time, what the past gives and the matrix on the increment. */
  private operators(offset: Float64Array, width: number): Map<Atom, [Float64Array, Matrix]> {
    const { name, lower } = this.time;
    const entries = this.equations.parts.flatMap(({ atoms, owners }) =>
      atoms.flatMap((atom, a): [Atom, [Float64Array, Matrix]][] => {
        if (atom.variable !== this.time) return [];
        const [levels, integrand] = [this.levels[owners[a]], integrandOf(atom)];
        const [past, local] = levels.valuesOf(integrand);
        if (atom.operator === "diff") return [[atom, [past, local]]];
        const given = valuesOf(atom.order, new Map([[name, { anchor: lower, offset }]]), offset.length);
        const orders = isIntegral(atom.operator) ? given : given.map((order) => integrand.level - order);
        const own = this.radau.integrals(orders, width, atom.tempering);
        const history = levels.history(integrand, orders, this.joints);
        return [[atom, [plus(history, 1, alongLast(own, past)), times(own, local)]]];
      }),
    );
    return new Map(entries);
  }

  private reductions(slopes: Slopes, alongTime: readonly Matrix[]): Reduction[][] | undefined {
    const { equations } = this;
    const rates = alongTime.map(({ data }) => largest(data));
    const beyond = (all: Reduction[][]): number => Math.max(...all.map(([{ centre = 1 }], u) => rates[u] / centre));
    const slow = this.iterations > STALE;
    if (this.shifted && beyond(this.shifted) < REACH.below) [this.shifted, this.defect.size] = [undefined, Infinity];
    const current = this.shifted ?? this.inSpace;
    if (current && slow && beyond(current) > REACH.above)
      this.shifted = reduceInSpace(
        equations,
        slopes,
        rates.map((rate) => rate / REACH.fresh),
      );
    else if (!current || (slow && !this.autonomous && !this.shifted)) this.inSpace = reduceInSpace(equations, slopes);
    return this.shifted ?? this.inSpace;
  }

  /** A linear element is solved to the goal. `scale` is that of the solution. */
  private solveLinearised(
    apply: LinearMap,
    precondition: LinearMap,
    residual: Float64Array,
    width: number,
    scale: number,
    goal: number,
  ): Pick<KrylovResult, "x" | "converged"> {
    const { equations, levels, defect } = this;
    const { box, context, lines } = equations;
    const first = precondition(residual);
    const size = largest(first);
    // Up to order 1, an error in a small increment does no more harm later than at once.
    const slack = levels.length === 1 && levels[0].ends.length === 1 ? Math.max(1, scale / size || 0) : 1;
    const tolerance = Math.min(box.linear ? (goal * slack) ** (this.refines ? 0.5 : 1) : 1, LOOSE_TOLERANCE);
    const cost = 12 * residual.length * lines.reduce((sum, line) => sum + line.size, 0);
    this.work += cost;
    const trusted = this.autonomous && levels.length === 1 && width >= defect.width && defect.uses++ < MOST_UNTESTED;
    if (trusted && MARGIN * defect.size <= tolerance) return { x: first, converged: true };
    const solved = gmres(apply, residual, {
      ...KRYLOV,
      tolerance,
      mostIterations: 100,
      precondition: (x) => (x === residual ? first : precondition(x)),
      proceed: (): boolean => (context.monitor.check(0), true),
    });
    this.defect = { size: largest(plus(solved.x, -1, first)) / size, width, uses: 0 };
    this.iterations = solved.iterations;
    this.work += cost * solved.iterations;
    return solved;
  }

  /**
   * The increments on an element that ends here; undefined if the iteration fails.
   *
   * @param scales Those of the unknowns.
   */
  attempt(end: number, scales: readonly number[]): Float64Array[] | "too long" | undefined {
    const scale = Math.max(...scales);
    // The iterations measure all unknowns together, so the smallest sets their goal.
    const goal = Math.max(
      this.goal * Math.min(1, ...scales.filter(Boolean).map((own) => own / scale)),
      Math.min(this.goal, LEAST_GOAL),
    );
    const { equations, levels, time, joints } = this;
    const [start, { box }] = [joints[joints.length - 1], equations];
    // Data that switch at the end are taken from inside.
    const offset = this.radau.nodes.map((s) => (s < 1 ? start + s * (end - start) : end * (1 - 4 * Number.EPSILON)));
    equations.moveTo({ name: time.name, anchor: offset.map(() => time.lower), offset });
    for (const each of levels) each.prepare(end - start);
    const inTime = this.operators(offset, end - start);
    const known = equations.atoms((atom, owner) => [inTime.get(atom)?.[0] ?? levels[owner].past[0]]);
    const fixed = levels.map(({ past: [past] }, u) => plus(withBoundaries(equations, u, past.slice()), -1, past));
    const changes = (states: readonly Float64Array[]): Float64Array[][] =>
      equations.atoms((atom, owner) => [states[owner], inTime.get(atom)?.[1]]);
    const incrementsOf = (x: Float64Array): Float64Array[] =>
      equations.padded(x).map((state, u) => plus(state, 1, fixed[u]));
    let last: { x: Float64Array; atoms: Float64Array[][] } | undefined;
    const zero = new Float64Array(equations.freeCounts.reduce((sum, count) => sum + count));
    if (fixed.every((state) => largest(state) === 0)) last = { x: zero, atoms: known };
    const atomsAt = (x: Float64Array): Float64Array[][] =>
      (last =
        last?.x === x
          ? last
          : {
              x,
              atoms: changes(incrementsOf(x)).map((own, u) => own.map((values, a) => plus(values, 1, known[u][a]))),
            }).atoms;

    const { size } = this.radau;
    const atZero = this.growth.possible ? equations.slopes(atomsAt(zero)) : undefined;
    if (atZero && this.growth.exceeds((GROWTH_PER_NODE * size) / (end - start), atZero, size)) return "too long";

    let stalled = false;
    const linearise = (x: Float64Array): LinearMap | undefined => {
      const slopes = x === zero && atZero ? atZero : equations.slopes(atomsAt(x));
      const alongTime = operatorsInTime(equations, slopes, (atom) => inTime.get(atom)?.[1]);
      const inSpace = this.reductions(slopes, alongTime);
      if (!inSpace) return undefined;
      const precondition = separableInverse(equations, inSpace, alongTime);
      const apply: LinearMap = (change) => {
        const states = equations.padded(change);
        return equations.change(slopes, changes(states), states);
      };
      return (residual) => {
        const { x: step, converged } = this.solveLinearised(apply, precondition, residual, end - start, scale, goal);
        stalled ||= !converged;
        return step;
      };
    };
    const residual = (x: Float64Array): Float64Array =>
      equations.residual(
        atomsAt(x),
        incrementsOf(x).map((increment, u) => plus(increment, 1, levels[u].past[0])),
      );
    const first = residual(zero);
    if (!allFinite(first)) return void equations.checkData();
    if (box.linear) {
      const solve = linearise(zero);
      let x = solve && plus(zero, -1, solve(first));
      if (solve && x && this.refines) x = refined(x, (y) => solve(residual(y)), goal * scale);
      return x && allFinite(x) && !stalled ? incrementsOf(x) : undefined;
    }
    const floor = Math.max(scale, ...fixed.map(largest));
    const { x, outcome } = newton({ linear: false, residual, linearise, floor, goal, patience: 12 }, zero, () => true);
    return outcome === "solved" && !stalled ? incrementsOf(x) : undefined;
  }

  accept(end: number, increments: readonly Float64Array[]): void {
    this.levels.forEach((levels, u) => levels.accept(increments[u]));
    this.joints.push(end);
  }
}
