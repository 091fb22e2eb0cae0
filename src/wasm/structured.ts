// The kernels for banded and Toeplitz matrices, from arrays to arrays. Sizes are not checked here.
import { withArena } from "./arena.js";

/** Entry (i, j) is at upper + i − j in column j, which has lower + upper + 1 entries. */
export interface Band {
  readonly rows: number;
  readonly lower: number;
  readonly upper: number;
  readonly data: Float64Array;
}

export interface BandFactors extends Band {
  readonly pivots: Int32Array;
}

/** Undefined if a column has no pivot. */
export function factorBand({ rows, lower, upper, data }: Band): BandFactors | undefined {
  return withArena((arena, kernels) => {
    const [width, height] = [lower + upper + 1, 2 * lower + upper + 1];
    const [factors, pivots] = [arena.zeros(rows * height), arena.reserve(rows)];
    const room = arena.view(factors, rows * height);
    for (let j = 0; j < rows; j++) for (let k = 0; k < width; k++) room[j * height + lower + k] = data[j * width + k];
    if (kernels.bandedFactor(rows, lower, upper, factors, pivots) >= 0) return undefined;
    return { rows, lower, upper, data: arena.take(factors, rows * height), pivots: arena.takeIntegers(pivots, rows) };
  });
}

/** Solves for each column of b. */
export function substituteBand({ rows, lower, upper, data, pivots }: BandFactors, b: Float64Array): Float64Array {
  return withArena((arena, kernels) => {
    const [x, factors, exchanges] = [arena.put(b), arena.put(data), arena.putIntegers(pivots)];
    for (let start = 0; start < b.length; start += rows)
      kernels.bandedSolve(rows, lower, upper, factors, exchanges, x + 8 * start);
    return arena.take(x, b.length);
  });
}

/** The solution of the lower triangular Toeplitz system with first column c. */
export function substituteToeplitz(c: Float64Array, b: Float64Array): Float64Array {
  return withArena((arena, kernels) => {
    const x = arena.put(b);
    kernels.toeplitzSubstitute(b.length, arena.put(c), x);
    return arena.take(x, b.length);
  });
}

/** With `past` holding `count` columns of n entries: column k is Σ_j weights[count + k − j] · past_j, for k < `ahead`. */
export function historySums(n: number, past: Float64Array, weights: Float64Array, ahead: number): Float64Array {
  return withArena((arena, kernels) => {
    const [count, sums] = [past.length / n, arena.zeros(n * ahead)];
    kernels.historySums(n, count, ahead, arena.put(weights.subarray(0, count + ahead)), arena.put(past), sums);
    return arena.take(sums, n * ahead);
  });
}
