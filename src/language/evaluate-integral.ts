// `integrate`, point by point, by adaptive quadrature.
import { integrateFromOrigin } from "../operators/adaptive.js";
import { settled } from "../operators/differintegral.js";
import { ascending, breakpointsOf, landmarks, levelCrossings } from "./breakpoints.js";
import { fixedAt } from "./build.js";
import { type Expression, type Node, type Variable, nodesOf } from "./expression.js";
import { type Compile, type Coordinate, type Evaluator, type Points, pointwise, samplerOf } from "./points.js";

/**
 * Where an integral is to be cut, ends included: at switches, where an order passes an integer, and where a narrow pulse
 * could hide. Towards the last kind the quadrature must start graded, so they are returned as well.
 */
export function cutsOf(
  integrand: Expression,
  index: Variable,
  compile: Compile,
): { cuts: number[]; pulses: Set<number> } {
  const { name, lower, upper } = index;
  const sampler = samplerOf(compile, name);
  const orders = nodesOf([integrand]).flatMap((at) =>
    at.kind === "operator" && at.args[1].symbols.has(name) ? at.args[1] : [],
  );
  const jumps = [
    ...breakpointsOf([integrand], name, lower, upper, sampler),
    ...orders.flatMap((order) => levelCrossings(order, index, sampler)),
  ];
  const pulses = new Set(landmarks([integrand], index, sampler).filter((point) => !jumps.includes(point)));
  return { cuts: ascending([lower, ...jumps, ...pulses, upper]), pulses };
}

/** Knots that close in on the origin, to a billionth of the length. */
export function gradedKnots(length: number): number[] {
  return Array.from({ length: 5 }, (_, k) => length * 64 ** (k - 5));
}

export function integralEvaluator(at: Node<"integrate">, compile: Compile): Evaluator {
  const [integrand, from, to] = at.args.map((arg) => compile(arg));
  return (points, count) => {
    const [starts, ends] = [from(points, count), to(points, count)];
    return pointwise((point, i) => {
      const index = { name: at.index, lower: Math.min(starts[i], ends[i]), upper: Math.max(starts[i], ends[i]) };
      if (!Number.isFinite(index.upper - index.lower)) return NaN;
      const others = [...point].reduce(
        (fixed, [name, { anchor, offset }]) => fixedAt(fixed, name, anchor + offset),
        at.args[0],
      );
      const { cuts, pulses } = cutsOf(others, index, compile);
      const half = (anchor: number, toward: number, length: number): ReturnType<typeof integrateFromOrigin> => {
        const along = (y: Float64Array): Points =>
          new Map<string, Coordinate>(point).set(at.index, { anchor, offset: y.map((part) => toward * part) });
        return integrateFromOrigin((y) => integrand(along(y), y.length), length, {
          tolerance: at.known ? 1e-15 : 1e-13,
          knots: pulses.has(anchor) ? gradedKnots(length) : [],
        });
      };
      const parts = cuts
        .slice(1)
        .flatMap((end, k) => [half(cuts[k], 1, (end - cuts[k]) / 2), half(end, -1, (end - cuts[k]) / 2)]);
      return Math.sign(ends[i] - starts[i]) * settled(parts);
    })(points, count);
  };
}
