// A polynomial that follows a function to rounding near a point, for the derivatives of a function known only by its values.
import { largest, plus } from "../linalg/blocks.js";
import type { Matrix } from "../linalg/matrix.js";
import { applied } from "../linalg/multiply.js";
import { gaussLobatto } from "../quadrature/rules.js";
import type { Sample } from "./adaptive.js";
import type { LineOperator } from "./bases/basis.js";
import { basisOf } from "./bases/family.js";
import { dualTo } from "./bases/interpolation.js";
import { jacobiMatrix, legendre } from "./bases/polynomials.js";

/** A Legendre series on the offsets from −back to ahead. */
export interface Fit {
  readonly back: number;
  readonly ahead: number;
  readonly coefficients: Float64Array;
  readonly resolved: boolean;
  /** What its error may do to a derivative of the order in question. */
  readonly error: number;
}

const POINTS = 33;
const TAIL = 6;
const MOST_HALVINGS = 48;

const CHECKS = 512;

interface FittingRule {
  readonly nodes: Float64Array;
  readonly toLegendre: Matrix;
  readonly checks: Float64Array;
  readonly atChecks: Matrix;
}

let rule: FittingRule | undefined;

function fittingRule(): FittingRule {
  const { nodes } = gaussLobatto(POINTS);
  const checks = Float64Array.from({ length: CHECKS }, (_, i) => (2 * i + 1) / CHECKS - 1);
  return {
    nodes,
    toLegendre: dualTo(jacobiMatrix(POINTS, 0, 0, nodes)),
    checks,
    atChecks: jacobiMatrix(POINTS, 0, 0, checks),
  };
}

/** @param position The magnitude of the coordinate, whose rounding acts on the values through the slope. */
function fitOn(g: Sample, back: number, ahead: number, order: number, position: number): Fit {
  rule ??= fittingRule();
  const width = back + ahead;
  const offsetOf = (x: number): number => (ahead * (1 + x) - back * (1 - x)) / 2;
  const values = g(rule.nodes.map(offsetOf));
  const all = applied(rule.toLegendre, values);
  let tail = largest(all.subarray(-TAIL));
  const noise =
    4 * Number.EPSILON * (largest(values) + (position / width) * (Math.max(...values) - Math.min(...values)));
  if (tail <= noise) {
    // A narrow feature may lie between the nodes.
    const missed = largest(plus(g(rule.checks.map(offsetOf)), -1, applied(rule.atChecks, all)));
    if (!(missed <= 64 * noise)) tail = missed;
  }
  const above =
    (level: number): ((coefficient: number) => boolean) =>
    (coefficient: number): boolean =>
      Math.abs(coefficient) > Math.max(1.5 * tail, level);
  // Coefficients near the noise count only where they continue the series; a lone one is rounding.
  let size = 1 + all.findLastIndex(above(2 * noise));
  while (all.subarray(size, size + 2).some(above(noise / 4))) size++;
  // Differentiation magnifies by the degree in the middle of an interval, and by its square at an end.
  const magnification = (size + 1) ** (Math.min(back, ahead) < width / 8 ? 2 : 1) / width;
  const error = Math.max(tail, noise) * magnification ** order;
  return {
    back,
    ahead,
    coefficients: all.slice(0, Math.max(size, 1)),
    resolved: tail <= noise && error < Infinity,
    error: error >= 0 ? error : Infinity,
  };
}

/**
 * Halves the window about offset 0 until the function is resolved on it, or on its back half alone, as at a kink.
 *
 * @param room How far the domain reaches back and ahead.
 */
export function localFit(
  g: Sample,
  room: readonly [number, number],
  widest: number,
  order: number,
  position: number,
): Fit {
  let best: Fit | undefined;
  let narrowest = Math.max(widest * 2 ** -MOST_HALVINGS, 256 * Number.EPSILON * position);
  for (let reach = widest; !best || reach >= narrowest; reach /= 2) {
    const [back, ahead] = room.map((limit) => Math.min(limit, reach));
    for (const end of back > 0 && ahead > 0 ? [ahead, 0] : [ahead]) {
      const fit = fitOn(g, back, end, order, position);
      if (!best || fit.error < best.error) best = fit;
      // A half window is far less accurate, so a whole one is sought for a few more halvings.
      if (fit.resolved) narrowest = Math.max(narrowest, end === ahead ? Infinity : reach / 16);
    }
  }
  return best;
}

/** An operator that starts at the back of the window, applied to the fit at offset 0. */
export function atOrigin({ back, ahead, coefficients }: Fit, operator: LineOperator): number {
  const basis = basisOf(legendre(coefficients.length), back + ahead);
  return applied(
    basis.tabulate(operator, { fromLower: Float64Array.of(back), fromUpper: Float64Array.of(ahead) }),
    coefficients,
  )[0];
}
