// Two levels of refinement agree if both miss a narrow feature of the data. This looks for one between the nodes.
import { toDigits } from "../checks.js";
import { breakpointsOf, landmarks } from "../language/breakpoints.js";
import { evaluator, samplerAlong } from "../language/evaluate.js";
import { type Expression, type Variable, dataIn } from "../language/expression.js";
import { plain } from "../language/points.js";
import { largest, plus } from "../linalg/blocks.js";
import { applied } from "../linalg/multiply.js";
import { IDENTITY, sitesFromLower } from "../operators/bases/basis.js";
import { fourierBasis } from "../operators/bases/fourier.js";
import { type Model, statedIn } from "../problem/model.js";
import { ASIDE, aside } from "../schemes/data.js";
import type { Result } from "../schemes/scheme.js";

/** The distance between the nodes on either side of a point. */
function gapAt(nodes: Float64Array | number, { lower, upper }: Variable, point: number): number {
  if (typeof nodes === "number") return nodes;
  const offset = point - lower;
  return (
    nodes.reduce((end, x) => (x > offset ? Math.min(end, x) : end), upper - lower) -
    nodes.reduce((end, x) => (x <= offset ? Math.max(end, x) : end), 0)
  );
}

/** Halving the distance quarters the second difference of smooth data, and leaves that of an unresolved pulse as it is. */
function hidesPulse(
  data: Expression,
  { variables }: Model,
  variable: Variable,
  point: number,
  gap: number,
  tolerance: number,
): boolean {
  const reach = Math.min(gap, point - variable.lower, variable.upper - point) / 2;
  const points = aside(variables);
  points.set(variable.name, {
    anchor: point,
    offset: Float64Array.of(0, -1, 1, -0.5, 0.5).map((share) => share * reach),
  });
  const [centre, ...others] = evaluator(data)(points, 5);
  const [wide, narrow] = [0, 2].map((k) => Math.abs(others[k] + others[k + 1] - 2 * centre));
  // Data that pass through zero there show the rounding of the position.
  const rounding = (Math.abs(others[1] - others[0]) * Number.EPSILON * Math.abs(point)) / reach;
  return narrow > 0.6 * wide && wide > tolerance * Math.max(Math.abs(centre), ...others.map(Math.abs)) + 4 * rounding;
}

/** Those that vary and return to their value. Others, such as the x of diff(u + x, x), are not interpolated as they stand. */
function periodicData(
  data: readonly Expression[],
  { name, lower, upper }: Variable,
  { variables }: Model,
): Expression[] {
  return data.filter((at) => {
    const values = evaluator(at)(
      aside(variables).set(name, plain(Float64Array.of(lower, upper, lower + ASIDE * (upper - lower)))),
      3,
    );
    return at.symbols.has(name) && Math.abs(values[0] - values[1]) <= 1e-9 * largest(values);
  });
}

/** Whether the interpolant through equally spaced points misses periodic data between them, as it does an aliased mode. */
function isAliased(
  data: Expression,
  { variables }: Model,
  { name, lower, upper }: Variable,
  count: number,
  tolerance: number,
): boolean {
  const offsets = (shift: number): Float64Array =>
    Float64Array.from({ length: count }, (_, i) => ((i + shift) * (upper - lower)) / count);
  const [given, between] = [0, ASIDE].map((shift) =>
    evaluator(data)(aside(variables).set(name, { anchor: lower, offset: offsets(shift) }), count),
  );
  const table = fourierBasis(count, upper - lower).tabulate(IDENTITY, sitesFromLower(offsets(ASIDE), upper - lower));
  return largest(plus(applied(table, given), -1, between)) > Math.max(tolerance, 1e-12) * largest(between);
}

/** A place, such as "t = 0.4", near which the data change faster than the nodes can show; undefined if there is none. */
export function unresolvedData(
  model: Model,
  { nodes, expansion }: Pick<Result, "nodes" | "expansion">,
  tolerance: number,
): string | undefined {
  const data = dataIn(statedIn(model), model.variables);
  for (const variable of expansion?.window ?? []) {
    const { name, lower, upper } = variable;
    const along = nodes?.get(name) ?? 0;
    const byModes = expansion?.factors.some((factor) => factor.variable.name === name && !factor.joints);
    const varying =
      byModes && model.periodic.some((each) => each.name === name) ? periodicData(data, variable, model) : [];
    if (typeof along !== "number" && varying.some((at) => isAliased(at, model, variable, along.length, tolerance)))
      return `every ${name}`;
    const sampler = samplerAlong(name);
    const breaks = breakpointsOf(data, name, lower, upper, sampler);
    const ends = [lower, ...breaks, upper];
    const middles = breaks.length > 0 ? ends.slice(1).map((end, k) => (ends[k] + end) / 2) : [];
    const narrow = middles.find((middle, k) => ends[k + 1] - ends[k] < gapAt(along, variable, middle));
    const pulse = (at: Expression): number[] =>
      landmarks([at], variable, sampler).filter(
        (point) =>
          !breaks.includes(point) && hidesPulse(at, model, variable, point, gapAt(along, variable, point), tolerance),
      );
    const found = narrow ?? data.flatMap(pulse).at(0);
    if (found !== undefined) return `${name} = ${toDigits(found)}`;
  }
  return undefined;
}
