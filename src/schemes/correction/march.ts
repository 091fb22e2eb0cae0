// Spectral deferred correction over a mesh in time. The solution is the initial value plus the fractional integral of F,
// which is kept as Legendre coefficients per element; interpolating U instead would lose its powers of t.
import { allFinite, toDigits } from "../../checks.js";
import { OutOfTime } from "../../deadline.js";
import { ProblemError } from "../../errors.js";
import { beside, combination, filled, place } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { times } from "../../linalg/multiply.js";
import { type Basis, classical } from "../../operators/bases/basis.js";
import { fourierBasis } from "../../operators/bases/fourier.js";
import { beyondElement, discontinuous } from "../../operators/bases/piecewise.js";
import { type Sweep, type SweepMatrices, sweepMatrices } from "../../operators/sweeps.js";
import type { Rates } from "../../problem/rates.js";
import { Expansion } from "../../solution/expansion.js";
import { byPosition } from "../history.js";
import { MOST_STORED } from "../limits.js";
import { type Context, type Failure, type Result, type Scheme, timeUp } from "../scheme.js";
import type { Element, Outcome } from "./element.js";
import { Field } from "./field.js";

export interface Correction {
  readonly problem: Rates;
  /** The points in each periodic variable. */
  readonly sizes: readonly number[];
  readonly joints: readonly number[];
  readonly degree: number;
  readonly sweep: Sweep;
  readonly solve: (element: Element) => Outcome;
  /** What may help where that fails. */
  readonly advice: string;
}

/** The constant 1, and the integrals of the Legendre polynomials of each element. */
function integralsOver(joints: readonly number[], degree: number, order: number): Basis {
  const polynomials = discontinuous(joints, degree);
  return classical(polynomials.size + 1, "Integrals of elements", (k, sites) =>
    beside(
      filled(sites.fromLower.length, 1, () => Number(k === 0)),
      polynomials.tabulate({ name: "rl", order: k - order }, sites),
    ),
  );
}

class March {
  private readonly field: Field;
  private readonly matrices: SweepMatrices;
  private readonly columns: number;
  /** By unknown: its initial value, and the coefficients of F on each element, as columns. */
  private readonly coefficients: Float64Array;
  /** At the nodes but the first, where the element before has left the value. */
  private readonly moments: (target: number, source: number) => Matrix;
  private last: Float64Array;
  done: number = 0;
  /** |λ| h^α on the first element, where there is no space variable. */
  stiffness: number = 0;
  iterations: number = 0;
  totalIterations: number = 0;

  constructor(private readonly scheme: Correction) {
    const { problem, sizes, joints, degree, sweep } = scheme;
    this.columns = 1 + (joints.length - 1) * (degree + 1);
    const stored = sizes.reduce((all, size) => all * size, this.columns * problem.names.length);
    if (stored > MOST_STORED)
      throw new ProblemError(`this keeps ${stored} values; the limit is ${MOST_STORED}.`, "options.degree");
    this.field = new Field(problem, sizes);
    this.matrices = sweepMatrices(problem.order, degree, sweep);
    this.coefficients = new Float64Array(stored);
    const later = this.matrices.nodes.subarray(1);
    this.moments = byPosition(joints, ({ width, gap }) =>
      beyondElement(
        degree + 1,
        width,
        later.map((s) => gap + s),
        later.map(() => problem.order),
      ).transpose(),
    );
    this.last = this.field.initial();
    this.field.parts(this.last).forEach((part, u) => this.stored(u, 1).data.set(part));
  }

  /** The first columns of an unknown. */
  private stored(unknown: number, columns: number): Matrix {
    const { points } = this.field;
    return new Matrix(
      points,
      columns,
      this.coefficients.subarray(unknown * points * this.columns).subarray(0, points * columns),
    );
  }

  private history(scale: number): Float64Array {
    const {
      field,
      done,
      scheme: { degree, problem },
    } = this;
    const weights = new Matrix(1 + done * (degree + 1), degree + 1);
    for (let earlier = 0; earlier < done; earlier++)
      place(weights, 1 + earlier * (degree + 1), 1, this.moments(done, earlier));
    const table = combination([scale, weights]);
    place(
      table,
      0,
      0,
      filled(1, degree + 1, () => 1),
    );
    const history = field.joined(problem.names.map((_, u) => times(this.stored(u, table.rows), table).data));
    history.set(this.last);
    return history;
  }

