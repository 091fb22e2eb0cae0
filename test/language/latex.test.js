import { ProblemError, toLatex } from "polyfrac";
import temml from "temml";
import { expect, test } from "vitest";
import { thrown } from "../support/assertions.js";
import { runsOf } from "../support/cases.js";

test.each([
  ["rl(u, t, α) = -u", String.raw`D_{t}^{\alpha} u = -u`],
  ["a - (b - c) - -d", "a - (b - c) - (-d)"],
  ["-(a + b) * 2 / c / d", String.raw`-\frac{(a + b) \cdot 2}{c\,d}`],
  ["(-x)^2 + -x^2", String.raw`(-x)^{2} + \left(-x^{2}\right)`],
  ["(a^b)^c * 1e-9", String.raw`\left(a^{b}\right)^{c} \cdot 10^{-9}`],
  ["diff(u, x) * u + u * diff(k1 * u, x, 2)", String.raw`(\partial_{x} u)\,u + u\,\partial_{x}^{2} (k_{1}\,u)`],
  ["integralRight(u, x, 0.5, 2) = 0 at x = 1", String.raw`I_{x-}^{0.5,2} u = 0 \quad \text{at } x = 1`],
  ["u'(0) + gamma(gamma)", String.raw`u'(0) + \Gamma(\gamma)`],
])("%s keeps its meaning", (text, latex) => expect(toLatex(text)).toBe(latex));

test("the equations of all examples, and odd names, are valid LaTeX", () => {
  const texts = runsOf("automatic").flatMap(({ problem }) => [problem.equation, problem.conditions ?? []].flat());
  for (const text of [...texts, "__proto__ + a_b_c + x₁ + Ω + omicron + rl(u) + sum(1)"])
    expect(temml.renderToString(toLatex(text), { throwOnError: true })).toContain("<math");
});

test("malformed text is refused with its position", () => {
  expect(thrown(ProblemError, () => toLatex("u = 2t")).position).toBe(5);
});
