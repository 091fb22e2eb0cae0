import { type IvpEquation, type IvpSystem, readIvp } from "../problem/ivp.js";
import type { Solution } from "../solution/types.js";
import type { CommonOptions } from "./options.js";
import { readAndSolve } from "./solve.js";

/** The options of `solve` that apply to `solveIvp`. */
export type IvpOptions = Pick<CommonOptions, "tolerance" | "window" | "onProgress" | "timeLimit">;

/**
 * Solves a system of Caputo equations whose right side is code, to a tolerance. Other operators go through `solve`.
 *
 * Jumps in `f` are found, and it is scanned for pulses at 2048 times with `y0` for y. A shorter pulse can fall between
 * these; `solve` reads it from the equation.
 *
 * @example
 * solveIvp({ order: 0.7, f: (t, y) => [y[1], -y[0]], y0: [1, 0], span: [0, 100] }).component(0).at(50);
 */
export function solveIvp(system: IvpSystem, options?: IvpOptions): Solution;
/**
 * Solves one Caputo equation whose right side is code, to a tolerance.
 *
 * @example solveIvp({ order: 0.5, f: (t, y) => -y, y0: 1, span: [0, 10] }).at(2.5);
 */
export function solveIvp(equation: IvpEquation, options?: IvpOptions): Solution;
export function solveIvp(ivp: IvpSystem | IvpEquation, options: IvpOptions = {}): Solution {
  return readAndSolve(() => readIvp(ivp), options);
}
