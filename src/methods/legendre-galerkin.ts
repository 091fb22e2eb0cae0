// Legendre combinations that vanish on the boundary, for two-sided operators with variable coefficients. Each term has the
// Gauss–Jacobi rule of its own end singularity. The load is by tanh-sinh, since the sources of smooth solutions are
// infinite at the ends. In time the initial value holds weakly.
import { ProblemError, demand } from "../errors.js";
import { multiply } from "../language/build.js";
import type { Expression } from "../language/expression.js";
import { probed } from "../language/grid.js";
import { BandedMatrix } from "../linalg/banded.js";
import { columnsOf, productOf } from "../linalg/blocks.js";
import { bicgstab, conjugateGradients } from "../linalg/krylov.js";
import { times } from "../linalg/multiply.js";
import { type Basis, IDENTITY, type LineOperator } from "../operators/bases/basis.js";
import { bubbleMass, bubbles } from "../operators/bases/bubbles.js";
import { basisOf } from "../operators/bases/family.js";
import { legendre } from "../operators/bases/polynomials.js";
import { directionOf, isIntegral } from "../operators/names.js";
import type { Atom } from "../problem/form.js";
import { type Shape, type Side, shapeOf } from "../problem/shape.js";
import {
  type LinearEquation,
  type Term,
  alike,
  linearEquation,
  oneSided,
  reactionOf,
  termsAlong,
} from "../problem/terms.js";
import { endPower } from "../schemes/data.js";
import { integralsAgainst } from "../schemes/functionals.js";
import { type Direction, type Pairing, isSeparable, iteratedSystemOf, systemOf } from "../schemes/galerkin/assemble.js";
import type { Axis } from "../schemes/galerkin/axis.js";
import { galerkin } from "../schemes/galerkin/steady.js";
import { checkTensorSize } from "../schemes/limits.js";
import { type LineRule, gaussRule, piecesOf, piecewiseRule, tanhSinhRule } from "../schemes/rules.js";
import { caputoInTime, constantOrders, untempered, zeroAtBothEnds } from "./parts/demands.js";
import type { Method } from "./parts/method.js";
import type { PolynomialDegree } from "./parts/option-types.js";

/** A conservative term is its inner operator, on the trial and on the test functions. */
interface Diffusion extends Term {
  readonly conservative: boolean;
}

const FORMS = "-d * rl(u, x, α), rlRight(d * rl(u, x, α/2), x, α/2) or their mirror images, with 1 < α ≤ 2";

function diffusionOf({ atom, coefficient }: Term): Diffusion {
  const { operator, operand, variable, highest } = atom;
  const offence = `in space it takes ${FORMS}, and this has ${atom.text}`;
  if (!operand) {
    demand(["rl", "rlRight", "riesz", "diff"].includes(operator) && highest > 1 && highest <= 2, offence);
    return { atom, coefficient, conservative: false };
  }
  const [inner, other] = operand.atoms;
  const isDerivative = (each: Atom): boolean =>
    !isIntegral(each.operator) && !["riesz", "diff"].includes(each.operator);
  demand(
    operator.startsWith("rl") &&
      inner &&
      !other &&
      !inner.operand &&
      isDerivative(inner) &&
      inner.variable === variable,
    offence,
  );
  demand(
    directionOf(inner.operator) !== directionOf(operator) &&
      alike(inner.highest, highest) &&
      highest > 0.5 &&
      highest < 1,
    offence,
  );
  demand(
    !coefficient.symbols.has(variable?.name as string),
    `it takes no factor outside ${atom.text} that varies along it`,
  );
  return { atom: inner, coefficient: multiply(coefficient, operand.slopes[0]), conservative: true };
}

function pairingOf(
  { variable }: Side,
  basis: Basis,
  rule: LineRule,
  onTrial: LineOperator,
  onTests?: LineOperator,
): Pairing {
  return { ...integralsAgainst(variable, basis, rule, onTests), trial: basis.tabulate(onTrial, rule.sites) };
}

function inSpace(
  side: Side,
  degree: number,
  diffusions: readonly Diffusion[],
  source: Expression,
  pieces: readonly number[],
): [Axis, Direction] {
  const { variable, length } = side;
  const basis = bubbles(degree, length);
  const terms = diffusions.flatMap(({ conservative, ...term }) =>
    oneSided(term).map(({ atom: { operator, highest: order }, coefficient }) => {
      const [left, power] = [directionOf(operator) > 0, 2 - (conservative ? 2 * order : order)];
      const rule = piecewiseRule(degree + 16, pieces, left ? 0 : power, left ? power : 0);
      const applied = { name: operator === "diff" ? operator : left ? "rl" : "rlRight", order } as const;
      return { coefficient, pairing: pairingOf(side, basis, rule, applied, conservative ? applied : IDENTITY) };
    }),
  );
  const load = integralsAgainst(variable, basis, tanhSinhRule(piecesOf(variable, source), 2 / (degree + 12), 3.1));
  const identity = pairingOf(side, basis, piecewiseRule(degree + 16, pieces), IDENTITY);
  const symmetric = diffusions.every(({ conservative }) => conservative) ? "both" : "mass";
  return [
    { side, basis, load },
    { variable, identity, mass: bubbleMass(degree, length), symmetric, terms },
  ];
}

