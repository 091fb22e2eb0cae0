// Runs all benchmarks, or those named: npm run bench -- kernels
import { cpus } from "node:os";
import { benchmarkEvolutions } from "./evolutions.js";
import { benchmarkKernels } from "./kernels.js";
import { benchmarkScaling } from "./scaling.js";
import { benchmarkSolver } from "./solver.js";
import { benchmarkStructure } from "./structure.js";

const benchmarks = {
  kernels: benchmarkKernels,
  solver: benchmarkSolver,
  evolutions: benchmarkEvolutions,
  scaling: benchmarkScaling,
  structure: benchmarkStructure,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(benchmarks);
const stray = chosen.find((name) => !Object.hasOwn(benchmarks, name));
if (stray) throw new Error(`There is no benchmark "${stray}". Choose from ${Object.keys(benchmarks).join(", ")}.`);

console.log(`${cpus()[0].model.trim()}, ${process.platform} ${process.arch}, Node ${process.version}`);
for (const name of chosen) benchmarks[name]();
