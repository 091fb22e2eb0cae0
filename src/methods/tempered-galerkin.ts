// Chebyshev polynomials in space and time, tested under their weight by one Gauss rule for matrices and data alike. The
// conditions take the place of the highest tests, which here means that they fix the highest coefficients.
import { toDigits } from "../checks.js";
import { ProblemError, demand } from "../errors.js";
import { filled, rowsOf, scaleRows, stacked } from "../linalg/blocks.js";
import type { Matrix } from "../linalg/matrix.js";
import { times } from "../linalg/multiply.js";
import { IDENTITY, type LineOperator, combined, sitesAt } from "../operators/bases/basis.js";
import { dualTo } from "../operators/bases/interpolation.js";
import { chebyshevWithTempering } from "../operators/bases/tempered-caputo.js";
import { directionOf } from "../operators/names.js";
import { type Shape, type Side, shapeOf } from "../problem/shape.js";
import { type LinearEquation, linearEquation, reactionOf, termsAlong } from "../problem/terms.js";
import { chebyshevZeros } from "../quadrature/nodes.js";
import { functionalsAt } from "../schemes/functionals.js";
import { type Direction, type Pairing, systemOf } from "../schemes/galerkin/assemble.js";
import type { Axis } from "../schemes/galerkin/axis.js";
import { galerkin } from "../schemes/galerkin/steady.js";
import { conditionRow } from "../schemes/tabulate.js";
import type { Warning } from "../solution/types.js";
import { logGamma } from "../special/gamma.js";
import { backwardWarnings } from "./parts/backward.js";
import { conditionCount, constantOrders, dirichlet, operators } from "./parts/demands.js";
import type { Method } from "./parts/method.js";
import type { PolynomialDegree } from "./parts/option-types.js";

function chebyshevLine(side: Side, degree: number, equation: LinearEquation, projected: boolean): [Axis, Direction] {
  const { variable, length, conditions } = side;
  const [size, points] = [degree + 1, 2 * (degree + 1)];
  const polynomials = chebyshevWithTempering(size, length);
  const sites = sitesAt(chebyshevZeros(points), length);
  const values = (): Matrix => polynomials.tabulate(IDENTITY, sites);
  const projection = scaleRows(
    values().transpose(),
    Float64Array.from({ length: size }, (_, k) => (k > 0 ? 2 : 1) / points),
  );
  const free = size - conditions.length;
  const freedoms = stacked(
    filled(free, size, (i, k) => Number(i === k)),
    ...conditions.map((condition) => conditionRow(polynomials, side, condition)),
  );
  const transform = dualTo(freedoms);
  const load = functionalsAt(variable, sites, rowsOf(projection, 0, free));

  /** The paper projects e^(λx) u on the polynomials, and takes the plain derivative of that. */
  const byProjection = ({ name, order, tempering = 0 }: LineOperator): Matrix => {
    const growth = sites.fromLower.map((x) => Math.exp(directionOf(name) * tempering * (x - length / 2)));
    const auxiliary = times(projection, scaleRows(values(), growth));
    return scaleRows(
      times(polynomials.tabulate({ name, order }, sites), auxiliary),
      growth.map((value) => 1 / value),
    );
  };
  const pairing = (operator: LineOperator): Pairing => ({
    ...load,
    trial: times(
      projected && operator.tempering ? byProjection(operator) : polynomials.tabulate(operator, sites),
      transform,
    ),
  });
  const terms = termsAlong(equation, side)
    .sort((x, y) => y.atom.highest - x.atom.highest)
    .map(({ atom: { operator, highest, tempering }, coefficient }) => ({
      coefficient,
      pairing: pairing({ name: operator, order: highest, tempering }),
    }));
  const fit = functionalsAt(variable, sites, times(freedoms, projection));
  return [
    { side, basis: combined(polynomials, transform), load, fit },
    { variable, identity: pairing(IDENTITY), terms },
  ];
}

/** The projection of e^(λx) u errs by e^(λ · length) times more than that of u: noticeably, and beyond all digits. */
const [LARGE_EXPONENT, LARGEST_EXPONENT] = [15, 25];

function projectionWarnings({ atoms, length }: Side, degree: number): Warning[] {
  const exponent = Math.max(...atoms.map(({ tempering }) => Math.abs(tempering) * length));
  const message = `"projected" magnifies errors by up to e^${toDigits(exponent, 3)} with this tempering. The variant "direct" does not.`;
  if (exponent > LARGEST_EXPONENT) throw new ProblemError(message, "options.variant");
  // The first Chebyshev coefficient of the exponential that the degree leaves out, against its least value.
  const omitted = Math.exp(exponent / 2 + (degree + 1) * Math.log(exponent / 4) - logGamma(degree + 2));
  return exponent > LARGE_EXPONENT || omitted > 1e-3 ? [{ code: "ill-conditioned", message }] : [];
}

type Options = PolynomialDegree & {
  /** The default is "direct", which tempers the basis exactly. "projected" is the paper's, for weak tempering. */
  readonly variant?: "direct" | "projected";
};

export const temperedGalerkin: Method<"tempered-galerkin", Options, [Shape, LinearEquation]> = {
  name: "tempered-galerkin",
  summary:
    "Chebyshev polynomials in space and time, for diffusion with tempered Caputo derivatives, left and right, and Robin conditions.",
  citation:
    "E. Hanert, C. Piret, A Chebyshev pseudospectral method to solve the space-time tempered fractional diffusion equation, SIAM J. Sci. Comput. 36 (2014).",
  options: {
    degree: "in space and in time; 16 by default",
    variant: '"direct" (default) tempers the basis exactly; "projected" is the paper\'s, for weak tempering',
  },
  read(model) {
    const shape = shapeOf(model);
    const { space, time, form } = shape;
    demand(time, "it takes equations in space and time");
    constantOrders(shape);
    operators(time, ["caputo"], 1);
    dirichlet(time, 1);
    operators(space, ["caputo", "caputoRight"], 2);
    demand(space.order > 1, `it needs an order above 1 in ${space.variable.name}`);
    conditionCount(space);
    const { name, lower, upper } = space.variable;
    demand(
      space.conditions.every(({ position }, c) => position === [lower, upper][c]),
      `it needs a condition at each end of ${name}`,
    );
    return [shape, linearEquation(form, time.leading)];
  },
  discretise([shape, equation], choices) {
    const { model, sides } = shape;
    const projected = choices.oneOf("variant", ["direct", "projected"]) === "projected";
    const parts = sides.map((side) => chebyshevLine(side, choices.degree(side, 16), equation, projected));
    return galerkin({
      axes: parts.map(([axis]) => axis),
      system: systemOf({ model, directions: parts.map(([, direction]) => direction), reaction: reactionOf(equation) }),
      source: equation.source,
      warnings: [
        ...backwardWarnings(shape, equation),
        ...parts.flatMap(([{ side, basis }]) => (projected ? projectionWarnings(side, basis.size - 1) : [])),
      ],
    });
  },
};
