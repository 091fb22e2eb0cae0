// The built playground, driven as a visitor would.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { mittagLeffler } from "polyfrac/special";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { GALLERY } from "../../playground/gallery.ts";
import { expectClose } from "../support/assertions.js";
import { host, launch } from "../support/browser.js";
import { CLEAN, ENCODINGS, FAILURES, SPELLINGS, VALUES } from "../support/inputs.js";

let [server, browser, context, page, faults] = [];
beforeAll(async () => ([server, browser] = await Promise.all([host("build/playground"), launch()])));
afterAll(() => (server?.close(), browser?.close()));

const settled = () => page.waitForSelector('#result[aria-busy="false"]');
const text = (selector) => page.locator(selector).textContent();
const button = (name) => page.getByRole("button", { name, exact: true });
const picture = () =>
  page
    .locator("#plots canvas")
    .first()
    .evaluate((canvas) => canvas.toDataURL());
const clipboard = () => page.evaluate(() => navigator.clipboard.readText());

async function type(field, value) {
  await page.fill(`#${field}`, value);
  await settled();
}

async function choose(title) {
  await button(title).click();
  await settled();
}

async function downloaded(name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(name).click()]);
  return readFileSync(await download.path(), "utf8");
}

async function lastValue() {
  return Number((await downloaded("Download CSV")).trim().split(",").at(-1));
}

async function openFile(content) {
  await page.setInputFiles("#file", { name: "mine.json", mimeType: "application/json", buffer: Buffer.from(content) });
  await page.waitForFunction(() => document.getElementById("file").value === "");
  await settled();
}

beforeEach(async () => {
  context = await browser.newContext({
    permissions: ["clipboard-read", "clipboard-write"],
    viewport: { width: 1280, height: 900 },
  });
  [page, faults] = [await context.newPage(), []];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on(
    "request",
    (request) =>
      /^(data|blob):/.test(request.url()) || request.url().startsWith(server.address) || faults.push(request.url()),
  );
  await page.goto(server.address);
  await settled();
});

afterEach(async () => {
  await context.close();
  expect(faults).toEqual([]);
});

test("every example is typeset, solved to its tolerance and plotted", async () => {
  for (const { title, problem, tolerance } of GALLERY) {
    await choose(title);
    expect([title, await text("#message")]).toEqual([title, ""]);
    expect(await page.locator("#typeset math").count()).toBe([problem.equation].flat().length);
    expect(Number(await text("#facts div:nth-child(2) dd"))).toBeLessThanOrEqual(tolerance * 1.05);
    expect(await page.locator("#plots .scale").count()).toBe(Math.min(1, Object.keys(problem.domain).length - 1));
  }
  const start = await picture();
  await page.getByRole("slider", { name: "t", exact: true }).press("End");
  await expect.poll(picture).not.toBe(start);
});

test("an edit is solved, and downloads as CSV and as a file that the command solves alike", async () => {
  await type("equation", "caputo(u, t, 0.3) = -2 * u");
  expect([await text("#about"), await page.locator("#gallery [aria-pressed=true]").count()]).toEqual(["", 0]);
  const value = await lastValue();
  expect(value).toBeCloseTo(mittagLeffler(0.3, 1, -2 * 10 ** 0.3), 12);
  const input = await downloaded("Download problem");
  expect(
    execFileSync("node", ["dist/cli.js", "solve", "-", "--format", "csv"], { input, stdio: "pipe" }).toString(),
  ).toContain(`10,${value}\n`);
});

test.each([
  ["equation", "caputto(u, t, alpha) = -u", "caputto", 'Did you mean "caputo"?'],
  ["equation", "\n  caputo(u, t, 0,5) = -u", ",", "ambiguous"],
  ["conditions", "u(0) = 1\nsigma(0) = 2t", "t", "write 2 * t"],
  ["parameters", "alpha = 0.5\ntau = 1 + nothing", "nothing", "has no value"],
  ["domain", "t in [0, 2 * pie]", "pie", "has no value"],
  ["domain", "t from 0 to 1", "t from 0 to 1", "t in [0, 10]"],
  ["equation", "<script>alert(1)</script>", "<", "no meaning"],
])("a mistake in the %s is marked where it is: %j", async (field, written, marked, advice) => {
  const before = await page.inputValue(`#${field}`);
  await type(field, written);
  expect(await text("mark")).toBe(marked);
  expect(await text(`#${field}-mistake`)).toContain(advice);
  expect(await button("Download CSV").isDisabled()).toBe(true);
  await type(field, before);
  expect([await page.locator("mark").count(), await text("#message")]).toEqual([0, ""]);
});

test("the plot follows the slider of the order, while it is dragged and by keyboard", async () => {
  const slider = page.getByRole("slider", { name: "alpha" });
  const [{ x, y, width, height }, before] = [await slider.boundingBox(), await picture()];
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width + 10, y + height / 2, { steps: 20 });
  await expect.poll(picture).not.toBe(before);
  await page.mouse.up();
  await settled();
  expect(await lastValue()).toBeCloseTo(Math.exp(-10), 12);
  await slider.press("ArrowLeft");
  await settled();
  expect(await page.inputValue("#parameters")).toContain("alpha = 0.99");
  expect(await lastValue()).toBeCloseTo(mittagLeffler(0.99, 1, -(10 ** 0.99)), 12);
});

