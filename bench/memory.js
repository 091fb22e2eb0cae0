// Measures memory in a process of its own: the heap, and the kernels' memory, which never shrinks.
//   node --expose-gc memory.js END   the bytes that one solve of the Brusselator adds and its solution holds
//   node --expose-gc memory.js fit   the bytes in use after 1000 solves, and after 10,000
import { solve } from "polyfrac";
import { brusselator, relaxation } from "./problems.js";

function used() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

function oneSolve(end) {
  const { problem, tolerance } = brusselator(end);
  // Compiled code would otherwise count.
  for (let i = 0; i < 30; i++) solve(brusselator(10).problem, { tolerance });
  const before = used();
  const solution = solve(problem, { tolerance });
  return { bytes: used() - before, unknowns: solution.info.degreesOfFreedom };
}

function manySolves() {
  return [1000, 9000].map((count) => {
    for (let i = 0; i < count; i++)
      solve({ ...relaxation.problem, parameters: { a: 0.3 + (0.6 * i) / count, k: 1 } }).at(1);
    return used();
  });
}

console.log(JSON.stringify(process.argv[2] === "fit" ? manySolves() : oneSolve(Number(process.argv[2]))));
