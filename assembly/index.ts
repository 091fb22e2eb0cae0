export { allocate, mark, release } from "./arena";
export { run } from "./expression/interpreter";
export { inverseOneNorm, oneNorm } from "./linalg/condition";
export { hessenberg } from "./linalg/hessenberg";
export { luFactor, luSolve } from "./linalg/lu";
export { multiplyAdd } from "./linalg/multiply";
export { schur } from "./linalg/schur";
export { invariantSubspaces, sylvester } from "./linalg/sylvester";
export { addProduct, dot } from "./linalg/vectors";
export { buildElement, elementSize } from "./march/element";
export { measureRounding } from "./march/jacobian";
export { acceptElement, attemptElement } from "./march/step";
export { addAntiderivative, addField, addIntegral, createSystem, setEquations } from "./march/system";
export { fractionalChebyshevColumns } from "./polynomials/fractional-chebyshev";
export { fractionalJacobiColumns } from "./polynomials/fractional-jacobi";
export { jacobiRule } from "./polynomials/gauss-jacobi";
export { jacobiColumns } from "./polynomials/jacobi";
export { legendreMoments } from "./polynomials/legendre-moments";
export { weightedJacobiColumns } from "./polynomials/weighted-jacobi";

// V8 swaps in optimised code only between calls, so inner loops must stay functions of their own. Exporting them keeps
// the compiler from inlining them into their one caller.
export { reflectColumns, reflectRows } from "./linalg/hessenberg";
export { factorPanel } from "./linalg/lu";
export { multiplyTile } from "./linalg/multiply";
export { reflectNeighbours, reflectThreeRows } from "./linalg/schur";
export { substituteBlock } from "./linalg/sylvester";
export { recurChebyshev } from "./polynomials/fractional-chebyshev";
export { recurFractional } from "./polynomials/fractional-jacobi";
export { recur } from "./polynomials/jacobi";
export { recurDifferences } from "./polynomials/jacobi-zeros";
export { recurWeighted } from "./polynomials/weighted-jacobi";