test("a long solve shows its progress, leaves the page alive, and can be cancelled", async () => {
  await choose("Subdiffusion on a membrane");
  await page.fill("#tolerance", "1e-12");
  await page.waitForSelector("#progress[value]");
  await page.getByText("The language").click();
  expect([await page.isVisible(".help"), await page.getAttribute("#result", "aria-busy")]).toEqual([true, "true"]);
  await button("Cancel").click();
  expect([await text("#message"), await page.isHidden("#progress")]).toEqual(["Cancelled.", true]);
  await choose("Bagley–Torvik plate");
  expect(await text("#facts")).toContain("adaptive-radau");
});

test("a blow-up is plotted as far as it goes, and warnings are listed", async () => {
  await type("equation", "caputo(u, t, alpha) = u^2");
  expect(await text("#message")).toContain("blows up at t = 0.176");
  await type("tolerance", "1e-15");
  expect(await text("#warnings")).toContain("raised to 1e-13");
});

test("a shared link opens the same problem", async () => {
  await type("equation", "caputo(u, t, α) = −2 × u");
  await page.selectOption("#method", "fractional-pseudospectral");
  await type("tolerance", "");
  await type("options", "degree = 20");
  const [file, value] = [await downloaded("Download problem"), await lastValue()];
  await button("Copy link").click();
  const link = await clipboard();
  page = await context.newPage();
  await page.goto(link);
  await settled();
  expect([await downloaded("Download problem"), await lastValue()]).toEqual([file, value]);
  expect(await text("#facts")).toContain("fractional-pseudospectral");
});

test("a link of version 1 opens whole, and a damaged one says so", async () => {
  const { fragment, file } = JSON.parse(readFileSync("test/data/link-v1.json", "utf8"));
  await page.goto(server.address + fragment);
  await page.waitForFunction(() => document.getElementById("unknowns").value === "y, z");
  await settled();
  expect([JSON.parse(await downloaded("Download problem")), await text("#message")]).toEqual([file, ""]);
  await page.goto(server.address + fragment.slice(0, -20));
  await expect.poll(() => text("#message")).toContain("cut short");
});

test("the copied TypeScript runs", async () => {
  await button("Copy TypeScript").click();
  const program = `${await clipboard()}console.log(solution.at(1));`;
  expect(execFileSync("node", ["--input-type=module", "-e", program]).toString()).toContain("0.427583576155");
});

test("a file that cannot be read loses nothing", async () => {
  const before = await page.inputValue("#equation");
  for (const [content, advice] of [
    [" ".repeat(2 ** 21), "limit of 1 MB"],
    ['{ "<img src=x>": 1 }', "<img src=x>"],
  ]) {
    await openFile(content);
    expect(await text("#message")).toContain(advice);
    expect(await page.inputValue("#equation")).toBe(before);
  }
});

test("files give the right values, however they are spelt and saved", async () => {
  for (const [, file, value, error] of VALUES) {
    await openFile(JSON.stringify(file));
    expectClose(await lastValue(), value, error, 1);
  }
  await openFile(JSON.stringify(CLEAN));
  const clean = await lastValue();
  for (const [title, file] of [...SPELLINGS, ...ENCODINGS]) {
    await choose(GALLERY[0].title);
    await openFile(Buffer.isBuffer(file) ? file : JSON.stringify(file));
    expect(await lastValue(), title).toBe(clean);
  }
});

test("files with mistakes get the words of the library", async () => {
  for (const [words, file] of FAILURES) {
    await choose(GALLERY[0].title);
    await openFile(JSON.stringify(file));
    expect.soft((await page.locator("#message, [id$=-mistake]").allTextContents()).join(" ")).toContain(words);
  }
});

test("methods that take the problem are compared side by side", async () => {
  const names = await page.locator("#contenders :checked").evaluateAll((boxes) => boxes.map(({ value }) => value));
  expect(names.length).toBeGreaterThan(1);
  await button("Compare").click();
  await expect.poll(() => text("#comparison-note"), { timeout: 40_000 }).toContain("against a solution");
  expect(await page.locator("#convergence .u-label").allTextContents()).toEqual(names);
});

test("on a phone nothing is wider than the screen, and the dark scheme is dark", async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  await page.emulateMedia({ colorScheme: "dark" });
  await choose("Epidemic with memory");
  const [width, colour] = await page.evaluate(() => [
    document.documentElement.scrollWidth,
    getComputedStyle(document.body).backgroundColor,
  ]);
  expect(width).toBe(360);
  expect(Math.max(...colour.match(/\d+/g))).toBeLessThan(60);
});

test("the benchmarks run, and their answers agree", async () => {
  await page.getByRole("link", { name: "Benchmarks" }).click();
  await button("Run the benchmarks").click();
  await expect.poll(() => text("#message"), { timeout: 55_000 }).toContain("All answers agree");
  expect(await page.locator("#rows tr").count()).toBe(9);
});
