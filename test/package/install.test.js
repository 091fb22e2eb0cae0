// The package as users get it.
import { readFileSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { emptyProject } from "../support/install.js";

const [, example] = /```js\n(.*?)```/s.exec(readFileSync("README.md", "utf8"));
// e^t erfc(√t) at t = 2.5
const VALUE = /^0\.30879355670\d*\n$/;
const TYPED = `import { ConvergenceError, type Solution, solve } from "polyfrac";
import { Matrix, lu } from "polyfrac/linalg";
import { differintegrate } from "polyfrac/operators";
import { gaussJacobi, jacobiPolynomials } from "polyfrac/quadrature";
import { gamma } from "polyfrac/special";
const problem = { equation: "u' = -u", domain: { t: [0, 1] }, conditions: ["u(0) = 1"] };
const u: Solution = solve(problem, { method: "recurrence-collocation", degree: 12 });
const table: Matrix = jacobiPolynomials(2, 0, 0, gaussJacobi(3, 0, 0).nodes);
const half: number = differintegrate(Math.exp, { operator: "rl", order: 0.5, interval: [0, 1] })(1);
export const all = [u.at(1) + gamma(half), lu(table).solve([1, 2, 3]), ConvergenceError];
export function wrong(): void {
  // @ts-expect-error This method has no steps.
  solve(problem, { method: "birkhoff", steps: 3 });
}
`;

const [packed, cloned] = [emptyProject(), emptyProject()];
beforeAll(() => packed.installPacked());

describe.each([
  ["npm pack", packed, () => {}],
  ["a git address", cloned, () => cloned.install(`git+${pathToFileURL(resolve("."))}`)],
])("installed from %s", (_, project, install) => {
  beforeAll(install);

  test("the README's first example runs", () => {
    project.write("first.mjs", `${example}console.log(u.at(2.5));`);
    expect(project.run("node", "first.mjs")).toMatch(VALUE);
  });

  test("the command runs", () => {
    project.write("problem.json", readFileSync("examples/relaxation.json"));
    expect(project.run("npx", "--no", "polyfrac", "solve", "problem.json")).toContain("0.427583576155");
  });

  test("a strict TypeScript project compiles against it and runs, as a module and as CommonJS", () => {
    for (const name of ["typed.mts", "typed.cts"]) project.write(name, TYPED);
    project.write(
      "tsconfig.json",
      JSON.stringify({ compilerOptions: { strict: true, module: "node16", lib: ["es2022"], types: [] } }),
    );
    expect(project.tool("tsc")).toBe("");
    for (const name of ["typed.mjs", "typed.cjs"]) expect(project.run("node", name)).toBe("");
  });
});

test("require works, also in a worker thread", () => {
  const program = example.replace(/import (.*) from (.*);/, "const $1 = require($2);");
  packed.write("first.cjs", `${program}console.log(u.at(2.5));`);
  expect(packed.run("node", "first.cjs")).toMatch(VALUE);
  expect(packed.run("node", "-e", 'new (require("node:worker_threads").Worker)("./first.cjs")')).toMatch(VALUE);
});

test("it brings no other package, and holds its kernels, schema, source maps and notices", () => {
  expect(readdirSync(join(packed.folder, "node_modules")).filter((name) => !name.startsWith("."))).toEqual([
    "polyfrac",
  ]);
  expect(readdirSync(join(packed.folder, "node_modules/polyfrac/dist"))).toEqual(
    expect.arrayContaining(["polyfrac.wasm", "problem.schema.json", "index.js.map", "THIRD-PARTY-NOTICES.txt"]),
  );
});

test("publint and Are The Types Wrong find nothing", () => {
  expect(packed.tool("publint", "run", packed.tarball, "--strict")).not.toMatch(/Errors|Warnings/);
  expect(packed.tool("attw", packed.tarball)).toContain("No problems found");
});
