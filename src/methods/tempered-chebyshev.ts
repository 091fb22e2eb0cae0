// Collocation at Chebyshev extrema in e^(−λx) times polynomials, λ being the tempering of the highest fractional order. A
// term with another tempering interpolates the nodal values with its own factor.
import { toDigits } from "../checks.js";
import { ProblemError, demand } from "../errors.js";
import { add, call, multiply, operator, power, rewriter, subtract, symbol, total, unknown } from "../language/build.js";
import { valueOf } from "../language/evaluate.js";
import type { Expression } from "../language/expression.js";
import { times } from "../linalg/multiply.js";
import { type Basis, IDENTITY, sitesAt } from "../operators/bases/basis.js";
import { basisOf } from "../operators/bases/family.js";
import { matrixOnNodes } from "../operators/bases/nodal.js";
import { legendre } from "../operators/bases/polynomials.js";
import { tempered } from "../operators/bases/tempered.js";
import { isDirichlet } from "../problem/boundary.js";
import { type Form, coefficientOf, formOf, without } from "../problem/form.js";
import type { Shape, Side } from "../problem/shape.js";
import { chebyshevExtrema } from "../quadrature/nodes.js";
import { lobattoAxis } from "../schemes/collocation/axes.js";
import type { Axis } from "../schemes/collocation/axis.js";
import { rungeKutta } from "../schemes/stepping/explicit.js";
import type { Warning } from "../solution/types.js";
import { rgamma } from "../special/gamma.js";
import type { Choices } from "./parts/choices.js";
import { conditionCount, constantOrders, dirichlet, evolution, operators, startsAtZero } from "./parts/demands.js";
import { axesOrSteps } from "./parts/layout.js";
import { type Method, byCollocation } from "./parts/method.js";
import type { Degree, Steps } from "./parts/option-types.js";

/** A solution without the factor e^(−λx) loses accuracy by e^(λ · length); from here on, half of its digits. */
const STRONG_TEMPERING = 15;

function temperingOf({ atoms }: Side): number {
  const signed = ({ operator: name, highest }: Side["atoms"][number]): number =>
    name === "integral" ? -highest : highest;
  return atoms.filter((atom) => atom.operator !== "diff").toSorted((x, y) => signed(y) - signed(x))[0]?.tempering ?? 0;
}

function axisAlong(side: Side, choices: Choices): Axis {
  const { length } = side;
  const tempering = temperingOf(side);
  const nodes = chebyshevExtrema(choices.degree(side, 24));
  const sites = sitesAt(nodes, length);
  const own = tempered(basisOf(legendre(nodes.length), length), tempering);
  const interpolation: Axis["interpolation"] = { sites, matrix: (term, at) => matrixOnNodes(term, sites, at, length) };
  const basis: Basis = {
    size: own.size,
    tabulate: (term, at) =>
      term.name === "diff" || term.tempering === tempering
        ? own.tabulate(term, at)
        : times(interpolation.matrix(term, at), own.tabulate(IDENTITY, sites)),
  };
  return { ...lobattoAxis(side, basis, nodes), interpolation };
}

/**
 * Equation (62): Σ c_i caputo(u, α_i, λ) + g = 0 becomes Σ c_i integral(w, 1 − α_i, λ) + integral(g, 1, λ) = 0, where
 * w = u − u(a) e^(−λ(x−a)). A plain u′ is (u′ + λu) − λu.
 */
function integrated({ form, space, time, model }: Shape): Form {
  const { variable, atoms, conditions } = space;
  const tempering = temperingOf(space);
  const coefficients = atoms.map((atom) => (form.atoms.includes(atom) ? coefficientOf(form, atom) : undefined));
  const suits = atoms.every(
    (atom, i) =>
      coefficients[i]?.kind === "number" &&
      (atom.operator === "diff" || (atom.operator !== "integral" && atom.tempering === tempering)),
  );
  if (time || space.order > 1 || !suits || !isDirichlet(conditions[0], variable.lower)) {
    const reason =
      '"integral" takes an initial value problem whose derivatives have orders up to 1, constant coefficients and one tempering.';
    throw new ProblemError(reason, "options.variant");
  }
  const u = unknown(model.unknowns[0], model.variables);
  const elapsed = subtract(symbol(variable.name), variable.lower);
  const start = multiply(
    valueOf(conditions[0].data, [[variable.name, variable.lower]]),
    call("exp", [multiply(-tempering, elapsed)]),
  );
  const terms = atoms.map(({ highest }, i) => {
    const ofStart = multiply(start, multiply(rgamma(2 - highest), power(elapsed, 1 - highest)));
    return multiply(
      coefficients[i] as Expression,
      subtract(operator("integral", u, variable, 1 - highest, tempering), ofStart),
    );
  });
  const plainRate = total(
    atoms.flatMap((atom, i) => (atom.operator === "diff" ? (coefficients[i] as Expression) : [])),
  );
  const rest = rewriter((at) =>
    at.kind === "symbol" && at.name !== variable.name && form.atoms.some(({ name }) => name === at.name)
      ? u
      : undefined,
  );
  const g = subtract(rest(without(form, atoms).formula), multiply(multiply(tempering, plainRate), u));
  const integral = operator("integral", g, variable, 1, tempering);
  return formOf(add(total(terms), integral), model.variables, [integral]);
}

function warningsOf({ sides }: Shape): Warning[] {
  const strength = Math.max(
    ...sides.flatMap(({ atoms, length }) => atoms.map(({ tempering }) => Math.abs(tempering) * length)),
  );
  const message = `Tempering × length is ${toDigits(strength, 3)}. Unless the solution has the tempering's exponential factor, rounding errors grow by e to that power.`;
  return strength > STRONG_TEMPERING ? [{ code: "ill-conditioned", message }] : [];
}

type Options = Degree &
  Steps & {
    /** The default is "differential". "integral" integrates an equation of order up to 1 first. */
    readonly variant?: "differential" | "integral";
  };

export const temperedChebyshev: Method<"tempered-chebyshev", Options> = byCollocation({
  name: "tempered-chebyshev",
  summary:
    "Chebyshev nodes with an exponential factor, for tempered derivatives up to order 2 and integrals: steady, space–time, or stepped.",
  citation:
    "A. El-Abed, S. A. Dahy, H. M. El-Hawary, T. Aboelenen, A. Fahim, High-order Chebyshev pseudospectral tempered fractional operational matrices and tempered fractional differential problems, Fractal Fract. 7 (2023), 777.",
  options: {
    degree: "there are degree + 1 nodes per variable; 24 by default",
    variant: "differential (default), or integral for initial value problems of order up to 1",
    steps: "selects the classical Runge–Kutta method in time",
  },
  check(shape) {
    const { space, time, sides } = shape;
    constantOrders(shape);
    operators(space, ["rl", "caputo", "integral"], 2);
    if (time) dirichlet(space);
    else conditionCount(space);
    evolution(shape);
    for (const side of sides.filter(({ atoms }) =>
      atoms.some((atom) => atom.operator === "rl" && !Number.isInteger(atom.highest)),
    )) {
      demand(startsAtZero(side), `with rl it needs the value 0 at ${side.variable.name} = ${side.variable.lower}`);
    }
  },
  layOut(shape, choices) {
    return {
      form: choices.oneOf("variant", ["differential", "integral"]) === "integral" ? integrated(shape) : undefined,
      ...axesOrSteps(shape, choices, (side) => axisAlong(side, choices), rungeKutta, 100),
      warnings: warningsOf(shape),
    };
  },
});
