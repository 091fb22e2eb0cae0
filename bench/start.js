// Prints the time of a new process that solves one problem, and of an empty one. It runs in a process of its own, because a
// large parent is slow to spawn anything.
import { execFileSync } from "node:child_process";
import { times } from "./measure.js";

const program = `import { solve } from "polyfrac"; solve(${process.argv[2]}, { tolerance: 1e-12 });`;
// With no environment, since extra certificates and options would slow the empty process too.
const started = (text) => () => execFileSync(process.execPath, ["--input-type=module", "-e", text], { env: {} });
console.log(JSON.stringify(times(started(program), started(""))));
