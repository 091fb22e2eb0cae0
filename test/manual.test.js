// Runs the code blocks of the manual, and the examples. Pages run in test/browser, and the new method in test/package.
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { solve } from "polyfrac";
import { afterAll, expect, test } from "vitest";
import { node, output } from "./support/command.js";
import { BLOCKS, PAGES, blocksIn } from "./support/manual.js";

test("every block is of a kind that is run", () => {
  expect(new Set(BLOCKS.map(({ language }) => language))).toEqual(new Set(["js", "json", "sh", "text", "html", "ts"]));
  expect(blocksIn("text")).toHaveLength(blocksIn("js").filter(({ printed }) => printed).length);
});

/** A line such as `u.at(1); // 0.4276` becomes a check of the digits shown. */
const checked = (code) =>
  code.replace(/^(\S.*); \/\/ (-?\d+(?:\.(\d+))?)$/gm, (_, call, shown, decimals = "") => {
    return `if (!(Math.abs(${call} - (${shown})) <= ${decimals ? `1e-${decimals.length}` : 0})) throw new Error(String(${call}));`;
  });

test.each(blocksIn("js"))("$page, program $index runs and gives what is shown", ({ code, printed }) => {
  const text = output(`${checked(code)}\nconsole.log("done");`);
  expect(printed ? text : text.slice(-4)).toBe(`${printed ?? ""}done`);
});

test.each(blocksIn("json"))("$page, problem $index solves", ({ code }) => {
  const { options, ...problem } = JSON.parse(code);
  expect(solve(problem, options).info.converged).toBe(true);
});

const lines = blocksIn("sh").flatMap(({ code }) =>
  code
    .trim()
    .split("\n")
    .map((line) => line.replace(/\s*#.*/, "")),
);
const folder = mkdtempSync(join(tmpdir(), "polyfrac-"));
symlinkSync(resolve("examples"), join(folder, "examples"));
afterAll(() => rmSync(folder, { recursive: true }));

async function served(line) {
  const server = spawn(line, { shell: true, detached: true });
  try {
    for (let text = ""; ;) {
      const address = /http:\S+/.exec((text += await once(server.stdout, "data")));
      if (address) return await (await fetch(address[0])).text();
    }
  } finally {
    process.kill(-server.pid);
  }
}

// `npm test` is what runs this.
test.each([...new Set(lines)].filter((line) => line !== "npm test"))("%s", async (line) => {
  if (line === "npm run playground") return expect(await served(line)).toContain("<title>");
  const local = line.replace("npx polyfrac", `"${process.execPath}" "${resolve("dist/cli.js")}"`);
  const printed = execSync(local, { cwd: local === line ? "." : folder, encoding: "utf8", stdio: "pipe" });
  const file = /(\w+\.(csv|svg))$/.exec(line)?.[1];
  expect(file ? readFileSync(join(folder, file), "utf8") : printed).toMatch(/\d\.\d|birkhoff|playground is in/);
});

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const targets = [...readFileSync(page, "utf8").matchAll(/(?:\]\(|src=")(?!http)([\w./-]*)(?:#([\w-]+))?[)"]/g)];
  const broken = targets.filter(([, path, anchor]) => {
    const file = path ? join(dirname(page), path) : page;
    const headings = () =>
      readFileSync(file, "utf8")
        .match(/^#+ .*/gm)
        .map((line) =>
          line
            .toLowerCase()
            .replace(/^#+ |[^\w -]/g, "")
            .replaceAll(" ", "-"),
        );
    return !existsSync(file) || (anchor && !headings().includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

const PRINTED = {
  // The data were made with these.
  "fit-order.js": /^alpha = 0\.62, tau = 1\.5\n$/,
  "sweep.js": /^alpha = 0\.5: t = .*\n(.*\n){4}alpha = 1\.0: t = 0\.9\d\n$/,
  // The same derivative of tanh t itself is 0.659.
  "measured-strain.js": /^t = 0\.5: stress 0\.66\n/,
  "compare-methods.js": /^petrov-galerkin-elements +\de-\d+ +\de-\d+/m,
};

test.each(readdirSync("examples").filter((name) => name.endsWith(".js")))("the example %s runs", (name) => {
  expect(node([`examples/${name}`])).toMatchObject({ status: 0, stdout: expect.stringMatching(PRINTED[name]) });
});
