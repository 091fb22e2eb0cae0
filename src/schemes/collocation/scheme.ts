// What a collocation method hands to the scheme.
import type { Matrix } from "../../linalg/matrix.js";
import type { Form } from "../../problem/form.js";
import type { Shape } from "../../problem/shape.js";
import type { Warning } from "../../solution/types.js";
import type { Context } from "../scheme.js";
import type { Evolution, Stepping } from "../stepping/stepper.js";
import type { Axis } from "./axis.js";

export interface Discretisation {
  readonly space: Axis;
  /** Collocation in time, or steps. Absent with one variable. */
  readonly time?: Axis | Stepping<Evolution>;
  /** The equation to collocate, where that is not the problem's own. */
  readonly form?: Form;
  /** The inverse of the leading derivative's matrix, by which a linear equation in one variable is multiplied. */
  readonly preconditioner?: Matrix;
  /** The coefficients of the functions in which the condition number of the whole system is to be reported. */
  readonly conditionIn?: Matrix;
  readonly warnings?: readonly Warning[];
}

export interface Task extends Context {
  readonly shape: Shape;
}
