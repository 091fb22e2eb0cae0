// Where data switch or peak along a variable. Most such points are read from the text. In a JavaScript function, or where they
// move with another variable, they are sought on a fine grid.
import { landmarks, probes } from "../language/breakpoints.js";
import { evaluators, samplerAlong } from "../language/evaluate.js";
import { type Expression, type Variable, isCall, isDataIn, nodesOf } from "../language/expression.js";
import { type GridAxis, gridValues } from "../language/grid.js";
import { constantUnknowns, plain } from "../language/points.js";
import { largest } from "../linalg/blocks.js";
import type { Direction } from "../operators/names.js";
import { type Model, residualsOf, statedIn } from "../problem/model.js";
import { aside, valuesOf } from "../schemes/data.js";
import type { Mark } from "../schemes/graded/mesh.js";
import { piecesOf } from "../schemes/rules.js";

const [CELLS, CELLS_IN_TIME] = [1024, 2048];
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

/** After so many halvings, the second difference of a kink is still far above that of a smooth peak. */
const TELLING = 16;

/** Where the slope breaks, within `reach` of a point: the largest second difference is followed down. Undefined at a smooth peak. */
function kinkNear(f: (x: Float64Array) => Float64Array, point: number, reach: number): number | undefined {
  for (let k = 0, h = reach / 2, first = 0; k < 60 && h > 2 * Number.EPSILON * Math.abs(point); k++, h /= 2) {
    const x = Float64Array.from({ length: 7 }, (_, i) => point + (i - 3) * h);
    const values = f(x);
    const bends = values.subarray(1, 6).map((value, i) => Math.abs(values[i] - 2 * value + values[i + 2]));
    const bend = largest(bends);
    first ||= bend;
    if (k <= TELLING && !(bend > first * 2 ** (-1.5 * k - 4))) return undefined;
    if (!(bend > 8 * Number.EPSILON * largest(values))) return k > TELLING ? point : undefined;
    point = x[1 + bends.indexOf(bend)];
  }
  return point;
}

/** The cells that stand out on some lines of values, each with the line on which it does most. */
function roughCells(values: Float64Array, cells: number): [cell: number, line: number][] {
  const [rough, lines] = [new Float64Array(cells), new Int32Array(cells)];
  for (let at = 2; at < values.length - 2; at++) {
    const i = at % cells;
    const size = Math.abs(values[at - 2] - 4 * values[at - 1] + 6 * values[at] - 4 * values[at + 1] + values[at + 2]);
    if (i < 2 || i >= cells - 2 || !(size > rough[i] && size > 1e-11 * Math.abs(values[at]))) continue;
    rough[i] = size;
    lines[i] = Math.floor(at / cells);
  }
  const dwarfs = (i: number, side: number): boolean =>
    // Near an end one side must do; but a power at the end itself peaks in the first cells.
    rough[i + side * DISTANCES[0]] === undefined
      ? rough[i + 4 * side] !== undefined
      : DISTANCES.some((distance) => rough[i] > CONTRAST * rough[i + side * distance]);
  const found: [number, number][] = [];
  for (let i = 2; i < cells - 2; i++) {
    const peak = rough[i] > Math.max(rough[i - 2], rough[i - 1]) && rough[i] >= Math.max(rough[i + 1], rough[i + 2]);
    if (peak && dwarfs(i, -1) && dwarfs(i, 1)) found.push([i, lines[i]]);
  }
  return found;
}

/**
 * Points in and around each feature of the JavaScript functions of an initial value problem.
 *
 * @param startOf The value that an unknown keeps for this.
 */
export function hiddenFeatures(model: Model, time: Variable, startOf: (unknown: string) => number): number[] {
  const callbacks = nodesOf(residualsOf(model)).filter(({ kind }) => kind === "callback");
  if (callbacks.length === 0) return [];
  const times = probes(time, CELLS_IN_TIME);
  const cells = evaluators(callbacks, constantUnknowns(startOf))(
    new Map([[time.name, plain(times)]]),
    times.length,
  ).flatMap((values) => roughCells(values, times.length).map(([i]) => i));
  return [...new Set(cells)].slice(0, MOST_MARKS).flatMap((i) => [...times.subarray(i - 1, i + 2)]);
}

function scanned(data: Expression, variable: Variable, { variables }: Model): Mark[] {
  const others = variables.filter((other) => other !== variable && data.symbols.has(other.name));
  const [x, across] = [probes(variable, CELLS), others.map((other) => probes(other, LINES[others.length]))];
  const values = gridValues(data, [axisOf(variable, x), ...others.map((other, j) => axisOf(other, across[j]))]);
  return roughCells(values, CELLS).map(([i, line]) => {
    const fixed = others.map((other, j) =>
      axisOf(other, Float64Array.of(across[j][Math.floor(line / across[0].length ** j) % across[j].length])),
    );
    const along = (points: Float64Array): Float64Array => gridValues(data, [axisOf(variable, points), ...fixed]);
    const point =
      jumpWithin((each) => along(Float64Array.of(each))[0], x[i - 1], x[i + 1]) ??
      kinkNear(along, x[i], x[i + 2] - x[i]);
    return { offset: (point ?? x[i]) - variable.lower, switches: point !== undefined, hidden: true };
  });
}

