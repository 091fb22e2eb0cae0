// Makes a Solution of the elements that a march has taken.
import type { Variable } from "../language/expression.js";
import type { Model } from "../problem/model.js";
import type { March } from "../schemes/march/adaptive.js";
import type { InitialValues } from "../schemes/march/initial-values.js";
import type { Layout } from "../schemes/march/layout.js";
import type { Trajectory } from "../schemes/march/trajectory.js";
import { type Component, Piecewise } from "../solution/piecewise.js";
import { ComputedSolution } from "../solution/solution.js";
import type { Solution, Warning } from "../solution/types.js";
import { startWarnings } from "./march-report.js";

const MARCH = "adaptive-radau";

export interface Marched {
  readonly model: Model;
  readonly time: Variable;
  readonly layout: Layout;
  readonly initial: InitialValues;
  readonly march: March;
  readonly warnings: readonly Warning[];
}

function componentOf(name: string, { layout, initial, march, time }: Marched): Component {
  const watches = layout.watches.filter(({ field }) => field.name === name);
  const pinned = new Map<number, number>();
  if (watches[0].continuous) pinned.set(time.lower, initial.get(name)?.[0] ?? 0);
  for (const start of march.starts.filter(({ unbounded }) => unbounded.includes(watches[0]))) {
    const mean = march.trajectory.records[march.trajectory.start(start.index, watches[0].level)];
    pinned.set(start.time, mean < 0 ? -Infinity : Infinity);
  }
  return { levels: watches.map(({ level }) => level), integrated: watches[0].continuous, pinned };
}

/** The solution on the first `count` elements of a trajectory; undefined if they cover no interval of doubles. */
export function solutionOf(
  marched: Marched,
  trajectory: Trajectory,
  count: number,
  errorEstimate: number | undefined,
  converged: boolean,
): Solution | undefined {
  const { model, time, layout, march } = marched;
  const upper = count > 0 ? trajectory.endOf(count) : time.lower;
  if (upper === time.lower) return undefined;
  const components = new Map(model.unknowns.map((name) => [name, componentOf(name, marched)]));
  const breaks = march.starts.slice(1).map((start) => start.time);
  const pieces = new Piecewise({ ...time, upper }, trajectory.elements.slice(0, count), trajectory, components, breaks);
  return new ComputedSolution(model, pieces, {
    method: MARCH,
    converged,
    errorEstimate,
    degreesOfFreedom: count * (trajectory.length - 1) * layout.fields.length,
    warnings: [...marched.warnings, ...startWarnings(march.starts, model, time)],
  });
}
