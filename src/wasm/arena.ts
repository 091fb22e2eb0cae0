// Lends the kernels' memory for the length of one call. This file owns the views of that memory.
import { keepTime } from "../deadline.js";
import { explained } from "../faults.js";
import type { Kernels, Pointer } from "./exports.js";
import { host, kernels } from "./module.js";

export class Arena {
  private heap: Float64Array = new Float64Array(0);

  constructor(readonly kernels: Kernels) {}

  /** The whole memory. Growth empties a view, so none may be held across an allocation or a callback. */
  get doubles(): Float64Array {
    if (this.heap.length === 0) this.heap = new Float64Array(this.kernels.memory.buffer);
    return this.heap;
  }

  view(pointer: Pointer, length: number): Float64Array {
    return this.doubles.subarray(pointer / 8, pointer / 8 + length);
  }

  integers(pointer: Pointer, length: number): Int32Array {
    return new Int32Array(this.doubles.buffer, pointer, length);
  }

  /** Room for this many doubles, uninitialised. */
  reserve(length: number): Pointer {
    return this.kernels.allocate(8 * length);
  }

  zeros(length: number): Pointer {
    const pointer = this.reserve(length);
    this.doubles.fill(0, pointer / 8, pointer / 8 + length);
    return pointer;
  }

  put(values: ArrayLike<number>): Pointer {
    const pointer = this.reserve(values.length);
    this.doubles.set(values, pointer / 8);
    return pointer;
  }

  /** A copy that belongs to JavaScript. */
  take(pointer: Pointer, length: number): Float64Array {
    return this.doubles.slice(pointer / 8, pointer / 8 + length);
  }

  putIntegers(values: ArrayLike<number>): Pointer {
    const pointer = this.kernels.allocate(4 * values.length);
    this.integers(pointer, values.length).set(values);
    return pointer;
  }

  takeIntegers(pointer: Pointer, length: number): Int32Array {
    return this.integers(pointer, length).slice();
  }
}

let shared: Arena | undefined;

/** Runs `work`, and takes back all that it allocated, also when it throws. Calls may nest. */
export function withArena<Result>(work: (arena: Arena, kernels: Kernels) => Result): Result {
  const arena = (shared ??= new Arena(kernels()));
  const mark = arena.kernels.mark();
  const handler = host.handler;
  try {
    keepTime();
    return work(arena, arena.kernels);
  } catch (error) {
    throw explained(error);
  } finally {
    host.handler = handler;
    arena.kernels.release(mark);
  }
}
