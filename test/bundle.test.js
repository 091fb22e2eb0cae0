import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

function bundled(entry) {
  const stdin = { contents: `export * from "${entry}";`, resolveDir: "." };
  const { outputFiles, warnings } = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false });
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

test("the main entry with its kernels is under 200 KB, minified and gzipped", () => {
  expect(gzipSync(bundled("polyfrac"), { level: 9 }).length).toBeLessThan(200_000);
});

test("the special functions bring no solver and no kernels", () => {
  const marks = /WebAssembly|adaptive-radau/;
  expect(bundled("polyfrac")).toMatch(marks);
  expect(bundled("polyfrac/special")).not.toMatch(marks);
});
