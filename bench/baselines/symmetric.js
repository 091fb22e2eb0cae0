// The symmetric eigenproblem and the Gauss–Laguerre rule in plain JavaScript.
import { multiply } from "./linalg.js";

export function transposed(n, a) {
  const t = new Float64Array(n * n);
  for (let j = 0; j < n; j++) for (let i = 0; i < n; i++) t[j + i * n] = a[i + j * n];
  return t;
}

/** Shifted QR steps on the tridiagonal matrix (d, e), which also rotate the columns of q. */
function diagonalise(d, e, q, rows) {
  for (let last = d.length - 1; last > 0;) {
    let first = last;
    while (first > 0 && Math.abs(e[first - 1]) > 1.1e-16 * (Math.abs(d[first - 1]) + Math.abs(d[first]))) first--;
    if (first === last) {
      e[--last] = 0;
      continue;
    }
    const ratio = (d[last - 1] - d[last]) / (2 * e[last - 1]);
    let x = d[first] - d[last] + e[last - 1] / (ratio + (ratio < 0 ? -1 : 1) * Math.sqrt(ratio * ratio + 1));
    for (let k = first, bulge = e[first]; k < last; k++) {
      const length = Math.sqrt(x * x + bulge * bulge);
      const c = x / length;
      const s = bulge / length;
      if (k > first) e[k - 1] = length;
      const mixed = s * (d[k + 1] - d[k]) + 2 * c * e[k];
      d[k] += s * mixed;
      d[k + 1] -= s * mixed;
      x = e[k] = c * mixed - e[k];
      bulge = s * e[k + 1];
      e[k + 1] *= c;
      for (let i = k * rows; i < (k + 1) * rows; i++) {
        const held = q[i];
        q[i] = c * held + s * q[i + rows];
        q[i + rows] = c * q[i + rows] - s * held;
      }
    }
  }
}

/** Householder's reduction on the lower triangle. Returns the two diagonals and the orthogonal factor. */
function tridiagonal(n, matrix) {
  const a = matrix.slice();
  const [d, e, w, q] = [n, n, n, n * n].map((length) => new Float64Array(length));
  for (let k = 0; k < n; k++) {
    const v = a.subarray(k * n, (k + 1) * n);
    d[k] = v[k];
    let square = 0;
    for (let i = k + 1; i < n; i++) square += v[i] * v[i];
    if (square === 0) continue;
    e[k] = (v[k + 1] < 0 ? 1 : -1) * Math.sqrt(square);
    v[k + 1] -= e[k];
    for (let i = k + 1, length = Math.sqrt(-e[k] * v[k + 1]); i < n; i++) v[i] /= length;
    w.fill(0);
    for (let j = k + 1; j < n; j++) {
      let sum = a[j * n + j] * v[j];
      for (let i = j + 1, vj = v[j]; i < n; i++) {
        sum += a[j * n + i] * v[i];
        w[i] += a[j * n + i] * vj;
      }
      w[j] += sum;
    }
    let overlap = 0;
    for (let i = k + 1; i < n; i++) overlap += v[i] * w[i];
    for (let i = k + 1; i < n; i++) w[i] -= (overlap / 2) * v[i];
    for (let j = k + 1; j < n; j++)
      for (let i = j, vj = v[j], wj = w[j]; i < n; i++) a[j * n + i] -= v[i] * wj + w[i] * vj;
  }
  for (let k = n - 1; k >= 0; k--) {
    q[k * n + k] = 1;
    for (let j = k, v = (k - 1) * n; k > 0 && j < n; j++) {
      let sum = 0;
      for (let i = k; i < n; i++) sum += a[v + i] * q[j * n + i];
      for (let i = k; i < n; i++) q[j * n + i] -= sum * a[v + i];
    }
  }
  return [d, e, q];
}

/** L⁻ᵀ, for B = L Lᵀ. */
function inverseCholesky(n, b) {
  const [l, w] = [b.slice(), new Float64Array(n * n)];
  for (let j = 0; j < n; j++) {
    w[j * n + j] = 1;
    for (let k = 0; k < j; k++) {
      const factor = l[k * n + j];
      for (let i = j; i < n; i++) l[j * n + i] -= factor * l[k * n + i];
      for (let i = 0; i <= k; i++) w[j * n + i] -= factor * w[k * n + i];
    }
    const root = Math.sqrt(l[j * n + j]);
    for (let i = j * n; i < (j + 1) * n; i++) {
      l[i] /= root;
      w[i] /= root;
    }
  }
  return w;
}

/** Of A, or of the pencil (A, B), in no order. */
export function symmetricEigen(n, a, b) {
  const w = b && inverseCholesky(n, b);
  const [values, e, q] = tridiagonal(n, w ? multiply(n, n, n, transposed(n, w), multiply(n, n, n, a, w)) : a);
  diagonalise(values, e, q, n);
  return { values, vectors: w ? multiply(n, n, n, w, q) : q };
}

/** For the weight e^−x: the ascending nodes, and the weights times e^x. */
export function gaussLaguerre(n) {
  const nodes = Float64Array.from({ length: n }, (_, k) => 2 * k + 1);
  diagonalise(
    nodes,
    nodes.map((_, k) => (k + 1 < n ? k + 1 : 0)),
    undefined,
    0,
  );
  const scaledWeights = new Float64Array(n);
  nodes.sort();
  for (let pass = 0; pass < 2 * n; pass++) {
    const x = nodes[pass >> 1];
    let [value, difference, rescalings] = [1, 0, 0];
    for (let k = 0; k < n; k++) {
      difference = (k * difference - x * value) / (k + 1);
      value += difference;
      if (Math.abs(value) < 2 ** 256) continue;
      value /= 2 ** 256;
      difference /= 2 ** 256;
      rescalings++;
    }
    scaledWeights[pass >> 1] = (x / (n * difference) ** 2) * Math.exp(x - 512 * rescalings * Math.LN2);
    nodes[pass >> 1] -= (x * value) / (n * difference);
  }
  return { nodes, scaledWeights };
}
