import { solve } from "polyfrac";
import { describe, expect, test } from "vitest";
import { errorOf, runsOf } from "../support/cases.js";

describe.each(runsOf("automatic"))("$title", (run) => {
  const isPde = Object.keys(run.problem.domain).length > 1;
  test("meets its bound", () => expect(errorOf(solve(run.problem, run.options), run)).toBeLessThanOrEqual(run.bound));

  // The references of the PDEs hold about ten digits, and so many would take long.
  test.each(isPde ? [1e-4] : [1e-4, 1e-8, 1e-11])(
    "at tolerance %d, the true error is within the estimate, and that within the tolerance",
    (tolerance) => {
      const solution = solve(run.problem, { tolerance });
      for (const unknown of solution.unknowns) {
        const answers = run.answers.filter((row) => (row.unknown ?? unknown) === unknown);
        expect(errorOf(solution, { ...run, answers })).toBeLessThanOrEqual(solution.info.errorEstimate);
      }
      expect(solution.info.errorEstimate).toBeLessThanOrEqual(tolerance);
    },
  );
});
