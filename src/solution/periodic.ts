// `riesz` and `laplacian` in an expression of a periodic solution. The operand is sampled over one period from the point, so
// the value there is the mean of its Fourier modes, each times the operator's symbol.
import { callback, rewriter, symbol, withArguments } from "../language/build.js";
import { scalarCallback } from "../language/callbacks.js";
import { evaluator } from "../language/evaluate.js";
import type { Expression } from "../language/expression.js";
import { type Coordinate, type Evaluator, plain } from "../language/points.js";
import { productOf } from "../linalg/blocks.js";
import type { Model } from "../problem/model.js";
import { isPeriodicOperator, symbolOf } from "../problem/periodic.js";
import { spectrumOf } from "../wasm/fourier.js";
import type { Representation } from "./representation.js";

/** The grid is refined until two agree to this, but not beyond so many points. */
const AGREEMENT = 1e-10;
const MOST_POINTS = 2 ** 18;

/** The value from a grid of these sizes, and the sum of its terms' magnitudes. */
function onGrid(
  at: Expression,
  evaluate: Evaluator,
  { variables, periodic, unknowns }: Model,
  solution: Representation,
  sizes: readonly number[],
  point: readonly number[],
): [number, number] {
  const axes = variables.map((variable, v) => {
    const [{ lower, upper }, size = 1] = [variable, sizes[periodic.indexOf(variable)]];
    const period = (x: number): number => (x > upper ? x - (upper - lower) : x);
    return Float64Array.from({ length: size }, (_, i) => period(point[v] + (i * (upper - lower)) / size));
  });
  const count = productOf(sizes);
  const points = new Map<string, Coordinate>(unknowns.map((name) => [`${name}#`, plain(solution.grid(name, axes))]));
  axes.forEach((axis, v) => {
    const stride = productOf(axes.slice(v + 1).map(({ length }) => length));
    points.set(
      variables[v].name,
      plain(Float64Array.from({ length: count }, (_, i) => axis[Math.floor(i / stride) % axis.length])),
    );
  });
  // A grid's last variable runs fastest, and a transform's first.
  const factors = symbolOf([{ factor: 1, operators: [at] }], periodic.toReversed(), sizes.toReversed());
  const terms = spectrumOf(sizes.toReversed(), evaluate(points, count)).map((part, i) => (part * factors[i]) / count);
  return [terms.reduce((sum, term) => sum + term), terms.reduce((sum, term) => sum + Math.abs(term), 0)];
}

function valueOf(
  at: Expression,
  operand: Expression,
  model: Model,
  solution: Representation,
): (...point: number[]) => number {
  const sampled = rewriter((inner) =>
    inner.kind === "unknown" ? symbol(`${inner.name}#`) : inner.kind === "call" ? undefined : inner,
  );
  const evaluate = evaluator(sampled(operand), solution);
  return (...point) => {
    let [sizes, before] = [model.periodic.map(({ name }) => 1 + (solution.modes?.(name) ?? 16)), NaN];
    // Sizes with no common factor do not alias a mode alike.
    for (; ; sizes = sizes.map((size) => 2 * size + 1)) {
      const [value, size] = onGrid(at, evaluate, model, solution, sizes, point);
      if (Math.abs(value - before) <= AGREEMENT * size || 2 ** sizes.length * productOf(sizes) > MOST_POINTS)
        return value;
      before = value;
    }
  };
}

export function withPeriodicOperators(expression: Expression, model: Model, solution: Representation): Expression {
  return rewriter((at, rewrite) => {
    const isDiff = (node: Expression): boolean => node.kind === "operator" && node.name === "diff";
    const isNonlocal = (node: Expression): boolean => isPeriodicOperator(node, model.periodic) && !isDiff(node);
    const [inner] = at.args;
    // A derivative commutes with the operator, and is then one of the solution itself.
    if (isDiff(at) && isNonlocal(inner))
      return rewrite(withArguments(inner, inner.args.with(0, withArguments(at, at.args.with(0, inner.args[0])))));
    if (!isNonlocal(at)) return undefined;
    const value = scalarCallback("expression", valueOf(at, rewrite(at.args[0]), model, solution));
    return callback(
      value,
      model.variables.map(({ name }) => symbol(name)),
    );
  })(expression);
}
