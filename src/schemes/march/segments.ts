// The points that the mesh must contain, read from the equations.
import { ascending, breakpointsOf, landmarks } from "../../language/breakpoints.js";
import { samplerAlong } from "../../language/evaluate.js";
import type { System } from "./system.js";

export interface Segment {
  readonly start: number;
  readonly end: number;
  /** Whether the data may jump or be singular at the start, so that the mesh is graded from there. */
  readonly fresh: boolean;
}

/** Landmarks closer than this share of the span to another mesh point add nothing. */
const NEAR = 1e-9;

/** @param found Landmarks that the text does not show. */
export function segmentsOf(system: System, found: readonly number[]): Segment[] {
  const { name, lower, upper } = system.time;
  const orders = [...system.terms.values()].flatMap((term) => (term.kind === "integral" ? term.order : []));
  const expressions = [...system.equations, ...orders];
  const breaks = new Set([lower, ...breakpointsOf(expressions, name, lower, upper, samplerAlong(name)), upper]);
  const all = ascending([...breaks, ...found, ...landmarks(expressions, system.time, samplerAlong(name))]);
  const near = (i: number, j: number): boolean => Math.abs(all[i] - all[j]) < NEAR * (upper - lower);
  const points = all.filter(
    (point, i) => breaks.has(point) || !(near(i, i - 1) || (near(i, i + 1) && breaks.has(all[i + 1]))),
  );
  return points.slice(1).map((end, i) => ({ start: points[i], end, fresh: breaks.has(points[i]) }));
}
