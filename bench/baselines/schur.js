// Hessenberg and Schur forms, eigenvectors and Sylvester equations in plain JavaScript, after Golub and Van Loan,
// "Matrix Computations", §7.4–7.6. Matrices are column-major. There are no safeguards for degenerate ones.
import { multiply } from "./linalg.js";

function transpose(m, n, a) {
  const result = new Float64Array(m * n);
  for (let j = 0; j < n; j++) for (let i = 0; i < m; i++) result[j + i * n] = a[i + j * m];
  return result;
}

/** Turns the first `size` entries of v into the vector of the reflection I − v vᵀ that maps them to the first axis. */
function reflector(size, v) {
  let squares = 0;
  for (let i = 0; i < size; i++) squares += v[i] * v[i];
  const norm = v[0] < 0 ? -Math.sqrt(squares) : Math.sqrt(squares);
  v[0] += norm;
  const scale = norm === 0 ? 0 : 1 / Math.sqrt(norm * v[0]);
  for (let i = 0; i < size; i++) v[i] *= scale;
}

/** Reflects rows k … k + size − 1, in the columns from `first` on. */
function reflectRows(n, a, k, size, v, first) {
  for (let start = first * n + k; start < n * n; start += n) {
    let sum = 0;
    for (let i = 0; i < size; i++) sum += v[i] * a[start + i];
    for (let i = 0; i < size; i++) a[start + i] -= sum * v[i];
  }
}

/** Reflects columns k … k + size − 1, in their first `rows` rows. */
function reflectColumns(n, a, k, size, v, rows, work) {
  if (size === 3) {
    const [v0, v1, v2] = [v[0], v[1], v[2]];
    for (let i = k * n; i < k * n + rows; i++) {
      const sum = v0 * a[i] + v1 * a[i + n] + v2 * a[i + 2 * n];
      a[i] -= sum * v0;
      a[i + n] -= sum * v1;
      a[i + 2 * n] -= sum * v2;
    }
    return;
  }
  work.fill(0);
  for (let j = 0; j < size; j++) for (let i = 0, at = (k + j) * n, vj = v[j]; i < rows; i++) work[i] += a[at + i] * vj;
  for (let j = 0; j < size; j++) for (let i = 0, at = (k + j) * n, vj = v[j]; i < rows; i++) a[at + i] -= work[i] * vj;
}

/** Applies the reflection that v defines, at row and column k, to both sides of h and to q. */
function transform(n, { h, q, v, work }, k, size, first, rows) {
  reflector(size, v);
  reflectRows(n, h, k, size, v, first);
  reflectColumns(n, h, k, size, v, rows, work);
  reflectColumns(n, q, k, size, v, n, work);
}

export function hessenberg(n, a) {
  const state = { h: a.slice(), q: new Float64Array(n * n), v: new Float64Array(n + 2), work: new Float64Array(n) };
  for (let i = 0; i < n; i++) state.q[i * (n + 1)] = 1;
  for (let k = 1; k < n - 1; k++) {
    state.v.set(state.h.subarray((k - 1) * n + k, k * n));
    transform(n, state, k, n - k, k - 1, n);
    state.h.fill(0, (k - 1) * n + k + 1, k * n);
  }
  return state;
}

export function schur(n, a) {
  const state = hessenberg(n, a);
  const { h, v } = state;
  const at = (i, j) => h[i + j * n];
  for (let end = n - 1; end > 0;) {
    let top = end;
    while (
      top > 0 &&
      Math.abs(at(top, top - 1)) > Number.EPSILON * (Math.abs(at(top, top)) + Math.abs(at(top - 1, top - 1)))
    )
      top--;
    if (top > 0) h[top + (top - 1) * n] = 0;
    const trace = at(end - 1, end - 1) + at(end, end);
    const determinant = at(end - 1, end - 1) * at(end, end) - at(end - 1, end) * at(end, end - 1);
    if (top >= end - 1) {
      const half = (at(top, top) - at(end, end)) / 2;
      const discriminant = half * half + at(top, end) * at(end, top);
      if (top < end && discriminant >= 0) {
        v.set([half + (half < 0 ? -1 : 1) * Math.sqrt(discriminant), at(end, top)]);
        transform(n, state, top, 2, top, end + 1);
        h[end + top * n] = 0;
      }
      end = top - 1;
      continue;
    }
    v[0] = at(top, top) * (at(top, top) - trace) + at(top, top + 1) * at(top + 1, top) + determinant;
    v[1] = at(top + 1, top) * (at(top, top) + at(top + 1, top + 1) - trace);
    v[2] = at(top + 1, top) * at(top + 2, top + 1);
    for (let k = top; k < end; k++) {
      const size = Math.min(3, end - k + 1);
      if (k > top) for (let i = 0; i < size; i++) v[i] = at(k + i, k - 1);
      transform(n, state, k, size, Math.max(top, k - 1), Math.min(k + 4, end + 1));
      if (k > top) for (let i = 1; i < size; i++) h[k + i + (k - 1) * n] = 0;
    }
  }
  return { t: h, q: state.q };
}

