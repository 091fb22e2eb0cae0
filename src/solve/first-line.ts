// The discretisation of a space variable from which the graded solver starts.
import { demand } from "../errors.js";
import { type Expression, type Variable, isNumber } from "../language/expression.js";
import { type Direction, directionOf } from "../operators/names.js";
import { isDirichlet } from "../problem/boundary.js";
import { type Box, polesOf } from "../problem/box.js";
import { leadingPowerAt } from "../problem/end-power.js";
import { without } from "../problem/form.js";
import { endPower } from "../schemes/data.js";
import { CircleLine } from "../schemes/graded/circle.js";
import type { Line } from "../schemes/graded/line.js";
import { firstMesh } from "../schemes/graded/mesh.js";
import { RieszLine } from "../schemes/graded/riesz.js";
import { WalledLine } from "../schemes/graded/walled.js";
import { hasSeam } from "./corners.js";
import { marksOf } from "./features.js";

/** Of a periodic line at first; and of one whose data have a feature, which so many points do not miss. */
const [FIRST_POINTS, MANY_POINTS] = [17, 257];
/** Each takes two elements at least. */
const MOST_MARKS = 160;
/** Of global functions in one space variable and in two, without time and with it: about as many as a mesh would take. */
const MOST_GLOBAL = [
  [500, 220],
  [260, 100],
];

/** The order of the Riesz operator, if that is the only one along a variable and all unknowns are zero at both ends. */
function soleRieszOrder(variable: Variable, { unknowns, spaces }: Box): number | undefined {
  const atoms = unknowns.flatMap(({ form }) => form.atoms).filter((atom) => atom.variable === variable);
  const order = atoms[0]?.highest;
  const sole = atoms.every(
    ({ operator, lowest, highest, tempering, operand }) =>
      operator === "riesz" && lowest === order && highest === order && tempering === 0 && !operand,
  );
  const absorbing = unknowns
    .map(({ boundaries }) => boundaries[spaces.indexOf(variable)])
    .every((ends) => ends.length === 2 && ends.every((end) => isDirichlet(end, end.position) && isNumber(end.data, 0)));
  return sole && absorbing && order > 0 && order < 2 ? order : undefined;
}

/** What the last element misses of a singular source, of a condition on the slope, or where a fractional derivative starts. */
function slowestPowerAt(
  variable: Variable,
  position: number,
  end: Direction | undefined,
  box: Box,
  sources: readonly Expression[],
): number | undefined {
  const j = box.spaces.indexOf(variable);
  const powers = box.unknowns.flatMap(({ form, boundaries, slopeEnds }, u) => {
    const fractional = form.atoms.filter((atom) => atom.variable === variable && atom.operator !== "diff");
    const starts = fractional.some(({ operator }) => operator === "riesz" || directionOf(operator) === end);
    const held =
      end &&
      fractional.length === 0 &&
      boundaries[j].some((each) => isDirichlet(each, variable[end > 0 ? "lower" : "upper"]));
    const ofSource = (end ? [end] : ([1, -1] as const)).map((side) => {
      const interval = end ? variable : { ...variable, [side > 0 ? "lower" : "upper"]: position };
      return endPower(sources[u], interval, side, box.model.variables, -Infinity);
    });
    return [
      ...(starts ? [1] : []),
      ...(end ? slopeEnds[j].map((each) => (each.end === end ? each.power : 1)) : []),
      // Below −1 the source is not integrable, so a derivative of the solution cancels it.
      ...ofSource.filter((power) => power < 0 && power > -0.999).map((power) => power + (held ? 2 : 1)),
    ];
  });
  return powers.length > 0 ? Math.min(...powers) : undefined;
}

/**
 * @param rough Whether the initial data jump or miss the boundary values.
 * @param cornered Whether the boundary values jump at a corner.
 */
export function firstLine(variable: Variable, box: Box, rough: boolean, cornered: boolean): Line {
  const { model, unknowns } = box;
  const all = marksOf(variable, model);
  demand(
    all.length <= MOST_MARKS + 2,
    `The data switch ${all.length - 2} times along ${variable.name}; the limit is ${MOST_MARKS}.`,
  );
  const sources = unknowns.map(({ form }) => without(form, form.atoms).formula);
  const marks = all.map((mark, m) => {
    const end = m === 0 ? 1 : m === all.length - 1 ? -1 : undefined;
    return {
      ...mark,
      power: end && leadingPowerAt(unknowns[0].form, unknowns[0].name, variable, end),
      pole: end && polesOf(box)?.[Number(end < 0)],
      slowest: mark.switches ? slowestPowerAt(variable, variable.lower + mark.offset, end, box, sources) : undefined,
      corner: end && cornered,
    };
  });
  const atoms = unknowns.flatMap(({ form }) => form.atoms).filter((atom) => atom.variable === variable);
  if (model.periodic.includes(variable)) {
    const local = atoms.every(({ operator }) => operator === "diff");
    return local && (marks.slice(1, -1).some(({ switches }) => switches) || hasSeam(variable, box))
      ? new WalledLine(variable, firstMesh(marks, Infinity), true)
      : new CircleLine(variable, marks.length > 2 ? MANY_POINTS : FIRST_POINTS);
  }
  const widest = 4 / Math.max(0, ...atoms.map(({ tempering }) => Math.abs(tempering)));
  const [otherwise, order] = [new WalledLine(variable, firstMesh(marks, widest)), soleRieszOrder(variable, box)];
  const smooth = !rough && !cornered && marks.slice(1, -1).every(({ switches, hidden }) => !switches && !hidden);
  if (order === undefined || !smooth) return otherwise;
  const most = MOST_GLOBAL[box.spaces.length - 1][Number(box.time !== undefined)] / Math.sqrt(unknowns.length);
  return new RieszLine({ variable, order, most, otherwise });
}
