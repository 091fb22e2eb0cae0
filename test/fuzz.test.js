// Any input gives a result or one of our own errors.
import fc from "fast-check";
import { applicableMethods, methods, solve, solveIvp, toLatex } from "polyfrac";
import { differintegrate } from "polyfrac/operators";
import { expect, test } from "vitest";
import { parseProblemFile } from "../src/front/problem-file.ts";
import { CLEAN } from "./support/inputs.js";

/** For a longer search: `SEED=2 SCALE=20 npx vitest run test/fuzz`. */
const [seed, SCALE] = [Number(process.env.SEED ?? 1), Number(process.env.SCALE ?? 1)];

function survives(runs, arbitrary, work) {
  let results = 0;
  const property = fc.property(arbitrary, (input) => {
    try {
      work(input);
      results++;
    } catch (error) {
      // A fault of the engine that we explain is still a fault.
      if (!/^(Problem|Unsupported|Convergence)Error$/.test(error?.name) || error.cause) throw error;
    }
  });
  fc.assert(property, { seed, numRuns: runs * SCALE, endOnFailure: true });
  expect(results).toBeGreaterThan(0);
}

function solvesToNumbers(problem, options) {
  const u = solve(problem, { timeLimit: 0.03, ...options });
  const { values } = u.sample(Object.fromEntries(Object.keys(u.domain).map((name) => [name, 3])));
  expect(Object.values(values).flatMap((own) => [...own])).not.toContain(NaN);
}

const { options, ...clean } = CLEAN;
const PIECES = "u|t|'|(|)|,|+|-|*|/|^|=| |0|1|.5|caputo(u, t, |rl(|sin(|sum(| at |²|alpha".split("|");
const text = fc
  .array(fc.oneof({ arbitrary: fc.constantFrom(...PIECES), weight: 30 }, fc.string({ unit: "binary", maxLength: 2 })), {
    maxLength: 7,
  })
  .map((parts) => parts.join(""));

test("text in an equation", () =>
  survives(3000, text, (written) => solvesToNumbers({ ...clean, equation: `u' = ${written}` }, options)));
test("text in a condition", () =>
  survives(2000, text, (written) => solvesToNumbers({ ...clean, conditions: `u(0) = ${written}` }, options)));
test("text to typeset", () => survives(3000, text, toLatex));

const numbers = fc.constantFrom("0", "1", "2", "0.5", "1.5", "-1", "1e-300", "1e300");
const formulaIn = (...variables) =>
  fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(numbers, fc.constantFrom("u", "u", ...variables)),
      fc.tuple(tie("formula"), fc.constantFrom(..."+-*/^"), tie("formula")).map((parts) => `(${parts.join(" ")})`),
      fc
        .tuple(fc.constantFrom("exp", "sqrt", "log", "abs", "step", "gamma", "laplacian"), tie("formula"))
        .map(([name, x]) => `${name}(${x})`),
      fc
        .tuple(
          fc.constantFrom("caputo", "rl", "rlRight", "integral", "riesz", "diff"),
          tie("formula"),
          fc.constantFrom(...variables),
          fc.oneof(numbers, tie("formula")),
        )
        .map(([name, ...args]) => `${name}(${args.join(", ")})`),
      tie("formula").map((x) => `integrate(q * ${x}, q, 0, 1)`),
    ),
  })).formula;

const SETTINGS = [
  ["caputo(u, t, 0.5)", { t: [0, 1] }, ["u(0) = 1"]],
  ["rl(u, x, 1.5)", { x: [0, 1] }, ["u = 0 on boundary"]],
  ["caputo(u, t, 0.5) - diff(u, x, 2)", { x: [0, 1], t: [0, 1] }, ["u(x, 0) = 0", "u = 0 on boundary"]],
  ["diff(u, t) - riesz(u, x, 1.5)", { x: [0, 1], t: [0, 1] }, ["u(x, 0) = 1", "u(0, t) = u(1, t)"]],
];

test.each(SETTINGS)("any formula beside %s, with no method and with one that takes it", (left, domain, conditions) =>
  survives(70, fc.tuple(formulaIn(...Object.keys(domain)), fc.nat()), ([right, choice]) => {
    const problem = { equation: `${left} = ${right}`, domain, conditions };
    const names = applicableMethods(problem).flatMap(({ name, applicable }) => (applicable ? name : []));
    solvesToNumbers(
      problem,
      choice % 2 || names.length === 0 ? options : { method: names[(choice >> 1) % names.length], degree: 5 },
    );
  }),
);

const anything = fc.oneof(
  fc.anything({
    maxDepth: 2,
    withBigInt: true,
    withMap: true,
    withTypedArray: true,
    withSparseArray: true,
    withNullPrototype: true,
  }),
  fc.integer({ min: -1, max: 9 }),
  fc.array(fc.double(), { maxLength: 3 }),
);
const withOneOf = (...keys) => fc.tuple(fc.constantFrom(...keys), anything).map(([key, value]) => ({ [key]: value }));

test("any value in a problem", () =>
  survives(1500, withOneOf("equation", "domain", "conditions", "parameters", "unknowns"), (change) =>
    solvesToNumbers({ ...clean, ...change }, options),
  ));

test("any value in a system", () =>
  survives(500, withOneOf("order", "f", "y0", "span", "derivatives", "jacobian"), (change) =>
    solveIvp({ order: 0.5, f: (t, y) => -y, y0: 1, span: [0, 1], ...change }, { timeLimit: 0.03 }),
  ));

test("any value for an operator", () =>
  survives(500, withOneOf("operator", "order", "interval", "tempering", "parameters"), (change) =>
    differintegrate("x", { operator: "rl", order: 0.5, interval: [0, 1], ...change })(0.5),
  ));

test("any value in an option", () => {
  const problem = { equation: "rl(u, x, 1.5) = 1", domain: { x: [0, 1] }, conditions: "u = 0 on boundary" };
  const taking = methods.filter((_, m) => applicableMethods(problem)[m].applicable);
  const chosen = fc.constantFrom(...taking).chain(({ name, options: own }) =>
    withOneOf("guess", "window", "onProgress", ...Object.keys(own)).map((change) => ({
      method: name,
      degree: 4,
      ...change,
    })),
  );
  survives(1000, chosen, (given) => solvesToNumbers(problem, given));
});

test("any damage to a file", () => {
  const bytes = Buffer.from(JSON.stringify(CLEAN));
  const damage = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { maxLength: 3 });
  survives(2000, damage, (changes) => {
    const { problem } = parseProblemFile(
      changes.reduce((all, [at, byte]) => all.with(at, byte), Uint8Array.from(bytes)),
      "file",
    );
    solvesToNumbers(problem, options);
  });
});