const blockFrom = (n, t, k) => (k + 1 < n && t[k * (n + 1) + 1] !== 0 ? 2 : 1);

export function eigenvalues(n, t) {
  const [re, im] = [Float64Array.from({ length: n }, (_, k) => t[k * (n + 1)]), new Float64Array(n)];
  for (let k = 0; k < n; k += blockFrom(n, t, k)) {
    if (blockFrom(n, t, k) === 1) continue;
    im[k] = Math.sqrt(-(((re[k] - re[k + 1]) / 2) ** 2) - t[k * (n + 1) + 1] * t[k * (n + 1) + n]);
    [re[k], re[k + 1], im[k + 1]] = [(re[k] + re[k + 1]) / 2, (re[k] + re[k + 1]) / 2, -im[k]];
  }
  return { re, im };
}

const small = new Float64Array(20);

/** Gauss–Jordan elimination with pivoting on `small`, which holds `size` rows of five entries, the right side last. */
function solveSmall(size) {
  for (let k = 0; k < size; k++) {
    let pivot = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(small[5 * i + k]) > Math.abs(small[5 * pivot + k])) pivot = i;
    for (let j = k; j < 5 && pivot !== k; j++) {
      const held = small[5 * k + j];
      small[5 * k + j] = small[5 * pivot + j];
      small[5 * pivot + j] = held;
    }
    for (let j = 4; j >= k; j--) small[5 * k + j] /= small[5 * k + k];
    for (let i = 0; i < size; i++)
      if (i !== k) for (let j = 4; j >= k; j--) small[5 * i + j] -= small[5 * i + k] * small[5 * k + j];
  }
}

/** Solves S X + sign · X D = C in the first `end` rows of the columns of x from k on, where D is the block of T at k. */
function substitute(m, s, end, n, t, k, sign, x) {
  const width = blockFrom(n, t, k);
  while (end > 0) {
    const rows = end > 1 ? blockFrom(m, s, end - 2) : 1;
    end -= rows;
    small.fill(0);
    for (let j = 0; j < width; j++) {
      for (let i = 0; i < rows; i++) {
        const row = 5 * (j * rows + i);
        small[row + 4] = x[end + i + (k + j) * m];
        for (let l = 0; l < rows; l++) small[row + j * rows + l] += s[end + i + (end + l) * m];
        for (let l = 0; l < width; l++) small[row + l * rows + i] += sign * t[k + l + (k + j) * n];
      }
    }
    solveSmall(rows * width);
    for (let j = 0; j < width; j++) {
      for (let i = 0; i < rows; i++) {
        const [value, target, source] = [small[5 * (j * rows + i) + 4], (k + j) * m, (end + i) * m];
        x[target + end + i] = value;
        for (let l = 0; l < end; l++) x[target + l] -= s[source + l] * value;
      }
    }
  }
}

/** The eigenvalues, and for each diagonal block a basis of its invariant subspace. */
export function eigen(n, a) {
  const { t, q } = schur(n, a);
  const x = new Float64Array(n * n);
  for (let k = 0; k < n; k += blockFrom(n, t, k)) {
    for (let j = k; j < k + blockFrom(n, t, k); j++) {
      for (let i = 0; i < k; i++) x[i + j * n] = -t[i + j * n];
      x[j * (n + 1)] = 1;
    }
    substitute(n, t, k, n, t, k, -1, x);
  }
  return { ...eigenvalues(n, t), subspaces: multiply(n, n, n, q, x) };
}

function fromSchur(m, n, left, right, c) {
  const x = multiply(m, n, n, multiply(m, n, m, transpose(m, m, left.q), c), right.q);
  for (let k = 0; k < n; k += blockFrom(n, right.t, k)) {
    for (let j = k; j < k + blockFrom(n, right.t, k); j++) {
      for (let p = 0; p < k; p++)
        for (let i = 0, factor = right.t[p + j * n]; i < m; i++) x[i + j * m] -= x[i + p * m] * factor;
    }
    substitute(m, left.t, m, n, right.t, k, 1, x);
  }
  return multiply(m, n, n, multiply(m, n, m, left.q, x), transpose(n, n, right.q));
}

/** The X of A X + X B = C. */
export function sylvester(m, n, a, b, c) {
  return fromSchur(m, n, schur(m, a), schur(n, b), c);
}

/** The X of A X + X Aᵀ = C. The Schur form of Aᵀ is that of A, transposed and reversed. */
export function lyapunov(n, a, c) {
  const form = schur(n, a);
  const q = form.q.map((_, at) => form.q[(at % n) + (n - 1 - Math.floor(at / n)) * n]);
  return fromSchur(n, n, form, { q, t: transpose(n, n, form.t).reverse() }, c);
}
