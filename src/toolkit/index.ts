export type { OperatorName } from "../operators/names.js";
export { bernsteinDerivative } from "./bernstein-derivative.js";
export { type Correction, type CorrectionOptions, correctionMatrix } from "./correction-matrix.js";
export {
  type Differintegral,
  type DifferintegrateOptions,
  type SampledData,
  differintegrate,
} from "./differintegrate.js";
export { type OperatorMatrixOptions, operatorMatrix } from "./operator-matrix.js";
export type { OperatorOptions } from "./settings.js";
