// The collocation equations U = H + A F(U) of one element, solved by sweeps with the triangular E, or by Newton's iteration
// with GMRES, which a sweep preconditions. Both matrices carry the element's h^α. U has a state per node.
import { allFinite } from "../../checks.js";
import { largest, plus, scaled } from "../../linalg/blocks.js";
import { type LinearMap, gmres } from "../../linalg/krylov.js";
import { Matrix } from "../../linalg/matrix.js";
import { alongLast } from "../../linalg/multiply.js";
import type { Data, Field } from "./field.js";
import type { Linearisation } from "./linearisation.js";

export interface Element {
  readonly field: Field;
  readonly data: Data;
  readonly A: Matrix;
  readonly E: Matrix;
  /** The initial value and the integral over earlier elements, at each node. */
  readonly history: Float64Array;
  /** Called after each iteration. It throws when the time is up. */
  readonly tick: () => void;
}

/** The states are undefined if the iteration fails. */
export interface Outcome {
  readonly states: Float64Array | undefined;
  readonly iterations: number;
}

const CONVERGED = 1e-15;
/** A change below this that no longer shrinks is rounding. */
const ROUNDING = 1e-10;
/** Each Newton step solves its linear system only so far, in so many iterations at most. */
const FORCING = { tolerance: 1e-3, mostIterations: 100 };
const MOST_NEWTON_STEPS = 60;
const MOST_SWEEPS = 1000;
/** The change of sweeps need not fall every time, but does within so many. */
const PATIENCE = 20;

/**
 * Solves V = known + E G(V) node by node. `advance` gives the state v and G(v) with v − step · G(v) = b at one node, or
 * nothing if it cannot.
 */
function substituted(
  E: Matrix,
  known: Float64Array,
  advance: (i: number, step: number, b: Float64Array) => [Float64Array, Float64Array] | undefined,
): Float64Array | undefined {
  const [nodes, states] = [E.rows, known.slice()];
  const size = known.length / nodes;
  for (let l = 0; l < nodes; l++) {
    const result = advance(l, E.data[l * (nodes + 1)], states.slice(l * size, (l + 1) * size));
    if (!result) return undefined;
    const [state, rate] = result;
    states.set(state, l * size);
    for (let i = l + 1; i < nodes; i++) {
      const weight = E.data[i + l * nodes];
      for (let k = 0; k < size && weight !== 0; k++) states[i * size + k] += weight * rate[k];
    }
  }
  return states;
}

/** Whether corrections of these sizes in a row, relative to the solution, have reached the goal or rounding. */
function settled(change: number, before: number, goal: number = CONVERGED): boolean {
  return change <= goal || (change <= ROUNDING && change > before / 2);
}

/** The v with v − step · F(v) = b at one node, by Newton's iteration. */
function implicitValue(
  { field, data }: Element,
  i: number,
  step: number,
  b: Float64Array,
  guess: Float64Array,
  goal: number,
): Float64Array | undefined {
  for (let k = 0, v = guess, before = Infinity; k < MOST_NEWTON_STEPS; k++) {
    const residual = plus(plus(b, -1, v), step, field.values(data, i, v));
    if (!allFinite(residual)) return undefined;
    const J = field.linearise(data, i, v);
    const precondition = J.approximation(0).implicit(step);
    const correction = J.exact
      ? precondition(residual)
      : gmres((x) => plus(x, -step, J.apply(x)), residual, { ...FORCING, precondition }).x;
    v = plus(v, 1, correction);
    const change = largest(correction) && largest(correction) / Math.max(largest(v), largest(b));
    if (settled(change, before, goal)) return v;
    before = change;
  }
  return undefined;
}

