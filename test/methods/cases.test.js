// The papers' examples, at the papers' resolutions and from a tolerance alone.
import { ConvergenceError, applicableMethods, methods, solve } from "polyfrac";
import { describe, expect, test } from "vitest";
import { errorOf, runsOf } from "../support/cases.js";

describe.each(methods)("$name", ({ name }) => {
  const runs = runsOf(name);

  test.each(runs)("$title, run $index", (run) => {
    const solution = solve(run.problem, run.options);
    expect(errorOf(solution, run)).toBeLessThanOrEqual(run.bound);
    expect(solution.info).toMatchObject({ method: name, converged: true, errorEstimate: undefined });
    expect(applicableMethods(run.problem)).toContainEqual({ name, applicable: true });
  });

  test("refines to 1e-4 on at least half of its problems, and fails openly on the rest", () => {
    const problems = runs.filter(({ index }) => index === 0);
    let solved = 0;
    for (const run of problems) {
      // Once enough are solved, a slow one may as well fail by the clock.
      const timeLimit = solved >= problems.length / 2 ? 0.5 : undefined;
      try {
        const solution = solve(run.problem, { method: name, tolerance: 1e-4, timeLimit });
        const uncertainty =
          Math.max(...run.answers.map(({ within = 0 }) => within)) /
          Math.max(...run.answers.map(({ value }) => Math.abs(value)));
        expect(errorOf(solution, { ...run, norm: "relative-max" })).toBeLessThanOrEqual(
          solution.info.errorEstimate + uncertainty,
        );
        expect(solution.info.errorEstimate).toBeLessThanOrEqual(1e-4);
        solved++;
      } catch (error) {
        if (!(error instanceof ConvergenceError)) throw error;
      }
    }
    expect(solved).toBeGreaterThanOrEqual(problems.length / 2);
  });
});
