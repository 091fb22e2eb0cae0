// What the kernels import from JavaScript.

/** Runs the host function `id` of the running program, on the first `count` points. */
export declare function call(id: i32, count: i32): void;

/** Throws; never returns. */
export declare function outOfMemory(bytes: f64): void;

/** Throws once the time limit has passed. */
declare function keepTime(): void;

/** For each turn of a loop that may run long, with about the operations of one turn. */
export function spend(operations: f64): void {
  if (operations > 1e5) keepTime();
}
