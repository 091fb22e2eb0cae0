// The trigonometric interpolant of values at equally spaced points, the first at the lower end of a period.
import { filled } from "../../linalg/blocks.js";
import { type Basis, classical, combined } from "./basis.js";

/** Of the modes of a discrete Fourier transform, in its order. With an even count, the highest has both signs. */
export function wavenumbers(count: number, length: number): Float64Array {
  return Float64Array.from({ length: count }, (_, j) => (2 * Math.PI * (2 * j > count ? j - count : j)) / length);
}

export function fourierBasis(count: number, length: number): Basis {
  const k = wavenumbers(count, length);
  // A cosine for each wavenumber from 0 up, and a sine for each below it.
  const mode = (j: number, x: number, order: number): number =>
    k[j] ** order * Math.cos(k[j] * x + ((order + Number(k[j] < 0)) * Math.PI) / 2);
  const modes = classical(count, "Fourier modes", (order, { fromLower }) =>
    filled(fromLower.length, count, (i, j) => mode(j, fromLower[i], order)),
  );
  const share = (j: number): number => (j === 0 || 2 * j === count ? 1 : 2) / count;
  return combined(
    modes,
    filled(count, count, (j, i) => share(j) * mode(j, (i * length) / count, 0)),
  );
}
