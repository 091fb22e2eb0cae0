// The method of lines: collocation in space leaves ordinary differential equations for the values at the nodes.
import { ProblemError } from "../../errors.js";
import { divide, multiply, negate, symbol, total } from "../../language/build.js";
import { type Points, plain } from "../../language/points.js";
import type { Expression } from "../../language/expression.js";
import { columnsOf, concatenated, place } from "../../linalg/blocks.js";
import { Matrix, allFinite } from "../../linalg/matrix.js";
import { stepBasis } from "../../operators/bases/steps.js";
import { type Atom, type Form, coefficientOf, formFrom, without } from "../../problem/form.js";
import type { Side } from "../../problem/shape.js";
import { Expansion } from "../../solution/expansion.js";
import { stabilityWarnings, stepCount } from "../stepping/stability.js";
import type { Evolution, Stepping } from "../stepping/stepper.js";
import { type Axis, coordinateOf, nodeCount, toCoefficients } from "./axis.js";
import { Pointwise, checkData, fromMatrix, matrixAtNodes, valuesOf } from "./pointwise.js";
import { type Context, type Result, timeUp } from "./scheme.js";
import { conditionData } from "./steady.js";

/** The values of all steps are kept, in at most half a gigabyte. */
const MOST_STORED = 2 ** 26;

class Lines implements Evolution {
  readonly size: number;
  readonly autonomous: boolean;
  private readonly time: Side;
  /** The rate, its terms that are linear in the unknown, and the rest. */
  private readonly forms: { rate: Form; linear: Form; rest: Form };
  private readonly matrices = new Map<string, { time: number; matrix: Matrix }>();

  constructor(
    private readonly axis: Axis,
    private readonly context: Context,
  ) {
    const { form, time } = context.shape;
    this.time = time as Side;
    this.size = nodeCount(axis);
    const speed = this.time.leading as Atom;
    const formula = negate(divide(without(form, [speed]).formula, coefficientOf(form, speed) as Expression));
    const rate = formFrom(formula, form.atoms);
    const plainly = rate.atoms.filter((atom) => coefficientOf(rate, atom));
    const terms = plainly.map((atom) => multiply(coefficientOf(rate, atom) as Expression, symbol(atom.name)));
    this.forms = { rate, linear: formFrom(total(terms), rate.atoms), rest: without(rate, plainly) };
    const { slopes, atoms } = this.forms.linear;
    this.autonomous = ![...slopes, ...atoms.map(({ order }) => order)].some(({ symbols }) =>
      symbols.has(this.time.variable.name),
    );
  }

  private points(elapsed: number): Points {
    const { side, nodes } = this.axis;
    const { name, lower } = this.time.variable;
    return new Map([
      [side.variable.name, coordinateOf(side, nodes)],
      [name, { anchor: lower, offset: elapsed }],
    ]);
  }

  /** A matrix is made again only when its order has changed with the time. */
  private at(form: Form, elapsed: number, penalised: boolean = true): Pointwise {
    const points = this.points(elapsed);
    const atoms = form.atoms.map((atom) => {
      const key = atom.name + (penalised || !this.axis.penalty ? "" : " plain");
      const time = atom.order.symbols.has(this.time.variable.name) ? elapsed : 0;
      let entry = this.matrices.get(key);
      if (entry?.time !== time)
        this.matrices.set(key, (entry = { time, matrix: matrixAtNodes(this.axis, atom, points, penalised) }));
      return fromMatrix(entry.matrix);
    });
    return new Pointwise(form, points, this.size, atoms);
  }

  /** The values at the nodes, followed by the data of the conditions. */
  freedoms(elapsed: number, u: Float64Array): Float64Array {
    const now = new Map([[this.time.variable.name, { anchor: this.time.variable.lower, offset: elapsed }]]);
    return concatenated(
      u,
      conditionData(this.axis, now, 1, this.context).map(([value]) => value),
    );
  }

  initial(): Float64Array {
    const points = new Map(this.points(0)).set(this.time.variable.name, plain(this.time.variable.lower));
    const values = valuesOf(this.time.conditions[0].data, points, this.size);
    checkData(values, points, this.context.shape.model);
    return values;
  }

  private values(form: Form, elapsed: number, u: Float64Array, penalised?: boolean): Float64Array {
    const equations = this.at(form, elapsed, penalised);
    const values = equations.values(this.freedoms(elapsed, u));
    checkData(values, equations.points, this.context.shape.model);
    return values;
  }

  rate(elapsed: number, u: Float64Array): Float64Array {
    return this.values(this.forms.rate, elapsed, u);
  }

  linearPart(elapsed: number, u: Float64Array, penalised: boolean): Float64Array {
    return this.values(this.forms.linear, elapsed, u, penalised);
  }

  rest(elapsed: number, u: Float64Array): Float64Array {
    return this.values(this.forms.rest, elapsed, u);
  }

  jacobian(elapsed: number, u: Float64Array): Matrix {
    return this.at(this.forms.rate, elapsed).jacobian(this.freedoms(elapsed, u), this.size);
  }

  linearMatrix(elapsed: number): Matrix {
    return this.at(this.forms.linear, elapsed).jacobian(this.freedoms(elapsed, new Float64Array(this.size)), this.size);
  }
}

export function solveByLines(axis: Axis, stepping: Stepping, context: Context): Result {
  const { shape, monitor } = context;
  const { variable, length } = shape.time as Side;
  const lines = new Lines(axis, context);
  let u = lines.initial();
  const steps = stepCount(stepping, lines, u, length);
  const width = lines.size + axis.conditions.length;
  if ((steps + 1) * width > MOST_STORED) {
    throw new ProblemError(
      `${steps} steps of ${width} values pass the limit of ${MOST_STORED} stored values.`,
      "options.steps",
    );
  }
  const step = length / steps;
  const advance = stepping.stepper.start(lines, step);
  const history = new Matrix(width, steps + 1);
  let [taken, failure]: [number, Result["failure"]] = [0, undefined];
  for (; ; taken++) {
    place(history, 0, taken, new Matrix(width, 1, lines.freedoms(taken * step, u)));
    if (taken === steps) break;
    const next = monitor.proceed(taken / steps) ? advance(taken, u) : undefined;
    if (!next || !allFinite(next)) {
      const message = `The time steps break down at ${variable.name} = ${Number((variable.lower + taken * step).toPrecision(6))}. More than ${steps} steps may be needed, or the solution blows up.`;
      failure = next ? { timedOut: false, message } : timeUp(monitor);
      break;
    }
    u = next;
  }

  const reached = { ...variable, upper: taken === steps ? variable.upper : variable.lower + taken * step };
  const domain = shape.model.variables.map((each) => (each === variable ? reached : each));
  const joints = Array.from({ length: taken }, (_, k) => k * step);
  const inSpace = { variable: axis.side.variable, basis: axis.basis, joints: axis.joints };
  const coefficients = toCoefficients(axis, columnsOf(history, 0, taken + 1));
  return {
    expansion:
      taken > 0
        ? new Expansion(
            domain,
            [inSpace, { variable: reached, basis: stepBasis(taken, step), joints, smooth: true }],
            coefficients,
          )
        : undefined,
    degreesOfFreedom: lines.size * steps,
    // A step costs as much in overhead as in products with matrices of order 100.
    work: steps * (10 * (100 ** 2 + width ** 2) + (lines.autonomous ? 0 : 20 * width ** 3)),
    warnings: stabilityWarnings(
      stepping.stepper,
      lines,
      [
        [0, lines.initial()],
        [taken * step, u],
      ],
      step,
    ),
    failure,
  };
}
