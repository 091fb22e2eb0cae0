// Prints the bytes that one solve of the Brusselator adds: the growth of the kernels' memory, which never shrinks,
// and what the solution holds. Run in a process of its own: node --expose-gc memory.js END
import { solve } from "polyfrac";
import { brusselator } from "./problems.js";

function used() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const { problem, tolerance } = brusselator(Number(process.argv[2]));
solve(brusselator(1).problem, { tolerance });
const before = used();
const solution = solve(problem, { tolerance });
console.log(JSON.stringify({ bytes: used() - before, unknowns: solution.info.degreesOfFreedom }));
