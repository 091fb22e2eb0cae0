export { type BandedFactorisation, BandedMatrix, bandedLu } from "./banded.js";
export { type Eigensystem, eigen } from "./eigen.js";
export { type LuFactorisation, lu } from "./lu.js";
export { Matrix } from "./matrix.js";
export { multiply } from "./multiply.js";
export { type HessenbergForm, type SchurForm, hessenberg, schur } from "./schur.js";
export { solveLyapunov, solveSylvester } from "./sylvester.js";
export { type SymmetricEigensystem, symmetricEigen } from "./symmetric.js";
