// Evaluates any expression over arrays of points. Formulas run in the kernels; operators and integrals, by quadrature.
import { UnsupportedError } from "../errors.js";
import { integrateFromOrigin } from "../operators/adaptive.js";
import { type Integrand, type Position, differintegral, settled } from "../operators/differintegral.js";
import { directionOf, isCaputo, isIntegral } from "../operators/names.js";
import { type Batch, runProgram } from "../wasm/program.js";
import { type Sampler, ascending, breakpointsOf, levelCrossings } from "./breakpoints.js";
import { substitute } from "./build.js";
import { Compiler, type Nonlocal } from "./compile.js";
import { differentiate, oneSided, withoutDiff } from "./differentiate.js";
import { type Expression, type Node, type Variable, isNumber, nodesOf } from "./expression.js";

/** One value per point, or one for all. */
export type Values = Float64Array | number;

/** The values anchor + offset of one symbol. */
export interface Coordinate {
  readonly anchor: Values;
  readonly offset: Values;
}

export type Points = ReadonlyMap<string, Coordinate>;
export type Evaluator = (points: Points, count: number) => Float64Array;

/** What stands in for the unknowns: a solution, or a guess. */
export interface Unknowns {
  /** A derivative of one unknown, with one coordinate per variable. */
  sample(name: string, derivatives: readonly number[], at: readonly Coordinate[], count: number): Float64Array;
  /** Points along a variable at which the unknowns may be singular. */
  breaks(variable: string): readonly number[];
  /** The joints of their pieces along a variable. */
  knots(variable: string): readonly Position[];
}

export function valueAt(values: Values, i: number): number {
  return typeof values === "number" ? values : values[i];
}

export function plain(values: Values): Coordinate {
  return { anchor: 0, offset: values };
}

function coordinateOf(points: Points, name: string): Coordinate {
  const coordinate = points.get(name);
  if (!coordinate) throw new Error(`The symbol ${name} has no value.`);
  return coordinate;
}

function rounded({ anchor, offset }: Coordinate): Values {
  if (anchor === 0) return offset;
  if (typeof offset !== "number") return offset.map((part, i) => valueAt(anchor, i) + part);
  return typeof anchor === "number" ? anchor + offset : anchor.map((part) => part + offset);
}

/** Evaluates point by point. */
function pointwise(valueOf: (point: Map<string, Position>, i: number) => number): Evaluator {
  return (points, count) =>
    Float64Array.from({ length: count }, (_, i) => {
      const point = new Map<string, Position>();
      for (const [name, { anchor, offset }] of points)
        point.set(name, { anchor: valueAt(anchor, i), offset: valueAt(offset, i) });
      return valueOf(point, i);
    });
}

/** Samples known expressions of the one variable. */
export function samplerAlong(name: string): Sampler {
  return (expression) => {
    const evaluate = evaluator(expression);
    return (values) => evaluate(new Map([[name, plain(values)]]), values.length);
  };
}

/** The switches of an expression along one symbol, with the others fixed at a point. */
function breaksAlong(
  expression: Expression,
  { name, lower, upper }: Variable,
  point: ReadonlyMap<string, Position>,
): number[] {
  const local = !nodesOf([expression]).some(({ kind }) => kind === "operator" || kind === "at");
  for (const [other, { anchor, offset }] of point) {
    if (local && other !== name) expression = substitute(expression, other, anchor + offset);
  }
  return breakpointsOf([expression], name, lower, upper, samplerAlong(name));
}

function operatorEvaluator(at: Node<"operator">, unknowns?: Unknowns): Evaluator {
  const { name, variable } = at;
  const [operand, ...numbers] = at.args;
  if (name === "riesz") {
    if (!isNumber(numbers[0], 1)) return evaluator(oneSided(at), unknowns);
    throw new UnsupportedError("riesz of order 1, the half Laplacian, cannot be evaluated here.", at.place);
  }
  const direction = directionOf(name);
  const start = direction > 0 ? variable.lower : variable.upper;
  if (start === Infinity) throw new UnsupportedError(`${name} on a half line is not supported.`, at.place);
  const [order, tempering] = numbers.map((arg) => evaluator(arg, unknowns));
  const derivatives = [operand];
  const evaluators: Evaluator[] = [];
  const derivative = (k: number): Evaluator => {
    while (derivatives.length <= k) derivatives.push(differentiate(derivatives[derivatives.length - 1], variable.name));
    return (evaluators[k] ??= evaluator(derivatives[k], unknowns));
  };
  const solution = operand.known ? undefined : unknowns;
  const fixed =
    operand.symbols.size <= 1 && variable.upper < Infinity ? breaksAlong(operand, variable, new Map()) : undefined;
  return (points, count) => {
    const [orders, temperings] = [order(points, count), tempering(points, count)];
    return pointwise((point, i) => {
      const here = point.get(variable.name) as Position;
      const upper = variable.upper < Infinity ? variable.upper : here.anchor + here.offset + 1;
      const f: Integrand = {
        sample: (k, anchor, offset) =>
          derivative(k)(new Map<string, Coordinate>(point).set(variable.name, { anchor, offset }), offset.length),
        breaks: ascending([
          ...(fixed ?? breaksAlong(operand, { ...variable, upper }, point)),
          ...(solution?.breaks(variable.name) ?? []),
        ]),
        knots: solution?.knots(variable.name) ?? [],
      };
      const signed = isIntegral(name) ? -orders[i] : orders[i];
      const oneSide = { order: signed, caputo: isCaputo(name), direction, start, tempering: temperings[i] };
      return differintegral(f, oneSide, here, upper - variable.lower);
    })(points, count);
  };
}

