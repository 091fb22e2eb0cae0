// Which points of a solution are plotted.
import type { Samples, Solution } from "../index.js";
import { brief } from "./scale.js";

/** Along each of two variables, and along each of two with frames in a third. */
const [PLANE, FRAMED_PLANE, FRAMES] = [161, 61, 41];
const [LEAST_POINTS, MOST_POINTS, MOST_VALUES] = [1001, 20_001, 2e6];

/** The variables in the order: across, up, frames, and those that are held fixed. Time is up, or else has the frames. */
function roles(names: readonly string[]): string[] {
  const space = names.filter((name) => name !== "t");
  return space.length < names.length ? space.toSpliced(2, 0, "t") : space;
}

export function samplesToShow(solution: Solution): Samples {
  const { domain, unknowns, info } = solution;
  const names = roles(Object.keys(domain));
  const wanted = Math.min(MOST_POINTS, 1 + 1000 * Math.ceil(info.degreesOfFreedom / unknowns.length / 2000));
  const along = Math.max(LEAST_POINTS, Math.min(wanted, Math.floor(MOST_VALUES / unknowns.length)));
  const counts = [[along], [PLANE, PLANE]][names.length - 1] ?? [FRAMED_PLANE, FRAMED_PLANE, FRAMES];
  const middle = ([lower, upper]: readonly number[]): number[] => [upper < Infinity ? (lower + upper) / 2 : lower + 1];
  return solution.sample(Object.fromEntries(names.map((name, k) => [name, counts[k] ?? middle(domain[name])])));
}

/** Such samples in two or more variables, as pictures. */
export interface Plane {
  readonly labels: readonly [across: string, up: string];
  readonly axes: readonly Float64Array[];
  readonly frames: { readonly name: string; readonly points: Float64Array } | undefined;
  /** The values of any further variables, as ", z = 0.5". */
  readonly rest: string;
  reader(unknown: string, frame: number): (i: number, j: number) => number;
}

export function planeOf({ axes, values }: Samples): Plane {
  const order = Object.keys(axes);
  const [across, up, framed, ...fixed] = roles(order);
  const [first, second, third] = [across, up, framed].map((name) =>
    order.slice(order.indexOf(name) + 1).reduce((stride, later) => stride * axes[later].length, 1),
  );
  return {
    labels: [across, up],
    axes: [axes[across], axes[up]],
    frames: framed === undefined ? undefined : { name: framed, points: axes[framed] },
    rest: fixed.map((name) => `, ${name} = ${brief(axes[name][0], 4)}`).join(""),
    reader: (unknown, frame) => (i, j) => values[unknown][i * first + j * second + frame * third],
  };
}
