// Collocation of the integral equation at Lobatto nodes, element by element, solved by sweeps of Euler's method or by GMRES
// with one as its preconditioner. The first element is cut geometrically, for the powers of t at the start.
import { ProblemError } from "../errors.js";
import { type Rates, ratesOf } from "../problem/rates.js";
import { byNewtonKrylov, bySweeps } from "../schemes/correction/element.js";
import { deferredCorrection as march } from "../schemes/correction/march.js";
import { piecesOf } from "../schemes/rules.js";
import { MOST_ELEMENTS } from "./parts/choices.js";
import { NARROWEST, graded, jointsOf, withSwitches } from "./parts/mesh.js";
import type { Method } from "./parts/method.js";
import type { ByVariable, Elements } from "./parts/option-types.js";

/** The sweeps hold several matrices of this order per element, and a higher one gains nothing. */
const HIGHEST_DEGREE = 128;
const MOST_RESTART = 200;

type Options = Elements & {
  /** On each element in time; in a periodic variable, the number of points N, for the modes −N/2 … N/2. */
  readonly degree?: ByVariable;
  /** The pieces into which the first element is cut. The default is 12, and 1 leaves it whole. */
  readonly levels?: number;
  /** Of those pieces. The default ratio is 0.3. */
  readonly grading?: { readonly ratio: number };
  /** The default is "gmres", Newton's iteration preconditioned by a sweep. "plain" repeats the sweeps. */
  readonly variant?: "gmres" | "plain";
  /** The default is "implicit". */
  readonly sweep?: "implicit" | "explicit";
  /** Of GMRES. The default is `degree` + 1, and 30 with space variables. */
  readonly restart?: number;
};

export const deferredCorrection: Method<"deferred-correction", Options, Rates> = {
  name: "deferred-correction",
  summary:
    "Elements in time with GMRES-accelerated sweeps, for nonlinear Caputo systems of one order up to 1, also with one or two periodic space variables.",
  citation:
    "X. Chen, Z. Mao, G. E. Karniadakis, Efficient and accurate numerical methods using the accelerated spectral deferred correction for solving fractional differential equations (2021).",
  options: {
    degree: "on each element in time, and the points of a periodic variable; 16 by default",
    elements: "their number, 1 by default, or their ends",
    levels: "the pieces into which the first element is cut; 12 by default, and 1 leaves it whole",
    grading: "{ ratio } of those pieces; 0.3 by default",
    variant: '"gmres" (default), or "plain" sweeps',
    sweep: '"implicit" (default) or "explicit"',
    restart: "of GMRES; by default degree + 1, and 30 with space variables",
  },
  read: ratesOf,
  discretise(problem, choices) {
    const {
      time,
      model: { periodic },
    } = problem;
    const { level = 0 } = choices;
    const sizes = periodic.map((variable) => choices.degree({ variable, conditions: [] }, 16));
    // Refinement adds elements, which long times need, and raises the degree only a little.
    const degree = choices.whole("degree", 1, HIGHEST_DEGREE, { variable: time }) ?? 16 + 2 * level;
    const count = Math.min(MOST_ELEMENTS, (periodic.length > 0 ? 2 : 3) ** level);
    const [, first, ...rest] = jointsOf({ variable: time, length: time.upper - time.lower }, choices, count, {
      grading: false,
    });
    const levels = (choices.whole("levels", 1, MOST_ELEMENTS) ?? 12) + level * Math.ceil(3 / problem.order);
    const shares = graded(levels, choices.grading(["ratio"]) ?? { kind: "ratio", value: 0.3 });
    if (shares[1] < NARROWEST)
      throw new ProblemError(
        `${levels} levels make pieces narrower than ${NARROWEST} of the first element.`,
        "options.levels",
      );
    const joints = [...shares.map((share) => share * first), ...rest];
    const sweep = choices.oneOf("sweep", ["implicit", "explicit"]);
    const plain = choices.oneOf("variant", ["gmres", "plain"]) === "plain";
    const restart = plain ? 0 : (choices.whole("restart", 1, MOST_RESTART) ?? (periodic.length > 0 ? 30 : degree + 1));
    const remedy = plain ? 'the variant "gmres"' : sweep === "explicit" ? "the implicit sweep" : "a larger restart";
    return march({
      problem,
      sizes,
      joints: choices.level === undefined ? joints : withSwitches(joints, piecesOf(time, ...problem.rates), levels),
      degree,
      sweep,
      solve: plain ? bySweeps : (element): ReturnType<typeof bySweeps> => byNewtonKrylov(element, restart),
      advice: `More elements or ${remedy} may help, unless the solution blows up.`,
    });
  },
};
