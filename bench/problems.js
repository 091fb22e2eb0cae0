// The problems of the solver's benchmarks, as text and as code.
import { gamma, mittagLeffler } from "polyfrac/special";

export const relaxation = {
  name: "relaxation, order 0.5",
  tolerance: 1e-12,
  problem: {
    equation: "caputo(u, t, a) = -k * u",
    domain: { t: [0, 10] },
    conditions: ["u(0) = 1"],
    parameters: { a: 0.5, k: 1 },
  },
  code: { order: 0.5, f: (t, y, out) => (out[0] = -y[0]), y0: [1], span: [0, 10] },
  reference: Array.from({ length: 64 }, (_, i) => (10 * (i + 1)) / 64).map((t) => [
    t,
    mittagLeffler(0.5, 1, -Math.sqrt(t)),
  ]),
};

const a = 0.3;
const factors = [40320 / gamma(9 - a), (3 * gamma(5 + a / 2)) / gamma(5 - a / 2), (9 / 4) * gamma(a + 1)];

/** Diethelm, Ford and Freed, Numer. Algorithms 36 (2004). */
export const diethelm = {
  name: "Diethelm's nonlinear problem",
  tolerance: 1e-12,
  problem: {
    equation:
      "caputo(u, t, a) = 40320 / gamma(9 - a) * t^(8 - a) - 3 * gamma(5 + a/2) / gamma(5 - a/2) * t^(4 - a/2)" +
      " + 9/4 * gamma(a + 1) + (1.5 * t^(a/2) - t^4)^3 - abs(u)^1.5",
    domain: { t: [0, 1] },
    conditions: ["u(0) = 0"],
    parameters: { a },
  },
  code: {
    order: a,
    f: (t, y, out) => {
      const source =
        factors[0] * t ** (8 - a) - factors[1] * t ** (4 - a / 2) + factors[2] + (1.5 * t ** (a / 2) - t ** 4) ** 3;
      out[0] = source - Math.abs(y[0]) ** 1.5;
    },
    y0: [0],
    span: [0, 1],
  },
  reference: Array.from({ length: 64 }, (_, i) => (i + 1) / 64).map((t) => [
    t,
    t ** 8 - 3 * t ** (4 + a / 2) + (9 / 4) * t ** a,
  ]),
};

export const brusselator = (end) => ({
  name: "Brusselator, order 0.7",
  tolerance: 1e-9,
  problem: {
    equation: ["caputo(y, t, 0.7) = 1 - 4 * y + y^2 * z", "caputo(z, t, 0.7) = 3 * y - y^2 * z"],
    domain: { t: [0, end] },
    conditions: ["y(0) = 1.2", "z(0) = 2.8"],
    unknowns: ["y", "z"],
  },
  code: {
    order: 0.7,
    f: (t, y, out) => {
      out[0] = 1 - 4 * y[0] + y[0] * y[0] * y[1];
      out[1] = 3 * y[0] - y[0] * y[0] * y[1];
    },
    y0: [1.2, 2.8],
    span: [0, end],
  },
  // From Gauss collocation of the Volterra form on a graded mesh.
  reference: [[100, 0.8538315674238688]],
});

/** Table 1 of Zayernouri, Ainsworth and Karniadakis, with the value at the upper corner. */
export function fractionalAdvection(directions) {
  const names = [...Array.from({ length: directions - 1 }, (_, j) => `x${j + 1}`), "t"];
  const start = (name) => (name === "t" ? 0 : -1);
  const term = (along) => names.map((name) => `(${name} - ${start(name)})^${name === along ? 1.9 : 2.4}`).join(" * ");
  const problem = {
    equation: `${names.map((name) => `rl(u, ${name}, 0.5)`).join(" + ")} = gamma(3.4) / gamma(2.9) * (${names.map(term).join(" + ")})`,
    domain: Object.fromEntries(names.map((name) => [name, [start(name), 1]])),
    conditions: names.map((name) => `u = 0 at ${name} = ${start(name)}`),
  };
  return { problem, point: names.map(() => 1), exact: 2 ** (2.4 * (directions - 1)) };
}

/** Conservative two-sided diffusion with a unit source. Its solution is singular, and known only from a lower degree. */
export function twoSidedDiffusion(directions) {
  const names = ["x", "y", "z"].slice(0, directions);
  const flux = (x) => `rlRight((2 + ${x}) * rl(u, ${x}, 0.9), ${x}, 0.9) + rl(rlRight(u, ${x}, 0.9), ${x}, 0.9)`;
  const problem = {
    equation: `${names.map(flux).join(" + ")} = 1`,
    domain: Object.fromEntries(names.map((name) => [name, [-1, 1]])),
    conditions: "u = 0 on boundary",
  };
  return { problem, point: names.map(() => 0) };
}
