import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { solve } from "polyfrac";
import { expect, test } from "vitest";

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const blocks = (language) =>
  pages.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map(([, code], i) => [
      page,
      i,
      code,
    ]),
  );

/** A line such as `u.at(1); // 0.4276` becomes a check of the digits shown. */
const checked = (code) =>
  code.replace(/^(\S.*); \/\/ (-?\d+(?:\.(\d+))?)$/gm, (_, call, shown, decimals = "") => {
    return `if (!(Math.abs(${call} - (${shown})) <= ${decimals ? `1e-${decimals.length}` : 0})) throw new Error(String(${call}));`;
  });

test.each(blocks("js"))("%s, program %i runs and gives the numbers shown", (_page, _i, code) => {
  const program = `${checked(code)}\nconsole.log("done");`;
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", program], { encoding: "utf8" })).toMatch(
    /done\n$/,
  );
});

test.each(blocks("json"))("%s, problem %i solves", (_page, _i, code) => {
  const { options, ...problem } = JSON.parse(code);
  expect(solve(problem, options).info.converged).toBe(true);
});
