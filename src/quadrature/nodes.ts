// Families of points on [−1, 1], ascending.
import { gaussJacobi } from "./rules.js";

/** The zeros of P_n^(a,b); none for n = 0. */
export function jacobiZeros(n: number, a: number, b: number): Float64Array {
  return n === 0 ? new Float64Array(0) : gaussJacobi(n, a, b).nodes;
}

/** The zeros of T_n. The sine keeps them symmetric. */
export function chebyshevZeros(n: number): Float64Array {
  return Float64Array.from({ length: n }, (_, j) => Math.sin((Math.PI * (2 * j + 1 - n)) / (2 * n)));
}

/** The degree + 1 extrema of T_degree, ends included. */
export function chebyshevExtrema(degree: number): Float64Array {
  return Float64Array.from({ length: degree + 1 }, (_, j) => Math.sin((Math.PI * (2 * j - degree)) / (2 * degree)));
}
