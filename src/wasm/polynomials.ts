// The polynomial kernels, from arrays to arrays. A table has a row per point and a column per degree.
import { type Arena, withArena } from "./arena.js";
import type { Kernels, Pointer } from "./exports.js";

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
  const width = Math.min(columns, Math.max(12, Math.floor(BLOCK / stride)));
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

export function laguerreTable(degree: number, a: number, x: Float64Array): Float64Array {
  return withArena((arena, kernels) => {
    const points = arena.put(x);
    return tabulate(arena, x.length, x.length, degree + 1, (first, end, block) =>
      kernels.laguerreColumns(first, end, a, x.length, points, block),
    );
  });
}

/** Points with an order ν and a factor each. The factor multiplies the row, and takes the place of the power of 1 + x. */
export interface OrderedPoints {
  readonly x: Float64Array;
  readonly orders: Float64Array;
  readonly factors: Float64Array;
}

/** Each base to its power, several times as fast as in JavaScript. */
export function powersOf(bases: Float64Array, exponents: Float64Array): Float64Array {
  return withArena((arena, kernels) => {
    const x = arena.put(bases);
    kernels.raise(bases.length, x, arena.put(exponents));
    return arena.take(x, bases.length);
  });
}

/** Copies an array with its last entry repeated up to an even length. */
function padded(arena: Arena, values: Float64Array): Pointer {
  const pointer = arena.reserve(values.length + 1);
  const room = arena.view(pointer, values.length + 1);
  room.set(values);
  room[values.length] = values[values.length - 1];
  return pointer;
}

type Placed = [count: number, x: Pointer, orders: Pointer, factors: Pointer];

function orderedTable(
  degree: number,
  { x, orders, factors }: OrderedPoints,
  fill: (kernels: Kernels, range: [number, number], points: Placed, work: Pointer, block: Pointer) => void,
): Float64Array {
  if (x.length === 0) return new Float64Array(0);
  return withArena((arena, kernels) => {
    const stride = x.length + (x.length % 2);
    const points: Placed = [stride, padded(arena, x), padded(arena, orders), padded(arena, factors)];
    const work = arena.reserve(2 * stride);
    return tabulate(arena, x.length, stride, degree + 1, (first, end, block) =>
      fill(kernels, [first, end], points, work, block),
    );
  });
}

/** I^ν[(1 + x)^b P_n^(a,b)], with factors for (1 + x)^(b+ν). Any real order. */
export function fractionalTable(degree: number, a: number, b: number, at: OrderedPoints): Float64Array {
  return orderedTable(degree, at, (kernels, range, points, _, block) =>
    kernels.fractionalJacobiColumns(...range, a, b, ...points, block),
  );
}

/** I^ν[(1 + x)^p P_n^(a,b)], with factors for (1 + x)^(p+ν). Orders above −3 − p. */
export function weightedTable(degree: number, a: number, b: number, p: number, at: OrderedPoints): Float64Array {
  return orderedTable(degree, at, (kernels, range, points, work, block) =>
    kernels.weightedJacobiColumns(...range, a, b, p, ...points, work, block),
  );
}

/** I^ν U_n, with factors for (1 + x)^ν. Orders from 0. */
export function chebyshevTable(degree: number, at: OrderedPoints): Float64Array {
  return orderedTable(degree, at, (kernels, range, points, work, block) =>
    kernels.fractionalChebyshevColumns(...range, ...points, work, block),
  );
}

/** I^ν of P_n, taken as zero beyond x = 1, at x = 1 + gap. Orders from −2. */
export function momentTable(degree: number, gaps: Float64Array, orders: Float64Array): Float64Array {
  return withArena((arena, kernels) => {
    const stride = gaps.length + (gaps.length % 2);
    const moments = arena.reserve(stride * (degree + 1));
    kernels.legendreMoments(degree, stride, padded(arena, gaps), padded(arena, orders), moments);
    const table = new Float64Array(gaps.length * (degree + 1));
    for (let n = 0; n <= degree; n++) table.set(arena.view(moments + 8 * n * stride, gaps.length), n * gaps.length);
    return table;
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

/** The nodes for the weight x^a e^−x in no order, weights that add up to 1, and those times e^x. */
export function unitLaguerreRule(n: number, a: number): Float64Array[] {
  return withArena((arena, kernels) => {
    const [nodes, weights, scaled] = [0, 1, 2].map(() => arena.reserve(n + 1));
    kernels.laguerreRule(n, a, nodes, weights, scaled);
    return [nodes, weights, scaled].map((pointer) => arena.take(pointer, n));
  });
}

/** Overwrites each x[i] with Σ_k series[starts[i] + k] P_k(x[i]), over `length` terms. */
export function sumLegendre(series: Float64Array, length: number, starts: Int32Array, x: Float64Array): Float64Array {
  return withArena((arena, kernels) => {
    const size = Math.min(x.length, BLOCK) + 3;
    const [coefficients, places, points] = [arena.put(series), arena.reserve(size), arena.reserve(size)];
    for (let first = 0; first < x.length; first += BLOCK) {
      const part = x.subarray(first, first + BLOCK);
      arena.view(points, size).set(part);
      arena.integers(places, size).set(starts.subarray(first, first + BLOCK));
      kernels.legendreSums(length, coefficients, part.length, places, points);
      part.set(arena.view(points, part.length));
    }
    return x;
  });
}
