// What a user pays beside the solve itself: large systems, sampling, starting, memory over many solves, and the download.
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { solve, solveIvp } from "polyfrac";
import { mittagLeffler } from "polyfrac/special";
import { assertClose, randomArray } from "./data.js";
import { milliseconds, printTable, printedBy, ratio, times } from "./measure.js";
import { relaxation } from "./problems.js";

/** Every equation reads every unknown. The mean decays at the rate 2, and each departure from it at the rate 1. */
function coupled(size) {
  const y0 = randomArray(size, 3).map((value) => 1 + value);
  const meanOf = (y) => y.reduce((sum, value) => sum + value) / size;
  const f = (t, y) => {
    const mean = meanOf(y);
    return y.map((value) => -value - mean);
  };
  const start = performance.now();
  const u = solveIvp({ order: 0.7, f, y0, span: [0, 1] });
  const time = performance.now() - start;
  const exact = y0.map(
    (value) => meanOf(y0) * mittagLeffler(0.7, 1, -2) + (value - meanOf(y0)) * mittagLeffler(0.7, 1, -1),
  );
  assertClose(
    `${size} equations`,
    y0.map((_, k) => u.component(k).at(1)),
    exact,
    1e-8,
  );
  // At this tolerance, the solution has 16 nodes per element.
  return { size, time, perElement: (time * 16 * size) / u.info.degreesOfFreedom };
}

function largeSystems() {
  const runs = [25, 25, 50, 100, 200].map(coupled).slice(1);
  const power = (run, before) => Math.log(run.perElement / before.perElement) / Math.log(run.size / before.size);
  printTable(
    "Fully coupled systems through solveIvp, with no Jacobian given",
    ["equations", "time", "per element", "power of their number"],
    runs.map((run, i) => [
      String(run.size),
      milliseconds(run.time),
      milliseconds(run.perElement),
      i > 0 ? power(run, runs[i - 1]).toFixed(1) : "",
    ]),
  );
}

function sampling() {
  const [x, y] = [randomArray(1e6, 2), new Float64Array(1e6)];
  const exponentials = () => {
    for (let i = 0; i < x.length; i++) y[i] = Math.exp(x[i]);
  };
  const walls = { domain: { x: [0, 1] }, conditions: "u = 0 on boundary" };
  const evolution = { domain: { x: [0, 1], t: [0, 1] }, conditions: ["u(x, 0) = x * (1 - x)", walls.conditions] };
  const samples = [
    ["an initial value problem", solve(relaxation.problem, { tolerance: 1e-12 }), { t: 1e6 }],
    ["a boundary value problem", solve({ ...walls, equation: "rl(u, x, 1.5) = u - 1" }), { x: 1e6 }],
    ["a PDE", solve({ ...evolution, equation: "caputo(u, t, 0.5) = diff(u, x, 2)" }), { x: 1000, t: 1000 }],
  ];
  return samples.map(([name, u, grid]) => {
    const [ours, unit] = times(() => u.sample(grid), exponentials);
    return [`a million samples of ${name}`, milliseconds(ours), `${ratio(ours / unit)} a million calls of Math.exp`];
  });
}

function starting() {
  const [ours, empty] = printedBy("start.js", JSON.stringify(relaxation.problem));
  return ["a new process, to the end of its first solve", milliseconds(ours), `${ratio(ours / empty)} an empty one`];
}

function fitting() {
  const [early, late] = printedBy("memory.js", "fit");
  const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;
  return ["memory after 10,000 solves, each of another order", megabytes(late), `${megabytes(early)} after 1000`];
}

function download(entry) {
  const stdin = { contents: `export * from "${entry}";`, resolveDir: "." };
  const [{ contents }] = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles;
  return [`${entry}, minified and gzipped`, `${(gzipSync(contents, { level: 9 }).length / 1000).toFixed(0)} KB`, ""];
}

export function benchmarkWhole() {
  largeSystems();
  const rows = [...sampling(), starting(), fitting(), download("polyfrac"), download("polyfrac/special")];
  printTable("Around a solve", ["what", "cost", "compared with"], rows);
}
