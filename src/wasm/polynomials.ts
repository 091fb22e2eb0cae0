// The polynomial kernels, from arrays to arrays. A table has a row per point and a column per degree.
import { type Arena, withArena } from "./arena.js";
import type { Pointer } from "./exports.js";

/** A table is made in blocks of about this many entries, which stay in the cache until they are copied out. */
const BLOCK = 16384;

/** Calls `fill` for one block of columns after another; the two columns before a block hold its predecessors. */
function tabulate(
  arena: Arena,
  count: number,
  stride: number,
  columns: number,
  fill: (first: number, end: number, block: Pointer) => void,
): Float64Array {
  const width = Math.min(columns, Math.max(8, Math.floor(BLOCK / stride)));
  const carried = arena.zeros((width + 2) * stride);
  const block = carried + 16 * stride;
  const table = new Float64Array(count * columns);
  for (let first = 0; first < columns; first += width) {
    const made = Math.min(width, columns - first);
    fill(first, first + made, block);
    if (stride === count) table.set(arena.view(block, made * count), first * count);
    else for (let j = 0; j < made; j++) table.set(arena.view(block + 8 * j * stride, count), (first + j) * count);
    arena.doubles.copyWithin(carried / 8, carried / 8 + made * stride, block / 8 + made * stride);
  }
  return table;
}

export function jacobiTable(degree: number, a: number, b: number, x: Float64Array, derivative: number): Float64Array {
  return withArena((arena, kernels) => {
    const points = arena.put(x);
    return tabulate(arena, x.length, x.length, degree + 1, (first, end, block) =>
      kernels.jacobiColumns(first, end, a, b, derivative, x.length, points, block),
    );
  });
}

/** factor · I^ν[(1 + x)^b P_n^(a,b)] / (1 + x)^(b+ν), with an order ν and a factor per point. */
export function fractionalTable(
  degree: number,
  a: number,
  b: number,
  x: Float64Array,
  orders: Float64Array,
  factors: Float64Array,
): Float64Array {
  return withArena((arena, kernels) => {
    const stride = x.length + (x.length % 2);
    const [points, nu, scales] = [x, orders, factors].map((values) => {
      const padded = arena.zeros(stride);
      arena.view(padded, stride).set(values);
      return padded;
    });
    return tabulate(arena, x.length, stride, degree + 1, (first, end, block) =>
      kernels.fractionalJacobiColumns(first, end, a, b, stride, points, nu, scales, block),
    );
  });
}

/** The rule for the weight (1 − x)^(A−1) (1 + x)^(B−1), with weights that add up to 1. */
export function unitRule(n: number, A: number, B: number, left: boolean, right: boolean): [Float64Array, Float64Array] {
  return withArena((arena, kernels) => {
    const [nodes, weights] = [arena.reserve(n), arena.reserve(n)];
    kernels.jacobiRule(n, A, B, Number(left), Number(right), nodes, weights);
    return [arena.take(nodes, n), arena.take(weights, n)];
  });
}
