// Conditions on the slope under a fractional derivative, which a layer of tiny amplitude can meet.
import { type Variable, dependsOnlyOn } from "../language/expression.js";
import { probed } from "../language/grid.js";
import { type Direction, directionOf, isIntegral } from "../operators/names.js";
import { type Boundary, isDirichlet } from "./boundary.js";
import { leadingAt } from "./end-power.js";
import type { Form } from "./form.js";

export interface SlopeEnd {
  /** 1 for the lower end. */
  readonly end: Direction;
  /** An error within a distance h of the end moves the whole solution by h to minus this power times as much. */
  readonly sensitivity: number;
  /** Whether the solution is to follow from the other end, as in a march. */
  readonly downstream: boolean;
}

/** Growth by more than e to this power across the interval makes a layer. */
const STEEP = 20;
/** From this order on Galerkin's tests hold the slope, and unlike those of a march they are stable in time on any mesh. */
const HIGHEST_IN_TIME = 1.25;

/** Whether a lower derivative may oppose the leading one so strongly that the solution has a true layer downstream. */
function isOpposed(
  { atoms, slopes }: Form,
  variable: Variable,
  variables: readonly Variable[],
  direction: Direction,
  order: number,
  strength: number,
): boolean {
  return atoms.some((atom, a) => {
    const own = atom.highest + (atom.operand ? 1 : 0);
    if (atom.variable !== variable || isIntegral(atom.operator) || own >= order) return false;
    if (!dependsOnlyOn(slopes[a], ...variables.map(({ name }) => name))) return true;
    const sign =
      atom.operator === "diff"
        ? direction
        : Number(atom.operator !== "riesz" && directionOf(atom.operator) === direction);
    const most = (STEEP / (variable.upper - variable.lower)) ** (order - own);
    return probed(slopes[a], variables).some(
      (value) => (sign ? (-sign * value) / strength : Math.abs(value / strength)) > most,
    );
  });
}

/** The ends at which a condition holds the slope, under a leading order below 2. */
export function slopeEndsOf(
  form: Form,
  unknown: string,
  variable: Variable,
  boundaries: readonly Boundary[],
  variables: readonly Variable[],
  evolves: boolean,
): SlopeEnd[] {
  return boundaries.flatMap((boundary): SlopeEnd[] => {
    if (isDirichlet(boundary, boundary.position) || boundaries.length < 2) return [];
    const end = boundary.position === variable.lower ? 1 : -1;
    const { order, own, mirror } = leadingAt(form, unknown, variable, end, ({ operator }) => operator !== "diff");
    if (order >= 2) return [];
    if (!(Math.abs(own) < Math.abs(mirror))) return [{ end, sensitivity: Math.max(0, order - 1), downstream: false }];
    const opposed = isOpposed(form, variable, variables, end > 0 ? -1 : 1, order, mirror - own);
    return [{ end, sensitivity: 1, downstream: !opposed && (!evolves || order < HIGHEST_IN_TIME) }];
  });
}
