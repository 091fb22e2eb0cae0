// Double-double arithmetic, for series whose terms cancel.
import { ddAddDd, ddAddDouble, ddDiffDd, ddDivDd, ddMultDd } from "double-double";

/** A number of about 32 digits, as the unevaluated sum [low, high]. */
export type Wide = number[];

export const sum: (x: Wide, y: Wide) => Wide = ddAddDd;
export const difference: (x: Wide, y: Wide) => Wide = ddDiffDd;
export const product: (x: Wide, y: Wide) => Wide = ddMultDd;
export const quotient: (x: Wide, y: Wide) => Wide = ddDivDd;
export const shifted: (x: Wide, by: number) => Wide = ddAddDouble;

export function wide(x: number): Wide {
  return [0, x];
}

export function narrow(x: Wide): number {
  return x[1];
}

export function magnitude(x: Wide): number {
  return Math.abs(x[1]);
}
