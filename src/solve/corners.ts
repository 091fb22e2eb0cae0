// Initial data that no continuous solution can start from.
import { breakpointsOf } from "../language/breakpoints.js";
import { samplerAlong } from "../language/evaluate.js";
import type { Variable } from "../language/expression.js";
import { probed } from "../language/grid.js";
import { plain } from "../language/points.js";
import { largest } from "../linalg/blocks.js";
import { dataOf } from "../problem/boundary.js";
import type { Box } from "../problem/box.js";
import { aside, valuesOf } from "../schemes/data.js";

/** Values on the two sides of a switch are taken this share of the interval from it. */
const BESIDE = 1e-13;

/** The sentence that says where the initial value jumps, or disagrees with a boundary value; undefined if it does neither. */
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
      const gap = BESIDE * Math.max(upper - lower, Math.abs(lower));
      const jump = breakpointsOf([value], name, lower, upper, samplerAlong(name)).find((point) =>
        differ(at(value, point - gap), at(value, point + gap), 1e-9),
      );
      if (jump !== undefined) return `The initial value jumps at ${name} = ${jump}.`;
    }
  }
  return undefined;
}
