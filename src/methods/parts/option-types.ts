// The options that several methods have. One name means the same in every method.

/** The same for all variables, or by variable: `{ x: 20, t: 8 }`. */
export type ByVariable = number | Readonly<Record<string, number>>;

/**
 * Places n points or elements on [0, 1]: `{ power: q }` at (j/n)^q, `{ ratio: r }` at r^(n−j) for j ≥ 1, and
 * `{ growth: g }` so that each is g times as long as the one before.
 */
export type Grading = { readonly power: number } | { readonly ratio: number } | { readonly growth: number };

export interface Degree {
  /** The degree of the polynomial through all nodes, ends included, of which there are `degree` + 1. */
  readonly degree?: ByVariable;
}

export interface PolynomialDegree {
  /** The highest degree of the polynomials in each variable. */
  readonly degree?: ByVariable;
}

export interface DegreeByElement {
  /** Of the polynomial on each element; an array gives one per element. */
  readonly degree?: ByVariable | readonly number[];
}

export interface Elements {
  /** How many, or their ends, from the lower end of the interval to the upper. */
  readonly elements?: number | readonly number[];
}

export interface EqualSteps {
  /** The number of equal time steps. */
  readonly steps?: number;
}

export interface Exponent {
  /** The leading power s of the basis at the end where the operators start, for u ~ (x − a)^s. */
  readonly exponent?: ByVariable;
}

export interface Steps {
  /** Selects time stepping, with this many equal steps. A nonlinear equation always takes steps. */
  readonly steps?: number;
}

export interface Jacobi {
  /** The exponents [a, b] of the Jacobi weight whose rule gives the nodes. */
  readonly jacobi?: readonly [a: number, b: number] | readonly number[];
}

export interface InteriorNodes {
  /** The nodes between the two ends. The default is "gauss". */
  readonly nodes?: "gauss" | "jacobi" | "chebyshev" | "chebyshev-lobatto" | "equispaced";
}

export interface PowerStep {
  /** The λ of polynomials in t^λ. */
  readonly powerStep?: number;
}
