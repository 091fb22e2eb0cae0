import stdlibErf from "@stdlib/math-base-special-erf";
import stdlibErfc from "@stdlib/math-base-special-erfc";

/** The error function. */
export function erf(x: number): number {
  return stdlibErf(x);
}

/** 1 − erf(x), accurate also where it is tiny. */
export function erfc(x: number): number {
  return stdlibErfc(x);
}
