// The points that the mesh must contain, read from the equations.
import { asAffine } from "../../language/affine.js";
import { ascending, breakpointsOf, rootsOf } from "../../language/breakpoints.js";
import { differentiator } from "../../language/differentiate.js";
import { samplerAlong } from "../../language/evaluate.js";
import { type Expression, dependsOnlyOn, isCall, nodesOf } from "../../language/expression.js";
import type { System } from "./system.js";

export interface Segment {
  readonly start: number;
  readonly end: number;
  /** Whether the data may jump or be singular at the start, so that the mesh is graded from there. */
  readonly fresh: boolean;
}

/** Landmarks closer than this share of the span to another mesh point add nothing. */
const NEAR = 1e-9;

/**
 * Where a narrow pulse could hide between the nodes: the roots of differences such as t − 5, and the turning points of
 * exponents. With a node there, the pulse shows in the coefficients and the mesh closes in on it.
 */
function landmarks(expressions: readonly Expression[], { name, lower, upper }: System["time"]): number[] {
  const sampler = samplerAlong(name);
  const periodic = (at: Expression): boolean => isCall(at, "sin", "cos") && asAffine(at.args[0]) !== undefined;
  const nodes = nodesOf(expressions, (at) => at.symbols.has(name) && !asAffine(at) && !periodic(at)).filter((at) =>
    dependsOnlyOn(at, name),
  );
  const isFormula = (at: Expression): boolean =>
    nodesOf([at]).every(({ kind }) => ["number", "symbol", "call"].includes(kind));
  const exponents = nodes.filter((at) => isCall(at, "exp") && isFormula(at)).map(({ args }) => args[0]);
  const vanishing = [...nodes.filter((at) => asAffine(at)), ...exponents.map(differentiator(name, true))];
  return vanishing.flatMap((at) => rootsOf(at, lower, upper, sampler));
}

export function segmentsOf(system: System): Segment[] {
  const { name, lower, upper } = system.time;
  const orders = [...system.terms.values()].flatMap((term) => (term.kind === "integral" ? term.order : []));
  const expressions = [...system.equations, ...orders];
  const breaks = new Set([lower, ...breakpointsOf(expressions, name, lower, upper, samplerAlong(name)), upper]);
  const all = ascending([...breaks, ...landmarks(expressions, system.time)]);
  const near = (i: number, j: number): boolean => Math.abs(all[i] - all[j]) < NEAR * (upper - lower);
  const points = all.filter(
    (point, i) => breaks.has(point) || !(near(i, i - 1) || (near(i, i + 1) && breaks.has(all[i + 1]))),
  );
  return points.slice(1).map((end, i) => ({ start: points[i], end, fresh: breaks.has(points[i]) }));
}