/** The V with V = known + E F(V). With no earlier states to start from, each node starts from the one before. */
function swept(element: Element, known: Float64Array, goal: number, earlier?: Float64Array): Float64Array | undefined {
  const { field, data, E } = element;
  let last = known.subarray(0, field.size);
  return substituted(E, known, (i, step, b) => {
    const state =
      step === 0
        ? b
        : implicitValue(element, i, step, b, earlier?.subarray(i * b.length, (i + 1) * b.length) ?? last, goal);
    if (!state) return undefined;
    last = state;
    return [state, step === 0 ? field.values(data, i, state) : scaled(1 / step, plus(state, -1, b))];
  });
}

/** The first guess need be no better than Euler's method is. */
const ROUGHLY = 1e-2;

/** Euler's solution if the sweep is implicit and finds one, and else the last value. */
function firstGuess(element: Element): Float64Array {
  const { E, history, field } = element;
  const euler = E.data[E.data.length - 1] === 0 ? undefined : swept(element, history, ROUGHLY);
  return euler ?? history.map((_, k) => history[k % field.size]);
}

export function bySweeps(element: Element): Outcome {
  const { field, data, A, E, history, tick } = element;
  const difference = new Matrix(A.rows, A.rows, plus(A.data, -1, E.data));
  let states = firstGuess(element);
  let best = { change: Infinity, sweep: 0 };
  for (let sweep = 1; sweep <= MOST_SWEEPS; sweep++, tick()) {
    const next = swept(element, plus(history, 1, alongLast(difference, field.values(data, 0, states))), 1e-8, states);
    if (!next || !allFinite(next)) return { states: undefined, iterations: sweep };
    const change = largest(plus(next, -1, states)) / (largest(next) || 1);
    states = next;
    if (change < best.change) best = { change, sweep };
    if (change <= CONVERGED || (change <= ROUNDING && sweep > best.sweep + PATIENCE))
      return { states, iterations: sweep };
  }
  return { states: undefined, iterations: MOST_SWEEPS };
}

/** The inverse of I − E J, with J approximated; and the largest norm of that. */
function sweepOf(E: Matrix, J: Linearisation): [LinearMap, number] {
  const approximations = Array.from({ length: E.rows }, (_, i) => J.approximation(i));
  const inverses = approximations.map(
    ({ implicit }, i) => E.data[i * (E.rows + 1)] !== 0 && implicit(E.data[i * (E.rows + 1)]),
  );
  const advance = (i: number, step: number, b: Float64Array): [Float64Array, Float64Array] => {
    const inverse = inverses[i];
    if (!inverse) return [b, approximations[i].apply(b)];
    const state = inverse(b);
    return [state, scaled(1 / step, plus(state, -1, b))];
  };
  return [
    (residual): Float64Array => substituted(E, residual, advance) as Float64Array,
    Math.max(...approximations.map(({ norm }) => norm)),
  ];
}

export function byNewtonKrylov(element: Element, restart: number): Outcome {
  const { field, data, A, E, history, tick } = element;
  let [states, iterations, before] = [firstGuess(element), 0, Infinity];
  for (let k = 0; k < MOST_NEWTON_STEPS; k++) {
    const residual = plus(plus(history, -1, states), 1, alongLast(A, field.values(data, 0, states)));
    if (!allFinite(residual)) break;
    const J = field.linearise(data, 0, states);
    const [precondition, norm] = sweepOf(E, J);
    const proceed = (): boolean => (tick(), true);
    const step = gmres((x) => plus(x, -1, alongLast(A, J.apply(x))), residual, {
      ...FORCING,
      precondition,
      restart,
      proceed,
    });
    [states, iterations] = [plus(states, 1, step.x), iterations + step.iterations];
    const size = Math.max(largest(states), largest(history)) || 1;
    const change = largest(step.x) / size;
    // GMRES may stall with a tiny step, so the residual must agree. A step that it did solve leaves a thousandth of itself.
    const small = largest(residual) <= ROUNDING * size * (1 + norm * largest(A.data));
    if (small && settled(change, before, step.converged ? 100 * CONVERGED : CONVERGED)) return { states, iterations };
    before = change;
  }
  return { states: undefined, iterations };
}
