// One element in time of the graded scheme: Newton's iteration for the increments of all unknowns at its nodes, with GMRES.
import type { Variable } from "../../language/expression.js";
import { largest, plus } from "../../linalg/blocks.js";
import type { Reduction } from "../../linalg/kronecker.js";
import { type LinearMap, gmres } from "../../linalg/krylov.js";
import { type Matrix, allFinite } from "../../linalg/matrix.js";
import { times } from "../../linalg/multiply.js";
import { isIntegral } from "../../operators/names.js";
import type { Atom } from "../../problem/form.js";
import { valuesOf } from "../data.js";
import { newton } from "../newton.js";
import type { Equations } from "./equations.js";
import { reduceInSpace, separableInverse } from "./preconditioner.js";
import { Levels, type Radau, alongTime } from "./radau.js";
import { KRYLOV } from "./steady.js";

/** The level that an atom in time reads, and whether it integrates that. */
function levelOf({ operator, highest }: Atom): [level: number, integrated: boolean] {
  return isIntegral(operator) ? [0, true] : [Math.ceil(highest), operator !== "diff"];
}

/** When GMRES has taken more iterations than this, the preconditioner in space is made afresh. */
const STALE = 10;
const [LEAST_TOLERANCE, LOOSE_TOLERANCE] = [1e-15, 1e-4];

export class Stepper {
  readonly levels: Levels[];
  /** The ends of the elements so far, as distances from the start. */
  readonly joints: number[] = [0];
  private readonly time: Variable;
  /** Whether the slopes are the same on all elements. */
  private readonly autonomous: boolean;
  private inSpace: Reduction[][] | undefined;
  private iterations: number = 0;
  /** Of all iterations so far, roughly, in floating-point operations. */
  work: number = 0;

  constructor(
    private readonly equations: Equations,
    private readonly radau: Radau,
    private readonly goal: number,
  ) {
    const { box, parts } = equations;
    this.time = box.time as Variable;
    this.autonomous =
      box.linear && !box.unknowns.some(({ form }) => form.slopes.some(({ symbols }) => symbols.has(this.time.name)));
    this.levels = box.unknowns.map(({ name, initial }, u) => {
      const integrated = parts
        .flatMap(({ atoms }) => atoms)
        .filter((atom) => atom.unknown === name && atom.variable === this.time && levelOf(atom)[1]);
      return new Levels(
        radau,
        initial.map(({ data }) => equations.fitted(u, data)),
        integrated.map((atom) => levelOf(atom)[0]),
      );
    });
  }

  /** Per atom in time, what the past gives and the matrix on the increment. */
  private operators(offset: Float64Array, width: number): Map<Atom, [Float64Array, Matrix]> {
    const { name, lower } = this.time;
    const entries = this.equations.parts.flatMap(({ atoms, owners }) =>
      atoms.flatMap((atom, a): [Atom, [Float64Array, Matrix]][] => {
        if (atom.variable !== this.time) return [];
        const [levels, [level, integrated]] = [this.levels[owners[a]], levelOf(atom)];
        if (!integrated) return [[atom, [levels.past[level], levels.local[level]]]];
        const given = valuesOf(atom.order, new Map([[name, { anchor: lower, offset }]]), offset.length);
        const orders = isIntegral(atom.operator) ? given : given.map((order) => level - order);
        const own = this.radau.integrals(orders, width);
        const past = plus(levels.history(level, orders, this.joints, width), 1, alongTime(levels.past[level], own));
        return [[atom, [past, times(own, levels.local[level])]]];
      }),
    );
    return new Map(entries);
  }

  /** The increments on an element that ends here; undefined if the iteration fails. `scale` is that of the solution. */
  attempt(end: number, scale: number): Float64Array[] | undefined {
    const { equations, levels, time, joints } = this;
    const [start, { box, context }] = [joints[joints.length - 1], equations];
    // Data that switch at the end are taken from inside.
    const offset = this.radau.nodes.map((s) => (s < 1 ? start + s * (end - start) : end * (1 - 4 * Number.EPSILON)));
    equations.moveTo({ name: time.name, anchor: offset.map(() => time.lower), offset });
    for (const each of levels) each.prepare(end - start);
    const inTime = this.operators(offset, end - start);
    const known = equations.atoms((atom, owner) => [inTime.get(atom)?.[0] ?? levels[owner].past[0]]);
    const fixed = levels.map(({ past: [past] }, u) => plus(equations.withBoundaries(u, past.slice()), -1, past));
    const changes = (states: readonly Float64Array[]): Float64Array[][] =>
      equations.atoms((atom, owner) => [states[owner], inTime.get(atom)?.[1]]);
    const incrementsOf = (x: Float64Array): Float64Array[] =>
      equations.padded(x).map((state, u) => plus(state, 1, fixed[u]));
    let last: { x: Float64Array; atoms: Float64Array[][] } | undefined;
    const atomsAt = (x: Float64Array): Float64Array[][] =>
      (last =
        last?.x === x
          ? last
          : {
              x,
              atoms: changes(incrementsOf(x)).map((own, u) => own.map((values, a) => plus(values, 1, known[u][a]))),
            }).atoms;

    // A linear element is solved once, to the goal.
    const tolerance = box.linear ? Math.max(this.goal, LEAST_TOLERANCE) : LOOSE_TOLERANCE;
    let stalled = false;
    const linearise = (x: Float64Array): LinearMap | undefined => {
      const slopes = equations.slopes(atomsAt(x));
      if (!this.inSpace || (this.iterations > STALE && !this.autonomous))
        this.inSpace = reduceInSpace(equations, slopes);
      if (!this.inSpace) return undefined;
      const precondition = separableInverse(equations, slopes, this.inSpace, (atom) => inTime.get(atom)?.[1]);
      const proceed = (): boolean => (context.monitor.check(0), true);
      return (residual) => {
        const solved = gmres(
          (change) => {
            const states = equations.padded(change);
            return equations.change(slopes, changes(states), states);
          },
          residual,
          {
            ...KRYLOV,
            tolerance,
            mostIterations: 100,
            precondition,
            proceed,
          },
        );
        [this.iterations, stalled] = [solved.iterations, stalled || !solved.converged];
        this.work +=
          12 * (solved.iterations + 1) * residual.length * equations.lines.reduce((sum, { size }) => sum + size, 0);
        return solved.x;
      };
    };
    const residual = (x: Float64Array): Float64Array =>
      equations.residual(
        atomsAt(x),
        incrementsOf(x).map((increment, u) => plus(increment, 1, levels[u].past[0])),
      );
    const zero = new Float64Array(equations.freeCounts.reduce((sum, count) => sum + count));
    const first = residual(zero);
    if (!allFinite(first)) return void equations.checkData();
    if (box.linear) {
      const step = linearise(zero)?.(first);
      return step && allFinite(step) && !stalled ? incrementsOf(plus(zero, -1, step)) : undefined;
    }
    const floor = Math.max(scale, ...fixed.map(largest));
    const { x, outcome } = newton(
      { linear: false, residual, linearise, floor, goal: this.goal, patience: 12 },
      zero,
      () => true,
    );
    return outcome === "solved" && !stalled ? incrementsOf(x) : undefined;
  }

  accept(end: number, increments: readonly Float64Array[]): void {
    this.levels.forEach((levels, u) => levels.accept(increments[u]));
    this.joints.push(end);
  }
}
