// What one solve of the graded scheme returns.
import { concatenated, filled, largest, scaleRows } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { polesOf } from "../../problem/box.js";
import { Expansion, type Factor } from "../../solution/expansion.js";
import { around, productsAlong } from "../../wasm/tensor.js";
import type { Failure } from "../scheme.js";
import type { Equations } from "./equations.js";

export interface Outcome {
  readonly expansion: Expansion | undefined;
  readonly degreesOfFreedom: number;
  /** Per unknown, its largest magnitude. */
  readonly scales: readonly number[];
  /** Per space variable and element, the largest magnitude of each mode, relative to its unknown. */
  readonly spectra: readonly (readonly Float64Array[])[];
  readonly failure?: Failure;
  /** The relative error that rounding may add up to over the time, which two solves may share. */
  readonly drift?: number;
  /** Whether a layer at the start or a switch is too thin for double precision. */
  readonly tooThin?: boolean;
  /** How far from the start a march came. */
  readonly reached?: number;
  /** Whether growing modes shortened an element. */
  readonly grows?: boolean;
}

/** A state's values on the grid. */
function onGrid({ parts }: Equations, unknown: number, state: Float64Array): Float64Array {
  const { spaces, sizes } = parts[unknown];
  return productsAlong(
    [...sizes, state.length / around(sizes, sizes.length)[0]],
    state,
    spaces.map((space) => space.table()),
  );
}

/** An unknown is followed down to this share of the largest. */
const NEGLIGIBLE = 1e-10;

export function withFloor(scales: readonly number[]): number[] {
  return scales.map((scale) => Math.max(scale, NEGLIGIBLE * Math.max(...scales)) || 1);
}

/**
 * @param last Per unknown, its state at the end.
 * @param earlier Likewise, at any number of times.
 */
export function spectraOf(
  { parts, lines, box }: Equations,
  scales: readonly number[],
  last: readonly Float64Array[],
  earlier?: readonly Float64Array[],
): Float64Array[][] {
  const sloped = box.unknowns.some(({ slopeEnds }) => slopeEnds.flat().length > 0);
  const sets = !earlier ? [last] : sloped ? [last, earlier] : [earlier];
  return lines.map((_, j) =>
    sets
      .flatMap((states) =>
        parts.map(({ spaces, sizes }, u) => {
          const all = [...sizes, states[u].length / around(sizes, sizes.length)[0]];
          const tables = spaces.map((space, k) => (k === j ? undefined : space.table()));
          const values = productsAlong(all, states[u], tables);
          const [before] = around(
            tables.map((table, k) => table?.rows ?? sizes[k]),
            j,
          );
          const columns = filled(
            sizes[j],
            values.length / sizes[j],
            (i, l) => values[(l % before) + before * (i + sizes[j] * Math.floor(l / before))],
          );
          return spaces[j]
            .spectra(columns, states === last)
            .map((spectrum) => spectrum.map((mode) => mode / scales[u]));
        }),
      )
      .reduce((most, own) => most.map((spectrum, e) => spectrum.map((mode, k) => Math.max(mode, own[e][k])))),
  );
}

export function magnitudeOf(equations: Equations, unknown: number, state: Float64Array): number {
  const [values, [{ damping }]] = [onGrid(equations, unknown, state), equations.parts[unknown].spaces];
  return largest(
    damping ? scaleRows(new Matrix(damping.length, values.length / damping.length, values), damping).data : values,
  );
}

export function expansionOf(
  { box, parts, lines }: Equations,
  states: readonly Float64Array[],
  inTime?: Factor,
): Expansion {
  const coefficients = parts.map(({ spaces, sizes }, u) =>
    productsAlong(
      [...sizes, inTime?.basis.size ?? 1],
      states[u],
      spaces.map(({ transform }) => transform),
    ),
  );
  return new Expansion(
    box.model,
    [...lines.map(({ factor }) => ({ ...factor, unbounded: polesOf(box) })), ...(inTime ? [inTime] : [])],
    concatenated(...coefficients),
  );
}
