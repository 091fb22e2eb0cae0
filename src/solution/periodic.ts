// `riesz` and `laplacian` in an expression of a periodic solution. The operand is sampled over one period from the point, so
// the value there is the mean of its Fourier modes, each times the operator's symbol.
import { callback, rewriter, symbol } from "../language/build.js";
import { scalarCallback } from "../language/callbacks.js";
import { evaluator } from "../language/evaluate.js";
import type { Expression } from "../language/expression.js";
import { type Coordinate, plain } from "../language/points.js";
import { productOf } from "../linalg/blocks.js";
import type { Model } from "../problem/model.js";
import { isPeriodicOperator, symbolOf } from "../problem/periodic.js";
import { spectrumOf } from "../wasm/fourier.js";
import type { Representation } from "./representation.js";

/** The operand has so many more modes than the solution, since it may be a product. */
const OVERSAMPLING = 4;

function valueOf(
  at: Expression,
  operand: Expression,
  { variables, periodic, unknowns }: Model,
  solution: Representation,
): (...point: number[]) => number {
  const evaluate = evaluator(
    rewriter((inner) =>
      inner.kind === "unknown" ? symbol(`${inner.name}#`) : inner.kind === "call" ? undefined : inner,
    )(operand),
    solution,
  );
  // A grid's last variable runs fastest, and a transform's first.
  const along = periodic.toReversed();
  const sizes = along.map(({ name }) => OVERSAMPLING * (solution.modes?.(name) ?? 16));
  const [factors, count] = [symbolOf([{ factor: 1, operators: [at] }], along, sizes), productOf(sizes)];
  return (...point) => {
    const axes = variables.map((variable, v) => {
      const [{ lower, upper }, size = 1] = [variable, sizes[along.indexOf(variable)]];
      const period = (x: number): number => (x > upper ? x - (upper - lower) : x);
      return Float64Array.from({ length: size }, (_, i) =>
        i === 0 ? point[v] : period(point[v] + (i * (upper - lower)) / size),
      );
    });
    const points = new Map<string, Coordinate>(unknowns.map((name) => [`${name}#`, plain(solution.grid(name, axes))]));
    axes.forEach((axis, v) => {
      const stride = productOf(axes.slice(v + 1).map(({ length }) => length));
      points.set(
        variables[v].name,
        plain(Float64Array.from({ length: count }, (_, i) => axis[Math.floor(i / stride) % axis.length])),
      );
    });
    const spectrum = spectrumOf(sizes, evaluate(points, count));
    return spectrum.reduce((sum, part, i) => sum + (i % 2 === 0 ? part * factors[i] : 0), 0) / count;
  };
}

export function withPeriodicOperators(expression: Expression, model: Model, solution: Representation): Expression {
  return rewriter((at, rewrite) => {
    if (!isPeriodicOperator(at, model.periodic) || (at.kind === "operator" && at.name === "diff")) return undefined;
    const value = scalarCallback("expression", valueOf(at, rewrite(at.args[0]), model, solution));
    return callback(
      value,
      model.variables.map(({ name }) => symbol(name)),
    );
  })(expression);
}