/** Towards an end, the distance is halved so often. A layer has a width between these shares of the interval, unless it is tall. */
const [HALVINGS, LAYERS, TALL] = [48, { widest: 1 / 64, narrowest: 1e-7 }, 100];

/** Any set of nodes has one in a smooth layer wider than this. */
const SEEN = 1 / 1000;

/**
 * Points across a layer of the data at an end. Over halving distances, the changes of a power form a geometric sequence, while
 * those of a layer have a peak at its width.
 */
function layersAt(data: Expression, variable: Variable, end: Direction, { variables }: Model): Mark[] {
  const { name, lower, upper } = variable;
  const shares = Float64Array.from({ length: HALVINGS }, (_, k) => 2 ** -(k + 1));
  const anchor = shares.map(() => (end > 0 ? lower : upper));
  const others = variables.filter((other) => other !== variable && data.symbols.has(other.name));
  const values = gridValues(data, [
    { name, anchor, offset: shares.map((share) => end * share * (upper - lower)) },
    ...others.map((other) => axisOf(other, probes(other, 5))),
  ]);
  const [changes, sizes] = [shares.map(() => 0), shares.map(() => 0)];
  values.forEach((value, at) => {
    const k = at % HALVINGS;
    sizes[k] = Math.max(sizes[k], Math.abs(value));
    if (k > 0) changes[k] = Math.max(changes[k], Math.abs(value - values[at - 1]));
  });
  const outside = largest(sizes.subarray(0, 6));
  const resolved = (1e3 * Number.EPSILON * Math.abs(anchor[0])) / (upper - lower);
  const peaks = [...changes.keys()].filter(
    (k) =>
      shares[k] <= LAYERS.widest &&
      shares[k] > resolved &&
      changes[k] >
        (shares[k] < LAYERS.narrowest ? TALL : 1e-6) * Math.max(outside, shares[k] < LAYERS.narrowest ? 0 : sizes[k]) &&
      changes[k] > 2 * Math.max(changes[k - 4], changes[k + 4]) &&
      changes[k] === largest(changes.subarray(k - 3, k + 4)),
  );
  const offsetOf = (share: number): number => (end > 0 ? share : 1 - share) * (upper - lower);
  return peaks.slice(0, 2).flatMap((k): Mark | Mark[] => {
    const [from, to] = [shares[k], shares[k - 1]].map((share) => lower + offsetOf(share)).sort((x, y) => x - y);
    const jump = jumpWithin((point) => valuesOf(data, aside(variables).set(name, plain(point)), 1)[0], from, to);
    if (jump !== undefined) return { offset: jump - lower, switches: true, hidden: true };
    if (changes[k] < 2 * largest(changes.subarray(Math.max(0, k - 6), k - 3))) return [];
    return [1, 8, 64]
      .filter((times) => times * shares[k] < 0.2)
      .map((times) => ({ offset: offsetOf(times * shares[k]), switches: false, hidden: shares[k] <= SEEN }));
  });
}

function search(variable: Variable, model: Model): Mark[] {
  const { name, lower, upper } = variable;
  const data = statedIn(model);
  const isFormula = (at: Expression): boolean =>
    isDataIn(at, model.variables) && nodesOf([at]).every(({ kind }) => kind !== "operator" && kind !== "integrate");
  const hides = (at: Expression): boolean =>
    at.symbols.has(name) &&
    (at.kind === "callback" || (at.symbols.size > 1 && isCall(at, "step", "sign", "abs", "min", "max", "exp", "tanh")));
  const formulas = nodesOf(data, (at) => !isFormula(at)).filter((at) => isFormula(at) && at.symbols.has(name));
  const hidden = formulas.filter((at) => nodesOf([at]).some(hides));
  const found: Mark[] = [
    ...hidden.flatMap((at) => scanned(at, variable, model)),
    ...landmarks(data, variable, samplerAlong(name)).map((point) => ({ offset: point - lower, switches: false })),
    ...formulas.flatMap((at) => [...layersAt(at, variable, 1, model), ...layersAt(at, variable, -1, model)]),
  ];
  const marks: Mark[] = piecesOf(variable, ...data).map((offset) => ({ offset, switches: true }));
  for (const mark of found.slice(0, MOST_MARKS)) {
    const nearEnd = mark.hidden ? Math.min(mark.offset, upper - lower - mark.offset) / 10 : Infinity;
    const gap = Math.min(1e-6 * (upper - lower), nearEnd);
    if (marks.every(({ offset }) => Math.abs(offset - mark.offset) > gap)) marks.push(mark);
  }
  return marks.sort((first, second) => first.offset - second.offset);
}

/** A scan may call a JavaScript function 400,000 times, and the tests of the start and the first mesh all need its result. */
const searched = new WeakMap<Model, Map<Variable, Mark[]>>();

/** Ascending, from the lower end to the upper. */
export function marksOf(variable: Variable, model: Model): readonly Mark[] {
  const known = searched.get(model) ?? new Map<Variable, Mark[]>();
  const marks = known.get(variable) ?? search(variable, model);
  searched.set(model, known.set(variable, marks));
  return marks;
}
