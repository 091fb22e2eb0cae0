// Compiles the kernels, embeds them, and bundles one file per entry into dist, with types, a CommonJS copy, the schema and
// licence notices. It does nothing if dist is newer than all that goes into it.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { native } from "./native.js";
import { notices } from "./notices.js";
import { problemSchema } from "./schema.js";

const entryPoints = {
  index: "src/index.ts",
  linalg: "src/linalg/index.ts",
  operators: "src/toolkit/index.ts",
  quadrature: "src/quadrature/index.ts",
  special: "src/special/index.ts",
  cli: "src/cli/index.ts",
};
const BYTES = "src/wasm/bytes.generated.ts";
/** The last file to be written. */
const SCHEMA = "dist/problem.schema.json";
/** Names stay, for stack traces. Lines are short, since Node prints the one that threw an uncaught error. */
const COMPACT = { target: "es2022", sourcemap: true, minifyWhitespace: true, minifySyntax: true, lineLimit: 240 };

function isCurrent() {
  const within = (folder) => [folder, ...readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`)];
  const inputs = [
    "package.json",
    "package-lock.json",
    "asconfig.json",
    "tsconfig.json",
    ...["src", "assembly", "scripts"].flatMap(within),
  ];
  return [SCHEMA, BYTES].every(existsSync) && inputs.every((path) => statSync(path).mtimeMs < statSync(SCHEMA).mtimeMs);
}

async function compileKernels() {
  const { default: asc } = await import("assemblyscript/asc");
  const { error } = await asc.main(["--config", "asconfig.json"], { stderr: process.stderr });
  if (error) throw error;
  const { transform } = await import("esbuild");
  const { code } = await transform(readFileSync("src/wasm/text.ts"), { loader: "ts" });
  const { toText } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  writeFileSync(BYTES, `export const text: string = ${JSON.stringify(toText(readFileSync("dist/polyfrac.wasm")))};\n`);
}

async function bundle() {
  const { build } = await import("esbuild");
  const { metafile } = await build({
    ...COMPACT,
    entryPoints,
    outdir: "dist",
    chunkNames: "chunks/[hash]",
    bundle: true,
    splitting: true, // The entries share one copy of each class and of the kernels.
    format: "esm",
    platform: "neutral",
    mainFields: ["module", "main"],
    external: ["node:*"],
    legalComments: "none",
    metafile: true,
    plugins: [native],
  });
  const files = Object.keys(metafile.outputs).filter((name) => name.endsWith(".js"));
  // No chunk has side effects, and bundlers warn of an import that takes nothing. Spaces keep the source maps right.
  for (const path of files)
    writeFileSync(
      path,
      readFileSync(path, "utf8").replace(/import\s*"\.[^"]*";/g, (statement) => statement.replace(/./g, " ")),
    );
  const library = files.filter((path) => path !== "dist/cli.js");
  await build({
    ...COMPACT,
    entryPoints: library,
    outdir: "dist/cjs",
    format: "cjs",
    platform: "node",
    sourcesContent: false,
  });
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", notices(metafile));
  chmodSync("dist/cli.js", 0o755);
}

/** Only the declarations that an entry reaches are shipped. */
function declare() {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--noCheck"], { stdio: "inherit" });
  const reached = new Set(Object.values(entryPoints).map((path) => path.replace(/\.ts$/, "")));
  for (const name of reached) {
    for (const [, target] of readFileSync(`build/types/${name}.d.ts`, "utf8").matchAll(/"(\.[^"]*)\.js"/g))
      reached.add(join(dirname(name), target));
    for (const folder of ["dist", "dist/cjs"]) cpSync(`build/types/${name}.d.ts`, `${folder}/types/${name}.d.ts`);
  }
}

if (!isCurrent()) {
  rmSync("dist", { recursive: true, force: true });
  await compileKernels();
  await bundle();
  declare();
  const { methods } = await import("../dist/index.js");
  writeFileSync(SCHEMA, `${JSON.stringify(problemSchema(methods))}\n`);
}
