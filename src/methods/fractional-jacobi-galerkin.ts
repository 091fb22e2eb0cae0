// Jacobi polynomials in space and in s = t^λ, tested under their own weight with nothing integrated by parts. The matrix of
// the Caputo derivative comes from quadrature, since the paper's sums of gamma functions cancel from degree 8.
import { ProblemError, demand } from "../errors.js";
import { dependsOnlyOn } from "../language/expression.js";
import { beside, filled, productOf } from "../linalg/blocks.js";
import { times } from "../linalg/multiply.js";
import {
  type Basis,
  IDENTITY,
  type LineOperator,
  type Sites,
  combined,
  mapSites,
  sitesAt,
  sitesFromLower,
} from "../operators/bases/basis.js";
import { legendreInPower } from "../operators/bases/bernstein.js";
import { basisOf } from "../operators/bases/family.js";
import { dualTo } from "../operators/bases/interpolation.js";
import { legendre } from "../operators/bases/polynomials.js";
import { twoSided } from "../operators/bases/two-sided.js";
import { type Shape, type Side, shapeOf } from "../problem/shape.js";
import { type LinearEquation, linearEquation, reactionOf, termsAlong } from "../problem/terms.js";
import { gaussLobatto, gaussRadau } from "../quadrature/rules.js";
import { endPower } from "../schemes/data.js";
import { type Weighted, functionalsAt, testWeights } from "../schemes/functionals.js";
import { type Direction, type Pairing, systemOf } from "../schemes/galerkin/assemble.js";
import type { Axis } from "../schemes/galerkin/axis.js";
import { galerkin } from "../schemes/galerkin/steady.js";
import { checkTensorSize } from "../schemes/limits.js";
import { type LineRule, gaussRule, piecesOf, piecewiseRule, tanhSinhRule } from "../schemes/rules.js";
import { beta } from "../special/gamma.js";
import { backwardWarnings } from "./parts/backward.js";
import { caputoInTime, constantOrders, dirichlet, operators, untempered } from "./parts/demands.js";
import type { Method } from "./parts/method.js";
import type { ByVariable, Jacobi, PowerStep } from "./parts/option-types.js";

type Exponents = readonly [a: number, b: number];

/** One variable, with polynomials in a coordinate on [−1, 1]. Rules are given in that coordinate, with length 2. */
class JacobiLine {
  readonly axis: Omit<Axis, "load">;
  /** The paper's combinations (4.10) and (4.15) of Jacobi polynomials are multiples of these, which vanish exactly. */
  private readonly tests: Basis;

  /** @param polynomials Any basis of the polynomials in the coordinate. @param sitesOf From that to the variable. */
  constructor(
    private readonly side: Side,
    private readonly exponents: Exponents,
    polynomials: Basis,
    private readonly sitesOf: (unit: Sites) => Sites,
  ) {
    const [{ size }, ends] = [polynomials, side.conditions.length];
    this.tests = twoSided(size - ends, ends - 1, 1, 2, [exponents[0] + ends - 1, exponents[1] + 1]);
    // The data are interpolated at Lobatto or Radau nodes, by functions that vanish at all nodes but their own end.
    const nodes = sitesAt((ends === 2 ? gaussLobatto : gaussRadau)(size, ...exponents).nodes, 2);
    const atNodes = beside(
      this.tests.tabulate(IDENTITY, nodes),
      filled(size, ends, (i, c) => Number(i === c * (size - 1))),
    );
    this.axis = {
      side,
      basis: combined(polynomials, times(dualTo(polynomials.tabulate(IDENTITY, sitesOf(nodes))), atNodes)),
      fit: functionalsAt(side.variable, sitesOf(nodes), dualTo(atNodes)),
    };
  }

  /** From a rule without the Jacobi weight. */
  integrals({ sites, weights }: LineRule): Weighted {
    const [a, b] = this.exponents;
    const weighted = weights.map((weight, i) => weight * sites.fromUpper[i] ** a * sites.fromLower[i] ** b);
    return functionalsAt(
      this.side.variable,
      this.sitesOf(sites),
      testWeights(this.tests, { sites, weights: weighted }),
    );
  }

  pairing(operator: LineOperator, rule: LineRule): Pairing {
    return { ...this.integrals(rule), trial: this.axis.basis.tabulate(operator, this.sitesOf(rule.sites)) };
  }
}

/** Tanh-sinh, as far as t does not underflow. What it misses of a strong weight (1 − s)^a goes to its last point. */
function loadInTime(pieces: readonly number[], degree: number, step: number, a: number): LineRule {
  const rule = tanhSinhRule(pieces, 1 / (degree + 8), Math.min(4, Math.asinh((600 * step) / Math.PI)));
  const { sites, weights } = rule;
  const moment = (i: number): number => sites.fromLower[i] ** 2 * sites.fromUpper[i] ** a;
  const missed = weights.reduce((rest, weight, i) => rest - weight * moment(i), 2 ** (a + 3) * beta(3, a + 1));
  if (a < 0) weights[weights.length - 1] += missed / moment(weights.length - 1);
  return rule;
}

