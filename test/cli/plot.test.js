import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { curvesSvg } from "../../src/front/svg.ts";
import { runsOf } from "../support/cases.js";
import { emptyProject } from "../support/install.js";

const file = join(emptyProject().folder, "plot.svg");
const run = (problem, target) =>
  spawnSync(process.execPath, ["dist/cli.js", "solve", "-", "--plot", target], {
    input: JSON.stringify(problem),
    encoding: "utf8",
  });
const drawn = (problem) => (expect(run(problem, file).status).toBe(0), readFileSync(file, "utf8"));
const labels = (svg) => Array.from(svg.matchAll(/<text[^>]*>(.*?)</g), ([, label]) => label);
const line = { equation: "diff(u, t) = 1", domain: { t: [0, 4] }, conditions: "u(0) = 0" };
const ramp = {
  equation: "diff(w, t) = diff(w, x, 2)",
  unknowns: "w",
  domain: { t: [0, 2], x: [0, 10] },
  conditions: ["w(0, x) = x", "w = x on boundary"],
};

test("a curve has its labels, and runs from corner to corner", () => {
  const svg = drawn(line);
  expect(labels(svg)).toEqual(expect.arrayContaining([line.equation, "t", "u", "0", "4"]));
  const [first, ...rest] = /d="M([^"]*)" fill="none" stroke="#2f7ed8"/
    .exec(svg)[1]
    .split("L")
    .map((point) => point.split(" ").map(Number));
  expect([first[0] < 100, first[1] > 340, rest.at(-1)[0] > 680, rest.at(-1)[1] < 70]).toEqual([true, true, true, true]);
});

test("a heat map has space across, whatever the order of the domain, and a scale", () => {
  const svg = drawn(ramp);
  expect(labels(svg)).toEqual(expect.arrayContaining(["x", "t", "w", "10"]));
  const lefts = Array.from(svg.matchAll(/<path d="M([\d.]+) [^"]*" fill="rgb/g), ([, left]) => Number(left));
  expect(lefts.length).toBe(96);
  expect(lefts).toEqual(lefts.toSorted((x, y) => x - y));
  expect(lefts.at(-1) - lefts[0]).toBeGreaterThan(480);
});

test("a plot in the terminal goes to standard error", () => {
  const { stdout, stderr } = run(line, "terminal");
  expect(stdout).not.toContain("│");
  expect(stderr).toMatch(/4 │ {50,}[⠁-⣿]+\n[^]* 0 │[⠁-⣿]/);
  expect(run(ramp, "terminal").stderr).toMatch(/2 │ +\.+:+.*@+\n/);
});

test.each([
  ["problem.json", "ends in .svg"],
  [join(file, "..", "absent", "plot.svg"), "no such file or folder"],
])("--plot %s is a mistake", (target, advice) => {
  const { status, stdout, stderr } = run(line, target);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(advice);
});

test("markup in a label stays text, and a pole leaves a gap", () => {
  const svg = curvesSvg({ title: '<script>"&\u0001', xLabel: "</text>", yLabel: "" }, [
    { name: "u", x: [0, 1, 2], y: [Infinity, 1, 2] },
  ]);
  expect(svg).toContain("&#60;script&#62;&#34;&#38; <");
  expect(svg).not.toMatch(/<script|NaN|Infinity/);
});

test("the schema takes the examples and the papers' options, and refuses misspelt keys", () => {
  const valid = new Ajv().compile(JSON.parse(readFileSync("dist/problem.schema.json", "utf8")));
  const examples = readdirSync("examples")
    .filter((name) => name.endsWith(".json"))
    .map((name) => JSON.parse(readFileSync(`examples/${name}`)));
  const runs = readdirSync("test/data/cases").flatMap((name) => runsOf(name.replace(".json", "")));
  expect(
    [...examples, ...runs.map(({ problem, options }) => ({ ...problem, options }))].filter((each) => !valid(each)),
  ).toEqual([]);
  const wrong = [{ condition: "" }, { options: { tolerence: 1 } }, { options: { degree: 4 } }, { domain: { t: 100 } }];
  expect(wrong.filter((change) => valid({ ...line, ...change }))).toEqual([]);
});
