// A Galerkin scheme in space with steps in time, for M u′ + K u = F(t) with constant matrices. In several directions
// M ± τK is replaced by the product of each direction's, which errs by O(τ²) and is solved one direction at a time.
import type { Expression } from "../../language/expression.js";
import { productOf } from "../../linalg/blocks.js";
import type { Solver } from "../../linalg/equilibrated.js";
import type { Pencil } from "../../linalg/kronecker.js";
import { Matrix } from "../../linalg/matrix.js";
import { type Structured, solverOf, sumOf } from "../../linalg/structured.js";
import type { Side } from "../../problem/shape.js";
import type { Warning } from "../../solution/types.js";
import { productsAlong } from "../../wasm/tensor.js";
import type { Functionals } from "../functionals.js";
import { type Context, type Scheme, SingularError } from "../scheme.js";
import { takeSteps } from "../stepping/levels.js";
import type { Split, Stepping } from "../stepping/stepper.js";
import { type Axis, factorOf, nodesOf } from "./axis.js";
import { rightSide } from "./steady.js";

export interface Semidiscretisation {
  readonly axes: readonly Axis[];
  readonly pencils: readonly Pencil[];
  readonly source: Expression;
  readonly time: Side;
  readonly stepping: Stepping<Split>;
  /** Through how many levels the solution is interpolated. */
  readonly stencil?: number;
  readonly initial: (context: Context) => Float64Array;
  /** Turns the right side at one time into F, where F is no linear function of the data. */
  readonly project?: (right: Float64Array) => Float64Array;
  /** Asked once the steps are taken. */
  readonly warnings?: () => Warning[];
}

/** The source is sampled for several steps at once, on about so many points, and its factors in space once for all. */
const BATCH = 2 ** 19;
const MOST_STEPS_AT_ONCE = 1024;

class Semidiscrete implements Split {
  readonly linear: boolean = true;
  private readonly sizes: number[];
  private readonly matrices = new Map<number, Structured[]>();
  private readonly solvers = new Map<number, Solver[]>();
  private batch: { first: number; loads: Float64Array } = { first: 0, loads: new Float64Array(0) };

  constructor(
    private readonly scheme: Semidiscretisation,
    private readonly context: Context,
  ) {
    this.sizes = scheme.pencils.map(({ mass }) => mass.rows);
  }

  /** M + factor · K in each direction. */
  private shifted(factor: number): Structured[] {
    const made =
      this.matrices.get(factor) ??
      this.scheme.pencils.map(({ mass, stiffness }) => sumOf([1, mass], [factor, stiffness]));
    this.matrices.set(factor, made);
    return made;
  }

  forward(_time: number, step: number, u: Float64Array): Float64Array {
    return productsAlong(this.sizes, u, this.shifted(-step));
  }

  backward(_time: number, step: number): (b: Float64Array) => Float64Array {
    const solvers = this.solvers.get(step) ?? this.shifted(step).map(solverOf);
    if (!solvers.every((solver) => solver !== undefined)) throw new SingularError();
    this.solvers.set(step, solvers);
    // Each round solves along the first index, and moves it to the back.
    return (b) =>
      this.sizes.reduce((x, n, j) => solvers[j].solveAll(new Matrix(n, x.length / n, x)).transpose().data, b);
  }

  private loadsAt(times: Float64Array): Float64Array {
    const { source, axes, time } = this.scheme;
    const { name, lower } = time.variable;
    const levels: Functionals = { points: { name, anchor: times.map(() => lower), offset: times } };
    return rightSide(source, axes, [levels], this.context);
  }

  private load(elapsed: number): Float64Array {
    const { axes, time, stepping } = this.scheme;
    const [step, width] = [time.length / stepping.steps, productOf(axes.map(({ load }) => load.weights.rows))];
    const k = Math.round(elapsed / step);
    if (Math.abs(elapsed / step - k) > 0.25) return this.loadsAt(Float64Array.of(elapsed));
    if ((k - this.batch.first) * width >= this.batch.loads.length) {
      const points = productOf(axes.map(({ load }) => load.weights.columns));
      // The last level stands alone, since not every scheme reads it, and a source may be infinite there.
      const count = Math.max(1, Math.min(Math.floor(BATCH / points), MOST_STEPS_AT_ONCE, stepping.steps - k));
      const times = Float64Array.from({ length: count }, (_, i) => time.length * ((k + i) / stepping.steps));
      this.batch = { first: k, loads: this.loadsAt(times) };
    }
    const start = (k - this.batch.first) * width;
    return this.batch.loads.subarray(start, start + width);
  }

  rest(elapsed: number): Float64Array {
    const load = this.load(elapsed);
    return this.scheme.project?.(load) ?? load;
  }
}

export function steppedGalerkin(scheme: Semidiscretisation): Scheme {
  const { axes, time, stepping, stencil } = scheme;
  const sizes = axes.map(({ basis }) => basis.size);
  return (context) => {
    const [equation, initial] = [new Semidiscrete(scheme, context), scheme.initial(context)];
    const { expansion, failure } = takeSteps(
      { equation, stepping, time, space: axes.map(factorOf), initial, stencil },
      context,
    );
    const points = productOf(axes.map(({ load }) => load.weights.columns));
    // A step costs as much in overhead as in products with matrices of order 100.
    const perStep = 10 * (100 ** 2 + 5 * points + productOf(sizes) * sizes.reduce((sum, n) => sum + n));
    return {
      expansion,
      failure,
      degreesOfFreedom: productOf(sizes) * stepping.steps,
      work: stepping.steps * (perStep + (stepping.stepper.remembers ? stepping.steps * productOf(sizes) : 0)),
      nodes: nodesOf(axes).set(time.variable.name, time.length / stepping.steps),
      warnings: scheme.warnings?.() ?? [],
    };
  };
}
