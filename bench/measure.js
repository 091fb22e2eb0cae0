// Timing and printing, for all benchmarks.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { Bench } from "tinybench";

/** The best time of each function in milliseconds, since page faults and other work only ever add. They take turns. */
export function times(...sides) {
  const rounds = [0, 1, 2].map(() => {
    const bench = new Bench({ time: 150, iterations: 3, warmupTime: 100, warmupIterations: 2, throws: true });
    sides.forEach((side, i) => bench.add(String(i), () => void side(), { async: false }));
    return bench.runSync().map((task) => task.result.latency.min);
  });
  return sides.map((_, i) => Math.min(...rounds.map((round) => round[i])));
}

/** One row per size: its time, and the power of the size with which that grew from the row before. */
export function growth(sizes, work) {
  const durations = times(...sizes.map(work));
  const power = (i) => Math.log(durations[i] / durations[i - 1]) / Math.log(sizes[i] / sizes[i - 1]);
  return sizes.map((size, i) => [String(size), milliseconds(durations[i]), i > 0 ? power(i).toFixed(1) : ""]);
}

/** One solve in a process of its own: its time, its values on a grid, and the most memory that the process held. */
export function inNewProcess(problem, options, grid) {
  const program = `import { readFileSync } from "node:fs";
    import { solve } from "polyfrac";
    const start = performance.now();
    const u = solve(${JSON.stringify(problem)}, ${JSON.stringify(options)});
    const [time, values] = [performance.now() - start, [...u.sample(${JSON.stringify(grid)}).values.u]];
    const peak = process.platform === "linux" ? /VmHWM:\\s*(\\d+)/.exec(readFileSync("/proc/self/status"))[1] : process.resourceUsage().maxRSS;
    console.log(JSON.stringify({ time, values, memory: Math.round(peak / 1024) + " MB", unknowns: u.info.degreesOfFreedom }));`;
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", program], { maxBuffer: 2 ** 26 }));
}

/** What a script of this folder prints as JSON. */
export function printedBy(script, argument) {
  return JSON.parse(
    execFileSync(process.execPath, ["--expose-gc", fileURLToPath(new URL(script, import.meta.url)), argument]),
  );
}

export const milliseconds = (time) => `${Number(time.toPrecision(3))} ms`;
export const ratio = (value) => `${value.toFixed(value < 20 ? 1 : 0)}×`;

export function printTable(title, header, rows) {
  const widths = header.map((cell, j) => Math.max(cell.length, ...rows.map((row) => row[j].length)));
  const line = (cells) => `| ${cells.map((cell, j) => cell.padEnd(widths[j])).join(" | ")} |`;
  console.log(
    [`\n## ${title}\n`, line(header), line(widths.map((width) => "-".repeat(width))), ...rows.map(line)].join("\n"),
  );
}
