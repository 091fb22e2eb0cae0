// From terms with variable coefficients to a system. Where each coefficient depends on its own direction alone, that is a
// Kronecker sum. Otherwise the terms are applied on their grids, one direction at a time, and never assembled.
import { ONE, constant, divide, fixedAt, multiply, subtract } from "../../language/build.js";
import { valueOf } from "../../language/evaluate.js";
import { type Expression, type Variable, dependsOnlyOn } from "../../language/expression.js";
import { gridValues, probed, sizesOf } from "../../language/grid.js";
import { plus, productOf, scaleRows } from "../../linalg/blocks.js";
import type { Pencil } from "../../linalg/kronecker.js";
import { type Krylov, gmres } from "../../linalg/krylov.js";
import { Matrix } from "../../linalg/matrix.js";
import { times } from "../../linalg/multiply.js";
import { type Structured, sumOf } from "../../linalg/structured.js";
import type { Model } from "../../problem/model.js";
import { productsAlong } from "../../wasm/tensor.js";
import { ASIDE, checkGrid } from "../data.js";
import type { Weighted } from "../functionals.js";
import { type System, directSystem, iterativeSystem } from "./system.js";

/** The matrix of c · (an operator) is weights · diag(c at the points) · trial. */
export interface Pairing extends Weighted {
  /** The operator on the trial functions, with a row per point. */
  readonly trial: Matrix;
}

export interface Direction {
  readonly variable: Variable;
  /** That of the functions themselves. */
  readonly identity: Pairing;
  /** Its matrix, where that has a closed form. */
  readonly mass?: Structured;
  readonly symmetric?: Pencil["symmetric"];
  readonly terms: readonly { readonly coefficient: Expression; readonly pairing: Pairing }[];
}

export interface WeakForm {
  readonly model: Model;
  readonly directions: readonly Direction[];
  /** The coefficient of the unknown itself. */
  readonly reaction: Expression;
}

function matrixOf({ points, weights, trial }: Pairing, coefficient: Expression, model: Model): Matrix {
  const values = checkGrid(gridValues(coefficient, [points]), 0, [points], coefficient, model);
  return times(weights, scaleRows(new Matrix(trial.rows, trial.columns, trial.data.slice()), values));
}

/** In each direction, with coefficients of that variable alone: a weight on the mass, and a reaction beside the terms. */
function pencilOf(
  { identity, mass, symmetric, terms }: Direction,
  weight: Expression,
  reaction: Expression,
  model: Model,
): Pencil {
  const weighted = (c: Expression): [number, Structured] =>
    c.kind === "number" && mass ? [c.value, mass] : [1, matrixOf(identity, c, model)];
  const matrices = terms.map(({ coefficient, pairing }) => [1, matrixOf(pairing, coefficient, model)] as const);
  return { mass: sumOf(weighted(weight)), stiffness: sumOf(weighted(reaction), ...matrices), symmetric };
}

export function isSeparable({ directions, reaction }: WeakForm): boolean {
  const own = ({ variable, terms }: Direction): boolean =>
    terms.every(({ coefficient }) => dependsOnlyOn(coefficient, variable.name));
  return reaction.symbols.size <= 1 && directions.every(own);
}

function separablePencils({ model, directions, reaction }: WeakForm): Pencil[] {
  const host = directions.find(({ variable }) => reaction.symbols.has(variable.name)) ?? directions[0];
  return directions.map((each) => pencilOf(each, ONE, each === host ? reaction : constant(0), model));
}

/** The separable operator whose coefficients are the means of the form's. */
function pencilsOfMeans({ model, directions, reaction }: WeakForm): Pencil[] {
  const mean = (coefficient: Expression): Expression =>
    constant(probed(coefficient, model.variables).reduce((sum, value, _, all) => sum + value / all.length, 0));
  const averaged = directions.map((each) => ({
    ...each,
    terms: each.terms.map(({ coefficient, pairing }) => ({ coefficient: mean(coefficient), pairing })),
  }));
  return separablePencils({ model, directions: averaged, reaction: mean(reaction) });
}

/**
 * The separable operator that agrees with the form on the lines through one point. How the last direction's terms vary
 * with another variable becomes a weight on that one's mass, so products such as d(x) e(t) are reproduced exactly.
 */
function pencilsOfLines({ model, directions, reaction }: WeakForm): Pencil[] {
  const along = (coefficient: Expression, kept?: Variable): Expression =>
    model.variables.reduce(
      (line, each) => (each === kept ? line : fixedAt(line, each.name, each.lower + ASIDE * (each.upper - each.lower))),
      coefficient,
    );
  return directions.map((direction) => {
    const { variable } = direction;
    const [{ coefficient: across }] = (directions.findLast((other) => other !== direction) as Direction).terms;
    const profile = divide(along(across, variable), valueOf(along(across)));
    const weight = probed(profile, [variable]).every((value) => value > 0 && value < Infinity) ? profile : ONE;
    const shared = valueOf(along(reaction)) * (1 - 1 / directions.length);
    const terms = direction.terms.map(({ coefficient, pairing }) => ({
      coefficient: along(coefficient, variable),
      pairing,
    }));
    return pencilOf(
      { ...direction, terms },
      weight,
      subtract(along(reaction, variable), multiply(shared, weight)),
      model,
    );
  });
}

function matrixFree({ model, directions, reaction }: WeakForm, nearby: readonly Pencil[], krylov: Krylov): System {
  const identities = directions.map(({ identity }) => identity);
  const products = [
    { coefficient: reaction, pairings: identities },
    ...directions.flatMap(({ terms }, j) =>
      terms.map(({ coefficient, pairing }) => ({ coefficient, pairings: identities.with(j, pairing) })),
    ),
  ].map(({ coefficient, pairings }) => {
    const grid = pairings.map(({ points }) => points);
    const values = checkGrid(gridValues(coefficient, grid), 0, grid, coefficient, model);
    const [trial, tests] = (["trial", "weights"] as const).map((part) => pairings.map((pairing) => pairing[part]));
    return (U: Float64Array): Float64Array => {
      const onGrid = productsAlong(
        trial.map(({ columns }) => columns),
        U,
        trial,
      );
      return productsAlong(sizesOf(grid), scaleRows(new Matrix(onGrid.length, 1, onGrid), values).data, tests);
    };
  });
  const sizes = sizesOf(identities.map(({ points }) => points));
  const work = 10 * products.length * productOf(sizes) * sizes.reduce((sum, size) => sum + size);
  const apply = (U: Float64Array): Float64Array =>
    products.map((term) => term(U)).reduce((sum, term) => plus(sum, 1, term));
  return iterativeSystem(apply, work, nearby, krylov);
}

/** Direct where the form is separable, and otherwise by GMRES. */
export function systemOf(form: WeakForm): System {
  return isSeparable(form) ? directSystem(separablePencils(form)) : matrixFree(form, pencilsOfLines(form), gmres);
}

/** Iterates in any case, preconditioned by the operator with constant coefficients. */
export function iteratedSystemOf(form: WeakForm, krylov: Krylov): System {
  return matrixFree(form, pencilsOfMeans(form), krylov);
}
