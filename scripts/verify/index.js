// Solves 2000 drawn problems with known answers, and fails if one breaks the promise. --first N and --count N choose other seeds;
// a single problem is printed too.
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { Worker, isMainThread, parentPort } from "node:worker_threads";
import { judge, problemOf } from "./judge.js";

const VERDICTS = ["solved", "warned", "refused", "missed"];

function judgeAll(first, count) {
  const results = [];
  let next = first;
  const thread = (resolve, reject) => {
    const worker = new Worker(new URL(import.meta.url)).on("error", reject);
    const feed = () => (next < first + count ? worker.postMessage(next++) : resolve(worker.terminate()));
    worker.on("message", (result) => {
      const { seed, family, tolerance, verdict, note } = result;
      if (verdict !== "solved")
        console.log(`${verdict}: seed ${seed}, ${family}, tolerance ${tolerance.toExponential(1)}: ${note}`);
      results.push(result);
      feed();
    });
    feed();
  };
  return Promise.all(Array.from({ length: Math.min(count, availableParallelism()) }, () => new Promise(thread))).then(
    () => results,
  );
}

function summary(results) {
  const counts = VERDICTS.map(
    (verdict) => `${results.filter((result) => result.verdict === verdict).length} ${verdict}`,
  );
  const share = Math.max(0, ...results.filter(({ verdict }) => verdict === "solved").map((result) => result.share));
  const seconds = results.reduce((sum, { time }) => sum + time / 1000, 0);
  return `${results.length} problems in ${seconds.toFixed(0)} s, worst error ${share.toPrecision(2)} of the tolerance: ${counts.join(", ")}`;
}

if (isMainThread) {
  const { values } = parseArgs({
    options: { first: { type: "string", default: "0" }, count: { type: "string", default: "2000" } },
  });
  const [first, count] = [values.first, values.count].map(Number);
  if (!(Number.isInteger(first) && first >= 0 && Number.isInteger(count) && count > 0))
    throw new Error("--first and --count take whole numbers.");
  if (count === 1)
    console.log(JSON.stringify({ ...problemOf(first).problem, options: { tolerance: problemOf(first).tolerance } }));
  const results = await judgeAll(first, count);
  for (const [family, own] of Object.entries(
    Object.fromEntries(results.map(({ family }) => [family, results.filter((each) => each.family === family)])),
  ))
    console.log(`${family.padEnd(11)}${summary(own)}`);
  console.log(`${"all".padEnd(11)}${summary(results)}`);
  const solved = results.filter(({ verdict }) => verdict === "solved").length;
  process.exitCode = results.some(({ verdict }) => verdict === "missed") || solved < 0.99 * count ? 1 : 0;
} else parentPort.on("message", (seed) => parentPort.postMessage(judge(seed)));
