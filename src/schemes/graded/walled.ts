// A line with two ends: piecewise polynomials with a continuous slope. The residual is sampled at degree + 1 Gauss points per
// element, so that coefficients and orders enter pointwise, and integrated against the trial functions.
import type { Variable } from "../../language/expression.js";
import { coordinateOf } from "../../language/points.js";
import {
  addRows,
  beside,
  blockOf,
  columnsOf,
  combination,
  filled,
  place,
  scaleRows,
  scaled,
  stacked,
} from "../../linalg/blocks.js";
import { equilibratedLu } from "../../linalg/equilibrated.js";
import { Matrix } from "../../linalg/matrix.js";
import { times, timesSparse } from "../../linalg/multiply.js";
import { IDENTITY, type Sites, derivative, sitesAt } from "../../operators/bases/basis.js";
import { HermiteBasis } from "../../operators/bases/hermite.js";
import type { Boundary } from "../../problem/boundary.js";
import type { Flux } from "../../problem/flux.js";
import type { Atom } from "../../problem/form.js";
import type { SlopeEnd } from "../../problem/slope-ends.js";
import { gaussLegendre } from "../../quadrature/rules.js";
import { EXEMPT } from "../../solution/exempt.js";
import { type Weighted, sumOfFunctionals, valueAtPoint } from "../functionals.js";
import { SingularError } from "../scheme.js";
import { conditionRow, operatorOf } from "../tabulate.js";
import { byParts } from "./by-parts.js";
import { causalTests } from "./causal.js";
import type { Line, Space } from "./line.js";
import { type Mesh, adaptedMesh, finerMesh, isTooThin } from "./mesh.js";

/** What an element misses of a jump at a corner fades with about this power of the distance. */
const CORNER_DECAY = 5;

function solved(A: Matrix, B: Matrix): Matrix {
  const solver = equilibratedLu(A);
  if (!solver) throw new SingularError();
  return solver.solveAll(B);
}

export class WalledLine implements Line {
  readonly points: Line["points"];
  readonly size: number;
  readonly factor: Line["factor"];
  readonly tooThin: boolean;
  private readonly poles: readonly boolean[];
  private readonly basis: HermiteBasis;
  private readonly sites: Sites;
  private readonly weights: Float64Array;
  private readonly tables = new Map<string, Matrix>();

  /** @param joined Whether the ends are those of a ring, with one value and one slope. */
  constructor(
    private readonly variable: Variable,
    private readonly mesh: Mesh,
    private readonly joined: boolean = false,
  ) {
    this.poles = [mesh[0].from, mesh[mesh.length - 1].to].map(({ pole }) => pole === true);
    this.basis = new HermiteBasis(
      [mesh[0].from, ...mesh.map(({ to }) => to)],
      mesh.map(({ degree }) => degree),
      this.poles,
    );
    const nodes = mesh.flatMap(({ from, to, degree }, e) => {
      const [{ nodes: x, weights }, { width }] = [gaussLegendre(degree + 1), this.basis.pieces[e]];
      return Array.from(x, (z, i) => [
        from.below + (width * (1 + z)) / 2,
        to.above + (width * (1 - z)) / 2,
        (width * weights[i]) / 2,
      ]);
    });
    const [fromLower, fromUpper, weights] = [0, 1, 2].map((part) => Float64Array.from(nodes, (node) => node[part]));
    [this.sites, this.weights, this.size, this.tooThin] = [
      { fromLower, fromUpper },
      weights,
      this.basis.size,
      isTooThin(mesh),
    ];
    const narrowest = Math.min(...this.basis.pieces.map(({ width }) => width));
    this.factor = {
      variable,
      basis: this.basis,
      joints: this.basis.joints.map(({ below }) => below),
      smooth: true,
      // Halfway through the grading; the last few elements oscillate.
      besidePole: Math.sqrt(narrowest * (variable.upper - variable.lower)),
    };
    this.points = coordinateOf(variable, this.sites);
  }

  private table(atom?: Atom): Matrix {
    const operator = atom
      ? operatorOf(atom, new Map([[this.variable.name, this.points]]), this.weights.length)
      : IDENTITY;
    if (atom?.operand) return this.basis.ofSlopes(operator, this.sites);
    const key = `${operator.name} ${String(operator.order)} ${operator.tempering ?? 0}`;
    if (!this.tables.has(key)) this.tables.set(key, this.basis.tabulate(operator, this.sites));
    return this.tables.get(key) as Matrix;
  }

  private integrals(values: Matrix): Matrix {
    return scaleRows(blockOf(values, 0, 0, values.rows, values.columns), this.weights).transpose();
  }

  /** The line through a function's end values, and the L² projection of the rest. */
  private projection(): Weighted {
    const { variable, size, points } = this;
    const [lines, others] = [columnsOf(this.table(), 0, 2), columnsOf(this.table(), 2)];
    const tests = this.integrals(others);
    const rest = solved(timesSparse(tests, others), tests);
    const ofEnds = stacked(Matrix.identity(2), addRows(new Matrix(size - 2, 2), -1, times(rest, lines)));
    const atEnd = (position: number, end: number): Weighted =>
      valueAtPoint(variable, position, columnsOf(ofEnds, end, end + 1).data);
    return sumOfFunctionals(
      { points, weights: stacked(new Matrix(2, rest.columns), rest) },
      atEnd(variable.lower, 0),
      atEnd(variable.upper, 1),
    );
  }

