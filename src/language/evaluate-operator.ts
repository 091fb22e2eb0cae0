// A fractional operator on any expression, point by point, by quadrature along its variable.
import { UnsupportedError } from "../errors.js";
import { largest } from "../linalg/blocks.js";
import { onBlackBox } from "../operators/black-box.js";
import { type Integrand, type OneSided, type Position, differintegral } from "../operators/differintegral.js";
import { limitAtEnd } from "../operators/end-limit.js";
import { type Direction, directionOf, isCaputo, isIntegral } from "../operators/names.js";
import { rieszTerms } from "../operators/riesz.js";
import { asAffine } from "./affine.js";
import { ascending, breakpointsOf, probes } from "./breakpoints.js";
import { call, fixedAt, multiply, total } from "./build.js";
import { differentiate } from "./differentiate.js";
import { type Expression, type Node, type Variable, isCall, memoised, nodesOf } from "./expression.js";
import {
  type Compile,
  type Coordinate,
  type Evaluator,
  type Points,
  type Unknowns,
  plain,
  pointwise,
  samplerOf,
} from "./points.js";

/** The switches of an expression along one symbol, with the others fixed at a point. */
function breaksAlong(
  expression: Expression,
  { name, lower, upper }: Variable,
  point: ReadonlyMap<string, Position>,
  compile: Compile,
  solved: boolean,
): number[] {
  for (const [other, { anchor, offset }] of point)
    if (other !== name) expression = fixedAt(expression, other, anchor + offset);
  return breakpointsOf([expression], name, lower, upper, samplerOf(compile, name), solved);
}

/** A solution's rounding, relative to its size; and the factor by which each derivative magnifies it, times the length. */
const ROUNDING = 16 * Number.EPSILON;
const ROUGHNESS = 100;
/** Terms cancel if their sum is smaller than they are by this factor. */
const CANCELLING = 1000;

/** The summed magnitudes of an expression's terms, which set its rounding even where they cancel, as in u − exact. */
function sizeOf(expression: Expression): Expression {
  return memoised<Expression>((at, size) => {
    // A difference from a coordinate is taken exactly.
    if (isCall(at, "+", "-", "negative") && !asAffine(at)) return total(at.args.map((arg) => size(arg)));
    return isCall(at, "*") ? multiply(size(at.args[0]), size(at.args[1])) : call("abs", [at]);
  })(expression);
}

function hasCallback(expression: Expression): boolean {
  return nodesOf([expression]).some(({ kind }) => kind === "callback");
}

/** A one-sided operator on an operand, as a function of the point. */
function oneSidedOn(
  operand: Expression,
  variable: Variable,
  compile: Compile,
  unknowns?: Unknowns,
): (operator: OneSided, point: Map<string, Position>) => number {
  const { name, lower } = variable;
  const derivatives = [operand];
  const evaluators: Evaluator[] = [];
  const derivative = (k: number): Evaluator => {
    while (derivatives.length <= k) derivatives.push(differentiate(derivatives[derivatives.length - 1], name));
    return (evaluators[k] ??= compile(derivatives[k]));
  };
  const solution = operand.known ? undefined : unknowns;
  const end = Math.min(variable.upper, solution?.end(name) ?? Infinity);
  const opaque = hasCallback(operand);
  const size = solution && compile(sizeOf(operand));
  const sizes: Evaluator[] = [];
  /** The rounding of a formula whose terms cancel at the point, which no quadrature can resolve. */
  const cancellation = (k: number, point: Points): number => {
    const [value] = derivative(k)(point, 1);
    const [terms] = (sizes[k] ??= compile(sizeOf(derivatives[k])))(point, 1);
    return terms > CANCELLING * Math.abs(value) && terms < Infinity ? Number.EPSILON * terms : 0;
  };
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
    const search = (): number[] => breaksAlong(operand, { name, lower, upper }, point, compile, solution !== undefined);
    const switches = operand.symbols.size <= 1 && end < Infinity ? (fixed ??= search()) : search();
    const probed = (): Points => new Map<string, Coordinate>(point).set(name, plain(probes({ name, lower, upper }, 4)));
    const noise = size ? ROUNDING * largest(size(probed(), 4)) : 0;
    const rounding = (k: number): number =>
      size ? noise * (ROUGHNESS / (upper - lower)) ** k : cancellation(k, point);
    const f = {
      sample,
      breaks: ascending([...switches, ...(solution?.breaks(name) ?? [])]),
      knots: solution?.knots(name) ?? [],
      rounding,
      computed: noise > 0,
    };
    const value = differintegral(f, operator, here, upper - lower);
    // A formula such as sqrt(1 - x^2) may have a derivative that rounding makes infinite near an end.
    return Number.isNaN(value) && operand.known ? byValues() : value;
  };
}

export function operatorEvaluator(at: Node<"operator">, compile: Compile, unknowns?: Unknowns): Evaluator {
  const { name, variable } = at;
  const [order, tempering] = at.args.slice(1).map((arg) => compile(arg));
  if (variable.upper === Infinity && (name === "riesz" || directionOf(name) < 0)) {
    throw new UnsupportedError(`${name} on a half line is not supported.`, at.place);
  }
  const apply = oneSidedOn(at.args[0], variable, compile, unknowns);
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
