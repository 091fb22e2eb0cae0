// A form at a set of points, as a function of the degrees of freedom: its values and their Jacobian.
import { type Points, coordinateOf, plain } from "../../language/points.js";
import { addRows } from "../../linalg/blocks.js";
import { Matrix, finitePart } from "../../linalg/matrix.js";
import { applied, times } from "../../linalg/multiply.js";
import type { Sites } from "../../operators/bases/basis.js";
import type { Atom, Form } from "../../problem/form.js";
import { valuesOf } from "../data.js";
import { operatorOf } from "../tabulate.js";
import { type Axis, tabulateOn } from "./axis.js";

/** An atom at the points. */
export interface Discrete {
  values(freedoms: Float64Array): Float64Array;
  /** jacobian += diag(weights) · (its own Jacobian), in as many columns as `jacobian` has. */
  addTo(jacobian: Matrix, weights: Float64Array, freedoms: Float64Array): void;
}

export function fromMatrix(matrix: Matrix): Discrete {
  return {
    values: (freedoms) => applied(matrix, freedoms),
    addTo: (jacobian, weights) => void addRows(jacobian, weights, matrix),
  };
}

export class Pointwise {
  constructor(
    readonly form: Form,
    readonly points: Points,
    readonly count: number,
    private readonly atoms: readonly Discrete[],
  ) {}

  /** The points, with the value of each atom. */
  private bound(freedoms: Float64Array): Points {
    const points = new Map(this.points);
    this.form.atoms.forEach(({ name }, a) => points.set(name, plain(this.atoms[a].values(freedoms))));
    return points;
  }

  values(freedoms: Float64Array): Float64Array {
    return valuesOf(this.form.formula, this.bound(freedoms), this.count);
  }

  /** The derivatives by the first `columns` degrees of freedom, leaving out the atom `skipped`. */
  jacobian(freedoms: Float64Array, columns: number, skipped?: Atom): Matrix {
    const points = this.bound(freedoms);
    const jacobian = new Matrix(this.count, columns);
    this.form.slopes.forEach((slope, a) => {
      // An infinite slope, as of √u at 0, is left out of the linearisation; the residual still decides.
      const weights = finitePart(valuesOf(slope, points, this.count));
      if (this.form.atoms[a] !== skipped) this.atoms[a].addTo(jacobian, weights, freedoms);
    });
    return jacobian;
  }
}

/** The matrix of an atom at an axis's nodes, with the penalty if it is the leading one. */
export function matrixAtNodes(axis: Axis, atom: Atom, points: Points, penalised: boolean = true): Matrix {
  const matrix = tabulateOn(axis, operatorOf(atom, points, axis.nodes.fromLower.length), axis.nodes);
  return penalised && axis.penalty && atom === axis.side.leading ? addRows(matrix, 1, axis.penalty) : matrix;
}

/** A form of one variable at some sites. The operand of an integral is taken at the axis's points of interpolation. */
export function alongAxis(form: Form, axis: Axis, sites: Sites = axis.nodes): Pointwise {
  const count = sites.fromLower.length;
  const points = new Map([[axis.side.variable.name, coordinateOf(axis.side.variable, sites)]]);
  const discrete = (atom: Atom): Discrete => {
    if (!atom.operand || !axis.interpolation) {
      return fromMatrix(
        sites === axis.nodes
          ? matrixAtNodes(axis, atom, points)
          : tabulateOn(axis, operatorOf(atom, points, count), sites),
      );
    }
    const outer = axis.interpolation.matrix(operatorOf(atom, points, count), sites);
    const inner = alongAxis(atom.operand, axis, axis.interpolation.sites);
    return {
      values: (freedoms) => applied(outer, inner.values(freedoms)),
      addTo: (jacobian, weights, freedoms) =>
        void addRows(jacobian, weights, times(outer, inner.jacobian(freedoms, jacobian.columns))),
    };
  };
  return new Pointwise(form, points, count, form.atoms.map(discrete));
}