/** Where an operator's order in the integrand is an integer, its value may jump. */
export function integerOrders(integrand: Expression, index: Variable): number[] {
  const orders = nodesOf([integrand]).flatMap((at) =>
    at.kind === "operator" && at.args[1].symbols.has(index.name) ? at.args[1] : [],
  );
  return orders.flatMap((order) => levelCrossings(order, index, samplerAlong(index.name)));
}

function integralEvaluator(at: Node<"integrate">, unknowns?: Unknowns): Evaluator {
  const [integrand, from, to] = at.args.map((arg) => evaluator(arg, unknowns));
  return (points, count) => {
    const [starts, ends] = [from(points, count), to(points, count)];
    return pointwise((point, i) => {
      const index = { name: at.index, lower: Math.min(starts[i], ends[i]), upper: Math.max(starts[i], ends[i]) };
      if (!Number.isFinite(index.upper - index.lower)) return NaN;
      const cuts = ascending([
        index.lower,
        ...breaksAlong(at.args[0], index, point),
        ...integerOrders(at.args[0], index),
        index.upper,
      ]);
      const half = (anchor: number, toward: number, length: number): ReturnType<typeof integrateFromOrigin> => {
        const along = (y: Float64Array): Points =>
          new Map<string, Coordinate>(point).set(at.index, { anchor, offset: y.map((part) => toward * part) });
        return integrateFromOrigin((y) => integrand(along(y), y.length), length, {
          tolerance: at.known ? 1e-15 : 1e-13,
        });
      };
      const parts = cuts
        .slice(1)
        .flatMap((end, k) => [half(cuts[k], 1, (end - cuts[k]) / 2), half(end, -1, (end - cuts[k]) / 2)]);
      return Math.sign(ends[i] - starts[i]) * settled(parts);
    })(points, count);
  };
}

function nonlocalEvaluator(at: Expression, unknowns?: Unknowns): Evaluator {
  if (at.kind === "operator") return operatorEvaluator(at, unknowns);
  if (at.kind === "integrate") return integralEvaluator(at, unknowns);
  if (at.kind === "at") {
    const inner = evaluator(at.args[0], unknowns);
    return (points, count) => inner(new Map(points).set(at.variable.name, plain(at.position)), count);
  }
  if (at.kind === "unknown" && unknowns) {
    return (points, count) =>
      unknowns.sample(
        at.name,
        at.derivatives,
        at.variables.map(({ name }) => coordinateOf(points, name)),
        count,
      );
  }
  throw new UnsupportedError(`this ${at.kind} cannot be evaluated here.`, at.place);
}

/** What a compiler needs in order to take operators, integrals and unknowns. */
export function nonlocal(unknowns?: Unknowns): Nonlocal {
  return (expression, symbols): Batch => {
    const evaluate = nonlocalEvaluator(expression, unknowns);
    return (inputs, count) => [
      evaluate(new Map(symbols.map((name, j) => [name, { anchor: inputs[2 * j], offset: inputs[2 * j + 1] }])), count),
    ];
  };
}

/** Compiles once; the result takes a coordinate for each of the expression's symbols. */
export function evaluator(written: Expression, unknowns?: Unknowns): Evaluator {
  const expression = withoutDiff(written);
  if (expression.kind === "number") return (_, count) => new Float64Array(count).fill(expression.value);
  if (!["symbol", "call", "callback"].includes(expression.kind)) return nonlocalEvaluator(expression, unknowns);
  const symbols = [...expression.symbols];
  const compiler = new Compiler(nonlocal(unknowns));
  for (const name of symbols) compiler.coordinate(name);
  const output = compiler.compile(expression);
  return (points, count) => {
    const inputs = symbols
      .map((name) => coordinateOf(points, name))
      .flatMap((at) => [rounded(at), at.anchor, at.offset]);
    return runProgram(compiler, inputs, [output], count)[0];
  };
}

/** The value at one point. */
export function valueOf(
  expression: Expression,
  point: Iterable<readonly [string, number]> = [],
  unknowns?: Unknowns,
): number {
  if (expression.kind === "number") return expression.value;
  return evaluator(expression, unknowns)(new Map(Array.from(point, ([name, value]) => [name, plain(value)])), 1)[0];
}
