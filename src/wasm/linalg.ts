// The dense linear algebra kernels, from arrays to arrays. Matrices are stored by columns; sizes are not checked here.
import { withArena } from "./arena.js";
import type { Pointer } from "./exports.js";

export interface Factors {
  readonly n: number;
  readonly factors: Float64Array;
  readonly pivots: Int32Array;
  /** The 1-norm of the matrix; not finite if an entry is not. */
  readonly norm: number;
  /** The first column without a pivot, or −1. */
  readonly singularColumn: number;
}

/** A large left factor is copied in at most so many entries at a time. The kernels' memory never shrinks. */
const MOST_COPIED = 2 ** 22;

/** The product of an m × k and a k × n matrix. */
export function product(m: number, n: number, k: number, a: Float64Array, b: Float64Array): Float64Array {
  return withArena((arena, kernels) => {
    const depth = Math.min(k, Math.ceil(MOST_COPIED / m));
    const [left, right, result] = [arena.reserve(m * depth), arena.put(b), arena.zeros(m * n)];
    for (let first = 0; first < k; first += depth) {
      const [count, rows] = [Math.min(depth, k - first), right + 8 * first];
      arena.doubles.set(count === k ? a : a.subarray(m * first, m * (first + count)), left / 8);
      if (n === 1) kernels.addProduct(m, count, 1, left, m, rows, result);
      else if (m === 1)
        for (let j = 0; j < n; j++) arena.doubles[result / 8 + j] += kernels.dot(count, left, rows + 8 * j * k);
      else kernels.multiplyAdd(m, n, count, 1, left, m, rows, k, result, m);
    }
    return arena.take(result, m * n);
  });
}

/** The same, skipping the zeros of the second. */
export function sparseProduct(m: number, n: number, k: number, a: Float64Array, b: Float64Array): Float64Array {
  return withArena((arena, kernels) => {
    const result = arena.zeros(m * n);
    kernels.multiplySparse(m, n, k, arena.put(a), arena.put(b), result);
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

/** Q and the middle factor of A = Q H Qᵀ, in Hessenberg or in real Schur form. Undefined if QR does not converge. */
export function similarity(
  n: number,
  a: Float64Array,
  form: "hessenberg" | "schur",
): [Float64Array, Float64Array] | undefined {
  return withArena((arena, kernels) => {
    // Rows at a stride of a high power of two compete for the same cache lines. A border of zeros avoids that, and
    // stays apart from the rest.
    const size = n % 32 === 0 ? n + 2 : n;
    const [h, q] = [arena.zeros(size * size), arena.reserve(size * size)];
    for (let j = 0; j < n; j++) arena.view(h + 8 * j * size, n).set(a.subarray(j * n, (j + 1) * n));
    kernels.hessenberg(size, h, q);
    if (form === "schur" && !kernels.schur(size, h, q)) return undefined;
    const inner = (matrix: Pointer): Float64Array => {
      const data = new Float64Array(n * n);
      for (let j = 0; j < n; j++) data.set(arena.view(matrix + 8 * j * size, n), j * n);
      return data;
    };
    return [inner(q), inner(h)];
  });
}

/** The X of S X + X T = C, for S and T in real Schur form. Undefined if there is no unique one. */
export function triangularSylvester(
  m: number,
  n: number,
  s: Float64Array,
  t: Float64Array,
  c: Float64Array,
): Float64Array | undefined {
  return withArena((arena, kernels) => {
    const x = arena.put(c);
    return kernels.sylvester(m, n, arena.put(s), arena.put(t), x) ? arena.take(x, m * n) : undefined;
  });
}

/** A basis of the invariant subspace of each diagonal block of a real Schur form. */
export function invariantSubspaces(n: number, t: Float64Array): Float64Array {
  return withArena((arena, kernels) => {
    const x = arena.reserve(n * n);
    kernels.invariantSubspaces(n, arena.put(t), x);
    return arena.take(x, n * n);
  });
}

/** The eigenvalues of a symmetric matrix in no order, and its eigenvectors. Undefined if QR does not converge. */
export function symmetricSpectrum(n: number, a: Float64Array): [Float64Array, Float64Array] | undefined {
  return withArena((arena, kernels) => {
    const [values, q] = [arena.reserve(n), arena.reserve(n * n)];
    return kernels.symmetricEigen(n, arena.put(a), values, q)
      ? [arena.take(values, n), arena.take(q, n * n)]
      : undefined;
  });
}

/** The upper triangular W with Wᵀ B W = I. Undefined unless B is positive definite. */
export function inverseCholesky(n: number, b: Float64Array): Float64Array | undefined {
  return withArena((arena, kernels) => {
    const w = arena.reserve(n * n);
    return kernels.inverseCholesky(n, arena.put(b), w) ? arena.take(w, n * n) : undefined;
  });
}
