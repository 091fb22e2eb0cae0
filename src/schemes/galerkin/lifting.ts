// Two ways to meet the data of the conditions: by a known function, or by known coefficients.
import { UnsupportedError } from "../../errors.js";
import { ZERO, add, divide, fixedAt, multiply, subtract, symbol, total } from "../../language/build.js";
import type { Expression } from "../../language/expression.js";
import { plain } from "../../language/points.js";
import { productOf, setSlice } from "../../linalg/blocks.js";
import { dataOf } from "../../problem/boundary.js";
import type { Side } from "../../problem/shape.js";
import { around } from "../../wasm/tensor.js";
import { valuesOf } from "../data.js";
import { type Weighted, valueAtPoint } from "../functionals.js";
import { loadOf } from "../load.js";
import type { Context } from "../scheme.js";
import { type Axis, testCount } from "./axis.js";

/** Data may differ at a corner by this share of their size; the solution then errs by as much. */
const DISAGREEMENT = 1e-10;
const PROBES = 32;

/** A blend meets data that disagree at a corner on one face only, and misses them all along the other. */
function checkAgreement(blend: Expression, sides: readonly Side[]): void {
  // Multiples of irrational numbers spread evenly in any number of variables.
  const probes = sides.map(({ variable, length }, j) => {
    const shares = Float64Array.from({ length: PROBES }, (_, i) => ((i + 1) * Math.sqrt(2 + j * Math.PI)) % 1);
    return [variable.name, plain(shares.map((share) => variable.lower + share * length))] as const;
  });
  const faces = sides.flatMap(({ variable, conditions }) =>
    conditions.map(({ position, data }) => {
      const points = new Map(probes).set(variable.name, plain(position));
      const [given, met] = [data, blend].map((each) => valuesOf(each, points, PROBES));
      return { where: `${variable.name} = ${position}`, given, met };
    }),
  );
  const size = Math.max(...faces.flatMap(({ given }) => [...given.filter(Number.isFinite).map(Math.abs)]));
  const missed = faces.find(({ given, met }) =>
    given.some((value, i) => Math.abs(value - met[i]) > DISAGREEMENT * size),
  );
  if (missed)
    throw new UnsupportedError(`it needs data that agree where they meet, and those at ${missed.where} do not`);
}

/**
 * A function that takes the values which each side gives at one end or at both, constant or linear in each variable in
 * turn: Gordon and Hall, Numer. Math. 21 (1973).
 */
export function blendOf(sides: readonly Side[]): Expression {
  const blend = sides.reduce((sofar, { variable, conditions, length }) => {
    const { name, lower, upper } = variable;
    const shares =
      conditions.length === 1
        ? [1]
        : [subtract(upper, symbol(name)), subtract(symbol(name), lower)].map((d) => divide(d, length));
    const missing = conditions.map((condition) =>
      subtract(dataOf(variable, condition), fixedAt(sofar, name, condition.position)),
    );
    return add(sofar, total(missing.map((data, c) => multiply(shares[c], data))));
  }, ZERO);
  checkAgreement(blend, sides);
  return blend;
}

/** All coefficients, with zeros for the free ones; undefined if all are free. At a corner the first variable's data hold. */
export function knownCoefficients(axes: readonly Axis[], context: Context): Float64Array | undefined {
  const sizes = axes.map(({ basis }) => basis.size);
  if (axes.every((axis, j) => sizes[j] === testCount(axis))) return undefined;
  const known = new Float64Array(productOf(sizes));
  const fits = axes.map(({ fit }) => fit as Weighted);
  for (const [j, axis] of [...axes.entries()].reverse()) {
    const { variable, conditions } = axis.side;
    const [before] = around(sizes, j);
    // Where the basis has fewer such functions than conditions, it meets the first ones by itself.
    conditions.slice(conditions.length - sizes[j] + testCount(axis)).forEach(({ data, position }, c) => {
      const face = loadOf(data, fits.with(j, valueAtPoint(variable, position)), context);
      setSlice(known, before, sizes[j], testCount(axis) + c, face);
    });
  }
  return known;
}
