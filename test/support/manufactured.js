// Problems whose answer is known because the source is the equation's own operator on it, which the language evaluates by
// adaptive quadrature: code that no spectral method shares.
import { solve } from "polyfrac";

/** @param left Takes the text of a function. @param where The places at which the value is given, such as "at t = 0". */
export function manufactured(left, exact, domain, where = ["on boundary"]) {
  return {
    equation: `${left("u")} = ${left(`(${exact})`)}`,
    domain,
    conditions: where.map((place) => `u = ${exact} ${place}`),
    parameters: { exact },
  };
}

/** The largest difference from the parameter `exact` at some points inside the domain, relative to its largest value there. */
export function errorAgainstExact(solution, shares = [0.13, 0.5, 0.81, 0.97]) {
  const intervals = Object.values(solution.domain).map(([lower, upper]) => [
    lower,
    upper < Infinity ? upper - lower : 5,
  ]);
  const points = shares.map((_, i) =>
    intervals.map(([lower, length], j) => lower + length * shares[(i + j) % shares.length]),
  );
  const most = (text) => Math.max(...points.map((point) => Math.abs(solution.evaluate(text, ...point))));
  return most("u - exact") / most("exact");
}

export const errorOfRun = (problem, options) => errorAgainstExact(solve(problem, options));
