// Tells what a caller's function threw, which must reach the caller as it is, from the faults of the engine, which are explained.
import { OutOfTime } from "./deadline.js";
import { UnsupportedError } from "./errors.js";

const callers = new WeakSet<object>();

/** A function of the caller's, whose exceptions are known for theirs from then on. */
export function fromCaller<Args extends unknown[], Result>(code: (...args: Args) => Result): (...args: Args) => Result {
  return (...args) => {
    try {
      return code(...args);
    } catch (error) {
      if (error instanceof Error && !(error instanceof OutOfTime)) callers.add(error);
      throw error;
    }
  };
}

/** Like `instanceof`, but false for an error that came out of a callback, as from a solve within it. */
export function isOwn<Kind extends Error>(
  error: unknown,
  kind: abstract new (...args: never[]) => Kind,
): error is Kind {
  return error instanceof kind && !callers.has(error);
}

/** Our own error in place of a failed allocation, an exhausted stack or a trap; any other as it is. */
export function explained(error: unknown): unknown {
  const trapped = typeof WebAssembly === "object" && isOwn(error, WebAssembly.RuntimeError);
  if (!trapped && !isOwn(error, RangeError)) return error;
  const reason = trapped
    ? "A kernel stopped on a fault"
    : "The problem is too large for the memory or the stack at hand";
  return Object.assign(new UnsupportedError(`${reason}: ${error.message}. Later calls are not affected.`), {
    cause: error,
  });
}

export function explaining<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw explained(error);
  }
}
