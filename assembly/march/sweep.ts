// The linearised equations of a large system, node by node. Each field is measured by its least integrated term, w. Every
// other term is then a matrix L U on w, with U unit upper triangular, and keeping L alone parts the nodes from each other: n
// systems of the number of fields stand in for one that is n times as large. The defect vanishes for slow modes and is nilpotent
// for stiff ones, so a Krylov iteration around the sweeps takes few steps.
import { mark, record, release } from "../arena";
import { Doubles, List, list } from "../arrays";
import { luFactor, luSolve } from "../linalg/lu";
import { addProduct, addScaled, copy, largestMagnitude } from "../linalg/vectors";
import { compose } from "./element";
import { NONE } from "./protocol";
import { Term } from "./term";

/** No field is weighed as smaller than this share of the largest. */
const LEAST_WEIGHT: f64 = 1e-16;

/** How often a term is integrated from its field. */
function depthOf(term: Term): f64 {
  const parent = term.parent;
  return parent ? depthOf(parent) + (term.history ? term.orders[0] : 1) : 0;
}

/** Column operations leave the L of A = L U on and below the diagonal, and zeros above it. */
function keepLower(n: i32, a: Doubles): void {
  for (let k = 0; k < n; k++) {
    for (let j = k + 1; j < n; j++) {
      if (a[k * n + k] != 0) addScaled(n - k, -a[j * n + k] / a[k * n + k], a.from(k * n + k), a.from(j * n + k));
      a[j * n + k] = 0;
    }
  }
}

/** y[equations[p]] −= slopes[p] · x[terms[p]], where entries of one equation are neighbours. */
export function subtractSparse(
  count: i32,
  equations: List<i32>,
  terms: List<i32>,
  slopes: Doubles,
  x: Doubles,
  y: Doubles,
): void {
  for (let p = 0; p < count;) {
    const equation = equations[p];
    let sum: f64 = 0;
    for (; p < count && equations[p] == equation; p++) sum += slopes[p] * x[terms[p]];
    y[equation] -= sum;
  }
}

@unmanaged
export class Sweep {
  n: i32;
  fieldCount: i32;
  termCount: i32;
  terms!: List<Term>;

  /** The partial derivatives that are not zero: their equations, their terms, and per node `capacity` values. */
  count: i32;
  capacity: i32;
  equations!: List<i32>;
  read!: List<i32>;
  slopes!: Doubles;

  /** Per field: the term that measures it, the inverse of that term's matrix, and the unit of w in the iteration. */
  measures!: List<i32>;
  inverses!: Doubles;
  units!: Doubles;
  /** Per term: L, and L U − L. */
  lowers!: Doubles;
  defects!: Doubles;
  /** Per node, the factors of its system. */
  factors!: Doubles;
  pivots!: List<i32>;

  static of(n: i32, fieldCount: i32, terms: List<Term>, termCount: i32, capacity: i32): Sweep {
    const sweep = record<Sweep>();
    sweep.n = n;
    sweep.fieldCount = fieldCount;
    sweep.terms = terms;
    sweep.termCount = termCount;
    sweep.capacity = capacity;
    sweep.equations = list<i32>(capacity);
    sweep.read = list<i32>(capacity);
    sweep.slopes = Doubles.uninitialised(n * capacity);
    sweep.measures = list<i32>(fieldCount);
    sweep.inverses = Doubles.uninitialised(fieldCount * n * n);
    sweep.units = Doubles.uninitialised(fieldCount);
    sweep.lowers = Doubles.uninitialised(termCount * n * n);
    sweep.defects = Doubles.uninitialised(termCount * n * n);
    sweep.factors = Doubles.uninitialised(n * fieldCount * fieldCount);
    sweep.pivots = list<i32>(n * fieldCount);
    return sweep;
  }

  /** Notes the derivative of an equation by a term, at each node. Set `count` to zero before the first. */
  add(equation: i32, term: i32, slopes: Doubles): void {
    let sum: f64 = 0;
    for (let i = 0; i < this.n; i++) sum += abs(slopes[i]);
    if (sum == 0) return;
    for (let i = 0; i < this.n; i++) this.slopes[i * this.capacity + this.count] = slopes[i];
    this.equations[this.count] = equation;
    this.read[this.count++] = term;
  }

