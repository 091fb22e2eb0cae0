import { readFileSync, readdirSync } from "node:fs";
import { solve } from "polyfrac";
import { expect, test } from "vitest";
import { command as run } from "../support/command.js";

const problem = { equation: "caputo(u, t, 0.5) = -2 * u^2", domain: { t: [0, 4] }, conditions: ["u(0) = 1"] };
const text = JSON.stringify(problem, undefined, 2);
const CSV = ["solve", "-", "--format", "csv", "--points", "3"];
const u = solve(problem);
const csv = `t,u\n0,1\n2,${u.at(2)}\n4,${u.at(4)}\n`;

test("a table goes to standard output, and the estimate to standard error", () => {
  const { status, stdout, stderr } = run(["solve", "examples/relaxation.json"]);
  expect(status).toBe(0);
  // e^t erfc(√t) at t = 1
  expect(stdout).toMatch(/^ t +u\n 0 {2}1\.0+\n 1 {2}0\.427583576155/);
  expect(stderr).toMatch(/^error estimate \d\.\de-1[34]/);
});

test("CSV and JSON keep every digit, and a flag overrides the file", () => {
  expect(run(CSV, text).stdout).toBe(csv);
  const file = JSON.stringify({ ...problem, Options: { Tolerance: 1e-3 } });
  const printed = JSON.parse(run(["solve", "-", "--format=json", "--points=2", "--tolerance", "1e-8"], file).stdout);
  expect(printed).toEqual({ axes: { t: [0, 4] }, values: { u: [1, u.at(4)] }, info: u.info });
});

test("--tolerance takes the place of a resolution in the file", () => {
  const file = JSON.stringify({
    ...problem,
    equation: "u' = -u",
    options: { method: "recurrence-collocation", degree: 2 },
  });
  const { info } = JSON.parse(run(["solve", "-", "--format=json", "--tolerance", "1e-9"], file).stdout);
  expect(info.errorEstimate).toBeLessThan(1e-9);
});

test.each(readdirSync("examples").filter((name) => name.endsWith(".json")))("the example %s solves", (name) => {
  const { info } = JSON.parse(run(["solve", `examples/${name}`, "--format", "json"]).stdout);
  expect(info.errorEstimate).toBeLessThanOrEqual(
    JSON.parse(readFileSync(`examples/${name}`, "utf8")).options.tolerance,
  );
});

test.each([
  [["solve", "absent.json"], "", "no such file"],
  [["solve"], "", "expected one FILE"],
  [["slove", "-"], "", "solve"],
  [["solve", "-", "--tolerence", "1e-3"], text, '"--tolerance"'],
  [["solve", "-", "--tolerance"], text, "value is missing"],
  [["solve", "-", "--points", "many"], text, "--points"],
  [["solve", "-", "--format", "xml"], text, "table, csv or json"],
  [["solve", "-"], "", "empty"],
  [["solve", "-"], text.replace('"domain":', '"domain"'), "line 3, column 12"],
  [["solve", "-"], '{ "domain": 1, "domain": 2 }', "given twice"],
  [["solve", "-"], "[".repeat(1e5), "nests"],
  [["solve", "-"], text.replace("-2 * u", "-2u"), "write 2 * u"],
])("mistake %#: status 2, a message, and no data", (args, input, advice) => {
  const { status, stdout, stderr } = run(args, input);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(advice);
  expect(stderr).not.toMatch(/\n +at /);
});

test("a million rows are written within a small heap", () => {
  const { status, stdout } = run(["solve", "-", "--format", "csv", "--points", "1000000"], text);
  expect([status, stdout.split("\n").length, stdout.endsWith(`\n4,${u.at(4)}\n`)]).toEqual([0, 1_000_002, true]);
});

test("--help and --version succeed", () => {
  expect(run(["--help"]).stdout).toContain("polyfrac solve FILE");
  expect(run(["--version"]).stdout).toBe(`${JSON.parse(readFileSync("package.json", "utf8")).version}\n`);
});

test("--method names a method, whose options come from the file", () => {
  const file = JSON.stringify({ ...problem, options: { degree: 20 } });
  const { info, values } = JSON.parse(
    run(["solve", "-", "--format", "json", "--method", "fractional-pseudospectral"], file).stdout,
  );
  expect([info.method, info.degreesOfFreedom]).toEqual(["fractional-pseudospectral", 21]);
  expect(values.u.at(-1)).toBeCloseTo(u.at(4), 3);
});

test("methods lists them all, or says which take a problem", () => {
  expect(run(["methods"]).stdout).toMatch(/^birkhoff\n.*\n {2}C\. Huang.*\n {4}degree/m);
  const { stdout } = run(["methods", "-"], text);
  expect(stdout).toMatch(/^tempered-bernstein +yes$/m);
  expect(stdout).toMatch(/^birkhoff +no: it takes linear equations$/m);
});

test("a flag limits the time, and an unknown one is quoted as it was typed", () => {
  const long = JSON.stringify({ ...problem, options: { timeLimit: 100 } });
  expect(run(["solve", "-", "--time-limit", "1e-9"], long)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("time limit of 1e-9 s"),
  });
  expect(run(["solve", "-", "-o", "u.csv"], text).stderr).toContain('unknown flag "-o"');
});
