// The coefficients that the data of a problem give: of a guess, of the initial value, and on the boundary.
import { allFinite } from "../../checks.js";
import { type Expression, type Variable, isNumber } from "../../language/expression.js";
import { gridValues, sizesOf } from "../../language/grid.js";
import { plain } from "../../language/points.js";
import { columnsOf, largest, plus, setSlice } from "../../linalg/blocks.js";
import { finitePart } from "../../linalg/matrix.js";
import { dataOf, isDirichlet } from "../../problem/boundary.js";
import { around, productsAlong } from "../../wasm/tensor.js";
import { aside, valuesOf } from "../data.js";
import { type Functionals, valueAtPoint } from "../functionals.js";
import { loadOf } from "../load.js";
import type { Equations } from "./equations.js";
import type { Space } from "./line.js";

/** The coefficients of a known function of space, at the start if there is time. */
export function fitted(equations: Equations, unknown: number, data: Expression): Float64Array {
  const [{ spaces, sizes }, { time }] = [equations.parts[unknown], equations.box];
  const start = time ? [valueAtPoint(time, time.lower)] : [];
  const state = loadOf(data, [...spaces.map(({ fit }) => fit), ...start], equations.context);
  if (!time || data.kind === "number") return state;
  // A high degree magnifies rounding by up to 1e5, which no later step would remove. So what is missed is fitted again.
  const grid = [...equations.lines, ...start].map(({ points }) => points);
  const counts = sizesOf(grid).slice(0, -1);
  const missed = plus(
    gridValues(data, grid),
    -1,
    productsAlong(
      sizes,
      state,
      spaces.map((space) => space.table()),
    ),
  );
  return plus(
    state,
    1,
    productsAlong(
      counts,
      finitePart(missed),
      spaces.map(({ fit }, j) => columnsOf(fit.weights, 0, counts[j])),
    ),
  );
}

/**
 * The initial value, made to meet the conditions. A fit misses them a little, and would have to jump at the start.
 *
 * @param rough Whether it truly disagrees with a boundary condition. It then keeps its own, unless the jump would give it a rate.
 */
export function initialState(equations: Equations, unknown: number, rough: boolean): Float64Array {
  const [{ spaces, sizes }, { boundaries, initial }] = [equations.parts[unknown], equations.box.unknowns[unknown]];
  const time = equations.box.time as Variable;
  const start = aside(equations.box.model.variables).set(time.name, plain(time.lower));
  return spaces.reduce(
    (state, { leastChange, variable }, j) => {
      const met = state.slice();
      boundaries[j].forEach((boundary, c) => {
        const kept = (rough && initial.length === 1) || !allFinite(valuesOf(dataOf(variable, boundary), start, 1));
        if (!kept) impose(equations, unknown, j, c, met, [valueAtPoint(time, time.lower)]);
      });
      const slight = (!rough || initial.length === 1) && boundaries[j].every((end) => isDirichlet(end, end.position));
      if (!leastChange || slight) return met;
      return plus(
        state,
        1,
        productsAlong(
          sizes,
          plus(met, -1, state),
          spaces.map((_, k) => (k === j ? leastChange() : undefined)),
        ),
      );
    },
    fitted(equations, unknown, initial[0].data),
  );
}

/** Puts the data of condition c on variable j into a state. */
function impose(
  equations: Equations,
  unknown: number,
  j: number,
  c: number,
  state: Float64Array,
  inTime: readonly Functionals[],
): void {
  const [{ spaces, sizes, free }, { data, position }] = [
    equations.parts[unknown],
    equations.box.unknowns[unknown].boundaries[j][c],
  ];
  const [before] = around(sizes, j);
  const along = ({ variable, fit }: Space, k: number): Functionals =>
    k === j ? valueAtPoint(variable, position) : fit;
  const face = isNumber(data, 0)
    ? new Float64Array(state.length / sizes[j])
    : loadOf(data, [...spaces.map(along), ...inTime], equations.context);
  setSlice(state, before, sizes[j], free[j] + c, face);
}

/**
 * Puts the data of the conditions into a state. At a corner the first variable's hold. Where the second's differ there, they
 * change as little as they can: the functions of the conditions reach far along that side.
 */
export function withBoundaries(equations: Equations, unknown: number, state: Float64Array): Float64Array {
  const [{ boundaries }, { spaces, sizes, free }] = [equations.box.unknowns[unknown], equations.parts[unknown]];
  const inTime = equations.axes.slice(boundaries.length).map((points): Functionals => ({ points }));
  const put = (j: number): void => boundaries[j]?.forEach((_, c) => impose(equations, unknown, j, c, state, inTime));
  put(1);
  const { leastChange } = spaces[0];
  const before = leastChange && boundaries[1]?.length > 0 ? state.slice() : undefined;
  put(0);
  if (!before || !leastChange) return state;
  const corners = before.map((value, i) => (Math.floor(i / sizes[0]) % sizes[1] < free[1] ? 0 : state[i] - value));
  if (largest(corners) === 0) return state;
  const spread = productsAlong([sizes[0], state.length / sizes[0]], corners, [leastChange()]);
  return plus(plus(state, -1, corners), 1, spread);
}
