import { invariantSubspaces } from "../wasm/linalg.js";
import { columnsOf, largest, scaleRows } from "./blocks.js";
import { Matrix, checkFinite, checkSquare } from "./matrix.js";
import { times } from "./multiply.js";
import { schur } from "./schur.js";

/** Column k of the vectors belongs to value k. A complex pair stands side by side, the positive imaginary part first. */
export interface Eigensystem {
  /** The real and the imaginary parts. */
  readonly values: { readonly re: Float64Array; readonly im: Float64Array };
  /** Each of length 1. */
  readonly vectors: { readonly re: Matrix; readonly im: Matrix };
}

const MOST_SWEEPS = 50;

/** D⁻¹ A D with rows and columns of like size, by powers of two: Parlett and Reinsch, Numer. Math. 13 (1969). */
function balanced({ rows: n, data }: Matrix): { matrix: Matrix; scales: Float64Array } {
  const a = data.slice();
  const scales = new Float64Array(n).fill(1);
  for (let sweep = 0, changed = true; changed && sweep < MOST_SWEEPS; sweep++) {
    changed = false;
    for (let i = 0; i < n; i++) {
      // Counting the diagonal keeps a nearly triangular matrix from being scaled to no purpose.
      let [column, row] = [0, 0];
      for (let j = 0; j < n; j++) column += Math.abs(a[j + i * n]);
      for (let j = 0; j < n; j++) row += Math.abs(a[i + j * n]);
      const factor = 2 ** Math.trunc(Math.log2(row / column) / 2);
      if (!(column * factor + row / factor < 0.9 * (column + row))) continue;
      for (let j = 0; j < n; j++)
        [a[j + i * n], a[i + j * n]] =
          j === i ? [a[i + i * n], a[i + i * n]] : [a[j + i * n] * factor, a[i + j * n] / factor];
      scales[i] *= factor;
      changed = true;
    }
  }
  return { matrix: new Matrix(n, n, a), scales };
}

function valuesOf({ rows: n, data: t }: Matrix): Eigensystem["values"] {
  const re = Float64Array.from({ length: n }, (_, k) => t[k * (n + 1)]);
  const im = new Float64Array(n);
  for (let k = 0; k + 1 < n; k++) {
    const [below, above, half] = [t[k * (n + 1) + 1], t[k * (n + 1) + n], Math.abs(re[k] - re[k + 1]) / 2];
    if (below === 0) continue;
    const coupling = Math.sqrt(Math.abs(below)) * Math.sqrt(Math.abs(above));
    re[k] = re[k + 1] = (re[k] + re[k + 1]) / 2;
    im[k] = Math.sqrt(Math.max(0, coupling - half)) * Math.sqrt(coupling + half);
    im[k + 1] = -im[k];
  }
  return { re, im };
}

export function spectralRadius(A: Matrix): number {
  const { re, im } = valuesOf(schur(balanced(A).matrix).T);
  return largest(re.map((part, k) => Math.hypot(part, im[k])));
}

/**
 * The eigenvalues and right eigenvectors of a real square matrix, in no particular order. Where the vectors are nearly
 * dependent, as for collocation matrices beyond degree 16, compute with `schur` instead.
 */
export function eigen(A: Matrix): Eigensystem {
  const n = checkFinite(checkSquare(A, "A"), "A").rows;
  const { matrix, scales } = balanced(A);
  const { Q, T } = schur(matrix);
  const values = valuesOf(T);
  const re = scaleRows(times(Q, new Matrix(n, n, invariantSubspaces(n, T.data))), scales);
  const im = new Matrix(n, n);
  for (let k = 0; k < n; k++) {
    const [x, y] = [re, im].map((part) => columnsOf(part, k, k + 1).data);
    const paired = k + 1 < n && T.data[k * (n + 1) + 1] !== 0;
    const second = columnsOf(re, k + 1, k + (paired ? 2 : 1)).data;
    if (paired) {
      // The block [a b; c d] has the eigenvector (b, λ − a).
      const [b, shift] = [T.data[k * (n + 1) + n], values.re[k] - T.data[k * (n + 1)]];
      second.forEach((entry, i) => ([x[i], y[i]] = [b * x[i] + shift * entry, values.im[k] * entry]));
    }
    const unit = Math.max(largest(x), largest(y));
    const length = unit * Math.sqrt(x.reduce((sum, entry, i) => sum + (entry / unit) ** 2 + (y[i] / unit) ** 2, 0));
    for (const part of [x, y]) for (let i = 0; i < n; i++) part[i] /= length;
    if (!paired) continue;
    second.set(x);
    im.data.set(
      y.map((entry) => -entry),
      ++k * n,
    );
  }
  return { values, vectors: { re, im } };
}
