// A mesh that adapts to the Legendre coefficients of a solution. Where they fall fast the degree is raised, and elsewhere the
// element is cut: in halves, or by quarters towards a point where the solution may be singular.
import { largest } from "../../linalg/blocks.js";
import { type Point, span } from "../../operators/bases/hermite.js";

/** What is known of the solution at an end, or at a point where data switch or peak. */
interface Singularity {
  /** False where data only peak. */
  readonly switches?: boolean;
  /** That of the solution beside it, where the equation tells; at a pole, of the solution times the distance. */
  readonly power?: number;
  readonly pole?: boolean;
  /** The error may fall as slowly as this power of the last element's width, and hardly with its degree. */
  readonly slowest?: number;
  /** Whether the boundary values jump at a corner, near which nothing is promised. */
  readonly corner?: boolean;
}

export interface Mark extends Singularity {
  readonly offset: number;
  /** Whether it was found by a scan, since the text does not show it. */
  readonly hidden?: boolean;
}

export interface Joint extends Point, Singularity {
  readonly marked: boolean;
}

export interface Element {
  readonly from: Joint;
  readonly to: Joint;
  readonly degree: number;
}

export type Mesh = readonly Element[];

const [LOWEST_DEGREE, FIRST_DEGREE, HIGHEST_DEGREE] = [3, 10, 26];
/** As a share of the interval at its ends, where second derivatives must not overflow; and of the position elsewhere. */
const [NARROWEST, NARROWEST_INSIDE] = [1e-120, 1e-13];
/** Adapting leaves so many levels for the check. */
const RESERVE = 4;
/** The least power of the distance that grading is planned for. */
const LEAST_POWER = 0.03;
/** Below this power, the error of the last element spreads over many others, and hides what their modes would show. */
const WEAK_POWER = 0.4;
const POLE_DEGREE = 12;
/** An element beside a singular point that errs by less than this share of the target is left ungraded by the check. */
const NEGLIGIBLE = 1e-6;
/** The last modes of a singular function fall by less than this factor over two degrees; a check then assumes that power. */
const ALGEBRAIC = { factor: 6, power: 0.9 };
/** Within this share of the interval from an end that is too thin to resolve, the mesh is left as it is. */
const LAYER = 1e-9;

function moved({ below, above }: Point, distance: number): Joint {
  return { below: below + distance, above: above - distance, marked: false };
}

function split(element: Element, parts: number, degree: number): Element[] {
  const { from, to } = element;
  const joints = Array.from({ length: parts + 1 }, (_, j) =>
    j === 0
      ? from
      : j === parts
        ? to
        : from.below <= to.above
          ? moved(from, (span(from, to) * j) / parts)
          : moved(to, (span(from, to) * (j - parts)) / parts),
  );
  return joints.slice(1).map((end, j) => ({ from: joints[j], to: end, degree }));
}

/** @param marks Ascending, and with both ends. */
export function firstMesh(marks: readonly Mark[], widest: number): Mesh {
  const length = marks[marks.length - 1].offset;
  const joints = marks.map(({ offset, ...known }) => ({
    below: offset,
    above: length - offset,
    marked: true,
    ...known,
  }));
  return joints
    .slice(1)
    .flatMap((to, j) =>
      split(
        { from: joints[j], to, degree: 0 },
        Math.max(2, Math.ceil((to.below - joints[j].below) / widest)),
        FIRST_DEGREE,
      ),
    );
}

/** How often an element can be quartered towards its marked end. */
function roomIn({ from, to }: Element): number {
  const { below, above } = from.marked ? from : to;
  return Math.floor(
    Math.log(span(from, to) / Math.max(NARROWEST * (below + above), NARROWEST_INSIDE * Math.min(below, above))) /
      Math.log(4),
  );
}

