// Runs all benchmarks, or those named: npm run bench -- solver. Each has a process of its own, so that none slows the next.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { PEERS } from "./main-kernels.js";
import { native } from "./native.js";

const BENCHMARKS = {
  solver: "benchmarkSolver",
  evolutions: "benchmarkEvolutions",
  plot: "plotErrors",
  whole: "benchmarkWhole",
  "main-kernels": "benchmarkMainKernels",
  kernels: "benchmarkKernels",
  scaling: "benchmarkScaling",
  structure: "benchmarkStructure",
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const stray = chosen.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (stray) throw new Error(`There is no benchmark "${stray}". Choose from ${Object.keys(BENCHMARKS).join(", ")}.`);

const versionOf = (name) => `${name} ${JSON.parse(readFileSync(`node_modules/${name}/package.json`)).version}`;
const versions = [`Node ${process.version}`, ...PEERS.map(versionOf), native("version") ?? "no NumPy"];
console.log(
  `Measured on one core of ${cpus()[0].model.trim()}, ${process.platform} ${process.arch}, with ${versions.join(", ")}.`,
);
for (const name of chosen) {
  const program = `import("${new URL(`${name}.js`, import.meta.url)}").then((module) => module.${BENCHMARKS[name]}())`;
  execFileSync(process.execPath, ["-e", program], { stdio: "inherit" });
}
