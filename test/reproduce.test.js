import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { methods } from "polyfrac";
import { expect, test } from "vitest";

const reproduce = (...args) => spawnSync(process.execPath, ["scripts/reproduce.js", ...args], { encoding: "utf8" });
const page = readFileSync("docs/reproduced.md", "utf8");

test("the page has every method, with the table that the command computes", () => {
  for (const { name, citation } of methods) expect(page).toContain(`## ${name}\n\n${citation}`);
  const { status, stdout } = reproduce("bernstein-banded");
  expect([status, stdout.includes("√10")]).toEqual([0, true]);
  expect(page).toContain(stdout.trim());
});

test("an error beyond its bound fails the command, and so does a difference without a reason", () => {
  const folder = mkdtempSync(join(tmpdir(), "polyfrac-"));
  const cases = JSON.parse(readFileSync("test/data/cases/bernstein-banded.json", "utf8"));
  cases[1].runs[0].bound = 1e-9;
  cases[2].runs[0].published = 1e-9;
  writeFileSync(join(folder, "bernstein-banded.json"), JSON.stringify(cases));
  const { status, stderr } = reproduce("--cases", folder, "bernstein-banded");
  rmSync(folder, { recursive: true });
  expect(status).toBe(1);
  expect(stderr).toMatch(/example 2, run 1.*exceeds the bound.*\n.*example 3, run 1.*no reason given/);
});
