// The time limit of the running solve. Loops that have a result to keep ask whether it has passed. All other long work calls
// `keepTime`, which throws a little later.

/** Ends work that has nothing to show until it is done. */
export class OutOfTime extends Error {}

/** In milliseconds: how long a loop has to notice by itself, and how long it may then take to collect its result. */
const [NOTICE, COLLECT] = [100, 1000];

let current = { passes: Infinity, enforced: Infinity, noticed: false };

/** A solve within a callback has its own limit. */
export function withDeadline<Result>(seconds: number, work: () => Result): Result {
  // Node takes milliseconds to load its clock.
  const [outer, passes] = [current, seconds === Infinity ? Infinity : performance.now() + 1000 * seconds];
  current = { passes, enforced: passes + NOTICE, noticed: false };
  try {
    return work();
  } finally {
    current = outer;
  }
}

export function isPastDeadline(): boolean {
  if (current.passes === Infinity || performance.now() < current.passes) return false;
  if (!current.noticed) current = { ...current, enforced: performance.now() + COLLECT, noticed: true };
  return true;
}

export function keepTime(): void {
  if (current.enforced < Infinity && performance.now() > current.enforced && isPastDeadline()) throw new OutOfTime();
}

/** The result of some work, or undefined if the time ran out in it. */
export function inTime<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof OutOfTime) return undefined;
    throw error;
  }
}
