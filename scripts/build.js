// Compiles the kernels, embeds them, and bundles one file per entry into dist, with types and licence notices.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { build } from "esbuild";

const entryPoints = {
  index: "src/index.ts",
  linalg: "src/linalg/index.ts",
  operators: "src/toolkit/index.ts",
  quadrature: "src/quadrature/index.ts",
  special: "src/special/index.ts",
  cli: "src/cli/index.ts",
};

async function compileKernels() {
  const { error } = await asc.main(["--config", "asconfig.json"], { stderr: process.stderr });
  if (error) throw error;
  const base64 = readFileSync("dist/polyfrac.wasm").toString("base64");
  writeFileSync("src/wasm/bytes.generated.ts", `export const base64: string = "${base64}";\n`);
}

/** Each distinct licence text of the bundled packages, under the names of those that carry it. */
function notices(inputs) {
  const folders = new Set(inputs.flatMap((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  folders.add("node_modules/assemblyscript"); // Its mathematical functions are compiled into the kernels.
  const holders = new Map();
  for (const folder of [...folders].sort()) {
    for (const file of readdirSync(folder).filter((name) => /^(licen[cs]e|notice)/i.test(name))) {
      const text = readFileSync(`${folder}/${file}`, "utf8").trim();
      holders.set(text, [...(holders.get(text) ?? []), folder.replace(/^.*node_modules\//, "")]);
    }
  }
  return [...holders].map(([text, names]) => `${names.join("\n")}\n\n${text}\n`).join(`\n${"=".repeat(80)}\n\n`);
}

async function bundle() {
  const { metafile } = await build({
    entryPoints,
    outdir: "dist",
    chunkNames: "chunks/[hash]",
    bundle: true,
    splitting: true, // The entries share one copy of each class and of the kernels.
    format: "esm",
    platform: "neutral",
    mainFields: ["module", "main"],
    external: ["node:*"],
    target: "es2022",
    sourcemap: true,
    minifyWhitespace: true, // Less to parse at the start. Names are kept, for stack traces.
    minifySyntax: true,
    legalComments: "none",
    metafile: true,
  });
  // No chunk has side effects, and bundlers warn of an import that takes nothing. Spaces keep the source maps right.
  for (const path of Object.keys(metafile.outputs).filter((name) => name.endsWith(".js"))) {
    const code = readFileSync(path, "utf8");
    writeFileSync(
      path,
      code.replace(/import"\.[^"]*";/g, (statement) => " ".repeat(statement.length)),
    );
  }
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", notices(Object.keys(metafile.inputs)));
  chmodSync("dist/cli.js", 0o755);
}

rmSync("dist", { recursive: true, force: true });
await compileKernels();
await bundle();
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--noCheck"], { stdio: "inherit" });
