import fc from "fast-check";
import { besselJ, erf, gamma, hyp1f1, hyp2f1, jacobi, mittagLeffler } from "polyfrac/special";
import { describe, expect, test } from "vitest";
import { evaluator, valueOf } from "../../src/language/evaluate.ts";
import { plain } from "../../src/language/points.ts";
import { format } from "../../src/language/format.ts";
import { FUNCTIONS, FUNCTION_NAMES } from "../../src/language/functions.ts";
import { readExpression, readProblem } from "../../src/problem/read.ts";
import { expectClose } from "../support/assertions.js";

function read(text, interval = [0, 2], parameters = {}) {
  return readExpression(text, "expression", readProblem({ equation: "u = 0", domain: { x: interval }, parameters }));
}
const value = (text, x, ...rest) => valueOf(read(text, ...rest), [["x", x]]);

test.each([
  ["-x^2", -0.25],
  ["2^-x", Math.SQRT1_2],
  ["2^3^x", 2 ** Math.sqrt(3)],
  ["1 - x - 3", -2.5],
  ["1 / x / 4 * 3", 1.5],
  ["2 * -x + +1", 0],
  ["pi + e", Math.PI + Math.E],
  ["1-2+3-4+5-6+7-8+9-x", 4.5],
  ["x*2/3*4/5*6/7*8/9*10", 1920 / 945],
  ["step(x - 0.5) + step(-x) + sign(-x)", 0],
  ["min(3, x, 1) + max(x, 2)", 2.5],
  ["step(x - 1) * sqrt(x - 1)", 0],
  ["sum(sum(j * x, j, 1, k), k, 1, 3) + sum(k, k, 1, 0)", 5],
  ["sum(1 / (k * (k + 1)), k, 1, 9999)", 0.9999],
  ["integrate(q^2, q, 0, x)", 1 / 24],
  ["integrate(integrate(p * q, p, 0, q), q, 1, 0)", -1 / 8],
  ["integrate(abs(q - x) + 1 / sqrt(1 - q) + log(q), q, 0, 1)", 1.25],
  ["erf(x) + gamma(x) + rgamma(-1) + beta(x, 1)", erf(0.5) + Math.sqrt(Math.PI) + 2],
  ["mittagLeffler(0.7, 1, -x) + besselJ(101, 200 * x)", mittagLeffler(0.7, 1, -0.5) + besselJ(101, 100)],
  [
    "hyp1f1(1, 2.5, x) + hyp2f1(1, 2, 4.5, 2 * x) + jacobi(3, 1, 2, x)",
    hyp1f1(1, 2.5, 0.5) + hyp2f1(1, 2, 4.5, 1) + jacobi(3, 1, 2, 0.5),
  ],
  [
    "2 ** x − 3 × x² · π + Ln(x) + SIN(.5) + 1E-3 + x⁻¹",
    Math.SQRT2 - 0.75 * Math.PI - Math.LN2 + Math.sin(0.5) + 2.001,
  ],
])("%s at x = 0.5", (text, expected) =>
  expectClose(value(text, 0.5), expected, 2e-15, Math.max(1, Math.abs(expected))),
);

test("parameters are expanded where they are used, and win over constants", () => {
  const parameters = { term: "c * x^k", c: "gamma * e", gamma: 3, e: "1/3", alpha: 2, f: (x) => 10 * x };
  expectClose(value("sum(term, k, 0, 2) + gamma(gamma) + α + f", 0.5, [0, 1], parameters), 1.75 + 2 + 2 + 5);
});

const SAMPLE = { a: 1.5, b: 0.75, c: 3.5, n: 3, nu: 1.25, y: 0.1 };

describe.each(FUNCTION_NAMES)("%s", (name) => {
  const { parameters, evaluate } = FUNCTIONS[name];
  const fixed = parameters.slice(0, -1).map((parameter) => SAMPLE[parameter] ?? 0.2);
  const text = `${name}(${[...fixed, "x"].join(", ")})`;

  test("is the same over an array in the kernels as on single numbers", () => {
    const points = Float64Array.from({ length: 1001 }, (_, i) => 0.01 + i / 1024);
    evaluator(read(text))(new Map([["x", plain(points)]]), points.length).forEach((y, i) =>
      expectClose(y, evaluate(...fixed, points[i]), 1e-15),
    );
  });

  test("has the derivative that differences give", () => {
    const f = (k) => evaluate(...fixed, 0.6 + k * 1e-4);
    expectClose(value(`diff(${text}, x)`, 0.6), (8 * (f(1) - f(-1)) - f(2) + f(-2)) / 12e-4, 1e-9, 1);
  });
});