/** Below this, t = s^(1/λ) underflows at the nodes of a moderate degree. */
const LEAST_POWER_STEP = 0.03;

type Options = PowerStep & {
  /** In space, and in t^powerStep. */
  readonly degree?: ByVariable;
  /** The exponents [a, b] of the Jacobi weight, in all variables. */
  readonly jacobi?: Jacobi["jacobi"];
  /** The default is "galerkin", with accurate integrals. "quadrature" takes Gauss sums of `degree` + 1 points. */
  readonly variant?: "galerkin" | "quadrature";
};

export const fractionalJacobiGalerkin: Method<"fractional-jacobi-galerkin", Options, [Shape, Side, LinearEquation]> = {
  name: "fractional-jacobi-galerkin",
  summary:
    "Jacobi polynomials in space and in t^λ, for time-fractional advection, diffusion and reaction on an interval or a rectangle.",
  citation:
    "R. M. Hafez, M. Hammad, E. H. Doha, Fractional Jacobi Galerkin spectral schemes for multi-dimensional time fractional advection–diffusion–reaction equations (2020).",
  options: {
    degree: "in each space variable, and in t^powerStep; 12 by default",
    powerStep: "the λ of polynomials in t^λ, up to 1; by default the order in time",
    jacobi: "the exponents of the weight in all variables; [0, 0] by default",
    variant: '"galerkin" (default) with accurate integrals, or "quadrature" with Gauss sums of degree + 1 points',
  },
  read(model) {
    const shape = shapeOf(model, { spaceVariables: 2 });
    untempered(shape);
    constantOrders(shape);
    const time = caputoInTime(shape);
    for (const side of shape.spaces) {
      operators(side, [], 2);
      demand(side.order === 2, `it needs a second derivative in ${side.variable.name}`);
      dirichlet(side);
    }
    const equation = linearEquation(shape.form, time.leading);
    const names = shape.spaces.map(({ variable }) => variable.name);
    demand(
      equation.terms.every(({ coefficient }) => dependsOnlyOn(coefficient, ...names)),
      `it takes no coefficient that varies with ${time.variable.name}`,
    );
    return [shape, time, equation];
  },
  discretise([shape, time, equation], choices) {
    const { model, sides } = shape;
    const degrees = sides.map((side) => choices.degree(side, 12));
    checkTensorSize(productOf(degrees));
    const [a, b] = choices.jacobi([0, 0]);
    const accurate = choices.oneOf("variant", ["galerkin", "quadrature"]) === "galerkin";
    const range = {
      holds: (value: number): boolean => value >= LEAST_POWER_STEP && value <= 1,
      text: `from ${LEAST_POWER_STEP} to 1`,
    };
    const step = choices.number("powerStep", range) ?? Math.max(time.order, LEAST_POWER_STEP);
    const singular = b + 2 - time.order / step;
    if (singular <= -1)
      throw new ProblemError(
        `order ${time.order} needs a powerStep above ${time.order / (b + 3)}, got ${step}.`,
        "options.powerStep",
      );

    endPower(equation.source, time.variable, 1, model.variables, -step * (b + 2));

    const parts = sides.map((side, j): [Axis, Direction] => {
      const [{ variable, length }, degree, inTime] = [side, degrees[j], side === time];
      const line = inTime
        ? new JacobiLine(side, [a, b], legendreInPower(degree + 1, step, length), ({ fromLower }) =>
            sitesFromLower(
              fromLower.map((z) => length * (z / 2) ** (1 / step)),
              length,
            ),
          )
        : new JacobiLine(side, [a, b], basisOf(legendre(degree + 1), length), (unit) =>
            mapSites(unit, (distances) => distances.map((z) => (z * length) / 2)),
          );
      const pieces = piecesOf(variable, equation.source, ...equation.terms.map(({ coefficient }) => coefficient)).map(
        (offset) => 2 * (offset / length) ** (inTime ? step : 1),
      );
      const gauss = accurate && !inTime ? piecewiseRule(degree + 17, pieces, a, b) : gaussRule(degree + 1, 2, a, b);
      const load = line.integrals(accurate && inTime ? loadInTime(pieces, degree, step, a) : gauss);
      const terms = termsAlong(equation, side).map(({ atom, coefficient }) => ({
        coefficient,
        pairing: inTime
          ? line.pairing({ name: "caputo", order: time.order }, gaussRule(degree + 1, 2, a, singular))
          : line.pairing({ name: "diff", order: atom.highest }, gauss),
      }));
      return [
        { ...line.axis, load },
        { variable, identity: line.pairing(IDENTITY, gauss), terms },
      ];
    });
    const system = systemOf({
      model,
      directions: parts.map(([, direction]) => direction),
      reaction: reactionOf(equation),
    });
    return galerkin({
      axes: parts.map(([axis]) => axis),
      system,
      source: equation.source,
      warnings: backwardWarnings(shape, equation),
    });
  },
};
