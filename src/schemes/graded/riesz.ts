// A line between absorbing walls under one Riesz operator. On [−1, 1], with s = α/2,
//
//   riesz[(1 − x²)^s P_k^(s,s)] = −Γ(k + α + 1)/k! · P_k^(s,s)
//
// (Mao and Karniadakis, SIAM J. Numer. Anal. 56, 2018), so these functions carry the leading power at both ends. The
// powers after it make the error fall only like a power of their number. Where too many would be needed, a mesh takes over.
import type { Variable } from "../../language/expression.js";
import { coordinateOf } from "../../language/points.js";
import { columnsOf, filled, largest, rowsOf, scaleRows, stacked } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { times } from "../../linalg/multiply.js";
import { IDENTITY, type Sites, sitesAt } from "../../operators/bases/basis.js";
import { jacobiMatrix } from "../../operators/bases/polynomials.js";
import { twoSided } from "../../operators/bases/two-sided.js";
import { gaussJacobi } from "../../quadrature/rules.js";
import { gamma } from "../../special/gamma.js";
import type { Line, Space } from "./line.js";

const FIRST_COUNT = 48;
/** Between the nodes and the times at which it is seen, the error is up to so many times larger. */
const BETWEEN = 3;
/** With an error that falls like a lower power of the count, a check would need more than twice as many functions. */
const LEAST_RATE = 1.6;

export interface RieszSetting {
  readonly variable: Variable;
  readonly order: number;
  /** Beyond so many functions, `otherwise` is cheaper. */
  readonly most: number;
  readonly otherwise: Line;
}

export class RieszLine implements Line {
  readonly points: Line["points"];
  /** The last two functions stand for the conditions, so their coefficients are zero. */
  readonly size: number;
  readonly factor: Line["factor"];
  readonly tooThin: boolean = false;
  private readonly rule: { nodes: Float64Array; weights: Float64Array };
  private readonly sites: Sites;

  constructor(
    private readonly setting: RieszSetting,
    private readonly count: number = FIRST_COUNT,
  ) {
    const { variable, order } = setting;
    const length = variable.upper - variable.lower;
    this.size = count + 2;
    this.rule = gaussJacobi(count, order / 2, order / 2);
    this.sites = sitesAt(this.rule.nodes, length);
    this.points = coordinateOf(variable, this.sites);
    this.factor = { variable, basis: twoSided(this.size, order / 2, order / 2, length) };
  }

  spaceFor(): Space {
    const { count, size, points, rule } = this;
    const { variable, order } = this.setting;
    const values = this.factor.basis.tabulate(IDENTITY, this.sites);
    const polynomials = jacobiMatrix(size, order / 2, order / 2, rule.nodes);
    const eigenvalues = [-gamma(order + 1) * (2 / (variable.upper - variable.lower)) ** order];
    for (let k = 1; k < size; k++) eigenvalues.push((eigenvalues[k - 1] * (k + order)) / k);
    const riesz = filled(count, size, (i, k) => eigenvalues[k] * polynomials.data[i + k * count]);
    const tests = filled(count, count, (k, i) => rule.weights[i] * polynomials.data[i + k * count]);
    scaleRows(
      tests,
      rule.weights.map(
        (_, k) => 1 / rule.weights.reduce((sum, w, i) => sum + w * polynomials.data[i + k * count] ** 2, 0),
      ),
    );
    const interpolation = filled(count, count, (k, i) => tests.data[k + i * count] / values.data[i]);
    const tail = (coefficients: Matrix, share: number): number => {
      const first = Math.round(share * count);
      return largest(times(columnsOf(values, first), rowsOf(coefficients, first)).data);
    };
    return {
      variable,
      tests,
      fit: { points, weights: stacked(interpolation, new Matrix(2, count)) },
      table: (atom) => (atom ? riesz : values),
      // In place of modes: what would be lost with a quarter of the functions, and with half.
      spectra: (coefficients) => [Float64Array.of(tail(coefficients, 1 / 4), tail(coefficients, 1 / 2))],
    };
  }

  adapted([[quarter, half]]: readonly Float64Array[], target: number): Line | undefined {
    const { count, setting } = this;
    const error = BETWEEN * half * Math.min(1, half / quarter);
    if (count > setting.most) return setting.otherwise;
    if (!(error > target)) return undefined;
    const rate = Math.log2(quarter / half);
    const needed = Math.ceil(count * Math.max(1.2, (error / target) ** (1 / rate)));
    return rate >= LEAST_RATE && needed <= setting.most ? new RieszLine(setting, needed) : setting.otherwise;
  }

  /** With so many more functions as leave a third of the error. */
  finer([[quarter, half]]: readonly Float64Array[]): Line {
    const rate = Math.max(LEAST_RATE, Math.min(3, Math.log2(quarter / half)) || 0);
    return new RieszLine(this.setting, Math.ceil(this.count * 3 ** (1 / rate)));
  }
}