describe("operators on known expressions", () => {
  const power = (p, order, x) => (gamma(p + 1) / gamma(p + 1 - order)) * x ** (p - order);
  test.each([
    ["caputo(x, x, 0.9)", 0.6, [0, 1], 0.9987906107845398],
    ["rl(x^3, x, 0.6)", 0.7, [0, 1], 2.0126080321179063 * 0.7 ** 2.4],
    ["rl(x^3, x, 0.6)", 0, [0, 1], 0],
    ["rl(sqrt(x), x, 0.5)", 0, [0, 1], gamma(1.5)],
    ["rl(exp(x), x, 0.5)", 1, [-1, 1], 2.741361951093223],
    ["rl((x - 1990)^-0.3, x, 1.5)", 1990.5, [1990, 1991], power(-0.3, 1.5, 0.5)],
    ["caputo(1 + x^0.1, x, 0.7)", 0.3, [0, 1], power(0.1, 0.7, 0.3)],
    ["caputo(1 + x + x^2.5, x, 1.3)", 0.3, [0, 1], power(2.5, 1.3, 0.3)],
    ["integral(x^-0.99, x, 2.5)", 0.3, [0, 1], power(-0.99, -2.5, 0.3)],
    ["integral(x, x, 1e-9)", 0.3, [0, 1], power(1, -1e-9, 0.3)],
    [
      "rlRight((1 - x)^1.5, x, 1.2) + caputoRight(2 - x, x, 0.5)",
      0.7,
      [0, 1],
      power(1.5, 1.2, 0.3) + power(1, 0.5, 0.3),
    ],
    ["integralRight(1, x, 0.5) + rlRight(x^2, x, 1)", 0.75, [0, 1], 0.5 / gamma(1.5) - 1.5],
    ["riesz((1 - x^2)^0.75, x, 1.5)", 0.4, [-1, 1], -gamma(2.5)],
    ["riesz(x^3, x, 2) + riesz(x, x, 0)", 0.4, [0, 1], 2],
    [
      "rl(step(x - 0.25), x, 0.5) + caputo(abs(x - 0.25), x, 1.5)",
      0.75,
      [0, 1],
      power(0, 0.5, 0.5) + 2 * power(1, 1.5, 0.5),
    ],
    ["caputo(exp(-3 * x) * x^2, x, 1.4, 3)", 0.8, [0, 1], Math.exp(-2.4) * power(2, 1.4, 0.8)],
    ["rlRight(exp(2 * x) * (1 - x), x, 0.4, 2)", 0.2, [0, 1], Math.exp(0.4) * power(1, 0.4, 0.8)],
    ["integral(1, x, 0.5, 1e6)", 0.8, [0, 1], 1e-3],
    ["rl(x^2, x, 0.5 + x)", 0.8, [0, 1], power(2, 1.3, 0.8)],
    ["diff(x * rl(x^2, x, 0.4), x)", 0.8, [0, 1], 2.6 * power(2, 0.4, 0.8)],
    ["rl(integral(cos(x), x, 0.3), x, 0.3)", 0.8, [0, 1], Math.cos(0.8)],
    ["integrate(gamma(3 - q) * caputo(x^2, x, q), q, 0, 2)", 0.5, [0, 1], 1.5 / Math.LN2],
  ])("%s at %d", (text, x, interval, expected) => expectClose(value(text, x, interval), expected, 1e-12));

  test("rl of a constant is infinite at the start", () => expect(value("rl(-2, x, 0.5)", 0)).toBe(-Infinity));
});

test("printing and parsing an expression returns it", () => {
  const { text } = fc.letrec((tie) => ({
    text: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom("x", "u", "2.5", "-3", "1e-7"),
      fc
        .tuple(tie("text"), fc.constantFrom("+", "-", "*", "/", "^"), tie("text"))
        .map(([x, sign, y]) => `(${x}) ${sign} (${y})`),
      fc
        .tuple(fc.constantFrom("-(_)", "sin(_)", "rl(_, x, 0.5, 2)", "integrate(q * (_), q, 0, 1)"), tie("text"))
        .map(([form, x]) => form.replace("_", x)),
    ),
  }));
  const shape = ({ kind, name, value: number, args }) => [kind, name?.split("#")[0], number + 0, args.map(shape)];
  fc.assert(
    fc.property(text, (written) => void expect(shape(read(format(read(written))))).toEqual(shape(read(written)))),
    { seed: 1, numRuns: 500 },
  );
});
