// Runs the papers' examples. With no argument it writes docs/reproduced.md; with names of methods it prints their tables.
// It fails if an error exceeds its bound, or differs from the published one with no reason given.
//   node scripts/reproduce.js [--cases FOLDER] [METHOD]...
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { methods, solve } from "polyfrac";
import { format, resolveConfig } from "prettier";
import { errorOf, runsOf } from "../test/support/cases.js";
import { DIFFERENCES } from "./differences.js";

const PAGE = new URL("../docs/reproduced.md", import.meta.url);
/** Errors within this factor of each other agree. */
const AGREEMENT = 2;
/** So do two that are both this small, which any change in the order of a sum moves. */
const ROUNDING = 2e-15;
const NORMS = { max: "max", l2: "L²", "relative-max": "relative max", "relative-l2": "relative L²" };

const INTRODUCTION = `# Reproduced results

\`npm run reproduce\` solves the examples of all ${methods.length} papers and writes this page. \`npm run reproduce -- laguerre\` prints
the table of one method. Either fails if an error exceeds its bound.

Our errors are measured against the exact solution in 30 digits, or against reference values, on the grids in
\`test/data/cases\`. A maximum is taken over 101, 21, 9 or 5 equally spaced points per variable, in one to four variables; an L²
norm over Gauss points. A bound is about twice the error of an independent implementation, or rounding level. A dash means that
the paper has only a plot, or did not run those options. Where the two errors differ by more than a factor of ${AGREEMENT}, and
by more than rounding, a line below the table says why.`;

const figure = (value) => value.toExponential(1).replace("e+", "e");

function optionsOf({ options }) {
  const show = (value) =>
    JSON.stringify(value, (_, entry) => (typeof entry === "number" ? Number(entry.toPrecision(4)) : entry));
  const entries = Object.entries(options).filter(([key]) => key !== "method");
  return entries.map(([key, value]) => `${key} ${show(value).replaceAll('"', "").replace(/[:,]/g, "$& ")}`).join(", ");
}

function normOf({ norm, slice = {}, window = {} }) {
  const places = [
    ...Object.entries(slice).map(([name, value]) => `at ${name} = ${value}`),
    ...Object.values(window).map((interval) => `on [${interval.join(", ")}]`),
  ];
  return [NORMS[norm], ...places].join(" ");
}

function sectionOf({ name, citation }, folder, faults) {
  const reasons = DIFFERENCES[name] ?? {};
  const explained = new Set();
  let example = 0;
  const rows = runsOf(name, folder).map((run) => {
    const { index, title, source, published, where, bound } = run;
    if (index === 0) example++;
    const error = errorOf(solve(run.problem, run.options), run);
    const differs =
      published !== undefined &&
      Math.max(error, published) > ROUNDING &&
      Math.abs(Math.log(error / published)) > Math.log(AGREEMENT);
    const label = `${name}, example ${example}, run ${index + 1}: the error ${figure(error)}`;
    if (!(error <= bound)) faults.push(`${label} exceeds the bound ${bound}.`);
    else if (differs && !reasons[example])
      faults.push(`${label} differs from the published ${published}, with no reason given.`);
    if (differs && reasons[example]) explained.add(`- Example ${example}: ${reasons[example]}`);
    const place = /\b(Example|Section|Table|Figure|Problem|Test)s? [\w.]*\w/.exec(source)?.[0];
    const heading = index === 0 ? `${example}. ${title}${place ? ` (${place})` : ""}` : "";
    const printed = published === undefined ? "–" : `${figure(published)}${where ? `, ${where.split(",")[0]}` : ""}`;
    return [heading, optionsOf(run), normOf(run), printed, figure(error), figure(bound)].map((cell) =>
      cell.replace(/[|*]/g, "\\$&"),
    );
  });
  const header = ["example", "options", "norm", "published", "ours", "bound"];
  const table = [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  return [`## ${name}`, citation, reasons.scheme, table.join("\n"), [...explained].join("\n")]
    .filter(Boolean)
    .join("\n\n");
}

const { values, positionals } = parseArgs({ options: { cases: { type: "string" } }, allowPositionals: true });
const names = methods.map(({ name }) => name);
const faults = positionals
  .filter((name) => !names.includes(name))
  .map((name) => `There is no method "${name}". Choose from ${names.join(", ")}.`);
const chosen = methods.filter(({ name }) => positionals.length === 0 || positionals.includes(name));
const sections = chosen.map((method) => sectionOf(method, values.cases, faults));
const formatted = async (parts) => format(parts.join("\n\n"), { ...(await resolveConfig(PAGE)), parser: "markdown" });
if (positionals.length > 0) console.log(await formatted(sections));
else {
  writeFileSync(PAGE, await formatted([INTRODUCTION, ...sections]));
  console.log(`Wrote the results of ${chosen.length} methods to docs/reproduced.md.`);
}
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
