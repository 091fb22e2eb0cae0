// Evaluates any expression over arrays of points. Formulas run in the kernels; operators and integrals, by quadrature.
import { UnsupportedError } from "../errors.js";
import { largest } from "../linalg/blocks.js";
import { integrateFromOrigin } from "../operators/adaptive.js";
import { onBlackBox } from "../operators/black-box.js";
import { type Integrand, type OneSided, type Position, differintegral, settled } from "../operators/differintegral.js";
import { limitAtEnd } from "../operators/end-limit.js";
import { type Direction, directionOf, isCaputo, isIntegral } from "../operators/names.js";
import { rieszTerms } from "../operators/riesz.js";
import { type Batch, runProgram } from "../wasm/program.js";
import { type Sampler, ascending, breakpointsOf, landmarks, levelCrossings, probes } from "./breakpoints.js";
import { call, constant, node, rewriter, total } from "./build.js";
import { Compiler, type Nonlocal } from "./compile.js";
import { differentiate, withoutDiff } from "./differentiate.js";
import { type Expression, type Node, type Variable, isCall, nodesOf } from "./expression.js";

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
  /** How far they are known along a variable. */
  end(variable: string): number;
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

/** Samples expressions of the one variable. */
export function samplerAlong(name: string, unknowns?: Unknowns): Sampler {
  return (expression) => {
    const evaluate = evaluator(expression, unknowns);
    return (values) => evaluate(new Map([[name, plain(values)]]), values.length);
  };
}

/** The switches of an expression along one symbol, with the others fixed at a point. */
function breaksAlong(
  expression: Expression,
  { name, lower, upper }: Variable,
  point: ReadonlyMap<string, Position>,
  unknowns?: Unknowns,
): number[] {
  for (const [other, { anchor, offset }] of point)
    if (other !== name) expression = fixedAt(expression, other, anchor + offset);
  return breakpointsOf([expression], name, lower, upper, samplerAlong(name, unknowns), unknowns !== undefined);
}

/** Puts a value in place of a symbol. What is not a formula of it is taken at that value instead. */
function fixedAt(expression: Expression, name: string, value: number): Expression {
  const variable = { name, lower: value, upper: value };
  return rewriter((at) => {
    if (!at.symbols.has(name) || at.kind === "symbol") return at.symbols.has(name) ? constant(value) : at;
    return at.kind === "unknown" || (at.kind === "operator" && at.variable.name === name)
      ? node({ kind: "at", variable, position: value }, [at])
      : undefined;
  })(expression);
}

/** A solution's rounding, relative to its size; and the factor by which each derivative magnifies it, times the length. */
const ROUNDING = 16 * Number.EPSILON;
const ROUGHNESS = 100;

/** The summed magnitudes of an expression's terms, which set its rounding even where they cancel, as in u − exact. */
function sizeOf(expression: Expression): Expression {
  return isCall(expression, "+", "-") ? total(expression.args.map(sizeOf)) : call("abs", [expression]);
}

function hasCallback(expression: Expression): boolean {
  return nodesOf([expression]).some(({ kind }) => kind === "callback");
}

/** A one-sided operator on an operand, as a function of the point. */
function oneSidedOn(
  operand: Expression,
  variable: Variable,
  unknowns?: Unknowns,
): (operator: OneSided, point: Map<string, Position>) => number {
  const { name, lower } = variable;
  const derivatives = [operand];
  const evaluators: Evaluator[] = [];
  const derivative = (k: number): Evaluator => {
    while (derivatives.length <= k) derivatives.push(differentiate(derivatives[derivatives.length - 1], name));
    return (evaluators[k] ??= evaluator(derivatives[k], unknowns));
  };
  const solution = operand.known ? undefined : unknowns;
  const end = Math.min(variable.upper, solution?.end(name) ?? Infinity);
  const opaque = hasCallback(operand);
  const size = solution && evaluator(sizeOf(operand), solution);
  let fixed: number[] | undefined;
  return (operator, point) => {
    if (operator.start > end)
      throw new UnsupportedError(
        `A right operator needs its operand up to ${name} = ${variable.upper}, and it is known only to ${end}.`,
      );
    const here = point.get(name) as Position;
    const upper = end < Infinity ? end : here.anchor + here.offset + 1;
    const sample: Integrand["sample"] = (k, anchor, offset) =>
      derivative(k)(new Map<string, Coordinate>(point).set(name, { anchor, offset }), offset.length);
    const byValues = (): number =>
      onBlackBox((x) => sample(0, 0, x), [lower, upper], operator, here.anchor + here.offset);
    if (opaque) return byValues();
    const search = (): number[] => breaksAlong(operand, { name, lower, upper }, point, solution);
    const switches = operand.symbols.size <= 1 && end < Infinity ? (fixed ??= search()) : search();
    const probed = new Map<string, Coordinate>(point).set(name, plain(probes({ name, lower, upper }, 4)));
    const noise = size ? ROUNDING * largest(size(probed, 4)) : 0;
    const rounding = (k: number): number => noise * (ROUGHNESS / (upper - lower)) ** k;
    const f = {
      sample,
      breaks: ascending([...switches, ...(solution?.breaks(name) ?? [])]),
      knots: solution?.knots(name) ?? [],
      rounding,
    };
    const value = differintegral(f, operator, here, upper - lower);
    // A formula such as sqrt(1 - x^2) may have a derivative that rounding makes infinite near an end.
    return Number.isNaN(value) && operand.known ? byValues() : value;
  };
}

