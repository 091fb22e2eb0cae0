// Initial data that no continuous solution can start from, or none with a continuous slope.
import { breakpointsOf } from "../language/breakpoints.js";
import { differentiator } from "../language/differentiate.js";
import { samplerAlong } from "../language/evaluate.js";
import { type Expression, type Variable, nodesOf } from "../language/expression.js";
import { probed } from "../language/grid.js";
import { plain } from "../language/points.js";
import { largest } from "../linalg/blocks.js";
import { type Boundary, dataOf, isDirichlet } from "../problem/boundary.js";
import type { Box } from "../problem/box.js";
import { aside, valuesOf } from "../schemes/data.js";

/** Values on the two sides of a switch are taken this share of the interval from it. */
const BESIDE = 1e-13;
/** A slope that is off by less than this share of the size over the length is left to the mesh. */
const LEAST_KINK = 1e-4;

/** The initial value of one unknown, along one space variable. */
interface Profile {
  readonly value: Expression;
  readonly size: number;
  readonly variable: Variable;
  readonly boundaries: readonly Boundary[];
  readonly at: (data: Expression, position: number) => number;
}

function profilesOf({ model: { variables }, spaces, time, unknowns }: Box): Profile[] {
  if (!time) return [];
  return unknowns.flatMap(({ initial, boundaries }) => {
    const value = dataOf(time, initial[0]);
    const size = largest(probed(value, variables));
    return spaces.map((variable, j) => ({
      value,
      size,
      variable,
      boundaries: boundaries[j],
      at: (data: Expression, position: number): number =>
        valuesOf(data, aside(variables).set(variable.name, plain(position)).set(time.name, plain(time.lower)), 1)[0],
    }));
  });
}

/** The first switch of the value across which some data differ. */
function stepOf(
  { value, variable: { name, lower, upper }, at }: Profile,
  data: Expression,
  differ: (x: number, y: number) => boolean,
): number | undefined {
  const gap = BESIDE * Math.max(upper - lower, Math.abs(lower));
  return breakpointsOf([value], name, lower, upper, samplerAlong(name)).find((point) =>
    differ(at(data, point - gap), at(data, point + gap)),
  );
}

/** The sentence that says where the initial value jumps, or disagrees with a boundary value; undefined if it does neither. */
export function jumpAtStart(box: Box, tolerance: number): string | undefined {
  for (const profile of profilesOf(box)) {
    const { value, size, variable, boundaries, at } = profile;
    const differ = (x: number, y: number, least: number): boolean =>
      Math.abs(x - y) > Math.max(least, tolerance / 20) * (size || Math.abs(y));
    const missed = boundaries.find(
      (end) => isDirichlet(end, end.position) && differ(at(value, end.position), at(end.data, end.position), 1e-14),
    );
    if (missed) return `The initial and the boundary value disagree at ${variable.name} = ${missed.position}.`;
    const jump = stepOf(profile, value, (x, y) => differ(x, y, 1e-9));
    if (jump !== undefined) return `The initial value jumps at ${variable.name} = ${jump}.`;
  }
  return undefined;
}

/** The same for its slope, where it is a formula. */
export function kinkAtStart(box: Box): string | undefined {
  for (const profile of profilesOf(box)) {
    const { value, size, variable, boundaries, at } = profile;
    if (nodesOf([value]).some(({ kind }) => !["number", "symbol", "call"].includes(kind))) continue;
    const { name, lower, upper } = variable;
    const levels = [value, differentiator(name, true)(value)];
    const missed = boundaries.find((end) => {
      const { terms, position, data } = end;
      if (isDirichlet(end, position)) return false;
      const own = terms.reduce((sum, term) => sum + term.coefficient * at(levels[term.derivative], position), 0);
      const scales = terms.map((term) => (size * Math.abs(term.coefficient)) / (upper - lower) ** term.derivative);
      return Math.abs(own - at(data, position)) > LEAST_KINK * Math.max(...scales);
    });
    if (missed) return `The initial value does not meet the condition on the slope at ${name} = ${missed.position}.`;
    const kink = stepOf(profile, levels[1], (x, y) => Math.abs(x - y) * (upper - lower) > LEAST_KINK * size);
    if (kink !== undefined) return `The initial value has a kink at ${name} = ${kink}.`;
  }
  return undefined;
}
