// The discrete Fourier transform of complex tensors, with real and imaginary parts interleaved and the first index fastest.
import { type Arena, withArena } from "./arena.js";
import type { Pointer } from "./exports.js";
import { around } from "./tensor.js";

/** The function that transforms a tensor of these sizes in place, along all its indices. */
function transformer(arena: Arena, sizes: readonly number[]): (x: Pointer) => void {
  const roots = sizes.map((n) => arena.reserve(2 * n));
  sizes.forEach((n, j) => arena.kernels.rootsOfUnity(n, roots[j]));
  return (x) =>
    sizes.forEach((n, j) => {
      const [before, after] = around(sizes, j);
      arena.kernels.fft(before, n, after, roots[j], x);
    });
}

/** Entry k is Σ_j x_j e^(−2πijk/n), along each index, for each tensor in `data`. */
export function fourierTransform(sizes: readonly number[], data: Float64Array): Float64Array {
  return withArena((arena) => {
    const x = arena.put(data);
    const [transform, [count]] = [transformer(arena, sizes), around(sizes, sizes.length)];
    for (let start = 0; start < data.length; start += 2 * count) transform(x + 8 * start);
    return arena.take(x, data.length);
  });
}

/**
 * Multiplies the transform of each real tensor in `data` by a symbol, and transforms back. The symbol must be that of a
 * real operator, since two tensors travel as the parts of one.
 */
export function filtered(sizes: readonly number[], symbol: Float64Array, data: Float64Array): Float64Array {
  return withArena((arena, kernels) => {
    const count = symbol.length / 2;
    const [transform, factors, x] = [transformer(arena, sizes), arena.put(symbol), arena.reserve(2 * count)];
    const result = new Float64Array(data.length);
    for (let start = 0; start < data.length; start += 2 * count) {
      const paired = start + count < data.length;
      let room = arena.view(x, 2 * count);
      for (let i = 0; i < count; i++) {
        room[2 * i] = data[start + i];
        room[2 * i + 1] = paired ? data[start + count + i] : 0;
      }
      transform(x);
      kernels.conjugateProducts(count, factors, x);
      transform(x);
      room = arena.view(x, 2 * count);
      for (let i = 0; i < count; i++) result[start + i] = room[2 * i] / count;
      for (let i = 0; paired && i < count; i++) result[start + count + i] = -room[2 * i + 1] / count;
    }
    return result;
  });
}

/** The transform of a real tensor. */
export function spectrumOf(sizes: readonly number[], data: Float64Array): Float64Array {
  const complex = new Float64Array(2 * data.length);
  for (let i = 0; i < data.length; i++) complex[2 * i] = data[i];
  return fourierTransform(sizes, complex);
}
