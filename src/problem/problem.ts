/** An interval. An end is a number or a constant expression such as `"2 * pi"`; the upper one may be `"inf"`. */
export type Interval = readonly [lower: number | string, upper: number | string] | readonly (number | string)[];

/** A number, an expression, or a function. Written as `f`, that receives all variables in their order; as `f(t)`, those arguments. */
export type Parameter = number | string | ((...variables: number[]) => number);

/**
 * A problem as plain data.
 *
 * @example
 * { equation: "caputo(u, t, alpha) = -u", domain: { t: [0, 10] }, conditions: ["u(0) = 1"], parameters: { alpha: 0.5 } }
 */
export interface Problem {
  /** One equation, or one per unknown. */
  readonly equation: string | readonly string[];
  /** Each independent variable with its interval. The order of the keys is that of the arguments of `u(…)` and `at(…)`. */
  readonly domain: Readonly<Record<string, Interval>>;
  /** Initial and boundary conditions, such as `"u'(0) = 0"` or `"integral(u, t, 0.3) = 1 at t = 0"`. */
  readonly conditions?: string | readonly string[];
  /** Named values. Expressions may use the variables and each other, in any order. */
  readonly parameters?: Readonly<Record<string, Parameter>>;
  /** The names of the unknown functions; `["u"]` when left out. */
  readonly unknowns?: string | readonly string[];
}
