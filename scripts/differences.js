// Why our figures differ from a paper's. `scheme` holds for the whole method; a number is that of an example, from 1.
export const DIFFERENCES = {
  "variable-order-collocation": {
    6: "The printed errors could not be reproduced. They are several times those of the scheme as described.",
  },
  "weighted-jacobi": { 4: "The table measures the error of x^0.7 u at the points j/128, and we that of u." },
  "recurrence-collocation": {
    6: "The table sums squares over 21 points without weights, which gives √20 times the L² norm.",
  },
  "multi-domain": { scheme: "The first time step is implicit here, because the paper's blows up on graded meshes." },
  "fractional-pseudospectral": { 4: "Both figures are rounding errors." },
  "tempered-bernstein": {
    scheme: "The paper computes in 200 digits. In double precision, high degrees need graded nodes and a better basis.",
    3: "The paper measures at its nodes alone, and they are not graded.",
    4: "The paper's nodes are not graded. Ours reach rounding level, where its 200 digits go further.",
    5: "The solution lies in the basis, so each figure is the rounding of its arithmetic.",
    6: "The printed figures cannot hold, since the solution is not in the basis. A misprint in the source is corrected.",
  },
  "tempered-chebyshev": {
    5: "The paper does not give its two coefficients. We take 1 for both.",
    6: "The table's largest entry covers all times, and ours one. Misprints in the data are corrected.",
  },
  "petrov-galerkin": {
    scheme: "The default solver uses Schur forms. The paper's eigenvectors lose all digits by degree 20.",
  },
  "fractional-jacobi-galerkin": {
    scheme:
      "The matrix in time comes from quadrature. The paper's sums of gamma functions lose all digits by degree 12.",
    1: "The figure printed for t = 1 is below that for t = 0.8, although the error grows with t.",
    3: "Both figures are rounding errors.",
  },
  "legendre-galerkin": {
    scheme:
      "The load is by tanh-sinh, since the paper's sources are infinite at its Lobatto points. Time takes a Schur form.",
  },
  "tempered-galerkin": {
    scheme:
      'The default tempers the basis exactly. The paper\'s scheme is "projected", which magnifies errors by e^(λ · length).',
  },
  "leapfrog-galerkin": {
    scheme: "The paper leaves the first step open, and its tables show the error one step after t = 1.",
  },
  "spectral-penalty": {
    scheme: "The load follows the source's powers at both ends. A plain Gauss rule loses all digits on Example 4.",
  },
  laguerre: {
    scheme:
      "Errors are measured on a window, where the paper's norm has the weight e^−t. The load takes graded panels.",
  },
  "bernstein-banded": {
    scheme: "The projection goes through Legendre coefficients. The paper's dual basis loses all digits by degree 20.",
    1: "The table's L² column is √10 times the norm.",
  },
  "petrov-galerkin-elements": {
    1: "Table 6 repeats the figures for fading that keeps the corners. Dropping whole blocks errs more.",
  },
  "discontinuous-elements": {
    scheme: "The jump term is off by default, since it is unstable at even degree. `penalty: 1` is the paper's.",
    3: "The table gives only powers of ten.",
    4: "The paper states no mesh. Two elements come closest.",
    5: "The paper states no mesh, and its inflow value lacks a term t¹⁰.",
  },
  "deferred-correction": { 2: "Both figures are rounding errors." },
};
