// Collocation in polynomials of s = t^δ. The paper's nodes are Chebyshev's or Gauss's in t, which are ill-conditioned in s;
// by default they are graded so as to be those in s.
import { demand } from "../errors.js";
import { filled, rowsOf } from "../linalg/blocks.js";
import { Matrix } from "../linalg/matrix.js";
import { times } from "../linalg/multiply.js";
import { type Basis, IDENTITY, sitesFromLower } from "../operators/bases/basis.js";
import { legendreInPower, truncatedPowers } from "../operators/bases/bernstein.js";
import { dualTo } from "../operators/bases/interpolation.js";
import { chebyshevZeros, jacobiZeros } from "../quadrature/nodes.js";
import { axisOf } from "../schemes/collocation/axis.js";
import { logGamma } from "../special/gamma.js";
import type { Range } from "./parts/choices.js";
import { conditionCount, constantOrders, oneVariable, operators } from "./parts/demands.js";
import { type Method, byCollocation } from "./parts/method.js";
import type { ByVariable, PowerStep } from "./parts/option-types.js";

const POWER_STEPS: Range = { holds: (value) => value >= 0.02 && value <= 1, text: "from 0.02 to 1" };

/** The coefficients of the Bernstein polynomials C(n, j) s^j (1 − s)^(n−j) in a basis of the same space. */
function bernsteinIn(basis: Basis, step: number, length: number): Matrix {
  const n = basis.size - 1;
  const s = chebyshevZeros(n + 1).map((x) => (1 + x) / 2);
  const logBinomials = Array.from({ length: n + 1 }, (_, j) => logGamma(n + 1) - logGamma(j + 1) - logGamma(n - j + 1));
  const values = filled(n + 1, n + 1, (i, j) =>
    Math.exp(logBinomials[j] + j * Math.log(s[i]) + (n - j) * Math.log1p(-s[i])),
  );
  return times(
    dualTo(
      basis.tabulate(
        IDENTITY,
        sitesFromLower(
          s.map((value) => length * value ** (1 / step)),
          length,
        ),
      ),
    ),
    values,
  );
}

type Options = PowerStep & {
  /** Of the solution, as a polynomial in t^powerStep. There are `degree` nodes. */
  readonly degree?: ByVariable;
  /** The default is "chebyshev". */
  readonly nodes?: "chebyshev" | "gauss";
  /** Applied to the nodes. The default power is 1/powerStep; 1 gives the paper's nodes. */
  readonly grading?: { readonly power: number };
  /** Selects the paper's series for the derivative, cut after this many terms. It is good to about degree 20. */
  readonly truncation?: number;
};

export const temperedBernstein: Method<"tempered-bernstein", Options> = byCollocation({
  name: "tempered-bernstein",
  summary:
    "Polynomials in a power of t, for tempered Caputo terms of order up to 1 with one value given anywhere, linear or not.",
  citation:
    "J. Al Hallak, M. Alshbool, I. Hashim, E. S. Ismail, S. Momani, A novel Bernstein operational matrix approach for tempered fractional differential equations: Convergence and stability analysis, AIMS Press (2026).",
  options: {
    degree: "in t^powerStep, with as many nodes; 24 by default",
    powerStep: "up to 1; by default the highest fractional order",
    nodes: "chebyshev (default) or gauss",
    grading: "{ power } on the nodes; 1/powerStep by default, and 1 for the paper's",
    truncation: "selects the paper's series for the derivative, with this many terms",
  },
  check(shape) {
    const { space } = shape;
    oneVariable(shape);
    constantOrders(shape);
    operators(space, ["caputo"], 1);
    demand(
      space.atoms.every(({ tempering }) => tempering >= 0),
      "it takes no negative tempering",
    );
    conditionCount(space);
  },
  layOut({ space: side }, choices) {
    const { length } = side;
    const degree = choices.degree(side, 24);
    const fractional = side.atoms.map(({ highest }) => highest).filter((order) => order < 1);
    const step =
      choices.number("powerStep", POWER_STEPS) ?? (fractional.length > 0 ? Math.max(0.02, ...fractional) : 1);
    const power = choices.grading(["power"])?.value ?? 1 / step;
    const zeros =
      choices.oneOf("nodes", ["chebyshev", "gauss"]) === "gauss" ? jacobiZeros(degree, 0, 0) : chebyshevZeros(degree);
    const nodes = sitesFromLower(
      zeros.map((x) => length * ((1 + x) / 2) ** power),
      length,
    );
    const terms = choices.whole("truncation", 0, 10_000);
    const basis =
      terms === undefined
        ? legendreInPower(degree + 1, step, length)
        : truncatedPowers(degree + 1, step, length, choices.tightened(terms, 2));
    // The condition fixes the constant term, so it may lie anywhere, on a node too.
    const functionals = rowsOf(Matrix.identity(degree + 1), 1);
    return { space: axisOf(side, basis, nodes, { functionals }), conditionIn: bernsteinIn(basis, step, length) };
  },
});
