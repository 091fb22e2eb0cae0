// The method of lines: collocation in space leaves ordinary differential equations for the values at the nodes.
import { divide, multiply, negate, symbol, total } from "../../language/build.js";
import type { Expression } from "../../language/expression.js";
import { type Coordinate, type Points, coordinateOf, plain } from "../../language/points.js";
import { addRows, concatenated, plus } from "../../linalg/blocks.js";
import { type Solver, equilibratedLu } from "../../linalg/equilibrated.js";
import { Matrix } from "../../linalg/matrix.js";
import { combined } from "../../operators/bases/basis.js";
import { type Atom, type Form, coefficientOf, formFrom, without } from "../../problem/form.js";
import type { Side } from "../../problem/shape.js";
import { checkData, conditionData, valuesOf } from "../data.js";
import type { Result } from "../scheme.js";
import { takeSteps } from "../stepping/levels.js";
import { stabilityWarnings, stepCount } from "../stepping/stability.js";
import type { Evolution, Stepping } from "../stepping/stepper.js";
import { type Axis, factorOf, nodeCount } from "./axis.js";
import { Pointwise, fromMatrix, matrixAtNodes } from "./pointwise.js";
import type { Task } from "./scheme.js";

class Lines implements Evolution {
  readonly size: number;
  readonly linear: boolean;
  /** Whether the matrix of the linear part is the same at all times. */
  readonly autonomous: boolean;
  private readonly time: Side;
  /** The rate, its terms that are linear in the unknown, and the rest. */
  private readonly forms: { rate: Form; linear: Form; rest: Form };
  private readonly matrices = new Map<string, { time: number; matrix: Matrix }>();
  private implicit: { step: number; factors: Solver | undefined } | undefined;

  constructor(
    private readonly axis: Axis,
    private readonly task: Task,
  ) {
    const { form, time } = task.shape;
    this.time = time as Side;
    this.size = nodeCount(axis);
    const speed = this.time.leading as Atom;
    const formula = negate(divide(without(form, [speed]).formula, coefficientOf(form, speed) as Expression));
    const rate = formFrom(formula, form.atoms);
    const plainly = rate.atoms.filter((atom) => coefficientOf(rate, atom));
    const terms = plainly.map((atom) => multiply(coefficientOf(rate, atom) as Expression, symbol(atom.name)));
    this.forms = { rate, linear: formFrom(total(terms), rate.atoms), rest: without(rate, plainly) };
    this.linear = this.forms.rest.atoms.length === 0;
    const { slopes, atoms } = this.forms.linear;
    this.autonomous = ![...slopes, ...atoms.map(({ order }) => order)].some(({ symbols }) =>
      symbols.has(this.time.variable.name),
    );
  }

  private points(elapsed: number): Points {
    const { side, nodes } = this.axis;
    const { name, lower } = this.time.variable;
    return new Map<string, Coordinate>([
      [side.variable.name, coordinateOf(side.variable, nodes)],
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
      conditionData(this.axis.side.variable, this.axis.conditions, now, 1, this.task.model).map(([value]) => value),
    );
  }

  initial(): Float64Array {
    const points = new Map(this.points(0)).set(this.time.variable.name, plain(this.time.variable.lower));
    const values = valuesOf(this.time.conditions[0].data, points, this.size);
    checkData(values, points, this.task.model);
    return values;
  }

  private values(form: Form, elapsed: number, u: Float64Array, penalised?: boolean): Float64Array {
    const equations = this.at(form, elapsed, penalised);
    const values = equations.values(this.freedoms(elapsed, u));
    checkData(values, equations.points, this.task.model);
    return values;
  }

  rate(elapsed: number, u: Float64Array): Float64Array {
    return this.values(this.forms.rate, elapsed, u);
  }

  /** A penalty stands on the implicit side alone. */
  forward(elapsed: number, step: number, u: Float64Array): Float64Array {
    return step === 0 ? u : plus(u, step, this.values(this.forms.linear, elapsed, u, false));
  }

  backward(elapsed: number, step: number): (b: Float64Array) => Float64Array {
    const { size, forms } = this;
    const zero = new Float64Array(size);
    if (this.implicit?.step !== step || !this.autonomous) {
      const matrix = this.at(forms.linear, elapsed).jacobian(this.freedoms(elapsed, zero), size);
      this.implicit = { step, factors: equilibratedLu(addRows(Matrix.identity(size), -step, matrix)) };
    }
    const [{ factors }, fromData] = [this.implicit, this.values(forms.linear, elapsed, zero)];
    return (b) => factors?.solve(plus(b, step, fromData)) ?? b.map(() => NaN);
  }

  rest(elapsed: number, u: Float64Array): Float64Array {
    return this.values(this.forms.rest, elapsed, u);
  }

  jacobian(elapsed: number, u: Float64Array): Matrix {
    return this.at(this.forms.rate, elapsed).jacobian(this.freedoms(elapsed, u), this.size);
  }
}

export function solveByLines(axis: Axis, stepping: Stepping, task: Task): Result {
  const time = task.shape.time as Side;
  const lines = new Lines(axis, task);
  const initial = lines.initial();
  const [{ stepper }, steps] = [stepping, stepCount(stepping, lines, initial, time.length)];
  const { basis, transform } = axis;
  const { expansion, failure, last } = takeSteps(
    {
      equation: lines,
      stepping: { stepper, steps },
      time,
      space: [{ ...factorOf(axis), basis: transform ? combined(basis, transform) : basis }],
      initial,
      coefficients: (elapsed, u) => lines.freedoms(elapsed, u),
    },
    task,
  );
  return {
    expansion,
    degreesOfFreedom: lines.size * steps,
    // A step costs as much in overhead as in products with matrices of order 100.
    work: steps * (10 * (100 ** 2 + basis.size ** 2) + (lines.autonomous ? 0 : 20 * basis.size ** 3)),
    warnings: stabilityWarnings(stepper, lines, [[0, initial], last], time.length / steps),
    failure,
  };
}
