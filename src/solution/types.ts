/** Why part of the promise does not hold, or holds in another form. */
export interface Warning {
  /**
   * - `unbounded`: the solution is infinite at a point; the tolerance holds outside the nearest thousandth.
   * - `thin-layer`: it changes in a layer too thin for double precision; likewise.
   * - `corner`: the initial value or its slope jumps, or disagrees with a boundary condition; it holds from a thousandth of the time on.
   *   Or two boundary values disagree; it holds outside the nearest thousandth of each side.
   * - `tolerance-raised`: the tolerance was below 1e-13, which cannot be certified.
   * - `argument-order`: a JavaScript function names its arguments in another order than it receives them.
   * - `ill-conditioned`: a named method loses digits to rounding on this problem.
   * - `unstable`: its scheme or its equation has growing modes, as with explicit steps that are too long.
   * - `inconsistent`: no function solves the problem that a named method was given at a fixed resolution.
   * - `short-reach`: on the half line, a fixed degree has lost its digits from the point that the message names.
   *
   * Later releases may add codes.
   */
  readonly code:
    | "unbounded"
    | "thin-layer"
    | "corner"
    | "tolerance-raised"
    | "argument-order"
    | "ill-conditioned"
    | "unstable"
    | "inconsistent"
    | "short-reach"
    | (string & {});
  /** For people. Its words may change between releases; the code does not. */
  readonly message: string;
}

/** How a solution was obtained, and how far to trust it. */
export interface SolutionInfo {
  /** What did the work. */
  readonly method: string;
  /** False on the solution that a `ConvergenceError` carries. */
  readonly converged: boolean;
  /**
   * An upper estimate of the largest error anywhere in the domain, divided by the largest magnitude of the solution; in
   * a system, the worst over the unknowns. Undefined where no second solve checked it.
   */
  readonly errorEstimate: number | undefined;
  /** The number of values that were solved for. */
  readonly degreesOfFreedom: number;
  /** Where the tolerance does not hold, or why the result is in doubt. Usually empty. */
  readonly warnings: readonly Warning[];
  /** Of the collocation matrix in the ∞-norm, from the methods whose papers report it: `tempered-bernstein`. */
  readonly conditionNumber?: number;
  /** Of the Krylov iteration or the sweeps, where a named method iterates; with several systems, the most that one took. */
  readonly iterations?: number;
}

/** A solution on a grid. */
export interface Samples {
  /** The points, by variable. */
  readonly axes: Record<string, Float64Array>;
  /** The values at all combinations of the points, by unknown, with the last variable running fastest. */
  readonly values: Record<string, Float64Array>;
}

/** The solution of a problem, as a function on its domain. It holds no resources. */
export interface Solution {
  /** The method, the error estimate and any warnings. */
  readonly info: SolutionInfo;
  /** Where it can be evaluated: the problem's domain, or less on a half line or after a failure. */
  readonly domain: Readonly<Record<string, readonly [lower: number, upper: number]>>;
  /** The names of the unknown functions, in the problem's order. */
  readonly unknowns: readonly string[];

  /** The value at a point, with one argument per variable in the domain's order. On a system, use `component` first. */
  at(...point: number[]): number;

  /**
   * The values on a grid. Give each variable a count of equally spaced points, ends included, or the points
   * themselves. A variable that is left out gets 101.
   */
  sample(points?: Readonly<Record<string, number | ArrayLike<number>>>): Samples;

  /**
   * Any expression of the solution at a point, such as a flux, a stress or a residual. It may use the problem's
   * parameters. A derivative is less accurate than the solution itself.
   *
   * @example u.evaluate("caputo(u, t, 0.3)", 2.5)
   */
  evaluate(expression: string, ...point: number[]): number;

  /** One unknown of a system, by name or by index from 0. */
  component(unknown: string | number): Solution;
}
