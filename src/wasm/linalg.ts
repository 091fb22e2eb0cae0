// The dense linear algebra kernels, from arrays to arrays. Matrices are stored by columns; sizes are not checked here.
import { withArena } from "./arena.js";

export interface Factors {
  readonly n: number;
  readonly factors: Float64Array;
  readonly pivots: Int32Array;
  /** The 1-norm of the matrix; not finite if an entry is not. */
  readonly norm: number;
  /** The first column without a pivot, or −1. */
  readonly singularColumn: number;
}

/** The product of an m × k and a k × n matrix, or undefined if an entry of either is not finite. */
export function product(m: number, n: number, k: number, a: Float64Array, b: Float64Array): Float64Array | undefined {
  return withArena((arena, kernels) => {
    const [left, right] = [arena.put(a), arena.put(b)];
    if (!Number.isFinite(kernels.oneNorm(m, k, left) + kernels.oneNorm(k, n, right))) return undefined;
    const result = arena.zeros(m * n);
    kernels.multiplyAdd(m, n, k, 1, left, m, right, k, result, m);
    return arena.take(result, m * n);
  });
}

export function factor(n: number, a: Float64Array): Factors {
  return withArena((arena, kernels) => {
    const matrix = arena.put(a);
    const pivots = arena.reserve(Math.ceil(n / 2));
    const norm = kernels.oneNorm(n, n, matrix);
    const singularColumn = kernels.luFactor(n, matrix, pivots);
    return { n, factors: arena.take(matrix, n * n), pivots: arena.takeIntegers(pivots, n), norm, singularColumn };
  });
}

export function substitute({ n, factors, pivots }: Factors, columns: number, b: Float64Array): Float64Array {
  return withArena((arena, kernels) => {
    const x = arena.put(b);
    kernels.luSolve(n, arena.put(factors), arena.putIntegers(pivots), columns, x);
    return arena.take(x, b.length);
  });
}

export function inverseNorm({ n, factors, pivots }: Factors): number {
  return withArena((arena, kernels) => kernels.inverseOneNorm(n, arena.put(factors), arena.putIntegers(pivots)));
}
