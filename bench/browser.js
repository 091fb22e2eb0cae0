// The worker behind the playground's page of benchmarks.
import { expose } from "comlink";
import { assertClose } from "./data.js";
import { RACES } from "./races.js";

/** A browser's clock is coarse, so calls are timed in batches of at least so many milliseconds. */
const BATCH = 25;
const [LEAST_BATCHES, SPAN] = [3, 400];

function best(work) {
  let least = Infinity;
  for (
    let batches = 0, begun = performance.now();
    batches < LEAST_BATCHES || performance.now() - begun < SPAN;
    batches++
  ) {
    const start = performance.now();
    let calls = 0;
    for (let more = 1; performance.now() - start < BATCH; calls += more, more = Math.ceil(calls / 4))
      for (let i = 0; i < more; i++) work();
    least = Math.min(least, (performance.now() - start) / calls);
  }
  return least;
}

expose({
  count: RACES.length,
  run(index) {
    const { name, ours, baseline } = RACES[index]();
    assertClose(name, ours(), baseline(), 1e-9);
    return { name, ours: best(ours), baseline: best(baseline) };
  },
});
