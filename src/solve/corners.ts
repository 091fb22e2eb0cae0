// Data that no continuous solution can start from or follow around a ring, or none with a continuous slope.
import { toDigits } from "../checks.js";
import { fixedAt, subtract } from "../language/build.js";
import { differentiator } from "../language/differentiate.js";
import { type Expression, type Variable, dataIn, isFormula } from "../language/expression.js";
import { probed } from "../language/grid.js";
import { plain } from "../language/points.js";
import { largest } from "../linalg/blocks.js";
import { finitePart } from "../linalg/matrix.js";
import type { Direction } from "../operators/names.js";
import { type Boundary, dataOf, isDirichlet } from "../problem/boundary.js";
import type { Box } from "../problem/box.js";
import type { Model } from "../problem/model.js";
import { aside, valuesOf } from "../schemes/data.js";
import { marksOf } from "./features.js";

/** Values on the two sides of a switch are taken this share of the interval from it. */
const BESIDE = 1e-13;
/** A slope that is off by less than this share of the size over the length is left to the mesh. */
const LEAST_KINK = 1e-4;
/** The slope of a JavaScript function is a difference across this share of the interval. */
const ACROSS = 1e-7;

/** The value or the slope of some data, on one side of a point. */
type Limit = (position: number, side: Direction) => number;

/** Data along one space variable. */
interface Profile {
  readonly variable: Variable;
  readonly size: number;
  readonly levels: readonly [value: Limit, slope: Limit];
  /** Evaluates other data on the same line. */
  readonly at: (data: Expression, position: number) => number;
}

function profileOf(value: Expression, variable: Variable, variables: readonly Variable[], start?: Variable): Profile {
  const { name, lower, upper } = variable;
  const line = start ? aside(variables).set(start.name, plain(start.lower)) : aside(variables);
  const at = (data: Expression, position: number): number => valuesOf(data, line.set(name, plain(position)), 1)[0];
  const [gap, step] = [BESIDE * Math.max(upper - lower, Math.abs(lower)), ACROSS * (upper - lower)];
  const limitOf =
    (data: Expression): Limit =>
    (position, side) =>
      at(data, position === lower || position === upper ? position : position + side * gap);
  const slope: Limit = isFormula(value)
    ? limitOf(differentiator(name, true)(value))
    : (position, side): number =>
        (at(value, position + 2 * side * step) - at(value, position + side * step)) / (side * step);
  return { variable, size: largest(probed(value, variables)), levels: [limitOf(value), slope], at };
}

function startsOf({ model, spaces, time, unknowns }: Box): [Profile, readonly Boundary[]][] {
  if (!time) return [];
  return unknowns.flatMap(({ initial, boundaries }) =>
    spaces.map((variable, j): [Profile, readonly Boundary[]] => [
      profileOf(dataOf(time, initial[0]), variable, model.variables, time),
      boundaries[j],
    ]),
  );
}

type Differ = (x: number, y: number) => boolean;

/** The first switch of the data across which a level differs. The joined ends of a ring count as one. */
function stepOf(level: Limit, variable: Variable, model: Model, differ: Differ): number | undefined {
  const { lower, upper } = variable;
  if (model.periodic.includes(variable) && differ(level(upper, -1), level(lower, 1))) return lower;
  return marksOf(variable, model)
    .slice(1, -1)
    .flatMap(({ offset, switches }) => (switches ? lower + offset : []))
    .find((point) => differ(level(point, -1), level(point, 1)));
}

function slopesDiffer({ variable: { lower, upper }, size }: Profile): Differ {
  return (x, y) => Math.abs(x - y) * (upper - lower) > LEAST_KINK * size;
}

/** The sentence that says where the initial value jumps, or disagrees with a boundary value; undefined if it does neither. */
export function jumpAtStart(box: Box, tolerance: number): string | undefined {
  for (const [{ size, variable, levels, at }, boundaries] of startsOf(box)) {
    const differ = (x: number, y: number, least: number): boolean =>
      Math.abs(x - y) > Math.max(least, tolerance / 20) * (size || Math.abs(y));
    const missed = boundaries.find(
      (end) => isDirichlet(end, end.position) && differ(levels[0](end.position, 1), at(end.data, end.position), 1e-14),
    );
    if (missed) return `The initial and the boundary value disagree at ${variable.name} = ${missed.position}.`;
    const jump = stepOf(levels[0], variable, box.model, (x, y) => differ(x, y, 1e-9));
    if (jump !== undefined) return `The initial value jumps at ${variable.name} = ${toDigits(jump)}.`;
  }
  return undefined;
}

/** The same for its slope. */
export function kinkAtStart(box: Box): string | undefined {
  for (const [profile, boundaries] of startsOf(box)) {
    const { size, variable, levels, at } = profile;
    const { name, lower, upper } = variable;
    const missed = boundaries.find((end) => {
      const { terms, position, data } = end;
      if (isDirichlet(end, position)) return false;
      const inward = position === lower ? 1 : -1;
      const own = terms.reduce((sum, term) => sum + term.coefficient * levels[term.derivative](position, inward), 0);
      const scales = terms.map((term) => (size * Math.abs(term.coefficient)) / (upper - lower) ** term.derivative);
      return Math.abs(own - at(data, position)) > LEAST_KINK * Math.max(...scales);
    });
    if (missed) return `The initial value does not meet the condition on the slope at ${name} = ${missed.position}.`;
    const kink = stepOf(levels[1], variable, box.model, slopesDiffer(profile));
    if (kink !== undefined) return `The initial value has a kink at ${name} = ${toDigits(kink)}.`;
  }
  return undefined;
}

/** The sentence that says at which corner of a rectangle two boundary values disagree; undefined if none do. */
export function jumpAtCorner({ model: { variables }, spaces, unknowns }: Box, tolerance: number): string | undefined {
  const [x, y] = spaces;
  const sizeOf = (data: Expression): number => largest(finitePart(probed(data, variables)));
  for (const { boundaries } of y ? unknowns : []) {
    const [across, along] = boundaries.map((ends) => ends.filter((end) => isDirichlet(end, end.position)));
    const size = Math.max(
      ...across.map((end) => sizeOf(dataOf(x, end))),
      ...along.map((end) => sizeOf(dataOf(y, end))),
    );
    for (const [first, second] of across.flatMap((one) => along.map((other) => [one, other]))) {
      const gap = subtract(
        fixedAt(dataOf(x, first), y.name, second.position),
        fixedAt(dataOf(y, second), x.name, first.position),
      );
      if (sizeOf(gap) > Math.max(1e-14, tolerance / 20) * size)
        return `The boundary values disagree at ${x.name} = ${first.position}, ${y.name} = ${second.position}.`;
    }
  }
  return undefined;
}

/** Whether any data have a jump or a kink where the ends of a periodic variable join. */
export function hasSeam(variable: Variable, { model: { variables }, unknowns }: Box): boolean {
  const { name, lower, upper } = variable;
  const stated = unknowns.flatMap(({ form, initial, boundaries }) => [
    form.formula,
    ...[...initial, ...boundaries.flat()].map(({ data }) => data),
  ]);
  return dataIn(stated, variables)
    .filter((at) => at.symbols.has(name))
    .some((data) => {
      const profile = profileOf(data, variable, variables);
      const [value, slope] = profile.levels.map((level): [number, number] => [level(upper, -1), level(lower, 1)]);
      return Math.abs(value[0] - value[1]) > 1e-9 * profile.size || slopesDiffer(profile)(...slope);
    });
}
