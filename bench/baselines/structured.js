// Banded and Toeplitz systems, the history sum and the Fourier transform in plain JavaScript.

/** Solves with a band stored as in `BandedMatrix`, by elimination with partial pivoting. */
export function bandedSolve(n, lower, upper, band, b) {
  const [width, top, height] = [lower + upper + 1, lower + upper, 2 * lower + upper + 1];
  const a = new Float64Array(n * height);
  for (let j = 0; j < n; j++) for (let k = 0; k < width; k++) a[j * height + lower + k] = band[j * width + k];
  const x = b.slice();
  for (let j = 0, last = 0; j < n; j++) {
    const diagonal = j * height + top;
    const below = Math.min(lower, n - 1 - j);
    let pivot = 0;
    for (let i = 1; i <= below; i++) if (Math.abs(a[diagonal + i]) > Math.abs(a[diagonal + pivot])) pivot = i;
    last = Math.max(last, Math.min(j + pivot + upper, n - 1));
    for (let k = j, row = diagonal; k <= last; k++, row += height - 1) {
      const leading = a[row + pivot];
      a[row + pivot] = a[row];
      a[row] = leading;
      if (k === j) for (let i = 1, inverse = 1 / leading; i <= below; i++) a[row + i] *= inverse;
      else for (let i = 1; i <= below; i++) a[row + i] -= leading * a[diagonal + i];
    }
    const leading = x[j + pivot];
    x[j + pivot] = x[j];
    x[j] = leading;
    for (let i = 1; i <= below; i++) x[j + i] -= leading * a[diagonal + i];
  }
  for (let j = n - 1; j >= 0; j--) {
    const xj = (x[j] /= a[j * height + top]);
    for (let i = Math.min(top, j); i > 0; i--) x[j - i] -= xj * a[j * height + top - i];
  }
  return x;
}

export function toeplitzSolve(c, b) {
  const x = b.slice();
  for (let j = 0; j < x.length; j++) {
    const xj = (x[j] /= c[0]);
    for (let i = j + 1; i < x.length; i++) x[i] -= xj * c[i - j];
  }
  return x;
}

/** Column k is Σ_j weights[count + k − j] · past_j, over the `count` columns of `past`. */
export function historySums(n, past, weights, ahead) {
  const count = past.length / n;
  const sums = new Float64Array(n * ahead);
  for (let k = 0; k < ahead; k++) {
    for (let j = 0; j < count; j++) {
      const weight = weights[count + k - j];
      for (let i = 0; i < n; i++) sums[k * n + i] += weight * past[j * n + i];
    }
  }
  return sums;
}

/** The radix-2 transform of interleaved complex numbers, whose count is a power of two. */
export function fft(data) {
  const n = data.length / 2;
  const [x, roots] = [new Float64Array(2 * n), new Float64Array(n)];
  for (let k = 0; k < n / 2; k++) {
    roots[2 * k] = Math.cos((2 * Math.PI * k) / n);
    roots[2 * k + 1] = -Math.sin((2 * Math.PI * k) / n);
  }
  for (let i = 0, reversed = 0; i < n; i++) {
    x[2 * reversed] = data[2 * i];
    x[2 * reversed + 1] = data[2 * i + 1];
    for (let bit = n >> 1; bit > 0 && ((reversed ^= bit) & bit) === 0;) bit >>= 1;
  }
  for (let gap = 2; gap <= n; gap *= 2) {
    for (let start = 0; start < 2 * n; start += 2 * gap) {
      for (let i = start, k = 0, step = (2 * n) / gap; i < start + gap; i += 2, k += step) {
        const re = roots[k] * x[i + gap] - roots[k + 1] * x[i + gap + 1];
        const im = roots[k] * x[i + gap + 1] + roots[k + 1] * x[i + gap];
        x[i + gap] = x[i] - re;
        x[i + gap + 1] = x[i + 1] - im;
        x[i] += re;
        x[i + 1] += im;
      }
    }
  }
  return x;
}
