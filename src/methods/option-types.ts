// The options of the named methods. One name means the same in every method.

/** The same for all variables, or by variable: `{ x: 20, t: 8 }`. */
export type ByVariable = number | Readonly<Record<string, number>>;

/**
 * Places n points or elements on [0, 1]: `{ power: q }` at (j/n)^q, `{ ratio: r }` at r^(n−j) for j ≥ 1, and
 * `{ growth: g }` so that each is g times as long as the one before.
 */
export type Grading = { readonly power: number } | { readonly ratio: number } | { readonly growth: number };

interface Degree {
  /** The degree of the polynomial through all nodes, ends included, of which there are `degree` + 1. */
  readonly degree?: ByVariable;
}

interface PolynomialDegree {
  /** The highest degree of the polynomials in each variable. */
  readonly degree?: ByVariable;
}

interface DegreeByElement {
  /** Of the polynomial on each element; an array gives one per element. */
  readonly degree?: ByVariable | readonly number[];
}

interface Elements {
  /** How many, or their ends, from the lower end of the interval to the upper. */
  readonly elements?: number | readonly number[];
}

interface EqualSteps {
  /** The number of equal time steps. */
  readonly steps?: number;
}

interface Exponent {
  /** The leading power s of the basis at the end where the operators start, for u ~ (x − a)^s. */
  readonly exponent?: ByVariable;
}

interface Steps {
  /** Selects time stepping, with this many equal steps. A nonlinear equation always takes steps. */
  readonly steps?: number;
}

interface Jacobi {
  /** The exponents [a, b] of the Jacobi weight whose rule gives the nodes. */
  readonly jacobi?: readonly [a: number, b: number] | readonly number[];
}

interface InteriorNodes {
  /** The nodes between the two ends. The default is "gauss". */
  readonly nodes?: "gauss" | "jacobi" | "chebyshev" | "chebyshev-lobatto" | "equispaced";
}

interface PowerStep {
  /** The λ of polynomials in t^λ. */
  readonly powerStep?: number;
}

