// Past a limit there is a refusal, with Node's heap at 256 MB; and no work outlasts the time limit.
import { ConvergenceError, solve } from "polyfrac";
import { hyp1f1, hyp2f1 } from "polyfrac/special";
import { expect, test } from "vitest";
import { thrown } from "./support/assertions.js";
import { output } from "./support/command.js";

const PRELUDE = `import { solve, solveIvp } from "polyfrac";
  import { Matrix, multiply } from "polyfrac/linalg";
  import { gaussJacobi } from "polyfrac/quadrature";
  const ivp = (right, more) => ({ equation: "u' = " + right, domain: { t: [0, 1] }, conditions: "u(0) = 1", ...more });
  const bvp = (equation) => ({ equation, domain: { x: [0, 1] }, conditions: "u = 0 on boundary" });
  const heat = { equation: "caputo(u, t, 0.5) = diff(u, x, 2)", domain: { x: [0, 1], t: [0, 1] }, conditions: ["u(x, 0) = sin(pi * x)", "u = 0 on boundary"] };
  const numbered = (count, value) => Object.fromEntries(Array.from({ length: count }, (_, k) => ["p" + k, value(k)]));
  const attempt = (work) => { try { work(); console.log("no error"); } catch (error) { console.log(String(error).split("\\n")[0]); } };`;

const REFUSED = [
  [`solve(ivp("t + ".repeat(1e7) + "1"))`, "limit of 200000 characters"],
  [`solve(ivp("u", { parameters: numbered(50, () => "t + ".repeat(4e4) + "1") }))`, "limit of 200000 characters"],
  [`solve(ivp("u", { parameters: numbered(2e4, () => 1) }))`, "the limit is 10000"],
  [`solve(ivp("-".repeat(1e5) + "u"))`, "limit of 200"],
  [`solve(ivp("p999", { parameters: numbered(1000, (k) => (k ? "sin(p" + (k - 1) + ")" : "t")) }))`, "limit of 200"],
  [
    `solve(ivp("p99", { parameters: numbered(100, (k) => (k ? "sin(_) + cos(_)".replaceAll("_", "p" + (k - 1)) : "t")) }))`,
    "limit of 200000 operations",
  ],
  [`solve(ivp("sum(sum(sin(j * t + k), j, 1, 9999), k, 1, 9999)"))`, "limit of 200000 operations"],
  [`solve(ivp("diff(exp(sin(t)) * tan(t), t, 32)"))`, "limit of 300000 operations"],
  [`solve(ivp("caputo(u, t, 1e6)"))`, "limit of 32"],
  [`solveIvp({ order: 1, f: (t, y) => y, y0: new Float64Array(1e6), span: [0, 1] })`, "from 1 to 1000"],
  [`solve(bvp("rl(u, x, 1.5, 1e9) = 1"))`, "tempering × length up to 2000"],
  [`solve(bvp("rl(u, x, 1.5) = sign(sin(1e4 * x))"))`, "the limit is 160"],
  [`solve(bvp("rl(u, x, 1.5) = 1"), { method: "multi-domain", elements: 4000, degree: 2000 })`, "the limit is 6144"],
  [`solve(heat, { method: "bernstein-banded", steps: 1e7 })`, "limit of 67108864"],
  [`solve(heat, { tolerance: 1e-3 }).sample({ x: 1e5, t: 1e5 })`, "the limit is 50000000"],
  [`new Matrix(1e5, 1e5)`, "limit of 134217728"],
  [`multiply(new Matrix(1e5, 1), new Matrix(1, 1e5))`, "kernels' 2 GB"],
  [`gaussJacobi(1e9, 0, 0)`, "from 1 to 100000"],
];

test("each limit is stated, and the library works afterwards", () => {
  const attempts = REFUSED.map(([code]) => `attempt(() => ${code});`).join("\n");
  const lines = output(
    `${PRELUDE} ${attempts} console.log(solve(ivp("u")).at(1).toFixed(8), process.resourceUsage().maxRSS < 4e5);`,
  ).split("\n");
  expect(lines).toEqual([...REFUSED.map(([, words]) => expect.stringContaining(words)), "2.71828183 true"]);
  expect(lines.filter((line) => !/^(Problem|Unsupported)Error/.test(line))).toHaveLength(1);
});

test("an allocation that fails is explained, and the library works afterwards", () => {
  const printed = output(`${PRELUDE} const real = Float64Array;
    globalThis.Float64Array = new Proxy(real, { construct: (_, args) => new real(...(args[0] > 5000 && args.length === 1 ? [2 ** 50] : args)) });
    attempt(() => solve(heat));
    attempt(() => new Matrix(100, 100));
    globalThis.Float64Array = real;
    console.log(solve(heat).info.converged);`);
  expect(printed).toMatch(/^(UnsupportedError: The problem is too large for the memory.*\n){2}true$/);
});

const ivp = (right, conditions = "u(0) = 1") => ({ equation: `u' = ${right}`, domain: { t: [0, 1] }, conditions });
const bvp = (source) => ({
  equation: `rl(u, x, 1.5) = ${source}`,
  domain: { x: [0, 1] },
  conditions: "u = 0 on boundary",
});
const TRIPLE = "integrate(integrate(integrate(sqrt(a + b + c), a, 0, 1), b, 0, 1), c, 0, 1)";

// Each would run for minutes or hours, far beyond the time that a test is given.
test.each([
  ["reading", ivp("sum(jacobi(200000, 1, 2, 1 / k), k, 1, 9999)")],
  ["a special function", ivp("jacobi(200000, 1, 2, t)")],
  ["nested operators", bvp("rl(x * rl(x * rl(exp(x), x, 0.1), x, 0.2), x, 0.3)")],
  ["nested integrals in a condition", ivp("u", `u(0) = sum(k * ${TRIPLE}, k, 1, 999)`)],
  [
    "a named method's assembly",
    { ...ivp(""), equation: "caputo(u, t, 0.5, 1) = -u" },
    { method: "tempered-bernstein", degree: 2048 },
  ],
])("the time limit holds in %s", (_, problem, options) => {
  expect(thrown(ConvergenceError, () => solve(problem, { ...options, timeLimit: 0.05 })).message).toContain(
    "time limit of 0.05 s",
  );
});

test("series that cannot be summed end in NaN", () => {
  expect([hyp2f1(1e9, 1e9, 0.5 - 1e9, 0.99), hyp1f1(0.5 - 1e5, 0.5 - 1e6, 300)]).toEqual([NaN, NaN]);
});
