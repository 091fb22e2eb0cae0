// The page on architecture adds a method with one file and one line. This does so, in a copy of the source.
import { appendFileSync, cpSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { emptyProject } from "../support/install.js";
import { blocksIn } from "../support/manual.js";

const copy = emptyProject();

test("the new method is typed, listed, and solves", () => {
  for (const name of ["src", "assembly", "tsconfig.json", "package.json"])
    cpSync(name, join(copy.folder, name), { recursive: true });
  symlinkSync(resolve("node_modules"), join(copy.folder, "node_modules"));
  for (const { code } of blocksIn("ts")) appendFileSync(join(copy.folder, /^\/\/ (\S+)/.exec(code)[1]), code);
  copy.write(
    "src/trial.ts",
    `import { methods, solve } from "./index.js";
    const problem = { equation: "caputo(u, x, 1.5) + u^2 = 2 * sqrt(x) / gamma(1.5) + x^4", domain: { x: [0, 1] }, conditions: ["u(0) = 0", "u(1) = 1"] };
    console.log(methods.length, solve(problem, { method: "legendre-collocation", tolerance: 1e-10 }).at(0.5).toFixed(10));
    // @ts-expect-error It has no steps.
    export const wrong = (): unknown => solve(problem, { method: "legendre-collocation", steps: 3 });`,
  );
  expect(copy.tool("tsc", "--noEmit")).toBe("");
  copy.tool("esbuild", "src/trial.ts", "--bundle", "--format=esm", "--outfile=trial.js");
  expect(copy.run("node", "trial.js")).toBe("21 0.2500000000\n");
});
