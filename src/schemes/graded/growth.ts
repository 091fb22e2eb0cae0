// Whether an element in time is short enough for the modes that grow. A longer one damps them, and while they
// are small no test of the error sees that, nor a second solve.
import { largest, plus, scaled } from "../../linalg/blocks.js";
import type { Matrix } from "../../linalg/matrix.js";
import { isIntegral } from "../../operators/names.js";
import type { Equations } from "./equations.js";
import { type Slopes, reduceInSpace } from "./preconditioner.js";

/** The slopes of one equation at one time, and the largest eigenvalue that its operator in space then had. */
interface Measured {
  readonly slopes: readonly Float64Array[];
  readonly growth: number;
}

/** The indices of an equation's atoms on its own unknown. */
interface Terms {
  readonly inTime: readonly number[];
  readonly inSpace: readonly number[];
  readonly reaction: number | undefined;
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

/** Each unknown is judged by its own terms; growth by coupling alone is not seen. */
export class Growth {
  readonly possible: boolean;
  private readonly terms: Terms[];
  private readonly measured: (Measured | undefined)[] = [];

  constructor(private readonly equations: Equations) {
    this.terms = equations.parts.map(({ atoms, owners }, u) => {
      const own = [...atoms.keys()].filter((a) => owners[a] === u);
      const orderOf = (a: number): number => (isIntegral(atoms[a].operator) ? -1 : atoms[a].highest);
      return {
        inTime: own.filter((a) => atoms[a].variable === equations.box.time).sort((a, b) => orderOf(b) - orderOf(a)),
        inSpace: own.filter((a) => atoms[a].variable && atoms[a].variable !== equations.box.time),
        reaction: own.find((a) => !atoms[a].variable),
      };
    });
    this.possible = this.terms.some(({ inTime, reaction }) => reaction !== undefined || inTime.length > 1);
  }

  /** Whether some mode grows faster than e^(rate · t) at a node of an element with these slopes. */
  exceeds(rate: number, slopes: Slopes, nodes: number): boolean {
    const at = (node: number): Slopes =>
      slopes.map((own) =>
        own.map((all) => all.subarray((node * all.length) / nodes, ((node + 1) * all.length) / nodes)),
      );
    return [nodes - 1, nodes >> 1, nodes >> 2]
      .map(at)
      .some((now) => this.terms.some((_, u) => this.outruns(u, rate, now)));
  }

  private outruns(u: number, rate: number, slopes: Slopes): boolean {
    const [{ inTime, reaction }, { atoms }] = [this.terms[u], this.equations.parts[u]];
    const sign = Math.sign(mean(slopes[u][inTime[0]]));
    // What the operators in time make of the exponential. A lower derivative of the other sign drives growth itself.
    const allowed = inTime.reduce((sum, a) => {
      const [{ operator, highest: order, tempering }, coefficient] = [atoms[a], sign * mean(slopes[u][a])];
      const base = Math.max(rate + tempering, rate / 2);
      return sum + (isIntegral(operator) ? Math.abs(coefficient) * base ** -order : coefficient * base ** order);
    }, 0);
    return allowed < 0 || (reaction !== undefined && this.growthOf(u, reaction, sign, slopes, allowed) > allowed);
  }

  /** The largest eigenvalue of the operator in space; or a bound on it, if that is near enough. */
  private growthOf(u: number, reaction: number, sign: number, slopes: Slopes, allowed: number): number {
    const [own, before] = [slopes[u], this.measured[u]];
    const most = highest(scaled(-sign, own[reaction]));
    if (!(most > allowed)) return most;
    if (before) {
      const change = (a: number): Float64Array => plus(own[a], -1, before.slopes[a]);
      // The modes that matter lose no more in space than the reaction gives.
      const drift = most * Math.max(0, ...this.terms[u].inSpace.map((a) => largest(change(a)) / largest(own[a]) || 0));
      const bound = before.growth + highest(scaled(-sign, change(reaction))) + drift;
      if (bound <= allowed || largest(change(reaction)) + drift < allowed / 4) return bound;
    }
    // The finest modes of a deep mesh are rounding, of either sign and far beyond what the reaction can give.
    const rates = reduceInSpace(this.equations, slopes)?.[u].map(({ T }) =>
      highest(scaled(-sign, realParts(T)).filter((value) => value <= 2 * most)),
    );
    const growth = rates?.reduce((sum, value) => sum + value) ?? most;
    this.measured[u] = { slopes: own.map((slope) => slope.slice()), growth };
    return growth;
  }
}
