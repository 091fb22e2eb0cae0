// The main kernels against plain JavaScript, other packages and native code.
import { assertClose } from "./data.js";
import { milliseconds, printTable, printedBy, ratio, times } from "./measure.js";
import { native } from "./native.js";
import { RACES } from "./races.js";

export const PEERS = ["ml-matrix", "eigen", "numpy-ts"];

function againstBaseline({ name, ours, baseline, task }) {
  const limit = task && native(...task);
  for (const other of [baseline(), ...(limit ? [limit.answer] : [])]) assertClose(name, ours(), other, 1e-9);
  const [fast, slow] = times(ours, baseline);
  return [name, milliseconds(fast), milliseconds(slow), ratio(slow / fast), limit ? milliseconds(limit.time) : ""];
}

export function benchmarkMainKernels() {
  const rows = RACES.map((make) => againstBaseline(make()));
  printTable("The main kernels", ["work", "polyfrac", "JavaScript", "ratio", "NumPy, native"], rows);
  const races = PEERS.map((peer) => printedBy("peers.js", peer));
  const cell = (race) => (race ? `${ratio(race.whole / race.fast)} (${ratio(race.bare / race.fast)})` : "");
  printTable(
    "Other packages: their time over ours, with copies (and with none on their side)",
    ["work", ...PEERS],
    rows.map(([name], k) => [name, ...races.map((own) => cell(own[k]))]).filter((row) => row[1]),
  );
}