/** caputo(u) = rl(u) − u₀ rl(1), and the second term goes to the right side. */
function inTime(side: Side, degree: number, { coefficient }: Term, source: Expression): [Axis, Direction] {
  const { variable, length, order, conditions } = side;
  const basis = basisOf(legendre(degree + 1), length);
  const pairing = pairingOf(side, basis, gaussRule(degree + 1, length, 0, -order), { name: "rl", order });
  const weak = [{ ...conditions[0], column: times(pairing.weights, columnsOf(pairing.trial, 0, 1)).data }];
  // No test function vanishes at the start, so the rule must reach further into a singular source.
  const load = integralsAgainst(variable, basis, tanhSinhRule(piecesOf(variable, source), 2 / (degree + 12), 4));
  const identity = pairingOf(side, basis, gaussRule(degree + 1, length), IDENTITY);
  const mass = new BandedMatrix(degree + 1, 0, 0, (k) => length / (2 * k + 1));
  return [
    { side, basis, load, weak },
    { variable, identity, mass, symmetric: "mass", terms: [{ coefficient, pairing }] },
  ];
}

type Options = PolynomialDegree & {
  /** The default is "direct" where each coefficient depends on its own direction alone, and else "iterative". */
  readonly variant?: "direct" | "iterative";
};

export const legendreGalerkin: Method<"legendre-galerkin", Options, [Shape, LinearEquation, Diffusion[][]]> = {
  name: "legendre-galerkin",
  summary:
    "Legendre polynomials, for two-sided diffusion with variable coefficients and zero boundary values, in up to three variables: steady or space–time.",
  citation:
    "Z. Mao, J. Shen, Efficient spectral–Galerkin methods for fractional partial differential equations with variable coefficients (2016).",
  options: {
    degree: "in each variable, time included; 16 by default, and 8 in three variables",
    variant: '"direct", the default where each coefficient depends on its own direction alone; or "iterative"',
  },
  read(model) {
    const shape = shapeOf(model, { spaceVariables: model.time ? 2 : 3, nested: true });
    const { form, spaces, time } = shape;
    untempered(shape);
    constantOrders(shape);
    if (time) demand(caputoInTime(shape).order < 1, "in time it takes an order below 1");
    const written = linearEquation(form, time?.leading ?? form.atoms.find(({ operand }) => operand));
    const read = (equation: LinearEquation): Diffusion[][] =>
      spaces.map((side) => termsAlong(equation, side).map(diffusionOf));
    const strengths = read(written).flatMap((diffusions, j) => {
      demand(diffusions.length > 0, `it needs a derivative in ${spaces[j].variable.name}`);
      return diffusions.flatMap(({ coefficient, conservative }) => [
        ...probed(multiply(conservative ? 1 : -1, coefficient), model.variables),
      ]);
    });
    spaces.forEach(zeroAtBothEnds);
    const sign = !time && strengths.some((strength) => strength < 0) ? -1 : 1;
    demand(!strengths.some((strength) => sign * strength < 0), `it needs every d positive in ${FORMS}`);
    const coefficients = [...written.terms, ...read(written).flat()].map(({ coefficient }) => coefficient);
    demand(
      !coefficients.some(({ symbols }) => time && symbols.has(time.variable.name)),
      "it takes no coefficient that varies in time",
    );
    const equation = {
      terms: written.terms.map(({ atom, coefficient }) => ({ atom, coefficient: multiply(sign, coefficient) })),
      source: multiply(sign, written.source),
    };
    return [shape, equation, read(equation)];
  },
  discretise([{ model, sides, time }, equation, diffusions], choices) {
    const degrees = sides.map((side) => choices.degree(side, sides.length > 2 ? 8 : 16, side === time ? 1 : 2));
    checkTensorSize(productOf(degrees));
    const { source } = equation;
    const coefficients = [...equation.terms, ...diffusions.flat()].map(({ coefficient }) => coefficient);
    for (const { variable } of sides) {
      for (const end of [1, -1] as const)
        endPower(source, variable, end, model.variables, variable === time?.variable ? -1 : -2);
    }
    const parts = sides.map((side, j) =>
      side === time
        ? inTime(side, degrees[j], termsAlong(equation, side)[0], source)
        : inSpace(side, degrees[j], diffusions[j], source, piecesOf(side.variable, ...coefficients)),
    );
    const form = { model, directions: parts.map(([, direction]) => direction), reaction: reactionOf(equation) };
    const separable = isSeparable(form);
    const direct = choices.oneOf("variant", separable ? ["direct", "iterative"] : ["iterative", "direct"]) === "direct";
    if (direct && !separable)
      throw new ProblemError(
        '"direct" needs each coefficient to depend on its own direction alone. Take "iterative".',
        "options.variant",
      );
    const definite =
      form.directions.every(({ symmetric }) => symmetric === "both") &&
      probed(form.reaction, model.variables).every((value) => value >= 0);
    const system = direct ? systemOf(form) : iteratedSystemOf(form, definite ? conjugateGradients : bicgstab);
    return galerkin({ axes: parts.map(([axis]) => axis), system, source });
  },
};
