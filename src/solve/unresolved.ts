// Two levels of refinement agree if both miss a narrow feature of the data. This looks for one between the nodes.
import { breakpointsOf, landmarks } from "../language/breakpoints.js";
import { evaluator, samplerAlong } from "../language/evaluate.js";
import { plain } from "../language/points.js";
import { type Expression, dependsOnlyOn, nodesOf } from "../language/expression.js";
import { residualsOf } from "../problem/model.js";
import type { Shape, Side } from "../problem/shape.js";
import type { Axis } from "../schemes/collocation/axis.js";
import type { Discretisation } from "../schemes/collocation/scheme.js";
import type { Stepping } from "../schemes/stepping/stepper.js";

/** Where the other variable stands while data are probed: nowhere special. */
const ASIDE = 0.382;

/** The distance between the nodes on either side of a point. */
function gapAt(along: Axis | Stepping, { variable, length }: Side, point: number): number {
  if ("stepper" in along) return length / along.steps;
  const offset = point - variable.lower;
  const nodes = along.nodes.fromLower;
  return (
    nodes.reduce((end, x) => (x > offset ? Math.min(end, x) : end), length) -
    nodes.reduce((end, x) => (x <= offset ? Math.max(end, x) : end), 0)
  );
}

/** Halving the distance quarters the second difference of smooth data, and leaves that of an unresolved pulse as it is. */
function hidesPulse(
  data: Expression,
  { sides }: Shape,
  { variable }: Side,
  point: number,
  gap: number,
  tolerance: number,
): boolean {
  const reach = Math.min(gap, point - variable.lower, variable.upper - point) / 2;
  const points = new Map(sides.map((side) => [side.variable.name, plain(side.variable.lower + ASIDE * side.length)]));
  points.set(variable.name, plain(Float64Array.of(0, -1, 1, -0.5, 0.5).map((share) => point + share * reach)));
  const [centre, ...others] = evaluator(data)(points, 5);
  const [wide, narrow] = [0, 2].map((k) => Math.abs(others[k] + others[k + 1] - 2 * centre));
  return narrow > 0.6 * wide && wide > tolerance * Math.abs(centre);
}

/** A place, such as "t = 0.4", near which the data change faster than the nodes can show; undefined if there is none. */
export function unresolvedData(shape: Shape, { space, time }: Discretisation, tolerance: number): string | undefined {
  const { model, sides } = shape;
  const stated = [...residualsOf(model), ...sides.flatMap(({ conditions }) => conditions.map(({ data }) => data))];
  const isData = (at: Expression): boolean => dependsOnlyOn(at, ...model.variables.map(({ name }) => name));
  const data = nodesOf(stated, (at) => !isData(at)).filter(isData);
  for (const [side, along] of sides.map((each, i) => [each, i === 0 ? space : time] as [Side, Axis | Stepping])) {
    const { name, lower, upper } = side.variable;
    const sampler = samplerAlong(name);
    const breaks = breakpointsOf(data, name, lower, upper, sampler);
    const ends = [lower, ...breaks, upper];
    const middles = breaks.length > 0 ? ends.slice(1).map((end, k) => (ends[k] + end) / 2) : [];
    const narrow = middles.find((middle, k) => ends[k + 1] - ends[k] < gapAt(along, side, middle));
    const pulse = (at: Expression): number[] =>
      landmarks([at], side.variable, sampler).filter(
        (point) => !breaks.includes(point) && hidesPulse(at, shape, side, point, gapAt(along, side, point), tolerance),
      );
    const found = narrow ?? data.flatMap(pulse).at(0);
    if (found !== undefined) return `${name} = ${Number(found.toPrecision(6))}`;
  }
  return undefined;
}
