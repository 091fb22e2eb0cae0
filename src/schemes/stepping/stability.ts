// Explicit steps are stable only while step × spectral radius stays within the scheme's bound.
import { allFinite, toDigits } from "../../checks.js";
import { spectralRadius } from "../../linalg/eigen.js";
import type { Warning } from "../../solution/types.js";
import type { Evolution, Stepper, Stepping } from "./stepper.js";

type State = readonly [time: number, u: Float64Array];

/** The radius changes with the solution, and complex eigenvalues reach the edge of stability sooner. */
const SAFETY = 1.5;

function radiusOver(evolution: Evolution, states: readonly State[]): number {
  const jacobians = states.map(([time, u]) => evolution.jacobian(time, u));
  return Math.max(...jacobians.map((jacobian) => (allFinite(jacobian.data) ? spectralRadius(jacobian) : 0)));
}

export function stepCount(
  { stepper, steps, exact }: Stepping,
  evolution: Evolution,
  initial: Float64Array,
  length: number,
): number {
  if (exact || stepper.stability === Infinity) return steps;
  const radius = radiusOver(
    evolution,
    [0, 0.25, 0.5, 0.75, 1].map((share) => [share * length, initial]),
  );
  return Math.max(steps, Math.ceil((SAFETY * radius * length) / stepper.stability));
}

export function stabilityWarnings(
  { stability }: Stepper,
  evolution: Evolution,
  states: readonly State[],
  step: number,
): Warning[] {
  const excess = stability === Infinity ? 0 : (step * radiusOver(evolution, states)) / stability;
  const message = `The time steps are unstable: they are ${toDigits(excess, 3)} times too long for this degree. Take more steps.`;
  return excess > 1 ? [{ code: "unstable", message }] : [];
}
