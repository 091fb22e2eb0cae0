// A Galerkin scheme in all variables at once, time among them.
import { type Expression, isNumber } from "../../language/expression.js";
import { plus, productOf } from "../../linalg/blocks.js";
import type { Matrix } from "../../linalg/matrix.js";
import { Expansion } from "../../solution/expansion.js";
import type { Warning } from "../../solution/types.js";
import { productsAlong } from "../../wasm/tensor.js";
import { type Functionals, type Weighted, valueAtPoint } from "../functionals.js";
import { loadOf } from "../load.js";
import type { Context, Scheme } from "../scheme.js";
import { type Axis, factorOf, nodesOf, testCount } from "./axis.js";
import { knownCoefficients } from "./lifting.js";
import type { System } from "./system.js";

export interface Discretisation {
  /** Space, then time if there is one. */
  readonly axes: readonly Axis[];
  readonly system: System;
  readonly source: Expression;
  /**
   * A known function that meets the conditions, and per axis the integrals of its operator there against the tests: some
   * functionals, perhaps with a matrix to follow.
   */
  readonly lifting?: {
    readonly known: Expression;
    readonly operators: () => readonly (Weighted & { matrix?: Matrix })[];
  };
  readonly warnings?: readonly Warning[];
}

/** The source and the data of weak conditions, against the tests of some axes and further functionals. */
export function rightSide(
  source: Expression,
  axes: readonly Axis[],
  further: readonly Functionals[],
  context: Context,
): Float64Array {
  const loads = [...axes.map(({ load }) => load), ...further];
  const weak = axes.flatMap(({ side, weak = [] }, j) =>
    weak.map(({ position, data, column }) =>
      loadOf(data, loads.with(j, valueAtPoint(side.variable, position, column)), context),
    ),
  );
  return weak.reduce((sum, load) => plus(sum, 1, load), loadOf(source, loads, context));
}

export function galerkin({ axes, system, source, lifting, warnings = [] }: Discretisation): Scheme {
  const known = lifting && !isNumber(lifting.known, 0) ? lifting.known : undefined;
  const loads = axes.map(({ load }) => load);
  return (context) => {
    let load = rightSide(source, axes, [], context);
    if (known)
      lifting?.operators().forEach((operator, j) => {
        const integrals = loadOf(known, loads.with(j, operator), context);
        load = plus(
          load,
          -1,
          productsAlong(
            axes.map(testCount),
            integrals,
            axes.map((_, k) => (k === j ? operator.matrix : undefined)),
          ),
        );
      });
    const fixed = knownCoefficients(axes, context);
    const solved = system.solve(fixed ? plus(load, -1, system.apply(fixed)) : load, context.monitor);
    const coefficients = fixed ? plus(solved.coefficients, 1, fixed) : solved.coefficients;
    return {
      ...solved,
      expansion: new Expansion(context.model, axes.map(factorOf), coefficients, known),
      degreesOfFreedom: load.length,
      work: solved.work + 20 * Math.min(productOf(loads.map(({ weights }) => weights.columns)), 1000 * load.length),
      nodes: nodesOf(axes),
      warnings: [...warnings, ...solved.warnings],
    };
  };
}
