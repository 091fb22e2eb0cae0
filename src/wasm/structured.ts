// The kernels for banded and Toeplitz matrices, from arrays to arrays. Sizes are not checked here.
import { withArena } from "./arena.js";

/** Entry (i, j) is at upper + i − j in column j, which has lower + upper + 1 entries. */
export interface Band {
  readonly rows: number;
  readonly lower: number;
  readonly upper: number;
  readonly data: Float64Array;
}

export interface BandFactors extends Omit<Band, "data"> {
  readonly l: Float64Array;
  readonly u: Float64Array;
  readonly pivots: Int32Array;
}

/** So many entries are taken at a time, which stay in the cache. */
const WINDOW = 8192;

function columnsAtOnce({ rows, lower, upper }: Omit<Band, "data">): number {
  return Math.min(rows, Math.max(lower + upper, Math.ceil(WINDOW / (2 * lower + upper + 1))));
}

/** Undefined if a column has no pivot, or an entry is not finite. */
export function factorBand(band: Band): BandFactors | undefined {
  const { rows, lower, upper, data } = band;
  const [width, height, block] = [lower + upper + 1, 2 * lower + upper + 1, columnsAtOnce(band)];
  return withArena((arena, kernels) => {
    const [l, u, pivots] = [new Float64Array(rows * lower), new Float64Array(rows * width), new Int32Array(rows)];
    const [window, given] = [height, width].map((size) => arena.reserve(Math.min(rows, block + width) * size));
    const [below, above, exchanges] = [lower, width, 1].map((size) => arena.reserve(block * size));
    for (let first = 0, loaded = 0; first < rows; first += block) {
      const [count, end] = [Math.min(block, rows - first), Math.min(rows, first + block + width)];
      arena.doubles.set(data.subarray(loaded * width, end * width), given / 8);
      const room = window + 8 * (loaded - first) * height;
      if (end > loaded && kernels.widenBand(end - loaded, lower, upper, given, room) !== 0) return undefined;
      if (!kernels.bandedFactor(count, rows - first, lower, upper, window, exchanges, below, above)) return undefined;
      l.set(arena.view(below, count * lower), first * lower);
      u.set(arena.view(above, count * width), first * width);
      pivots.set(arena.integers(exchanges, count), first);
      arena.doubles.copyWithin(window / 8, window / 8 + count * height, window / 8 + (end - first) * height);
      loaded = end;
    }
    return { rows, lower, upper, l, u, pivots };
  });
}

/** Solves for each column of b. */
export function substituteBand(factors: BandFactors, b: Float64Array): Float64Array {
  const { rows, lower, upper, l, u, pivots } = factors;
  const [width, block] = [lower + upper + 1, columnsAtOnce(factors)];
  return withArena((arena, kernels) => {
    const [x, window, exchanges] = [arena.put(b), arena.reserve(block * width), arena.reserve(block)];
    for (let first = 0; first < rows; first += block) {
      const count = Math.min(block, rows - first);
      arena.doubles.set(l.subarray(first * lower, (first + count) * lower), window / 8);
      arena.integers(exchanges, count).set(pivots.subarray(first, first + count));
      for (let at = first; at < b.length; at += rows)
        kernels.bandedForward(count, rows - first, lower, window, exchanges, x + 8 * at);
    }
    for (let end = rows; end > 0; end -= block) {
      const first = Math.max(0, end - block);
      arena.doubles.set(u.subarray(first * width, end * width), window / 8);
      for (let at = first; at < b.length; at += rows) kernels.bandedBack(end - first, first, width, window, x + 8 * at);
    }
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