/** By name, the options that each method adds to those of every solve. */
export interface MethodOptions {
  "fractional-collocation": Degree & Exponent & InteriorNodes & Steps;
  "variable-order-collocation": Degree &
    Exponent &
    InteriorNodes &
    Steps & {
      /** Imposes the initial value of a Caputo problem weakly, as Ξ (u − u₀) beside the time derivative. The paper takes 1e15. */
      readonly penalty?: number;
    };
  "weighted-jacobi": Exponent &
    Jacobi &
    Steps & {
      /** The paper's N: there are N + 1 nodes, of which Lobatto's lose the one at the weighted end. */
      readonly degree?: ByVariable;
      /** The default is "lobatto". Radau's include the end that has no weight. */
      readonly nodes?: "lobatto" | "gauss" | "radau";
    };
  "recurrence-collocation": Degree;
  "multi-domain": DegreeByElement &
    Elements &
    Jacobi &
    Steps & {
      /** Places a count of elements. The default is uniform. */
      readonly grading?: Grading;
      /** The τ of τ [u′(x⁺) − u′(x⁻)] beside the fractional derivative at each joint. The default is 1e8; 0 turns it off. */
      readonly penalty?: number;
    };
  birkhoff: Exponent &
    Jacobi & {
      /** The paper's N: the number of nodes and of basis functions, whose polynomial factor has degree N − 1. */
      readonly degree?: ByVariable;
      /** The default is "lobatto". */
      readonly nodes?: "lobatto" | "radau";
      /** Three systems for the same function. The default is "birkhoff". */
      readonly variant?: "birkhoff" | "direct" | "preconditioned";
    };
  "fractional-pseudospectral": PowerStep & {
    /** Of the highest derivative, as a polynomial in t^powerStep. There are `degree` + 1 nodes. */
    readonly degree?: ByVariable;
    /** The default is "gauss". Stiff problems favour "radau". */
    readonly nodes?: "gauss" | "radau";
    /** The default is "integral". The other two take a single derivative, whose order is their `powerStep`. */
    readonly variant?: "integral" | "differential" | "preconditioned";
  };
  "tempered-bernstein": PowerStep & {
    /** Of the solution, as a polynomial in t^powerStep. There are `degree` nodes. */
    readonly degree?: ByVariable;
    /** The default is "chebyshev". */
    readonly nodes?: "chebyshev" | "gauss";
    /** Applied to the nodes. The default power is 1/powerStep; 1 gives the paper's nodes. */
    readonly grading?: { readonly power: number };
    /** Selects the paper's series for the derivative, cut after this many terms. It is good to about degree 20. */
    readonly truncation?: number;
  };
  "tempered-chebyshev": Degree &
    Steps & {
      /** The default is "differential". "integral" integrates an equation of order up to 1 first. */
      readonly variant?: "differential" | "integral";
    };
  "petrov-galerkin": {
    /** Of the polynomial factor. The paper's N is one more. */
    readonly degree?: ByVariable;
    /** The default is "schur". "eigen" is the paper's diagonalisation, which fails from about degree 16. */
    readonly variant?: "schur" | "eigen";
    /** The Gauss–Jacobi points per variable for the load: by default `degree` + 10, and `degree` + 3 beyond four variables. */
    readonly quadrature?: { readonly points?: number };
  };
  "fractional-jacobi-galerkin": PowerStep & {
    /** In space, and in t^powerStep. */
    readonly degree?: ByVariable;
    /** The exponents [a, b] of the Jacobi weight, in all variables. */
    readonly jacobi?: Jacobi["jacobi"];
    /** The default is "galerkin", with accurate integrals. "quadrature" takes Gauss sums of `degree` + 1 points. */
    readonly variant?: "galerkin" | "quadrature";
  };
  "legendre-galerkin": PolynomialDegree & {
    /** The default is "direct" where each coefficient depends on its own direction alone, and else "iterative". */
    readonly variant?: "direct" | "iterative";
  };
  "tempered-galerkin": PolynomialDegree & {
    /** The default is "direct", which tempers the basis exactly. "projected" is the paper's, for weak tempering. */
    readonly variant?: "direct" | "projected";
  };
  "leapfrog-galerkin": PolynomialDegree &
    EqualSteps & {
      /** For the load. The default is the paper's "gauss", but "tanh-sinh" when refining to a tolerance. */
      readonly quadrature?: { readonly rule?: "gauss" | "tanh-sinh" };
    };
  "spectral-penalty": EqualSteps & {
    /** Of the polynomial factor. */
    readonly degree?: ByVariable;
    /** The default is "penalty". In "tau", the conditions replace the last two tests. */
    readonly variant?: "penalty" | "tau";
    /** Multiplies the paper's ρ±. The default is 1, which conditions on the flux should keep. */
    readonly penalty?: number;
    /** The exponents of the tests' weight, with conditions on the fractional integral. The default is [α/2, α/2]. */
    readonly jacobi?: Jacobi["jacobi"];
  };
  laguerre: Exponent & {
    /** Of the polynomial factor. The paper's N is one more. */
    readonly degree?: ByVariable;
    /** In a distributed order. The default is "gauss" with 16 points. */
    readonly quadrature?: { readonly rule?: "gauss" | "trapezoid"; readonly points?: number };
  };
  "bernstein-banded": PolynomialDegree &
    EqualSteps & {
      /** The default is "banded", for data that are entire in x and a degree up to 40. "galerkin" takes any. */
      readonly variant?: "banded" | "galerkin";
    };
  "petrov-galerkin-elements": DegreeByElement &
    Elements & {
      /** "kernel" is the power 1/(α − 1). The default is uniform for a given count, and else `{ growth: 2 }` on 30 elements. */
      readonly grading?: Grading | "kernel";
      /** Grades only the first `count` elements, over this fraction of the interval. The rest are uniform. */
      readonly layer?: readonly [fraction: number, count: number] | readonly number[];
      /** The default is "local". "global" tests are ill-conditioned beyond degree 3. */
      readonly variant?: "local" | "global";
      /** How many preceding elements keep their whole history block. The default is all. */
      readonly memory?: number;
      /** What older blocks keep. The default, "full", is nothing; "diagonal" is the edges and the diagonal. */
      readonly fading?: "full" | "corners" | "edges" | "diagonal";
    };
  "discontinuous-elements": Elements & {
    /** On each element. In spectral time, the paper's N is one more. */
    readonly degree?: ByVariable;
    /** The number of elements in time, for "discontinuous-time". */
    readonly steps?: number;
    /** The default is "spectral-time". */
    readonly variant?: "spectral-time" | "discontinuous-time";
    /** Multiplies the jump term. The default is 0; the paper has 1, which needs an odd degree. */
    readonly penalty?: number;
    /** Places a count of elements, in both variables. The default is uniform. */
    readonly grading?: Grading;
  };
  "deferred-correction": Elements & {
    /** On each element in time; in a periodic variable, the number of points N, for the modes −N/2 … N/2. */
    readonly degree?: ByVariable;
    /** The pieces into which the first element is cut. The default is 12, and 1 leaves it whole. */
    readonly levels?: number;
    /** Of those pieces. The default ratio is 0.3. */
    readonly grading?: { readonly ratio: number };
    /** The default is "gmres", Newton's iteration preconditioned by a sweep. "plain" repeats the sweeps. */
    readonly variant?: "gmres" | "plain";
    /** The default is "implicit". */
    readonly sweep?: "implicit" | "explicit";
    /** Of GMRES. The default is `degree` + 1, and 30 with space variables. */
    readonly restart?: number;
  };
}

export type MethodName = keyof MethodOptions;
