// Conditions on the slope under a fractional derivative, which a layer of tiny amplitude can meet.
import { type Variable, isDataIn } from "../language/expression.js";
import { probed } from "../language/grid.js";
import { type Direction, directionOf, isIntegral } from "../operators/names.js";
import { type Boundary, isDirichlet } from "./boundary.js";
import { leadingAt, powerOf } from "./end-power.js";
import type { Form } from "./form.js";

export interface SlopeEnd {
  /** 1 for the lower end. */
  readonly end: Direction;
  /** An error within a distance h of the end moves the whole solution by h to minus this power times as much. */
  readonly sensitivity: number;
  /** The error of the condition falls at least with this power of the last element's width. */
  readonly power: number;
  /** The direction in which each element is to follow from those before it; the same at both ends. */
  readonly march: Direction | undefined;
}

/** Growth by more than e to this power across the interval makes a layer. */
const STEEP = 20;
/** Galerkin's tests do worse only under two sides, where they follow the power of the slope itself. */
const USUAL_POWER = 0.6;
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
    if (!isDataIn(slopes[a], variables)) return true;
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
  const ends = boundaries.flatMap((boundary) => {
    if (isDirichlet(boundary, boundary.position) || boundaries.length < 2) return [];
    const end: Direction = boundary.position === variable.lower ? 1 : -1;
    const leading = leadingAt(form, unknown, variable, end, ({ operator }) => operator !== "diff");
    const { order, own, mirror } = leading;
    if (order >= 2) return [];
    const downstream = Math.abs(own) < Math.abs(mirror);
    const direction = (downstream ? -end : end) as Direction;
    // With a value downstream, collocation has a singular mass matrix, which only one variable can do without.
    const marches = downstream
      ? !evolves || order < HIGHEST_IN_TIME
      : variables.length === 1 && mirror !== 0 && Math.abs(own) > Math.abs(mirror);
    const strength = downstream ? mirror - own : own - mirror;
    return {
      end,
      sensitivity: downstream ? 1 : Math.max(0, order - 1),
      march: marches && !isOpposed(form, variable, variables, direction, order, strength) ? direction : undefined,
      power: Math.min(USUAL_POWER, (mirror !== 0 && powerOf(leading)) || 1),
    };
  });
  const [march, other] = new Set(ends.flatMap((end) => end.march ?? []));
  return ends.map((end) => (march && !other ? { ...end, march, power: USUAL_POWER } : { ...end, march: undefined }));
}
