// Dense linear algebra in plain JavaScript: column-major typed arrays, with every inner loop at unit stride.

/** The product of an m × k and a k × n matrix. */
export function multiply(m, n, k, a, b) {
  const c = new Float64Array(m * n);
  for (let j = 0; j < n; j++) {
    const target = j * m;
    for (let p = 0; p < k; p++) {
      const factor = b[p + j * k];
      const source = p * m;
      for (let i = 0; i < m; i++) c[target + i] += a[source + i] * factor;
    }
  }
  return c;
}

/** Gaussian elimination with partial pivoting, on a copy. */
export function lu(n, matrix) {
  const a = matrix.slice();
  const pivots = new Int32Array(n);
  for (let k = 0; k < n; k++) {
    const column = k * n;
    let pivot = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(a[column + i]) > Math.abs(a[column + pivot])) pivot = i;
    pivots[k] = pivot;
    for (let j = 0; j < n * n; j += n) {
      const held = a[j + k];
      a[j + k] = a[j + pivot];
      a[j + pivot] = held;
    }
    const inverse = 1 / a[column + k];
    for (let i = k + 1; i < n; i++) a[column + i] *= inverse;
    for (let target = column + n; target < n * n; target += n) {
      const factor = a[target + k];
      for (let i = k + 1; i < n; i++) a[target + i] -= a[column + i] * factor;
    }
  }
  return { n, a, pivots };
}

export function solve({ n, a, pivots }, b) {
  const x = b.slice();
  for (let k = 0; k < n; k++) [x[k], x[pivots[k]]] = [x[pivots[k]], x[k]];
  for (let k = 0; k < n; k++) for (let i = k + 1, xk = x[k]; i < n; i++) x[i] -= a[k * n + i] * xk;
  for (let k = n - 1; k >= 0; k--) {
    const xk = (x[k] /= a[k * n + k]);
    for (let i = 0; i < k; i++) x[i] -= a[k * n + i] * xk;
  }
  return x;
}
