// Builds the playground into build/playground, and serves it. With --build it only builds; --port N chooses the port.
import { rmSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { context } from "esbuild";
import { notices } from "./notices.js";

const FOLDER = "build/playground";

const { values } = parseArgs({ options: { build: { type: "boolean" }, port: { type: "string" } } });

rmSync(FOLDER, { recursive: true, force: true });
const builder = await context({
  entryPoints: [
    ...["index.html", "benchmarks.html", "style.css", "main.ts", "benchmarks.ts", "worker.ts"].map((name) => ({
      in: `playground/${name}`,
      out: name.split(".")[0],
    })),
    { in: "bench/browser.js", out: "races" },
  ],
  outdir: FOLDER,
  loader: { ".html": "copy", ".woff2": "file" },
  bundle: true,
  format: "esm",
  target: "es2022",
  minify: true,
  legalComments: "none",
  metafile: true,
});
writeFileSync(`${FOLDER}/THIRD-PARTY-NOTICES.txt`, notices((await builder.rebuild()).metafile));
if (values.build) {
  await builder.dispose();
  console.log(`The playground is in ${FOLDER}.`);
} else {
  const { port } = await builder.serve({
    host: "127.0.0.1",
    servedir: FOLDER,
    ...(values.port && { port: Number(values.port) }),
  });
  console.log(`The playground is at http://127.0.0.1:${port}/ until you press Ctrl+C.`);
}