/** @param degreeAt By level, from 0 for the widest part. */
function quartered(element: Element, levels: number, degreeAt: (level: number) => number): Element[] {
  const { from, to } = element;
  const [marked, toward] = from.marked ? [from, 1] : [to, -1];
  const count = Math.min(levels, roomIn(element));
  const inner = Array.from({ length: Math.max(0, count) }, (_, k) =>
    moved(marked, toward * span(from, to) * 4 ** -(k + 1)),
  );
  const joints = [from.marked ? to : from, ...inner, marked];
  const parts = joints.slice(1).map((near, k) => ({
    from: toward > 0 ? near : joints[k],
    to: toward > 0 ? joints[k] : near,
    degree: degreeAt(k),
  }));
  return toward > 0 ? parts.reverse() : parts;
}

function weakPower({ from, to }: Element): number | undefined {
  return [from.power, to.power].find((power) => power !== undefined && power < WEAK_POWER);
}

/** The power with which the curvature of the two next elements shrinks towards a marked end; undefined unless they are graded. */
function powerAt(mesh: Mesh, spectra: readonly Float64Array[], e: number): number | undefined {
  const [near, far] = [1, 2].map((k) => e + (mesh[e].from.marked ? k : -k));
  if (!mesh[near] || !mesh[far]) return undefined;
  const ratio = span(mesh[far].from, mesh[far].to) / span(mesh[near].from, mesh[near].to);
  const power = Math.log(spectra[far][2] / spectra[near][2]) / Math.log(ratio);
  const [weak, pole] = [weakPower(mesh[e]), [mesh[e].from, mesh[e].to].find((joint) => joint.pole)];
  if (pole) return pole.power;
  if (ratio > 3.5 && weak !== undefined && rateOf(spectra[e]) < 0.7) return Math.max(weak, LEAST_POWER);
  return ratio > 3.5 && power > LEAST_POWER ? Math.min(power, 2) : undefined;
}

/** Beside a singular point, the modes that are left out add up to about the degree times the last. */
function errorOn({ from, to, degree }: Element, spectrum: Float64Array): number {
  return largest(spectrum.subarray(-2)) * (from.marked || to.marked ? degree : 1);
}

/** By how much the modes fall per degree, on a logarithmic scale. */
function rateOf(spectrum: Float64Array): number {
  const half = Math.max(1, (spectrum.length - 1) >> 1);
  return (
    Math.log(largest(spectrum.subarray(half, half + 2)) / largest(spectrum.subarray(-2))) /
    Math.max(1, spectrum.length - 2 - half)
  );
}

export function isTooThin(mesh: Mesh): boolean {
  return [mesh[0], mesh[mesh.length - 1]].some((element) => roomIn(element) <= RESERVE);
}

function adaptedElement(mesh: Mesh, spectra: readonly Float64Array[], e: number, target: number): Element[] {
  const [element, spectrum] = [mesh[e], spectra[e]];
  const { from, to, degree } = element;
  const excess = errorOn(element, spectrum) / target;
  if (!(excess > 1) || roomIn(element) <= RESERVE) return [element];
  const rate = rateOf(spectrum);
  const needed = degree + Math.ceil(Math.log(2 * excess) / rate);
  const marked = from.marked || to.marked;
  if (rate > (from.switches || to.switches ? 1.1 : 0.45) && (!marked || degree > 6) && degree < HIGHEST_DEGREE)
    return [{ ...element, degree: Math.min(needed, HIGHEST_DEGREE) }];
  if (!marked) return degree < 8 ? [{ ...element, degree: degree + 3 }] : split(element, 2, degree);
  // On an element that reaches to a quarter of its distance from a power, each degree gains a factor of 3.
  const power = powerAt(mesh, spectra, e);
  const wanted = power === undefined ? 3 : Math.ceil(Math.log(2 * excess) / (power * Math.log(4)));
  // A weak power that the equation does not predict may be two that cancel, so it is believed only step by step.
  const depth = Math.log((from.below + from.above) / span(from, to)) / Math.log(4);
  const predicted = weakPower(element) !== undefined || from.pole || to.pole || (power ?? 1) >= WEAK_POWER;
  const levels = predicted ? wanted : Math.min(wanted, Math.ceil(4 + 2 * depth));
  // Beside a pole, the error of a low degree acts as a source, whose effect grows outwards.
  if (from.pole || to.pole)
    return quartered(element, Math.min(levels, roomIn(element) - RESERVE), () => Math.max(degree, POLE_DEGREE));
  const amplitude = (level: number): number =>
    (largest(spectrum.subarray(2)) / target) * 4 ** (-level * (power ?? 0.75));
  return quartered(element, Math.min(levels, roomIn(element) - RESERVE), (level) =>
    Math.min(HIGHEST_DEGREE, Math.max(LOWEST_DEGREE, 2 + Math.ceil(Math.log(amplitude(level)) / Math.log(3)))),
  );
}

