// Whether an element in time is short enough for the modes that a reaction makes grow. A longer one damps them, and while they
// are small no test of the error sees that, nor a second solve.
import type { Matrix } from "../../linalg/matrix.js";
import { isIntegral } from "../../operators/names.js";
import type { Equations } from "./equations.js";
import { type Slopes, reduceInSpace } from "./preconditioner.js";

/** The reaction of one unknown at the points in space, and the growth that its operator in space then had. */
interface Measured {
  readonly gains: Float64Array;
  readonly growth: number;
}

function mean(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function highest(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, value), -Infinity);
}

/** The real parts of the eigenvalues of a real Schur form. */
function realParts({ rows: n, data }: Matrix): Float64Array {
  const partner = (i: number): number =>
    i + 1 < n && data[i * (n + 1) + 1] ? i + 1 : i > 0 && data[i * (n + 1) - n] ? i - 1 : i;
  return Float64Array.from({ length: n }, (_, i) => (data[i * (n + 1)] + data[partner(i) * (n + 1)]) / 2);
}

/** Each unknown is judged by its own reaction; growth by coupling alone is not seen. */
export class Growth {
  private readonly measured: (Measured | undefined)[] = [];

  constructor(private readonly equations: Equations) {}

  /** The indices of an unknown's own atoms in time, and of the unknown itself. */
  private atomsOf(u: number): [inTime: number[], reaction: number] {
    const { atoms, owners } = this.equations.parts[u];
    const own = [...atoms.keys()].filter((a) => owners[a] === u);
    const inTime = own.filter((a) => atoms[a].variable === this.equations.box.time);
    return [inTime, own.find((a) => !atoms[a].variable) ?? -1];
  }

  get possible(): boolean {
    return this.equations.parts.some((_, u) => this.atomsOf(u)[1] >= 0);
  }

  /** Whether some mode grows faster than e^(rate · t) on an element with these slopes and this many nodes. */
  exceeds(rate: number, slopes: Slopes, nodes: number): boolean {
    return this.equations.parts.some(({ atoms }, u) => {
      const [inTime, reaction] = this.atomsOf(u);
      if (reaction < 0) return false;
      // What the operators in time make of that exponential.
      const terms = inTime.map((a) => {
        const { operator, highest: order, tempering } = atoms[a];
        return mean(slopes[u][a]) * Math.max(rate + tempering, rate / 2) ** (isIntegral(operator) ? -order : order);
      });
      const leading = inTime.reduce(
        (best, a) => (atoms[a].highest > atoms[best].highest && !isIntegral(atoms[a].operator) ? a : best),
        inTime.find((a) => !isIntegral(atoms[a].operator)) as number,
      );
      const sign = Math.sign(mean(slopes[u][leading]));
      const allowed = terms.reduce((sum, term) => sum + Math.abs(term), 0);
      const count = slopes[u][reaction].length / nodes;
      const gains = new Float64Array(count).fill(-Infinity);
      slopes[u][reaction].forEach((slope, i) => (gains[i % count] = Math.max(gains[i % count], -sign * slope)));
      return this.growthOf(u, reaction, sign, gains, slopes, allowed) > allowed;
    });
  }

  /** The largest eigenvalue of the operator in space; or a bound on it, if that is enough. */
  private growthOf(
    u: number,
    reaction: number,
    sign: number,
    gains: Float64Array,
    slopes: Slopes,
    allowed: number,
  ): number {
    const [most, before] = [highest(gains), this.measured[u]];
    const change = before ? highest(gains.map((gain, i) => gain - before.gains[i])) : Infinity;
    const bound = Math.min(most, (before?.growth ?? 0) + change);
    if (bound <= allowed || (before && gains.every((gain, i) => Math.abs(gain - before.gains[i]) < allowed / 4)))
      return bound;
    const steepest = slopes[u].with(
      reaction,
      slopes[u][reaction].map((_, i) => -sign * gains[i % gains.length]),
    );
    const forms = reduceInSpace(this.equations, slopes.with(u, steepest))?.[u] ?? [];
    // The finest modes of a deep mesh are rounding, of either sign and far beyond what the reaction can give.
    const rates = forms.map(({ T }) =>
      highest(
        realParts(T)
          .map((value) => -sign * value)
          .filter((value) => value <= 2 * Math.abs(most)),
      ),
    );
    const growth = forms.length > 0 ? rates.reduce((sum, value) => sum + value) : most;
    this.measured[u] = { gains, growth };
    return growth;
  }
}
