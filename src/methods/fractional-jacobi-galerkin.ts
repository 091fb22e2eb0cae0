// Jacobi polynomials in space and in s = t^λ, tested under their own weight with nothing integrated by parts. The matrix of
// the Caputo derivative comes from quadrature, since the paper's sums of gamma functions cancel from degree 8.
import { ProblemError } from "../errors.js";
import { dependsOnlyOn } from "../language/expression.js";
import { beside, filled, productOf, scaleRows } from "../linalg/blocks.js";
import type { Matrix } from "../linalg/matrix.js";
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
import { jacobiMatrix, legendre } from "../operators/bases/polynomials.js";
import { type Shape, type Side, shapeOf } from "../problem/shape.js";
import { type LinearEquation, linearEquation, reactionOf, termsAlong } from "../problem/terms.js";
import { gaussLobatto, gaussRadau } from "../quadrature/rules.js";
import { type Direction, type Pairing, systemOf } from "../schemes/galerkin/assemble.js";
import type { Axis } from "../schemes/galerkin/axis.js";
import { type Weighted, functionalsAt } from "../schemes/galerkin/functional.js";
import { type LineRule, gaussRule, tanhSinhRule } from "../schemes/galerkin/rules.js";
import { galerkin } from "../schemes/galerkin/steady.js";
import { checkTensorSize } from "../schemes/scheme.js";
import { caputoInTime, constantOrders, demand, dirichlet, operators, untempered } from "./demands.js";
import type { Method } from "./method.js";

type Exponents = readonly [a: number, b: number];

/** The combinations of Jacobi polynomials that vanish at both ends (4.10), or at the lower (4.15), as columns. */
function vanishing(degree: number, [a, b]: Exponents, ends: number): Matrix {
  return filled(degree + 1, degree + 1 - ends, (k, i) => {
    if (ends === 1) return [1, (i + 1) / (i + b + 1)][k - i] ?? 0;
    const d = (i + a + 1) * (i + b + 1) * (2 * i + a + b + 4);
    return (
      [1, ((i + 1) * (a - b) * (2 * i + a + b + 3)) / d, (-(i + 1) * (i + 2) * (2 * i + a + b + 2)) / d][k - i] ?? 0
    );
  });
}

/** One variable, with polynomials in a coordinate on [−1, 1]. Rules are given in that coordinate, with length 2. */
class JacobiLine {
  readonly axis: Omit<Axis, "load">;
  private readonly combinations: Matrix;

  /** @param polynomials Any basis of the polynomials in the coordinate. @param sitesOf From that to the variable. */
  constructor(
    private readonly side: Side,
    private readonly exponents: Exponents,
    polynomials: Basis,
    private readonly sitesOf: (unit: Sites) => Sites,
  ) {
    const [{ size }, ends] = [polynomials, side.conditions.length];
    this.combinations = vanishing(size - 1, exponents, ends);
    // The data are interpolated at Lobatto or Radau nodes, by functions that vanish at all nodes but their own end.
    const nodes = sitesAt((ends === 2 ? gaussLobatto : gaussRadau)(size, ...exponents).nodes, 2);
    const atNodes = beside(
      this.tests(nodes),
      filled(size, ends, (i, c) => Number(i === c * (size - 1))),
    );
    this.axis = {
      side,
      basis: combined(polynomials, times(dualTo(polynomials.tabulate(IDENTITY, sitesOf(nodes))), atNodes)),
      fit: functionalsAt(side.variable, sitesOf(nodes), dualTo(atNodes)),
    };
  }

  private tests({ fromLower }: Sites): Matrix {
    return times(
      jacobiMatrix(
        this.combinations.rows,
        ...this.exponents,
        fromLower.map((z) => z - 1),
      ),
      this.combinations,
    );
  }

  /** From a rule without the Jacobi weight. */
  integrals({ sites, weights }: LineRule): Weighted {
    const [a, b] = this.exponents;
    const weighted = weights.map((weight, i) => weight * sites.fromUpper[i] ** a * sites.fromLower[i] ** b);
    return functionalsAt(this.side.variable, this.sitesOf(sites), scaleRows(this.tests(sites), weighted).transpose());
  }

  pairing(operator: LineOperator, rule: LineRule): Pairing {
    return { ...this.integrals(rule), trial: this.axis.basis.tabulate(operator, this.sitesOf(rule.sites)) };
  }
}

/** Below this, t = s^(1/λ) underflows at the nodes of a moderate degree. */
const LEAST_POWER_STEP = 0.03;

export const fractionalJacobiGalerkin: Method<"fractional-jacobi-galerkin", [Shape, Side, LinearEquation]> = {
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
  discretise([{ model, sides }, time, equation], choices) {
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
      const gauss = gaussRule(degree + (accurate && !inTime ? 17 : 1), 2, a, b);
      // Nodes nearer the start than this give a t that underflows.
      const reach = Math.min(4, Math.asinh((600 * step) / Math.PI));
      const load = line.integrals(accurate && inTime ? tanhSinhRule([0, 2], 1 / (degree + 8), reach) : gauss);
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
    return galerkin({ axes: parts.map(([axis]) => axis), system, source: equation.source });
  },
};