  /** Solves the next element. False if the iteration fails. */
  advance(tick: () => void): boolean {
    const {
      field,
      done,
      matrices: { nodes, toLegendre, A, E },
      scheme: { joints, problem, solve },
    } = this;
    const width = joints[done + 1] - joints[done];
    const [elapsed, scale] = [nodes.map((s) => joints[done] + s * width), width ** problem.order];
    // Data that switch at a joint are taken from inside the element.
    elapsed[0] *= 1 + 4 * Number.EPSILON;
    elapsed[nodes.length - 1] *= 1 - 4 * Number.EPSILON;
    const data = field.dataAt(elapsed);
    if (done === 0 && field.points === 1)
      this.stiffness = scale * field.linearise(data, 0, this.last).approximation(0).norm;
    const { states, iterations } = solve({
      field,
      data,
      A: combination([scale, A]),
      E: combination([scale, E]),
      history: this.history(scale),
      tick,
    });
    this.iterations = Math.max(this.iterations, iterations);
    this.totalIterations += iterations;
    const rates = states && field.values(data, 0, states);
    if (!rates || !allFinite(rates)) return (field.checkData(elapsed), false);
    field
      .parts(rates)
      .forEach((part, u) =>
        place(
          this.stored(u, this.columns),
          0,
          1 + done * nodes.length,
          times(new Matrix(field.points, nodes.length, part), toLegendre.transpose()),
        ),
      );
    this.last = states.slice(-field.size);
    this.done++;
    return true;
  }

  /** Over the elements that are done. */
  expansion(): Expansion {
    const {
      done,
      scheme: {
        problem: { model, time, order, names },
        sizes,
        joints,
        degree,
      },
    } = this;
    const reached = joints.slice(0, done + 1);
    const inTime = {
      variable: done === joints.length - 1 ? time : { ...time, upper: time.lower + joints[done] },
      basis: integralsOver(reached, degree, order),
      joints: reached,
    };
    const length = this.field.points * inTime.basis.size;
    names.forEach((_, u) =>
      this.coefficients.copyWithin(
        u * length,
        u * this.field.points * this.columns,
        u * this.field.points * this.columns + length,
      ),
    );
    const inSpace = model.periodic.map((variable, j) => ({
      variable,
      basis: fourierBasis(sizes[j], variable.upper - variable.lower),
    }));
    return new Expansion(model, [...inSpace, inTime], this.coefficients.subarray(0, names.length * length));
  }

  nodes(): Result["nodes"] {
    const { joints, problem } = this.scheme;
    const inTime = joints
      .slice(1)
      .flatMap((end, e) => Array.from(this.matrices.nodes, (s) => joints[e] + s * (end - joints[e])));
    return new Map([
      [problem.time.name, Float64Array.from(inTime)],
      ...this.field.axes.map(({ name, offset }) => [name, offset] as const),
    ]);
  }

  get size(): number {
    return this.field.size * (this.scheme.degree + 1);
  }
}

function run(
  march: March,
  { joints, problem: { time }, advice }: Correction,
  { monitor }: Context,
): Failure | undefined {
  const elements = joints.length - 1;
  const tick = (): void => monitor.check(march.done / elements);
  try {
    for (; march.done < elements; tick()) {
      if (march.advance(tick)) continue;
      const [from, to] = [0, 1].map((k) => toDigits(time.lower + joints[march.done + k]));
      return {
        timedOut: false,
        message: `The iteration does not converge between ${time.name} = ${from} and ${to}. ${advice}`,
      };
    }
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
  }
  return march.done < elements ? timeUp(monitor) : undefined;
}

const STIFF_START =
  "The first element is too long for so stiff an equation: between its nodes, a layer at the start would be missed. More levels resolve one.";

export function deferredCorrection(scheme: Correction): Scheme {
  return (context) => {
    const march = new March(scheme);
    const failure = run(march, scheme, context);
    const { done, size, iterations, totalIterations } = march;
    return {
      expansion: done > 0 ? march.expansion() : undefined,
      failure,
      iterations,
      degreesOfFreedom: size * (scheme.joints.length - 1),
      // An iteration costs as much in overhead as on some thousand values.
      work: totalIterations * 400 * (size + 2000) + done ** 2 * (scheme.degree * size + 5000),
      nodes: march.nodes(),
      warnings: march.stiffness > 1 ? [{ code: "thin-layer", message: STIFF_START }] : [],
    };
  };
}
