// When does half of a tracer reach the end of a column, for each order of its trapping? The solves run on all cores.
import { availableParallelism } from "node:os";
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";
import { solve } from "polyfrac";

function arrival(alpha) {
  const tracer = solve(
    {
      equation: "caputo(u, t, alpha) = 0.05 * diff(u, x, 2) - diff(u, x)",
      domain: { x: [0, 1], t: [0, 3] },
      conditions: ["u(x, 0) = 0", "u(0, t) = 1", "diff(u, x) = 0 at x = 1"],
      parameters: { alpha },
    },
    { tolerance: 1e-4 },
  );
  const { axes, values } = tracer.sample({ x: [1], t: 3001 });
  // A solution cannot be posted to another thread, but plain data can.
  return { alpha, time: axes.t[values.u.findIndex((value) => value >= 0.5)] };
}

if (isMainThread) {
  const orders = [0.5, 0.6, 0.7, 0.8, 0.9, 1];
  const threads = Math.min(availableParallelism(), orders.length);
  const run = (_, thread) =>
    new Promise((resolve, reject) => {
      const share = orders.filter((_, k) => k % threads === thread);
      new Worker(new URL(import.meta.url), { workerData: share }).on("message", resolve).on("error", reject);
    });
  const results = (await Promise.all(Array.from({ length: threads }, run))).flat();
  for (const { alpha, time } of results.sort((x, y) => x.alpha - y.alpha))
    console.log(`alpha = ${alpha.toFixed(1)}: t = ${time.toFixed(2)}`);
} else parentPort.postMessage(workerData.map(arrival));
