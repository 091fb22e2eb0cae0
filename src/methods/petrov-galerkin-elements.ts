// Continuous elements against poly-fractonomial tests, for the fractional Helmholtz equation. The last test of an element is
// added to the first of the next, as the trial functions are joined. An ordinary source gives u ~ (x − a)^μ, which only a
// small first element resolves.
import { ProblemError, demand } from "../errors.js";
import type { Expression } from "../language/expression.js";
import { distancesOf } from "../language/grid.js";
import { blockOf, filled } from "../linalg/blocks.js";
import { luIfRegular } from "../linalg/lu.js";
import { Matrix } from "../linalg/matrix.js";
import { piecewise } from "../operators/bases/piecewise.js";
import { type Side, shapeOf } from "../problem/shape.js";
import { constantWhere, linearEquation, termsAlong } from "../problem/terms.js";
import { conditionData } from "../schemes/data.js";
import { directSystem } from "../schemes/galerkin/system.js";
import { checkDenseSize } from "../schemes/limits.js";
import { loadOf } from "../schemes/load.js";
import { piecesOf } from "../schemes/rules.js";
import { type Context, type Result, roundingWarnings } from "../schemes/scheme.js";
import { Expansion } from "../solution/expansion.js";
import type { Warning } from "../solution/types.js";
import { type Choices, MOST_ELEMENTS } from "./parts/choices.js";
import { constantOrders, dirichlet, oneVariable, operators, startsAtZero, untempered } from "./parts/demands.js";
import {
  type Blocks,
  type Mesh,
  globalBlocks,
  loadsOf,
  localBlocks,
  trialFunctions,
} from "./parts/helmholtz-elements.js";
import { type Placing, checkedJoints, degreesOf, graded, jointsOf, withSwitches } from "./parts/mesh.js";
import type { Method } from "./parts/method.js";
import type { DegreeByElement, Elements, Grading } from "./parts/option-types.js";

interface Reading {
  readonly side: Side;
  readonly lambda: number;
  readonly source: Expression;
}

interface Defaults {
  readonly count: number;
  readonly growth: number;
  readonly degree: number;
}

/** What the options leave open, at a level of refinement. Global tests are dependent on a deep mesh or at a high degree. */
function defaultsOf(global: boolean, { level = 0 }: Choices): Defaults {
  return global
    ? { count: 8 * 2 ** level, growth: 1, degree: 2 }
    : { count: 30 + 20 * level, growth: 2, degree: 8 + 3 * level };
}

function gradingOf({ order }: Side, choices: Choices, growth: number): Placing {
  if (typeof choices.take("grading")[0] === "string")
    return (choices.oneOf("grading", ["kernel"]), { kind: "power", value: 1 / (order - 1) });
  return (
    choices.grading(["power", "ratio", "growth"]) ?? { kind: "growth", value: choices.has("elements") ? 1 : growth }
  );
}

function meshOf({ side, source }: Reading, choices: Choices, defaults: Defaults): number[] {
  if (choices.list("elements")) return jointsOf(side, choices, 0);
  const count = choices.whole("elements", 1, MOST_ELEMENTS) ?? defaults.count;
  const layer = choices.list("layer") ?? [1, count];
  const [fraction, within] = layer;
  const fits =
    within === count
      ? fraction === 1
      : Number.isInteger(within) && within >= 1 && within < count && fraction > 0 && fraction < 1;
  if (layer.length !== 2 || !fits)
    throw new ProblemError(
      `expected [fraction, count], with a fraction between 0 and 1 and a count below ${count}.`,
      "options.layer",
    );
  const rest = Array.from(
    { length: count - within },
    (_, j) => fraction + ((1 - fraction) * (j + 1)) / (count - within),
  );
  const joints = checkedJoints(side, [
    ...graded(within, gradingOf(side, choices, defaults.growth)).map((share) => share * fraction),
    ...rest,
  ]);
  return choices.level === undefined
    ? joints
    : withSwitches(joints, piecesOf(side.variable, source), 4 + 4 * choices.level);
}

const FADINGS = ["full", "corners", "edges", "diagonal"] as const;

/** Blocks older than `memory` keep only some of their entries: §5.5. */
function faded(blocks: Blocks, choices: Choices): Blocks {
  const given = choices.whole("memory", 0, MOST_ELEMENTS);
  if (given === undefined) return blocks;
  const memory = choices.tightened(given, 2);
  const fading = choices.oneOf("fading", FADINGS);
  return (target, source) => {
    if (target - source <= memory) return blocks(target, source);
    const block = fading === "full" ? undefined : blocks(target, source);
    if (!block) return undefined;
    return filled(block.rows, block.columns, (k, p) => {
      const edges = Number(k % (block.rows - 1) === 0) + Number(p % (block.columns - 1) === 0);
      const kept = edges >= (fading === "corners" ? 2 : 1) || (fading === "diagonal" && k === p);
      return kept ? block.data[k + p * block.rows] : 0;
    });
  };
}

/** Beyond this condition number, not three digits are left. */
const DEPENDENT = 1e13;

/** Dependent tests may leave the load consistent and the solution arbitrary, which no residual shows. */
function dependenceWarnings(stiffness: Matrix): Warning[] {
  const condition = luIfRegular(stiffness)?.condition() ?? Infinity;
  if (condition < DEPENDENT) return roundingWarnings(Number.EPSILON * condition);
  throw new ProblemError(
    'on this mesh the global tests are dependent, at least to rounding. Take a lower degree, or "local".',
    "options.variant",
  );
}

