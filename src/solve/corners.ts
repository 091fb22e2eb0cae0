// Initial data that no continuous solution can start from.
import { breakpointsOf } from "../language/breakpoints.js";
import { differentiator } from "../language/differentiate.js";
import { samplerAlong } from "../language/evaluate.js";
import { type Expression, type Variable, nodesOf } from "../language/expression.js";
import { probed } from "../language/grid.js";
import { plain } from "../language/points.js";
import { largest } from "../linalg/blocks.js";
import { type Boundary, dataOf } from "../problem/boundary.js";
import type { Box } from "../problem/box.js";
import { aside, valuesOf } from "../schemes/data.js";

/** Values on the two sides of a switch are taken this share of the interval from it. */
const BESIDE = 1e-13;

/** A start that misses a slope by this share leaves a layer. From that tolerance up, a mesh can afford to follow it to the start. */
const [KINK, FOLLOWED_FROM] = [1e-4, 1e-9];

function missesSlope(
  value: Expression,
  size: number,
  { name, lower, upper }: Variable,
  { terms, position, data }: Boundary,
  at: (data: Expression, position: number) => number,
): boolean {
  const isFormula = nodesOf([value]).every(({ kind }) => ["number", "symbol", "call"].includes(kind));
  if (!isFormula || terms.every(({ derivative }) => derivative === 0)) return false;
  const [given, levels] = [at(data, position), [value, differentiator(name, true)(value)]];
  const own = terms.reduce(
    (sum, { derivative, coefficient }) => sum + coefficient * at(levels[derivative], position),
    0,
  );
  const scales = terms.map(
    ({ derivative, coefficient }) => (size * Math.abs(coefficient)) / (upper - lower) ** derivative,
  );
  return Math.abs(own - given) > KINK * Math.max(Math.abs(given), ...scales);
}

/** The sentence that says where the initial value jumps, or disagrees with a boundary condition; undefined if it does neither. */
export function startsRoughly(
  { model: { variables }, spaces, time, unknowns }: Box,
  tolerance: number,
): string | undefined {
  const start = time as Variable;
  for (const { initial, boundaries } of unknowns) {
    const value = dataOf(start, initial[0]);
    const size = largest(probed(value, variables));
    for (const [j, { name, lower, upper }] of spaces.entries()) {
      const at = (data: typeof value, position: number): number =>
        valuesOf(data, aside(variables).set(name, plain(position)).set(start.name, plain(start.lower)), 1)[0];
      const differ = (x: number, y: number, least: number): boolean =>
        Math.abs(x - y) > Math.max(least, tolerance / 20) * (size || Math.abs(y));
      const missed = boundaries[j].find(
        ({ position, terms, data }) =>
          terms.length === 1 && terms[0].derivative === 0 && differ(at(value, position), at(data, position), 1e-14),
      );
      if (missed) return `The initial and the boundary value disagree at ${name} = ${missed.position}.`;
      const sloped =
        tolerance < FOLLOWED_FROM && boundaries[j].find((end) => missesSlope(value, size, spaces[j], end, at));
      if (sloped) return `The initial value does not meet the condition on the slope at ${name} = ${sloped.position}.`;
      const gap = BESIDE * Math.max(upper - lower, Math.abs(lower));
      const jump = breakpointsOf([value], name, lower, upper, samplerAlong(name)).find((point) =>
        differ(at(value, point - gap), at(value, point + gap), 1e-9),
      );
      if (jump !== undefined) return `The initial value jumps at ${name} = ${jump}.`;
    }
  }
  return undefined;
}
