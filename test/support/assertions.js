import { expect } from "vitest";

export function expectClose(actual, expected, relative = 1e-14, scale = Math.abs(expected)) {
  expect(Math.abs(actual - expected), `${actual} should be ${expected}`).toBeLessThanOrEqual(relative * scale);
}

/** The error that `work` throws, which must be of this class. */
export function thrown(kind, work) {
  try {
    work();
  } catch (error) {
    if (error instanceof kind) return error;
    throw error;
  }
  return expect.unreachable(`expected a ${kind.name}`);
}

/** Evenly spaced points, and others that crowd towards the start and towards each of `breaks`. */
export function probes(lower, upper, breaks = []) {
  const even = Array.from({ length: 98 }, (_, i) => lower + ((upper - lower) * i) / 97);
  const crowded = [lower, ...breaks].flatMap((point) =>
    Array.from({ length: 30 }, (_, i) => point + (upper - point) * 10 ** (-0.1 - i ** 2 / 15)),
  );
  return [...even, ...crowded].map((t) => Math.min(t, upper));
}

/** Holds a solution of one variable to the promise: its true error is within its estimate, and that within the tolerance. */
export function expectPromise(solution, exact, tolerance, { from = -Infinity, breaks = [] } = {}) {
  const [[lower, upper]] = Object.values(solution.domain);
  const points = probes(lower, upper, breaks).filter((t) => t >= from);
  const scale = Math.max(...points.map((t) => Math.abs(exact(t))));
  const error = Math.max(...points.map((t) => Math.abs(solution.at(t) - exact(t)))) / scale;
  expect(error).toBeLessThanOrEqual(solution.info.errorEstimate);
  expect(solution.info.errorEstimate).toBeLessThanOrEqual(tolerance);
  expect(solution.info.converged).toBe(true);
}
