// The same inputs through the library and the command. The playground gets them in test/browser.
import { closeSync, ftruncateSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as polyfrac from "polyfrac";
import { describe, expect, test } from "vitest";
import { expectClose, thrown } from "./support/assertions.js";
import { command } from "./support/command.js";
import { CLEAN, ENCODINGS, FAILURES, SPELLINGS, VALUES } from "./support/inputs.js";

const { ConvergenceError, ProblemError, UnsupportedError, solve, solveIvp } = polyfrac;
const solved = ({ options, ...problem }) => solve(problem, options);
const atEnd = (u) => u.at(Object.values(u.domain)[0][1]);
const run = (file) =>
  command(["solve", "-", "--format", "csv", "--points", "2"], Buffer.isBuffer(file) ? file : JSON.stringify(file));
const printed = (file) => Number(run(file).stdout.trim().split(",").at(-1));
const clean = atEnd(solved(CLEAN));

test.each(VALUES)("%s", (_, file, value, error) => {
  for (const found of [atEnd(solved(file)), printed(file)]) expectClose(found, value, error, 1);
});

test.each(SPELLINGS)("a problem with %s gives the same", (_, file) =>
  expect([atEnd(solved(file)), printed(file)]).toEqual([clean, clean]),
);

test.each(ENCODINGS)("a file with %s gives the same", (_, bytes) => expect(printed(bytes)).toBe(clean));

test.each(FAILURES)("failure %#: %s", (words, file, kind) => {
  expect(thrown(polyfrac[kind], () => solved(file)).message).toContain(words);
  const { status, stdout, stderr } = run(file);
  expect(status).toBe({ ConvergenceError: 1, ProblemError: 2, UnsupportedError: 3 }[kind]);
  expect(stdout === "").toBe(kind !== "ConvergenceError");
  expect(stderr).toContain(words);
  expect(stderr).not.toMatch(/\n +at /);
});

test("a file of 100 MB is refused with the limit", () => {
  const folder = mkdtempSync(join(tmpdir(), "polyfrac-"));
  const file = openSync(join(folder, "large.json"), "w");
  ftruncateSync(file, 1e8);
  closeSync(file);
  const { status, stderr } = command(["solve", join(folder, "large.json")]);
  rmSync(folder, { recursive: true });
  expect([status, stderr]).toEqual([2, expect.stringContaining("limit of 1 MB")]);
});

test.each([[[3]], [[]]])("at(...%j) names the domain", (point) => {
  expect(thrown(ProblemError, () => solved(CLEAN).at(...point)).message).toContain("[0, 2]");
});

describe("a callback", () => {
  const twoPoint = (f) => ({
    equation: "rl(u, x, 1.5) = f",
    domain: { x: [0, 1] },
    conditions: "u = 0 on boundary",
    parameters: { f },
  });
  const uses = {
    "as the right side": (f) => solveIvp({ order: 0.5, f, y0: 0, span: [0, 1] }),
    "as a source": (f) => solve(twoPoint(f), { tolerance: 1e-4 }),
    "under a named method": (f) => solve(twoPoint(f), { method: "birkhoff", tolerance: 1e-4 }),
    "for progress": (f) => solve(twoPoint(1), { tolerance: 1e-4, onProgress: f }),
  };
  // The solvers catch errors of these classes when they are their own.
  const errors = [
    new RangeError("mine"),
    new ConvergenceError("mine"),
    new ProblemError("mine", "f"),
    new UnsupportedError("mine"),
  ];

  describe.each(Object.entries(uses))("%s", (_, use) => {
    test.each(errors)("throws its %s to the caller, however late, and the next call works", (error) => {
      let calls = 0;
      const at = use(() => (calls++, 1)).at(0.5);
      for (let left of [1, calls - 1]) {
        const failing = () => {
          if (--left <= 0) throw error;
          return 1;
        };
        expect(thrown(Error, () => use(failing))).toBe(error);
      }
      expect(use(() => 1).at(0.5)).toBe(at);
    });

    test("may call solve", () => {
      let calls = 0;
      const one = () => (calls++ % 500 === 0 ? solved(CLEAN).at(2) / clean : 1);
      expect(use(one).at(0.5)).toBe(use(() => 1).at(0.5));
    });
  });
});
