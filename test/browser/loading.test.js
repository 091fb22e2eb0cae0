// The installed package in a browser: with no bundler and with two, on the main thread and in a worker, and under a policy.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { host, launch } from "../support/browser.js";
import { emptyProject } from "../support/install.js";
import { blocksIn } from "../support/manual.js";

const project = emptyProject();
const PLAIN = "./node_modules/polyfrac/dist/index.js";
const pageOf = (script) =>
  `<!doctype html><link rel="icon" href="data:,"><script type="module" src="./${script}"></script>`;
const solving = (from) => `import { solve } from "${from}";
  let result;
  try {
    result = solve({ equation: "caputo(u, t, 0.5) = -u", domain: { t: [0, 10] }, conditions: ["u(0) = 1"] }).at(1).toFixed(7);
  } catch (error) {
    result = error.message;
  }`;
const VALUE = "0.4275836";

function writePage(name, from) {
  project.write(`${name}.html`, pageOf(`${name}.js`));
  project.write(`${name}-worker.js`, `${solving(from)} postMessage(result);`);
  project.write(
    `${name}.js`,
    `${solving(from)}
    const worker = new Worker(new URL("./${name}-worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => (globalThis.results = [result, data]);`,
  );
}

let browser;
beforeAll(async () => {
  project.installPacked();
  writePage("plain", PLAIN);
  writePage("index", "polyfrac");
  browser = await launch();
});
afterAll(() => browser?.close());

async function resultsAt(folder, path) {
  const [server, page] = [await host(join(project.folder, folder), "/"), await browser.newPage()];
  try {
    await page.goto(server.address + path);
    await expect.poll(() => page.evaluate(() => globalThis.results), { timeout: 20_000 }).toBeDefined();
    return await page.evaluate(() => globalThis.results);
  } finally {
    await page.close();
    server.close();
  }
}

test("a plain module script", async () => expect(await resultsAt(".", "plain.html")).toEqual([VALUE, VALUE]));

test.each(blocksIn("html"))("$page, page $index shows the value", async ({ code }) => {
  project.write(
    "manual.html",
    `${code}<script type="module">globalThis.results = document.body.innerText.trim();</script>`,
  );
  expect(await resultsAt(".", "manual.html")).toBe(VALUE);
});

test("bundled by esbuild", async () => {
  project.tool("esbuild", "index.js", "index-worker.js", "--bundle", "--format=esm", "--outdir=out");
  cpSync(join(project.folder, "index.html"), join(project.folder, "out/index.html"));
  expect(await resultsAt("out", "")).toEqual([VALUE, VALUE]);
});

test("bundled by Vite", async () => {
  project.tool("vite", "build");
  expect(await resultsAt("dist", "")).toEqual([VALUE, VALUE]);
});

test("a content security policy needs wasm-unsafe-eval, and the error says so", async () => {
  const under = async (policy) => (await resultsAt(".", `plain.html?policy=${encodeURIComponent(policy)}`))[0];
  expect(await under("script-src 'self' 'wasm-unsafe-eval'")).toBe(VALUE);
  expect(await under("script-src 'self'")).toMatch(/^polyfrac could not compile.*'wasm-unsafe-eval'/);
});