function operatorEvaluator(at: Node<"operator">, unknowns?: Unknowns): Evaluator {
  const { name, variable } = at;
  const [order, tempering] = at.args.slice(1).map((arg) => evaluator(arg, unknowns));
  if (variable.upper === Infinity && (name === "riesz" || directionOf(name) < 0)) {
    throw new UnsupportedError(`${name} on a half line is not supported.`, at.place);
  }
  const apply = oneSidedOn(at.args[0], variable, unknowns);
  return (points, count) => {
    const [orders, temperings] = [order(points, count), tempering(points, count)];
    return pointwise((point, i) => {
      const from = (direction: Direction, signed: number, where: Map<string, Position> = point): number => {
        const start = direction > 0 ? variable.lower : variable.upper;
        return apply({ order: signed, caputo: isCaputo(name), direction, start, tempering: temperings[i] }, where);
      };
      if (name !== "riesz") return from(directionOf(name), isIntegral(name) ? -orders[i] : orders[i]);
      const riesz = (where: Map<string, Position>): number =>
        rieszTerms(orders[i]).reduce(
          (sum, term) => sum + term.weight * (from(1, term.order, where) + from(-1, term.order, where)),
          0,
        );
      // At an end the two sides may each be infinite while their sum has a limit.
      const { anchor, offset } = point.get(variable.name) as Position;
      const end = [variable.lower, variable.upper].find((value) => anchor - value + offset === 0);
      if (end === undefined || orders[i] % 2 === 0) return riesz(point);
      const inward = (distance: number): Position => ({
        anchor: end,
        offset: end === variable.lower ? distance : -distance,
      });
      return limitAtEnd(
        (distance) => riesz(new Map(point).set(variable.name, inward(distance))),
        variable.upper - variable.lower,
        0,
      );
    })(points, count);
  };
}

/**
 * Where an integral is to be cut, ends included: at switches, where an order passes an integer, and where a narrow pulse
 * could hide. Towards the last kind the quadrature must start graded, so they are returned as well.
 */
export function cutsOf(integrand: Expression, index: Variable): { cuts: number[]; pulses: Set<number> } {
  const { name, lower, upper } = index;
  const sampler = samplerAlong(name);
  const orders = nodesOf([integrand]).flatMap((at) =>
    at.kind === "operator" && at.args[1].symbols.has(name) ? at.args[1] : [],
  );
  const jumps = [
    ...breakpointsOf([integrand], name, lower, upper, sampler),
    ...orders.flatMap((order) => levelCrossings(order, index, sampler)),
  ];
  const pulses = new Set(landmarks([integrand], index, sampler).filter((point) => !jumps.includes(point)));
  return { cuts: ascending([lower, ...jumps, ...pulses, upper]), pulses };
}

/** Knots that close in on the origin, to a billionth of the length. */
export function gradedKnots(length: number): number[] {
  return Array.from({ length: 5 }, (_, k) => length * 64 ** (k - 5));
}

function integralEvaluator(at: Node<"integrate">, unknowns?: Unknowns): Evaluator {
  const [integrand, from, to] = at.args.map((arg) => evaluator(arg, unknowns));
  return (points, count) => {
    const [starts, ends] = [from(points, count), to(points, count)];
    return pointwise((point, i) => {
      const index = { name: at.index, lower: Math.min(starts[i], ends[i]), upper: Math.max(starts[i], ends[i]) };
      if (!Number.isFinite(index.upper - index.lower)) return NaN;
      const others = [...point].reduce(
        (fixed, [name, { anchor, offset }]) => fixedAt(fixed, name, anchor + offset),
        at.args[0],
      );
      const { cuts, pulses } = cutsOf(others, index);
      const half = (anchor: number, toward: number, length: number): ReturnType<typeof integrateFromOrigin> => {
        const along = (y: Float64Array): Points =>
          new Map<string, Coordinate>(point).set(at.index, { anchor, offset: y.map((part) => toward * part) });
        return integrateFromOrigin((y) => integrand(along(y), y.length), length, {
          tolerance: at.known ? 1e-15 : 1e-13,
          knots: pulses.has(anchor) ? gradedKnots(length) : [],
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
