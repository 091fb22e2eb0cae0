import type { Solution } from "./types.js";

/** The tolerance was not reached. The message says where and why. */
export class ConvergenceError extends Error {
  /** The name of the class, which survives a minifier and a message between threads. */
  override readonly name: string = "ConvergenceError";
  /** The best solution so far, perhaps on part of the domain; undefined if not even a first step succeeded. */
  readonly solution: Solution | undefined;

  constructor(message: string, solution?: Solution) {
    super(message);
    this.solution = solution;
  }
}
