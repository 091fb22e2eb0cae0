import { readFileSync } from "node:fs";
import * as special from "polyfrac/special";
import { describe, expect, test } from "vitest";
import { expectClose } from "../support/assertions.js";

const { besselJ, beta, erf, erfc, gamma, hyp1f1, hyp2f1, jacobi, logGamma, mittagLeffler, rgamma } = special;
const tables = JSON.parse(readFileSync(new URL("../data/special.json", import.meta.url), "utf8"));

test.each(Object.entries(tables).filter(([name]) => name !== "gaussJacobi"))("%s agrees with mpmath", (name, rows) => {
  for (const [args, expected, scale] of rows) {
    const value = special[name.split(",")[0]](...args);
    const error =
      typeof value === "number"
        ? Math.abs(value - expected)
        : Math.hypot(value.re - expected.re, value.im - expected.im);
    expect(error / scale, `${name}(${JSON.stringify(args)})`).toBeLessThan(3e-14);
  }
});

describe("mittagLeffler", () => {
  test("holds where other libraries overflow or lose digits", () => {
    expectClose(mittagLeffler(0.5, 1, -28), 0.020136801964214277);
    expectClose(mittagLeffler(0.125, 1, -1), 0.48195208153504837);
  });

  test.each([0.001, 0.3, 1, 2.5, 4, 7, 11, 20])("has its closed forms at ±%d", (x) => {
    expectClose(mittagLeffler(1, 2, -x), -Math.expm1(-x) / x);
    expectClose(mittagLeffler(2, 1, -x * x), Math.cos(x), 1e-14, 1);
    expectClose(mittagLeffler(2, 2, x * x), Math.sinh(x) / x);
    expectClose(mittagLeffler(0.5, 1, -x), Math.exp(x * x) * erfc(x));
    expectClose(mittagLeffler(4, 1, x ** 4), (Math.cos(x) + Math.cosh(x)) / 2);
  });

  test("obeys E(a, b, z) = z E(a, a + b, z) + 1/Γ(b) around whole circles", () => {
    for (const a of [0.25, 0.75, 1, 1.5, 2]) {
      for (let k = 0; k < 48; k++) {
        const z = { re: 9 ** a * Math.cos((k * Math.PI) / 24), im: 9 ** a * Math.sin((k * Math.PI) / 24) };
        const [left, right] = [mittagLeffler(a, 0.5, z), mittagLeffler(a, a + 0.5, z)];
        const scale = 1 + Math.hypot(left.re, left.im);
        expectClose(z.re * right.re - z.im * right.im + rgamma(0.5), left.re, 2e-14, scale);
        expectClose(z.re * right.im + z.im * right.re, left.im, 2e-14, scale);
      }
    }
  });

  test("has limits at the ends of its range, and no value outside it", () => {
    expect([mittagLeffler(0.5, 1, 1e3), mittagLeffler(0.01, 1, 1e9), mittagLeffler(0.5, 1, -Infinity)]).toEqual([
      Infinity,
      Infinity,
      0,
    ]);
    expectClose(mittagLeffler(0.02, 1, -1e30), 1e-30 * rgamma(0.98));
    expect([mittagLeffler(0, 1, 1), mittagLeffler(0.5, 1, NaN)]).toEqual([NaN, NaN]);
    expect(() => mittagLeffler(0.5, 1, [1, 2])).toThrow("{ re, im }");
  });
});

test("the gamma function and its relatives have their known values", () => {
  expectClose(gamma(0.5), Math.sqrt(Math.PI));
  expectClose(logGamma(1001) - logGamma(1000), Math.log(1000), 1e-12);
  expectClose(beta(200, 1), 1 / 200);
  expectClose(beta(-0.5, 2), -4);
  expect([rgamma(0), rgamma(-3), erf(0)]).toEqual([0, 0, 0]);
});

test("hypergeometric functions hold at the edges of their domains", () => {
  expectClose(hyp2f1(0.5, 0.5, 1.5, 1), Math.PI / 2);
  expectClose(hyp2f1(1, 1, 2, 1 - 2 ** -50), (50 * Math.LN2) / (1 - 2 ** -50));
  expectClose(hyp2f1(-2, 1, 1, 3), 4);
  expectClose(hyp1f1(1, 2, -1e5), 1e-5);
  expect([hyp2f1(1, 1, 2, 1), hyp2f1(0.5, 0.5, 1, 2), hyp1f1(1, -2, 1)]).toEqual([Infinity, NaN, NaN]);
});

test("besselJ and jacobi take negative and degenerate parameters", () => {
  expectClose(besselJ(-0.5, 40), Math.sqrt(2 / (40 * Math.PI)) * Math.cos(40));
  expect([besselJ(0, 0), besselJ(101, 0), besselJ(3, -2) + besselJ(3, 2), besselJ(0.5, -1)]).toEqual([1, 0, 0, NaN]);
  expectClose(jacobi(2, -1, -1, 0.3), (0.09 - 1) / 4);
  expect(jacobi(1.5, 0, 0, 0)).toBeNaN();
});
