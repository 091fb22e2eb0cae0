// What the kernels import from JavaScript.

/** Runs the host function `id` of the running program, on the first `count` points. */
export declare function call(id: i32, count: i32): void;

/** Throws; never returns. */
export declare function outOfMemory(bytes: f64): void;
