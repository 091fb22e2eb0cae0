// Functionals in every variable, applied to a known expression. A sum of one-variable products needs one-variable sums
// alone. Anything else is sampled on the grid, a slab at a time, and summed out one direction after another.
import { ProblemError } from "../errors.js";
import { ONE } from "../language/build.js";
import { withoutDiff } from "../language/differentiate.js";
import { type Expression, isNumber, nodesOf } from "../language/expression.js";
import { quote } from "../language/format.js";
import { type GridAxis, gridSampler, gridValues, sizesOf } from "../language/grid.js";
import { CONSTANT, type Product, separated } from "../language/products.js";
import { filled, largest, plus, productOf, scaled } from "../linalg/blocks.js";
import { Matrix } from "../linalg/matrix.js";
import { applied, times } from "../linalg/multiply.js";
import type { Model } from "../problem/model.js";
import { productsAlong } from "../wasm/tensor.js";
import { aside, checkGrid, valuesOf } from "./data.js";
import type { Functionals } from "./functionals.js";
import type { Context } from "./scheme.js";

/** The most points that are sampled at once, and in all. */
const SLAB = 2 ** 19;
const MOST_POINTS = 2 ** 30;
/** A grid this small is sampled sooner than a formula is multiplied out. */
const SMALL_GRID = 2 ** 14;
/** Products that cancel by more than this lose digits which sampling would keep, if the grid is within reach. */
const CANCELLATION = 100;
const WITHIN_REACH = 2 ** 24;
/** Factors that are further from 1 than this, all told, may have left the range of doubles where their product has not. */
const MOST_DECADES = 250;

function countOf({ points, weights }: Functionals): number {
  return weights?.rows ?? points.offset.length;
}

/** A point may lie so close to an end that a function is given the end itself. If it is not finite there, the point is dropped. */
function withoutRounded(functionals: Functionals, data: Expression, { variables }: Model): Functionals {
  const { points, weights } = functionals;
  const { name, anchor, offset } = points;
  const rounded = [...offset.keys()].filter(
    (i) => offset[i] !== 0 && Math.abs(offset[i]) < Number.EPSILON * Math.abs(anchor[i]),
  );
  if (!weights || rounded.length === 0 || !data.symbols.has(name)) return functionals;
  const some = (indices: number[]): GridAxis => ({
    name,
    anchor: Float64Array.from(indices, (i) => anchor[i]),
    offset: Float64Array.from(indices, (i) => offset[i]),
  });
  const values = valuesOf(data, aside(variables).set(name, some(rounded)), rounded.length);
  const dropped = new Set(rounded.filter((_, k) => !Number.isFinite(values[k])));
  if (dropped.size === 0) return functionals;
  const kept = [...offset.keys()].filter((i) => !dropped.has(i));
  return {
    points: some(kept),
    weights: filled(weights.rows, kept.length, (i, k) => weights.data[i + kept[k] * weights.rows]),
  };
}

function bySampling(data: Expression, functionals: readonly Functionals[], { model, monitor }: Context): Float64Array {
  const axes = functionals.map(({ points }) => points);
  const [sizes, counts, weights] = [sizesOf(axes), functionals.map(countOf), functionals.map((each) => each.weights)];
  const total = productOf(sizes);
  if (total > MOST_POINTS) {
    const advice = "Write it as a sum of products of one-variable factors, or lower the degree";
    throw new ProblemError(
      `${quote(data)} would be sampled at ${total} points; the limit is ${MOST_POINTS}. ${advice}.`,
      "options.degree",
    );
  }
  const sample = gridSampler(data, axes);
  /** The first `depth` directions of the slab that starts at a point. */
  const summed = (depth: number, first: number): Float64Array => {
    const [size, last] = [productOf(sizes.slice(0, depth)), depth - 1];
    if (size <= SLAB || depth === 1) {
      monitor.check(0);
      const values = checkGrid(sample(first / sizes[0], size / sizes[0]), first, axes, data, model);
      return productsAlong(sizes.slice(0, depth), values, weights.slice(0, depth));
    }
    const inner = productOf(counts.slice(0, last));
    const slabs = new Float64Array(inner * sizes[last]);
    for (let i = 0; i < sizes[last]; i++) slabs.set(summed(last, first + (i * size) / sizes[last]), i * inner);
    return productsAlong([inner, sizes[last]], slabs, [undefined, weights[last]]);
  };
  return summed(axes.length, 0);
}

function outerProduct(x: Float64Array, y: Float64Array): Float64Array {
  return times(new Matrix(x.length, 1, x), new Matrix(1, y.length, y)).data;
}

/** The load of a sum of products, and the sum of their sizes, or NaN. Each half of the directions gives a column per product. */
function byProducts(products: readonly Product[], functionals: readonly Functionals[]): [Float64Array, number] {
  const middle = functionals.length >> 1;
  const [left, right] = [functionals.slice(0, middle), functionals.slice(middle)].map(
    (half) => new Matrix(productOf(half.map(countOf)), products.length),
  );
  const known = functionals.map(() => new Map<Expression, Float64Array>());
  let size = 0;
  products.forEach((product, p) => {
    const loads = functionals.map(({ points, weights }, j) => {
      const factor = product.get(points.name) ?? ONE;
      const load = (values: Float64Array): Float64Array => (weights ? applied(weights, values) : values);
      if (!known[j].has(factor)) known[j].set(factor, load(gridValues(factor, [points])));
      return known[j].get(factor) as Float64Array;
    });
    const [scale] = valuesOf(product.get(CONSTANT) ?? ONE, new Map(), 1);
    left.data.set(scaled(scale, loads.slice(0, middle).reduce(outerProduct)), p * left.rows);
    right.data.set(loads.slice(middle).reduce(outerProduct), p * right.rows);
    const sizes = [Math.abs(scale), ...loads.map(largest)];
    // A zero may be an underflow, which matters only beside a huge factor.
    const decades = sizes.reduce(
      (sum, each) => sum + (each === 0 ? 0 : Math.abs(Math.log10(each))),
      sizes.includes(0) ? 0.7 * MOST_DECADES : 0,
    );
    size += decades <= MOST_DECADES ? productOf(sizes) : NaN;
  });
  return [times(left, right.transpose()).data, size];
}

/** A tensor with an index per variable, the first fastest. Every variable of the data must have its functionals. */
export function loadOf(data: Expression, all: readonly Functionals[], context: Context): Float64Array {
  if (isNumber(data, 0)) return new Float64Array(productOf(all.map(countOf)));
  const functionals = all.map((each) => withoutRounded(each, data, context.model));
  const points = productOf(sizesOf(functionals.map((each) => each.points)));
  const costly = points > SMALL_GRID || nodesOf([data]).some(({ kind }) => kind === "operator");
  if (functionals.length > 1 && costly) {
    const { products, rest } = separated(withoutDiff(data));
    const [load, size] = products.length > 0 ? byProducts(products, functionals) : [undefined, NaN];
    if (load && size < Infinity && (size <= CANCELLATION * largest(load) || points > WITHIN_REACH))
      return isNumber(rest, 0) ? load : plus(load, 1, bySampling(rest, functionals, context));
  }
  return bySampling(data, functionals, context);
}
