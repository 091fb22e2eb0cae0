// Problem files as people write them, with the right outcome of each. The library, the command and the playground all get them.
import { mittagLeffler } from "polyfrac/special";

const clean = {
  equation: "caputo(u, t, alpha) = -pi * u^2 + log(1 + t)",
  domain: { t: [0, 2] },
  conditions: ["u(0) = 1"],
  parameters: { alpha: 0.5 },
};
export const CLEAN = { ...clean, options: { tolerance: 1e-3 } };

const changed = (change) => ({ ...CLEAN, ...change });
const valueOf = (expression, interval) => ({
  equation: `u = ${expression}`,
  domain: { t: interval },
  options: { tolerance: 1e-12 },
});

/** With the value at the end of the interval, and its allowed error. Each has been wrong in a published library. */
export const VALUES = [
  ["caputo of t", valueOf("caputo(t, t, 0.9)", [0, 0.6]), 0.9987906107845398],
  ["rl of a cube", valueOf("rl(t^3, t, 0.6)", [0, 1]), 2.0126080321179063],
  ["rl of exp, from -1", valueOf("rl(exp(t), t, 0.5) * sqrt(t + 1) / sqrt(2)", [-1, 1]), 2.741361951093223],
  ["Mittag-Leffler far out", valueOf("mittagLeffler(0.5, 1, -t)", [27, 28]), 0.020136801964214277],
  ["Mittag-Leffler of a low order", valueOf("mittagLeffler(0.125, 1, -t)", [0.5, 1]), 0.48195208153504837],
  [
    "a plate under a switched load",
    {
      equation: "u'' + caputo(u, t, 1.5) + u = 8 * step(1 - t)",
      domain: { t: [0, 30] },
      conditions: ["u(0) = 0", "u'(0) = 0"],
      options: { tolerance: 1e-11 },
    },
    0.03587938288263848,
    1e-10,
  ],
  [
    "names that objects inherit",
    JSON.parse(`{ "equation": "caputo(toString, t, constructor) = -__proto__ * toString", "unknowns": "toString", "domain": { "t": [0, 1] },
      "conditions": "toString(0) = 1", "parameters": { "constructor": 0.5, "__proto__": 2 }, "options": { "tolerance": 1e-12 } }`),
    mittagLeffler(0.5, 1, -2),
  ],
].map(([title, file, value, error = 1e-12 * value]) => [title, file, value, error]);

/** These give the same as the clean form. */
export const SPELLINGS = [
  [
    "other letter cases",
    changed({
      equation: undefined,
      Equation: "Caputo(u, t, alpha) = -pi * u^2 + LOG(1 + t)",
      options: { Tolerance: 1e-3 },
    }),
  ],
  ["signs from other languages", changed({ equation: "caputo(u, t, alpha) == -pi * u**2 + ln(1 + t)" })],
  ["text from a paper", changed({ equation: "caputo(u,\u00a0t, α) = −π × u² + 1 · log(1 + t) + 0 * u′" })],
  [
    "numbers as text",
    changed({ domain: { t: ["0", "2E0"] }, parameters: { alpha: "1/2" }, options: { tolerance: "1e-3" } }),
  ],
  ["short numbers, and one condition as a string", changed({ conditions: "u(0) = 1E-0", parameters: { alpha: ".5" } })],
];