  /** A row per condition, and the function that each fixes: the line of its end, or the slope there if it holds that. */
  private constraints(conditions: readonly Boundary[]): [rows: Matrix, fixed: number[]] {
    const { variable, basis, size } = this;
    const length = variable.upper - variable.lower;
    if (this.joined) {
      const across = (k: number): Matrix =>
        times(new Matrix(1, 2, [-1, 1]), basis.tabulate(derivative(k), sitesAt([-1, 1], length)));
      return [stacked(across(0), across(1)), [1, size - 1]];
    }
    return [
      stacked(
        new Matrix(0, size),
        ...conditions.map((condition) => conditionRow(basis, { variable, length }, condition)),
      ),
      conditions.map(
        ({ position, terms }) =>
          (terms.some((term) => term.derivative > 0) ? [2, size - 1] : [0, 1])[Number(position > variable.lower)],
      ),
    ];
  }

  spaceFor(conditions: readonly Boundary[], flux?: Flux, slopeEnds: readonly SlopeEnd[] = []): Space {
    const { variable, basis, size } = this;
    const [rows, fixed] = this.constraints(conditions);
    const free = Array.from({ length: size }, (_, j) => j).filter((j) => !fixed.includes(j));
    const { poles } = this;
    const near = EXEMPT * (variable.upper - variable.lower);
    const damping = (below: number, above: number): number =>
      Math.min(1, poles[0] ? below / near : 1, poles[1] ? above / near : 1);
    // Beside a pole the functions are enlarged, so that the size of a coefficient still shows how much it matters.
    const shares = new Float64Array(size);
    basis.pieces.forEach(({ columns }, e) => {
      for (const j of columns) shares[j] = Math.max(shares[j], damping(this.mesh[e].to.below, this.mesh[e].from.above));
    });
    const freedoms = stacked(
      filled(free.length, size, (i, j) => (j === free[i] ? shares[j] : 0)),
      rows,
    );
    const transform = filled(size, size, (i, j) => (i === free[j] ? 1 / shares[i] : 0));
    if (fixed.length > 0) {
      const others = beside(
        filled(rows.rows, free.length, (c, j) => -rows.get(c, free[j]) / shares[free[j]]),
        Matrix.identity(rows.rows),
      );
      const amounts = solved(
        filled(rows.rows, rows.rows, (c, k) => rows.get(c, fixed[k])),
        others,
      );
      fixed.forEach((i, c) => place(transform, i, 0, blockOf(amounts, c, 0, 1, size)));
    }
    const own = new Map<Atom | undefined, Matrix>();
    const table = (atom?: Atom): Matrix =>
      own.get(atom) ?? (own.set(atom, timesSparse(this.table(atom), transform)).get(atom) as Matrix);
    let [fit, change]: [Weighted?, Matrix?] = [];
    const projected = (): Weighted => {
      if (this.joined) {
        const inRing = solved(timesSparse(tests, columnsOf(table(), 0, free.length)), tests);
        return { points: this.points, weights: stacked(inRing, new Matrix(2, tests.columns)) };
      }
      const { points, weights } = this.projection();
      return { points, weights: times(freedoms, weights) };
    };
    const leastChange = (): Matrix => {
      const first = free.findIndex((j) => j > 1);
      const inner = columnsOf(table(), first, free.length);
      const integrals = this.integrals(inner);
      const least = Matrix.identity(size);
      const projections = solved(timesSparse(integrals, inner), times(integrals, columnsOf(table(), free.length)));
      place(least, first, free.length, combination([-1, projections]));
      return least;
    };
    const march = slopeEnds[0]?.march;
    const tests =
      march && !flux
        ? causalTests(this.mesh, march, free.filter((j) => j < 2).length)
        : this.integrals(columnsOf(table(), 0, free.length));
    const weighed = (spectrum: Float64Array, e: number, settled: boolean): Float64Array => {
      const [{ below }, { above }] = [this.mesh[e].to, this.mesh[e].from];
      const gains = slopeEnds.map(
        ({ end, sensitivity }) => ((end > 0 ? below : above) / (variable.upper - variable.lower)) ** -sensitivity,
      );
      const cornered = this.mesh[0].from.corner ? Math.min(1, below / near, above / near) ** CORNER_DECAY : 1;
      return scaled(cornered * damping(below, above) * (settled ? Math.max(1, ...gains) : 1), spectrum);
    };
    return {
      variable,
      transform,
      tests,
      flux:
        flux &&
        byParts(
          { variable, basis, sites: this.sites, weights: this.weights, table: (atom) => this.table(atom) },
          flux,
          tests,
          free,
          transform,
        ),
      damping: poles.includes(true)
        ? this.sites.fromLower.map((below, i) => damping(below, this.sites.fromUpper[i]))
        : undefined,
      get fit(): Weighted {
        return (fit ??= projected());
      },
      leastChange: this.joined ? undefined : (): Matrix => (change ??= leastChange()),
      table,
      spectra: (coefficients, settled) =>
        this.spectra(times(transform, coefficients)).map((spectrum, e) => weighed(spectrum, e, settled)),
    };
  }

  private spectra({ rows, columns, data }: Matrix): Float64Array[] {
    return this.basis.pieces.map(({ toLegendre, columns: own }) => {
      const modes = times(
        toLegendre,
        filled(own.length, columns, (j, l) => data[own[j] + l * rows]),
      );
      const spectrum = new Float64Array(modes.rows);
      modes.data.forEach(
        (mode, at) => (spectrum[at % modes.rows] = Math.max(spectrum[at % modes.rows], Math.abs(mode))),
      );
      return spectrum;
    });
  }

  adapted(spectra: readonly Float64Array[], target: number): Line | undefined {
    const mesh = adaptedMesh(this.mesh, spectra, target);
    return mesh && new WalledLine(this.variable, mesh, this.joined);
  }

  finer(spectra: readonly Float64Array[], target: number): Line | undefined {
    const mesh = finerMesh(this.mesh, spectra, target);
    return mesh && new WalledLine(this.variable, mesh, this.joined);
  }
}
