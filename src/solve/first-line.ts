// The discretisation of a space variable from which the graded solver starts.
import { demand } from "../errors.js";
import { type Variable, isNumber } from "../language/expression.js";
import { isDirichlet } from "../problem/boundary.js";
import { type Box, polesOf } from "../problem/box.js";
import { leadingPowerAt } from "../problem/end-power.js";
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

/** @param rough Whether the initial data jump or miss the boundary values. */
export function firstLine(variable: Variable, box: Box, rough: boolean): Line {
  const { model, unknowns } = box;
  const all = marksOf(variable, model);
  demand(
    all.length <= MOST_MARKS + 2,
    `The data switch ${all.length - 2} times along ${variable.name}; the limit is ${MOST_MARKS}.`,
  );
  const marks = all.map((mark, m) => {
    const end = m === 0 ? 1 : m === all.length - 1 ? -1 : undefined;
    return {
      ...mark,
      power: end && leadingPowerAt(unknowns[0].form, unknowns[0].name, variable, end),
      pole: end && polesOf(box)?.[Number(end < 0)],
      sloped: end && unknowns.some(({ slopeEnds }) => slopeEnds[box.spaces.indexOf(variable)].length > 0),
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
  const smooth = !rough && marks.slice(1, -1).every(({ switches, hidden }) => !switches && !hidden);
  if (order === undefined || !smooth) return otherwise;
  const most = MOST_GLOBAL[box.spaces.length - 1][Number(box.time !== undefined)] / Math.sqrt(unknowns.length);
  return new RieszLine({ variable, order, most, otherwise });
}
