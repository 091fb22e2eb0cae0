// All memory is one stack. JavaScript takes a mark before a call and releases to it afterwards, whatever happens.
import { outOfMemory } from "./host";

const PAGE: f64 = 65536;
/** Addresses stay below 2^31, where JavaScript reads them as positive integers. */
const CAPACITY: f64 = 2147483648 - PAGE;

let top: usize = (__heap_base + 63) & ~63;

export function mark(): usize {
  return top;
}

export function release(marked: usize): void {
  top = marked;
}

/** Uninitialised memory, aligned to a cache line. The size is a float so that no product of sizes wraps around. */
export function allocate(bytes: f64): usize {
  const start = top;
  const end = <f64>start + bytes + 63;
  if (!(end < CAPACITY)) outOfMemory(bytes);
  const missing = <i32>ceil(end / PAGE) - memory.size();
  // Growing is slow and detaches JavaScript's views, so take a quarter more where it is to be had.
  if (missing > 0 && memory.grow(missing + (memory.size() >> 2)) < 0 && memory.grow(missing) < 0) outOfMemory(bytes);
  top = (<usize>end) & ~63;
  return start;
}

/** A record of an unmanaged class, with every field zero. */
export function record<T>(): T {
  const address = allocate(<f64>offsetof<T>());
  memory.fill(address, 0, offsetof<T>());
  return changetype<T>(address);
}