function solveOn(mesh: Mesh, blocks: Blocks, global: boolean, { side, source }: Reading, context: Context): Result {
  const { variable, joints, degrees } = mesh;
  const firsts = degrees.reduce((all, degree) => [...all, all[all.length - 1] + degree], [0]);
  const last = firsts[degrees.length];
  const [A, load, loads, nodes] = [
    new Matrix(last + 1, last + 1),
    new Float64Array(last + 1),
    loadsOf(mesh, source),
    [] as number[],
  ];
  degrees.forEach((degree, target) => {
    context.monitor.check((0.5 * target) / degrees.length);
    for (let element = 0; element <= target; element++) {
      blocks(target, element)?.data.forEach((entry, at) => {
        A.data[firsts[target] + (at % (degree + 1)) + (firsts[element] + Math.floor(at / (degree + 1))) * A.rows] +=
          entry;
      });
      if (!global && element < target) continue;
      const functionals = loads(target, global ? 0 : target, element);
      loadOf(source, [functionals], context).forEach((value, k) => (load[firsts[target] + k] += value));
      if (element === target) nodes.push(...distancesOf(functionals.points, variable));
    }
  });
  const [, [end]] = conditionData(variable, side.conditions, new Map(), 1, context.model);
  const right = load.map((value, i) => value - end * A.data[i + last * A.rows]).subarray(1, last);
  const stiffness = blockOf(A, 1, 1, last - 1, last - 1);
  const doubts = global ? dependenceWarnings(stiffness) : [];
  const solved = directSystem([{ mass: stiffness, stiffness }]).solve(right, context.monitor);
  const pieces = degrees.map((degree, e) => ({
    start: joints[e],
    end: joints[e + 1],
    toLegendre: trialFunctions(degree),
    columns: Array.from({ length: degree + 1 }, (_, p) => firsts[e] + p),
  }));
  const factor = { variable, basis: piecewise(last + 1, pieces), joints };
  return {
    ...solved,
    warnings: doubts.length > 0 ? doubts : solved.warnings,
    expansion: new Expansion(context.model, [factor], Float64Array.of(0, ...solved.coefficients, end)),
    degreesOfFreedom: last - 1,
    work: 2 * last ** 3 + 1e7 * degrees.length ** (global ? 2 : 1),
    nodes: new Map([[variable.name, Float64Array.from(nodes)]]),
  };
}

type Options = DegreeByElement &
  Elements & {
    /** "kernel" is the power 1/(α − 1). The default is uniform for a given count, and else `{ growth: 2 }` on 30 elements. */
    readonly grading?: Grading | "kernel";
    /** Grades only the first `count` elements, over this fraction of the interval. The rest are uniform. */
    readonly layer?: readonly [fraction: number, count: number] | readonly number[];
    /** The default is "local". "global" tests are ill-conditioned beyond degree 3, and default to 8 equal elements of degree 2. */
    readonly variant?: "local" | "global";
    /** How many preceding elements keep their whole history block. The default is all. */
    readonly memory?: number;
    /** What older blocks keep. The default, "full", is nothing; "diagonal" is the edges and the diagonal. */
    readonly fading?: "full" | "corners" | "edges" | "diagonal";
  };

export const petrovGalerkinElements: Method<"petrov-galerkin-elements", Options, Reading> = {
  name: "petrov-galerkin-elements",
  summary:
    "Continuous elements on graded meshes, for the Helmholtz equation with rl of a constant order between 1 and 2, from the value 0.",
  citation:
    "E. Kharazmi, M. Zayernouri, G. E. Karniadakis, A Petrov–Galerkin spectral element method for fractional elliptic problems.",
  options: {
    degree: "on each element, or an array with one per element; 8 by default",
    elements: "their number or their ends; by default 30, each twice as long as the one before",
    grading: '"kernel", { power }, { ratio } or { growth }; uniform by default for a given number',
    layer: "[fraction, count] grades only so many elements, over that fraction of the interval",
    variant: '"local" tests (default), or "global" ones, which are ill-conditioned beyond degree 3',
    memory: "how many preceding elements keep their whole history block; all by default",
    fading: 'what older blocks keep: "full" fading (default) nothing, or their "corners", "edges" or also "diagonal"',
  },
  read(model) {
    const shape = shapeOf(model);
    const { space: side, form } = shape;
    oneVariable(shape);
    untempered(shape);
    constantOrders(shape);
    operators(side, ["rl"], 2);
    demand(side.atoms.length === 1 && side.order > 1, "it takes one derivative, of an order above 1");
    dirichlet(side, 1);
    demand(startsAtZero(side), "it needs the value 0 at the lower end");
    const equation = linearEquation(form, side.leading);
    return { side, lambda: -constantWhere(termsAlong(equation)), source: equation.source };
  },
  discretise(reading, choices) {
    const { side, lambda } = reading;
    const global = choices.oneOf("variant", ["local", "global"]) === "global";
    const defaults = defaultsOf(global, choices);
    const joints = meshOf(reading, choices, defaults);
    const degrees = degreesOf(side, choices, joints.length - 1, defaults.degree);
    checkDenseSize(degrees.reduce((sum, degree) => sum + degree));
    const mesh = { variable: side.variable, joints, degrees, mu: side.order - 1, lambda };
    const blocks = global ? globalBlocks(mesh) : faded(localBlocks(mesh), choices);
    return (context) => solveOn(mesh, blocks, global, reading, context);
  },
};