  /** False if a field is in no equation. */
  private split(): bool {
    const n = this.n;
    const size = n * n;
    const marked = mark();
    const matrix = Doubles.uninitialised(size);
    const pivots = list<i32>(n);
    const depths = Doubles.uninitialised(this.termCount);
    for (let t = 0; t < this.termCount; t++) depths[t] = depthOf(this.terms[t]);
    for (let f = 0; f < this.fieldCount; f++) this.measures[f] = NONE;
    for (let p = 0; p < this.count; p++) {
      const field = this.terms[this.read[p]].field;
      if (this.measures[field] == NONE || depths[this.read[p]] < depths[this.measures[field]])
        this.measures[field] = this.read[p];
    }
    let regular = true;
    for (let f = 0; f < this.fieldCount && (regular = this.measures[f] != NONE); f++) {
      const inverse = this.inverses.from(f * size);
      copy(size, this.terms[this.measures[f]].matrix, matrix);
      luFactor(n, matrix, pivots);
      inverse.clear(size);
      for (let i = 0; i < n; i++) inverse[i * n + i] = 1;
      luSolve(n, matrix, pivots, n, inverse);
    }
    for (let t = 0; t < this.termCount && regular; t++) {
      const lower = this.lowers.from(t * size);
      const defect = this.defects.from(t * size);
      compose(n, this.terms[t].matrix, this.inverses.from(this.terms[t].field * size), defect);
      copy(size, defect, lower);
      keepLower(n, lower);
      addScaled(size, -1, lower, defect);
    }
    release(marked);
    return regular;
  }

  /** False if a node's system is singular. */
  factor(): bool {
    if (!this.split()) return false;
    const n = this.n;
    const m = this.fieldCount;
    this.factors.clear(n * m * m);
    for (let i = 0; i < n; i++) {
      const matrix = this.factors.from(i * m * m);
      for (let p = 0; p < this.count; p++) {
        const t = this.read[p];
        matrix[this.terms[t].field * m + this.equations[p]] +=
          this.slopes[i * this.capacity + p] * this.lowers[(t * n + i) * n + i];
      }
      if (luFactor(m, matrix, this.pivots.from(i * m)) >= 0) return false;
    }
    return true;
  }

  /** Overwrites a right side with the w of the triangular system. `known` holds what is known of each term, and is used up. */
  private substitute(known: Doubles, w: Doubles): void {
    const n = this.n;
    const m = this.fieldCount;
    const atNode = Doubles.uninitialised(this.termCount);
    const right = Doubles.uninitialised(m);
    for (let i = 0; i < n; i++) {
      for (let t = 0; t < this.termCount; t++) atNode[t] = known[t * n + i];
      for (let e = 0; e < m; e++) right[e] = w[e * n + i];
      subtractSparse(this.count, this.equations, this.read, this.slopes.from(i * this.capacity), atNode, right);
      luSolve(m, this.factors.from(i * m * m), this.pivots.from(i * m), 1, right);
      for (let f = 0; f < m; f++) w[f * n + i] = right[f];
      for (let t = 0; t < this.termCount; t++)
        addScaled(n - i, right[this.terms[t].field], this.lowers.from((t * n + i) * n + i), known.from(t * n + i));
    }
  }

  private inUnits(w: Doubles): void {
    for (let f = 0; f < this.fieldCount; f++) for (let i = f * this.n; i < (f + 1) * this.n; i++) w[i] /= this.units[f];
  }

  /** Overwrites the residuals with the right side of the preconditioned system, in units that are chosen here. */
  begin(residuals: Doubles): void {
    const n = this.n;
    const marked = mark();
    this.substitute(Doubles.zeros(this.termCount * n), residuals);
    for (let f = 0; f < this.fieldCount; f++)
      this.units[f] = max(
        largestMagnitude(n, residuals.from(f * n)),
        largestMagnitude(n, this.terms[this.measures[f]].values),
      );
    const least = max(LEAST_WEIGHT * largestMagnitude(this.fieldCount, this.units), f64.MIN_NORMAL_VALUE);
    for (let f = 0; f < this.fieldCount; f++) this.units[f] = max(this.units[f], least);
    this.inUnits(residuals);
    release(marked);
  }

  /** Overwrites w with its image under the preconditioned system. */
  apply(w: Doubles): void {
    const n = this.n;
    const marked = mark();
    const known = Doubles.zeros(this.termCount * n);
    const change = Doubles.zeros(this.fieldCount * n);
    for (let t = 0; t < this.termCount; t++) {
      const f = this.terms[t].field;
      addProduct(n, n, this.units[f], this.defects.from(t * n * n), n, w.from(f * n), known.from(t * n));
    }
    this.substitute(known, change);
    this.inUnits(change);
    addScaled(this.fieldCount * n, -1, change, w);
    release(marked);
  }

  /** Overwrites w with the fields that it measures. */
  finish(w: Doubles): void {
    const n = this.n;
    const marked = mark();
    const field = Doubles.uninitialised(n);
    for (let f = 0; f < this.fieldCount; f++) {
      field.clear(n);
      addProduct(n, n, this.units[f], this.inverses.from(f * n * n), n, w.from(f * n), field);
      copy(n, field, w.from(f * n));
    }
    release(marked);
  }
}