/** Whether an element is left as it is, because its modes do not show its own error. */
function waiting(mesh: Mesh, spectra: readonly Float64Array[], target: number): (e: number) => boolean {
  const pollutes = mesh.map(
    (element, e) =>
      weakPower(element) !== undefined && roomIn(element) > RESERVE && errorOn(element, spectra[e]) > 30 * target,
  );
  const [lowerThin, upperThin] = [mesh[0], mesh[mesh.length - 1]].map((element) => roomIn(element) <= RESERVE);
  const inLayer = ({ from, to }: Element): boolean =>
    (lowerThin && to.below < LAYER * to.above) || (upperThin && from.above < LAYER * from.below);
  return (e) => inLayer(mesh[e]) || (pollutes.includes(true) && !pollutes[e]);
}

/** Undefined if no element that misses the target can be refined. */
export function adaptedMesh(mesh: Mesh, spectra: readonly Float64Array[], target: number): Mesh | undefined {
  const waits = waiting(mesh, spectra, target);
  const parts = mesh.map((element, e) => (waits(e) ? [element] : adaptedElement(mesh, spectra, e, target)));
  return parts.some(([first], e) => first !== mesh[e]) ? parts.flat() : undefined;
}

/** How often an element is quartered to gain a digit on an error that falls with this power of its width. */
function levelsForDigit(power: number): number {
  return Math.ceil(1.7 / power);
}

/** The power by which the check grades an element deeper; undefined if a higher degree shows its error. */
function powerToCheck(mesh: Mesh, spectra: readonly Float64Array[], e: number, target: number): number | undefined {
  const [{ from, to, degree }, spectrum] = [mesh[e], spectra[e]];
  if (!from.switches && !to.switches) return undefined;
  const seen = powerAt(mesh, spectra, e) ?? (degree <= 6 ? 0.5 : undefined);
  const last = largest(spectrum.subarray(-2));
  // What counts may be the slope.
  if (last * (from.below + from.above) < Math.max(NEGLIGIBLE * target, 100 * Number.EPSILON) * span(from, to))
    return seen;
  const algebraic = seen === undefined && ALGEBRAIC.factor * last > largest(spectrum.subarray(-4, -2));
  const power = Math.min(
    ...[seen, from.slowest, to.slowest].map((each) => each ?? Infinity),
    algebraic ? ALGEBRAIC.power : Infinity,
  );
  return power < Infinity ? Math.max(power, LEAST_POWER) : undefined;
}

/**
 * Two more degrees everywhere, and as many more levels at a singular point as gain a digit there. An element that misses the
 * target is adapted first.
 */
export function finerMesh(mesh: Mesh, spectra: readonly Float64Array[], target: number): Mesh | undefined {
  if (mesh.slice(1, -1).some((element) => roomIn(element) < 2)) return undefined;
  const waits = waiting(mesh, spectra, target);
  return mesh.flatMap((element, e) => {
    const parts = waits(e) ? [element] : adaptedElement(mesh, spectra, e, target);
    const { from, to } = element;
    if (parts.length > 1) {
      const missing =
        levelsForDigit(Math.max(Math.min(from.slowest ?? 2, to.slowest ?? 2), LEAST_POWER)) + 1 - parts.length;
      return parts.flatMap((part) =>
        missing > 0 && (part.from.marked || part.to.marked)
          ? quartered(part, missing, () => part.degree + 2)
          : { ...part, degree: part.degree + 2 },
      );
    }
    const power = powerToCheck(mesh, spectra, e, target);
    return power === undefined
      ? { ...element, degree: parts[0].degree + 2 }
      : quartered(element, levelsForDigit(power), () => element.degree + 2);
  });
}