const text = JSON.stringify(changed({ equation: "caputo(u, t, alpha) = –pi × u² + log(1 + t)" }), undefined, 2);
/** So do these bytes. */
export const ENCODINGS = [
  ["a byte-order mark", Buffer.from(`\ufeff${text}`)],
  ["UTF-16", Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["big-endian UTF-16 with no mark", Buffer.from(text, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(text.replace("–", "\x96"), "latin1")],
  [
    "comments, trailing commas and old line ends",
    Buffer.from(`// mine\r${text.replaceAll("\n", "\r").replace(/\r}$/, ", /* end */ }")}`),
  ],
];

const named = (degree) => ({ options: { method: "Fractional-Pseudospectral", degree } });
const HEAT = "diff(u, t) = diff(u, x, 2)";
const pde = (equation, ...conditions) => ({ equation, domain: { x: [0, 1], t: [0, 1] }, conditions });

/** With the class of the error, and words from its message. */
export const FAILURES = [
  [{ equation: "u' = 2t" }, "write 2 * t"],
  [{ equation: "u' = sin t" }, "write sin(t)"],
  [{ equation: "u' = (u + 1" }, "never closed"],
  [{ equation: "u' + u" }, '"=" is missing'],
  [{ equation: "caputo(u, t, 0,5) = -u" }, "comma between digits is ambiguous"],
  [{ equation: "caputto(u, t, 0.5) = -u" }, 'Did you mean "caputo"'],
  [{ conditions: undefined, condition: "u(0) = 1" }, 'Did you mean "conditions"'],
  [{ options: { tolerence: 1e-6 } }, 'Did you mean "tolerance"'],
  [{ options: { tol: 1e-6 } }, 'Did you mean "tolerance"'],
  [{ equation: "du/dt = -u" }, "write diff(u, t)"],
  [{ equation: "D^0.5 u = -u" }, "write caputo(u, t, order)"],
  [{ equation: "D(u, t, 0.5) = -u" }, "write caputo(u, t, order)"],
  [pde("diff(u, t) = u_xx"), "write diff(u, x, 2)"],
  [pde("diff(u, t) = u''"), "Write diff(u, x, 2) or diff(u, t, 2)"],
  [pde(HEAT, "u(x, 0) = 1", "diff(u, x)(0, t) = 0"), 'end with "at x = 0"'],
  [pde(HEAT, "u = 0 on boundary"), "the initial value u(x, 0) is missing"],
  [{ equation: "riesz(u, t, 1.5) = 0", conditions: ["u(0) = 0", "u(2) = 1"] }, "is infinite at t = 2"],
  [{ equation: "u' = rate * u" }, '"rate" has no value'],
  [{ equation: "caputo(u, T, alpha) = -u" }, "variable of the domain here: t"],
  [{ parameters: { alpha: "beta", beta: "alpha" } }, "alpha and beta refer to each other"],
  [{ parameters: { alpha: 1.5 } }, "u'(0) is missing"],
  [{ conditions: ["u(0) = 1", "u(0) = 2"] }, "u(0) is given twice"],
  [{ unknowns: ["u", "v"] }, "1 equation for 2 unknowns"],
  ...[100, [1, 0], [0, 0], [0, NaN]].map((t) => [{ domain: { t } }, "expected an interval [lower, upper]"]),
  [{ conditions: "u(3) = 1" }, "t is in [0, 2]"],
  [{ equation: "u' = log(t - 1)" }, "log(t - 1) is NaN at t = "],
  [named(-1), "whole number from 1 to 2048"],
  [named(2.5), "whole number from 1 to 2048"],
  [named(1e9), "whole number from 1 to 2048"],
  [{ options: { tolerance: 0 } }, "above 0 and below 1"],
  [{ equation: "-diff(u, t, 2) = 1", conditions: ["u'(0) = 0", "u'(2) = 0"] }, "no unique solution"],
  [{ equation: "u' = sum(k * t, k, 1, 1e12)" }, "the limit is 20000"],
  [{ equation: `u' = ${"(".repeat(1e5)}u${")".repeat(1e5)}` }, "limit of 200"],
  [{ unknowns: ["=cmd()"] }, "is not a name"],
  [{ domain: { "<script>": [0, 1] } }, '"<script>" is not a name'],
  [{ equation: "u' = -u(t - 1)" }, "delays", "UnsupportedError"],
  [{ equation: "caputo(u, t, 0.5) = u^2", domain: { t: [0, 10] } }, "blows up at t = 0.176", "ConvergenceError"],
].map(([change, words, kind = "ProblemError"]) => [words, changed(change), kind]);
