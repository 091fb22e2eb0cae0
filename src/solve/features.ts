// Where data switch or peak along a variable. Most such points are read from the text. In a JavaScript function, or where they
// move with another variable, they are sought on a fine grid.
import { landmarks, probes } from "../language/breakpoints.js";
import { samplerAlong } from "../language/evaluate.js";
import { type Expression, type Variable, dependsOnlyOn, isCall, nodesOf } from "../language/expression.js";
import { type GridAxis, gridValues } from "../language/grid.js";
import { type Model, statedIn } from "../problem/model.js";
import { piecesOf } from "../schemes/galerkin/rules.js";
import type { Mark } from "../schemes/graded/mesh.js";

const CELLS = 1024;
/** Lines of the grid per other variable, by their number. */
const LINES = [1, 128, 20];
/** A feature is a fourth difference so many times those at these distances on both sides. */
const [CONTRAST, DISTANCES] = [100, [8, 16, 24, 48, 96]];
const MOST_MARKS = 64;

function axisOf({ name }: Variable, offset: Float64Array): GridAxis {
  return { name, anchor: new Float64Array(offset.length), offset };
}

/** The first double past a jump between two points; undefined if the data are continuous there. */
function jumpWithin(f: (x: number) => number, from: number, to: number): number | undefined {
  let [low, high, below, above] = [from, to, f(from), f(to)];
  const change = Math.abs(above - below);
  for (let k = 0, middle; k < 80 && (middle = (low + high) / 2) > low && middle < high; k++) {
    const value = f(middle);
    if (Math.abs(value - below) > Math.abs(above - value)) [high, above] = [middle, value];
    else [low, below] = [middle, value];
  }
  return Math.abs(above - below) > change / 2 ? high : undefined;
}

function scanned(data: Expression, variable: Variable, { variables }: Model): Mark[] {
  const others = variables.filter((other) => other !== variable && data.symbols.has(other.name));
  const [x, across] = [probes(variable, CELLS), others.map((other) => probes(other, LINES[others.length]))];
  const values = gridValues(data, [axisOf(variable, x), ...others.map((other, j) => axisOf(other, across[j]))]);
  const [rough, lines] = [new Float64Array(CELLS), new Int32Array(CELLS)];
  values.forEach((value, at) => {
    const i = at % CELLS;
    const size = Math.abs(values[at - 2] - 4 * values[at - 1] + 6 * value - 4 * values[at + 1] + values[at + 2]);
    if (i >= 2 && i < CELLS - 2 && size > rough[i] && size > 1e-11 * Math.abs(value))
      [rough[i], lines[i]] = [size, Math.floor(at / CELLS)];
  });
  const beside = (i: number, side: number): number =>
    Math.min(...DISTANCES.map((distance) => rough[i + side * distance] ?? Infinity));
  const stands = (i: number): boolean =>
    rough[i] > CONTRAST * Math.max(beside(i, -1), beside(i, 1)) &&
    [-2, -1, 1, 2].every((k) => (k < 0 ? rough[i] > rough[i + k] : rough[i] >= rough[i + k]));
  return [...rough.keys()].filter(stands).map((i) => {
    const fixed = others.map((other, j) =>
      axisOf(other, Float64Array.of(across[j][Math.floor(lines[i] / across[0].length ** j) % across[j].length])),
    );
    const jump = jumpWithin(
      (point) => gridValues(data, [axisOf(variable, Float64Array.of(point)), ...fixed])[0],
      x[i - 1],
      x[i + 1],
    );
    return { offset: (jump ?? x[i]) - variable.lower, switches: jump !== undefined, hidden: true };
  });
}

/** Ascending, from the lower end to the upper. */
export function marksOf(variable: Variable, model: Model): Mark[] {
  const { name, lower, upper } = variable;
  const data = statedIn(model);
  const isData = (at: Expression): boolean => dependsOnlyOn(at, ...model.variables.map((each) => each.name));
  const isFormula = (at: Expression): boolean =>
    isData(at) && nodesOf([at]).every(({ kind }) => kind !== "operator" && kind !== "integrate");
  const hides = (at: Expression): boolean =>
    at.symbols.has(name) &&
    (at.kind === "callback" || (at.symbols.size > 1 && isCall(at, "step", "sign", "abs", "min", "max", "exp", "tanh")));
  const hidden = nodesOf(data, (at) => !isFormula(at)).filter((at) => isFormula(at) && nodesOf([at]).some(hides));
  const found = [
    ...hidden.flatMap((at) => scanned(at, variable, model)),
    ...landmarks(data, variable, samplerAlong(name)).map((point) => ({ offset: point - lower, switches: false })),
  ];
  const marks: Mark[] = piecesOf(variable, ...data).map((offset) => ({ offset, switches: true }));
  for (const mark of found.slice(0, MOST_MARKS))
    if (marks.every(({ offset }) => Math.abs(offset - mark.offset) > 1e-6 * (upper - lower))) marks.push(mark);
  return marks.sort((first, second) => first.offset - second.offset);
}
