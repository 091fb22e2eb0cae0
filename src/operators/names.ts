export const OPERATOR_NAMES = [
  "diff",
  "integral",
  "integralRight",
  "rl",
  "rlRight",
  "caputo",
  "caputoRight",
  "riesz",
] as const;

/** An operator of the equation language that acts along one variable. */
export type OperatorName = (typeof OPERATOR_NAMES)[number];

/** 1 for an operator that starts at the lower end, −1 for one that starts at the upper. */
export type Direction = 1 | -1;

export function directionOf(name: OperatorName): Direction {
  return name.endsWith("Right") ? -1 : 1;
}

export function isIntegral(name: OperatorName): boolean {
  return name.startsWith("integral");
}

export function isCaputo(name: OperatorName): boolean {
  return name.startsWith("caputo");
}

/** Orders are often computed, as in 1 − α or α + β; one within rounding of an integer is that integer. */
export function snapped(order: number): number {
  const whole = Math.round(order);
  return Math.abs(order - whole) <= 2 * Number.EPSILON * Math.max(1, Math.abs(whole)) ? whole + 0 : order;
}
