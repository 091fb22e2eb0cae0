// One variable of a Galerkin scheme: its trial functions, its tests, and how its conditions enter.
import type { Expression } from "../../language/expression.js";
import { distancesOf } from "../../language/grid.js";
import type { Side } from "../../problem/shape.js";
import type { Factor } from "../../solution/expansion.js";
import type { Weighted } from "../functionals.js";

/** A condition that enters the equations, where its data stand on the right side times a column. */
export interface WeakCondition {
  readonly position: number;
  readonly data: Expression;
  readonly column: Float64Array;
}

export interface Axis extends Omit<Factor, "variable"> {
  readonly side: Side;
  /** The integrals of a source against the test functions. */
  readonly load: Weighted;
  readonly weak?: readonly WeakCondition[];
  /**
   * The coefficients of a function of this variable. With this, the basis may have a function per condition beyond one per
   * test: it gives 1 under that condition, and all others give 0.
   */
  readonly fit?: Weighted;
}

export function testCount({ load }: Axis): number {
  return load.weights.rows;
}

export function factorOf({ side, basis, joints, unbounded, shown }: Axis): Factor {
  return { variable: side.variable, basis, joints, unbounded, shown };
}

/** Where the axes look at a source, as distances from the lower end. */
export function nodesOf(axes: readonly Axis[]): Map<string, Float64Array | number> {
  return new Map(
    axes.map(({ side: { variable }, load: { points } }) => [variable.name, distancesOf(points, variable)]),
  );
}
