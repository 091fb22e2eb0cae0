// The error of every published method that takes a problem, at two degrees, against a solve to a tolerance.
import { applicableMethods, solve } from "polyfrac";

const problem = { equation: "rl(u, x, 1.5) - u = -1", domain: { x: [0, 1] }, conditions: "u = 0 on boundary" };
const reference = solve(problem, { tolerance: 1e-10 }).sample().values.u;

function errorOf(options) {
  const { u } = solve(problem, options).sample().values;
  return Math.max(...u.map((value, i) => Math.abs(value - reference[i]))).toExponential(0);
}

for (const { name } of applicableMethods(problem).filter(({ applicable }) => applicable))
  console.log(name.padEnd(28), [8, 32].map((degree) => errorOf({ method: name, degree }).padEnd(6)).join(" "));
