// How costs grow with size: a separable space–time solve, and an operator on samples.
import { execFileSync } from "node:child_process";
import { solve } from "polyfrac";
import { differintegrate } from "polyfrac/operators";
import { gamma } from "polyfrac/special";
import { assertClose, milliseconds, printTable, times } from "./measure.js";

/** Its solution is t² x² (1 − x). */
const separable = {
  equation:
    "caputo(u, t, 0.5) - rl(u, x, 1.5) = 2 * t^1.5 / gamma(2.5) * x^2 * (1 - x) - t^2 * (2 * x^0.5 / gamma(1.5) - 6 * x^1.5 / gamma(2.5))",
  domain: { x: [0, 1], t: [0, 1] },
  conditions: ["u(x, 0) = 0", "u = 0 on boundary"],
};

/** The most memory that a new process holds while it solves the problem once. */
function peakMemory(options) {
  const program = `import { solve } from "polyfrac";
    solve(${JSON.stringify(separable)}, ${JSON.stringify(options)});
    console.log(/VmHWM:\\s*(\\d+)/.exec(process.platform === "linux" ? (await import("node:fs")).readFileSync("/proc/self/status") : "")?.[1] ?? process.resourceUsage().maxRSS);`;
  return `${(Number(execFileSync(process.execPath, ["--input-type=module", "-e", program])) / 1024).toFixed(0)} MB`;
}

/** One row per size: its time, and the power of the size with which that grew from the row before. */
function growth(sizes, work) {
  const durations = times(...sizes.map(work));
  const power = (i) => Math.log(durations[i] / durations[i - 1]) / Math.log(sizes[i] / sizes[i - 1]);
  return sizes.map((size, i) => [String(size), milliseconds(durations[i]), i > 0 ? power(i).toFixed(1) : ""]);
}

function spaceTime() {
  const degrees = [32, 64, 128, 256];
  const options = (degree) => ({ method: "recurrence-collocation", degree });
  const rows = growth(degrees, (degree) => {
    assertClose(`degree ${degree}`, [solve(separable, options(degree)).at(0.5, 1)], [0.125], 1e-9);
    return () => solve(separable, options(degree));
  });
  const header = ["degree in x and in t", "time", "power of the degree", "peak memory of the process"];
  printTable(
    "A separable space–time problem",
    header,
    rows.map((row, i) => [...row, peakMemory(options(degrees[i]))]),
  );
}

function samples() {
  const rows = growth([1000, 10_000, 100_000], (count) => {
    const x = Float64Array.from({ length: count }, (_, i) => (i / (count - 1)) ** 1.5);
    const run = () => differintegrate({ x, y: x.map((point) => point * point) }, { operator: "caputo", order: 0.5 })(x);
    assertClose(
      `${count} samples`,
      run(),
      x.map((point) => (2 * point ** 1.5) / gamma(2.5)),
      1e-11,
    );
    return run;
  });
  printTable("A half derivative at all of some uneven samples", ["samples", "time", "power of their number"], rows);
}

export function benchmarkScaling() {
  spaceTime();
  samples();
}
