// Collocation in one variable.
import type { Expression } from "../../language/expression.js";
import { coordinateOf } from "../../language/points.js";
import { addRows, columnsOf, concatenated, largest, plus, scaleRows, stacked } from "../../linalg/blocks.js";
import { equilibratedLu } from "../../linalg/equilibrated.js";
import { Matrix } from "../../linalg/matrix.js";
import { applied, times } from "../../linalg/multiply.js";
import { IDENTITY, type Sites } from "../../operators/bases/basis.js";
import { type Atom, type Form, coefficientOf } from "../../problem/form.js";
import { Expansion } from "../../solution/expansion.js";
import { checkData, conditionData, valuesOf } from "../data.js";
import { type NonlinearSystem, newton } from "../newton.js";
import { NEWTON_FAILS, type Result, SingularError, roundingWarnings, timeUp } from "../scheme.js";
import { conditionRow } from "../tabulate.js";
import { type Axis, factorOf, nodeCount, tabulateOn, toCoefficients } from "./axis.js";
import { type Pointwise, alongAxis } from "./pointwise.js";
import type { Discretisation, Task } from "./scheme.js";

/** ‖W‖∞ ‖W⁻¹‖∞ for the equations and conditions, acting on the functions with these coefficients. */
function conditionNumber(form: Form, axis: Axis, coefficients: Matrix, functions: Matrix): number {
  const { basis, side, conditions } = axis;
  const equations = alongAxis(form, { ...axis, transform: undefined }).jacobian(coefficients.data, basis.size);
  const W = times(
    stacked(equations, ...conditions.map((condition) => conditionRow(basis, side, condition))),
    functions,
  );
  const norm = (A: Matrix): number =>
    largest(applied(new Matrix(A.rows, A.columns, A.data.map(Math.abs)), new Float64Array(A.columns).fill(1)));
  const inverse = equilibratedLu(W)?.solveAll(Matrix.identity(W.rows));
  return inverse ? norm(W) * norm(inverse) : Infinity;
}

/** Solves with I + P·diag(1/c)·(the Jacobian without its leading term), c being that term's coefficient. */
function preconditioned(
  equations: Pointwise,
  freedoms: Float64Array,
  leading: Atom,
  P: Matrix,
): ReturnType<NonlinearSystem["linearise"]> {
  const { form, points, count } = equations;
  const scales = valuesOf(coefficientOf(form, leading) as Expression, points, count).map((c) => 1 / c);
  const rest = times(P, scaleRows(equations.jacobian(freedoms, count, leading), scales));
  const factors = equilibratedLu(addRows(rest, 1, Matrix.identity(count)));
  return (
    factors &&
    ((residual): Float64Array =>
      factors.solve(
        applied(
          P,
          residual.map((value, i) => value * scales[i]),
        ),
      ))
  );
}

export function solveSteady(discretisation: Discretisation, task: Task): Result {
  const { shape, model, monitor } = task;
  const guess = task.guesses.get(model.unknowns[0]);
  const { space: axis, form = shape.form, preconditioner, conditionIn } = discretisation;
  const n = nodeCount(axis);
  const data = conditionData(axis.side.variable, axis.conditions, new Map(), 1, model).map(([value]) => value);
  const all = (x: Float64Array): Float64Array => concatenated(x, data);
  const equations = alongAxis(form, axis);
  const { anchors = axis.nodes } = axis;
  const values = tabulateOn(axis, IDENTITY, anchors);
  const free = columnsOf(values, 0, n);
  const system: NonlinearSystem = {
    linear: form.linear,
    residual: (x) => equations.values(all(x)),
    values: (x) => applied(free, x),
    linearise: (x) =>
      preconditioner
        ? preconditioned(equations, all(x), axis.side.leading as Atom, preconditioner)
        : equilibratedLu(equations.jacobian(all(x), n))?.solve,
  };
  const zero = new Float64Array(n);
  checkData(system.residual(zero), equations.points, model);
  // Newton's iteration starts from the guess, or else from the line through the values that the conditions give.
  const start = (): Float64Array => {
    const { variable } = axis.side;
    const points = new Map([[variable.name, coordinateOf(variable, anchors)]]);
    const wanted = guess ? valuesOf(guess, points, n) : throughConditions(axis, anchors, data);
    return equilibratedLu(free)?.solve(plus(wanted, -1, applied(values, all(zero)))) ?? zero;
  };
  const solved = newton(system, form.linear ? zero : start(), (progress) => monitor.proceed(progress));
  const { x, outcome } = solved;
  if (outcome === "singular" && form.linear) throw new SingularError();
  const coefficients = toCoefficients(axis, new Matrix(n + data.length, 1, all(x)));
  return {
    expansion: new Expansion(model, [factorOf(axis)], coefficients.data),
    degreesOfFreedom: n,
    work: (form.linear ? 10 : 20) * n ** 3,
    warnings: roundingWarnings(solved.rounding),
    conditionNumber: conditionIn && conditionNumber(form, axis, coefficients, conditionIn),
    failure: outcome === "solved" ? undefined : outcome === "time" ? timeUp(monitor) : NEWTON_FAILS,
  };
}

function throughConditions({ conditions, side }: Axis, sites: Sites, data: readonly number[]): Float64Array {
  const given = conditions.flatMap(({ position, terms }, c) =>
    terms.length === 1 && terms[0].derivative === 0 ? { offset: position - side.variable.lower, value: data[c] } : [],
  );
  const [first = { offset: 0, value: 0 }, second] = given;
  const slope = second ? (second.value - first.value) / (second.offset - first.offset) : 0;
  return sites.fromLower.map((offset) => first.value + slope * (offset - first.offset));
}
