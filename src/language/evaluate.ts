// Evaluates any expression over arrays of points. Formulas run in the kernels; operators and integrals, by quadrature.
import { UnsupportedError } from "../errors.js";
import { type Batch, runProgram } from "../wasm/program.js";
import { Compiler, type Nonlocal } from "./compile.js";
import { withoutDiff } from "./differentiate.js";
import { integralEvaluator } from "./evaluate-integral.js";
import { operatorEvaluator } from "./evaluate-operator.js";
import type { Expression } from "./expression.js";
import {
  type Compile,
  type Coordinate,
  type Evaluator,
  type Points,
  type Sampler,
  type Unknowns,
  type Values,
  plain,
  samplerOf,
  valueAt,
} from "./points.js";

function coordinateIn(points: Points, name: string): Coordinate {
  const coordinate = points.get(name);
  if (!coordinate) throw new Error(`The symbol ${name} has no value.`);
  return coordinate;
}

function rounded({ anchor, offset }: Coordinate): Values {
  if (anchor === 0) return offset;
  if (typeof offset !== "number") return offset.map((part, i) => valueAt(anchor, i) + part);
  return typeof anchor === "number" ? anchor + offset : anchor.map((part) => part + offset);
}

function nonlocalEvaluator(at: Expression, unknowns?: Unknowns): Evaluator {
  const compile: Compile = (expression) => evaluator(expression, unknowns);
  if (at.kind === "operator") return operatorEvaluator(at, compile, unknowns);
  if (at.kind === "integrate") return integralEvaluator(at, compile);
  if (at.kind === "at") {
    const inner = compile(at.args[0]);
    return (points, count) => inner(new Map(points).set(at.variable.name, plain(at.position)), count);
  }
  if (at.kind === "unknown" && unknowns) {
    return (points, count) =>
      unknowns.sample(
        at.name,
        at.derivatives,
        at.variables.map(({ name }) => coordinateIn(points, name)),
        count,
      );
  }
  throw new UnsupportedError(`this ${at.kind} cannot be evaluated here.`, at.place);
}

/** What a compiler needs in order to take operators, integrals and unknowns. */
export function nonlocal(unknowns?: Unknowns): Nonlocal {
  return (expression, symbols): Batch => {
    const evaluate = nonlocalEvaluator(expression, unknowns);
    return (inputs, count) =>
      evaluate(new Map(symbols.map((name, j) => [name, { anchor: inputs[2 * j], offset: inputs[2 * j + 1] }])), count);
  };
}

/** Compiles several formulas into one program, in which they share what they have in common. */
export function evaluators(
  written: readonly Expression[],
  unknowns?: Unknowns,
): (points: Points, count: number) => Float64Array[] {
  const expressions = written.map(withoutDiff);
  const symbols = [...new Set(expressions.flatMap((expression) => [...expression.symbols]))];
  const compiler = new Compiler(nonlocal(unknowns));
  for (const name of symbols) compiler.coordinate(name);
  const outputs = expressions.map((expression) => compiler.compile(expression));
  return (points, count) => {
    const inputs = symbols
      .map((name) => coordinateIn(points, name))
      .flatMap((at) => [rounded(at), at.anchor, at.offset]);
    return outputs.length > 0 ? runProgram(compiler, inputs, outputs, count) : [];
  };
}

/** Compiles once; the result takes a coordinate for each of the expression's symbols. */
export function evaluator(written: Expression, unknowns?: Unknowns): Evaluator {
  const expression = withoutDiff(written);
  if (expression.kind === "number") return (_, count) => new Float64Array(count).fill(expression.value);
  if (!["symbol", "call", "callback"].includes(expression.kind)) return nonlocalEvaluator(expression, unknowns);
  const evaluate = evaluators([expression], unknowns);
  return (points, count) => evaluate(points, count)[0];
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

/** Samples known expressions of one variable. */
export function samplerAlong(name: string): Sampler {
  return samplerOf(evaluator, name);
}
