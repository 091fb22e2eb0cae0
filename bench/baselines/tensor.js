// Products along one direction of a tensor, and the Lyapunov equation in many, in plain JavaScript. The first index is fastest.
import { multiply } from "./linalg.js";
import { schur } from "./schur.js";
import { symmetricEigen, transposed } from "./symmetric.js";

const product = (sizes) => sizes.reduce((all, size) => all * size, 1);

/** Applies a square matrix along one index. */
export function along(sizes, x, index, a) {
  const [before, n] = [product(sizes.slice(0, index)), sizes[index]];
  if (before === 1) return multiply(n, x.length / n, n, a, x);
  const y = new Float64Array(x.length);
  for (let start = 0; start < x.length; start += before * n) {
    for (let i = 0; i < n; i++) {
      for (let j = 0, target = start + i * before; j < n; j++) {
        const factor = a[i + j * n];
        for (let l = 0, source = start + j * before; l < before; l++) y[target + l] += factor * x[source + l];
      }
    }
  }
  return y;
}

const alongAll = (sizes, x, matrices) => matrices.reduce((y, a, index) => along(sizes, y, index, a), x);

/** The X of Σ_j (M ⊗ … ⊗ S_j ⊗ … ⊗ M) X = C, for symmetric definite pencils [S, M]. */
export function solveByDiagonalisation(sizes, pencils, c) {
  const spectra = pencils.map(([s, m], j) => symmetricEigen(sizes[j], s, m));
  const x = alongAll(
    sizes,
    c,
    spectra.map(({ vectors }, j) => transposed(sizes[j], vectors)),
  );
  const divide = (j, start, shift) => {
    const [{ values }, stride] = [spectra[j], product(sizes.slice(0, j))];
    if (j === 0) for (let i = 0; i < sizes[0]; i++) x[start + i] /= shift + values[i];
    else for (let i = 0; i < sizes[j]; i++) divide(j - 1, start + i * stride, shift + values[i]);
  };
  divide(sizes.length - 1, 0, 0);
  return alongAll(
    sizes,
    x,
    spectra.map(({ vectors }) => vectors),
  );
}

/** (x, y) ← (c̄ x + s y, c y − s x), on `count` entries at a stride, of which x starts at `first` and y `gap` later. */
function rotate({ re, im }, first, gap, count, stride, cRe, cIm, s) {
  for (let i = first; i < first + count * stride; i += stride) {
    const xRe = re[i],
      xIm = im[i],
      yRe = re[i + gap],
      yIm = im[i + gap];
    re[i] = cRe * xRe + cIm * xIm + s * yRe;
    im[i] = cRe * xIm - cIm * xRe + s * yIm;
    re[i + gap] = cRe * yRe - cIm * yIm - s * xRe;
    im[i + gap] = cRe * yIm + cIm * yRe - s * xIm;
  }
}

/** From a real Schur form to a complex one, with the rotations that do it. */
function triangular(n, t) {
  const form = { re: t.slice(), im: new Float64Array(n * n), rotations: [] };
  for (let k = 0, at = 0; k + 1 < n; k++, at += n + 1) {
    if (t[at + 1] === 0) continue;
    const half = (t[at] - t[at + n + 1]) / 2;
    const square = half * half + t[at + 1] * t[at + n];
    const vector = square < 0 ? [half, Math.sqrt(-square), t[at + 1]] : [half + Math.sqrt(square), 0, t[at + 1]];
    const [cRe, cIm, s] = vector.map((entry) => entry / Math.hypot(...vector));
    rotate(form, at, 1, n - k, n, cRe, cIm, s);
    rotate(form, k * n, n, k + 2, 1, cRe, -cIm, s);
    form.rotations.push([k, cRe, cIm, s]);
  }
  return form;
}

/** The X of Σ_j A_j ×_j X = C. */
export function solveBySchurForms(sizes, matrices, c) {
  const real = matrices.map((a, j) => schur(sizes[j], a));
  const forms = real.map(({ t }, j) => triangular(sizes[j], t));
  const strides = sizes.map((_, j) => product(sizes.slice(0, j)));
  const x = {
    re: alongAll(
      sizes,
      c,
      real.map(({ q }, j) => transposed(sizes[j], q)),
    ),
    im: new Float64Array(c.length),
  };
  const { re, im } = x;
  const rotateAll = (sign) =>
    forms.forEach(({ rotations }, j) => {
      for (let start = 0; start < c.length; start += strides[j] * sizes[j])
        for (const [k, cRe, cIm, s] of rotations)
          rotate(x, start + k * strides[j], strides[j], strides[j], 1, cRe, sign * cIm, sign * s);
    });
  const substitute = (j, start, shiftRe, shiftIm) => {
    const n = sizes[j],
      stride = strides[j],
      tRe = forms[j].re,
      tIm = forms[j].im;
    for (let k = n - 1; k >= 0; k--) {
      const slab = start + k * stride,
        dRe = shiftRe + tRe[k * n + k],
        dIm = shiftIm + tIm[k * n + k];
      if (j === 0) {
        const size = dRe * dRe + dIm * dIm;
        const xRe = (re[slab] * dRe + im[slab] * dIm) / size;
        const xIm = (im[slab] = (im[slab] * dRe - re[slab] * dIm) / size);
        re[slab] = xRe;
        for (let i = 0; i < k; i++) {
          re[start + i] -= tRe[k * n + i] * xRe - tIm[k * n + i] * xIm;
          im[start + i] -= tRe[k * n + i] * xIm + tIm[k * n + i] * xRe;
        }
        continue;
      }
      substitute(j - 1, slab, dRe, dIm);
      for (let i = 0; i < k; i++) {
        const fRe = tRe[k * n + i],
          fIm = tIm[k * n + i];
        for (let l = 0, target = start + i * stride; l < stride; l++) {
          re[target + l] -= fRe * re[slab + l] - fIm * im[slab + l];
          im[target + l] -= fRe * im[slab + l] + fIm * re[slab + l];
        }
      }
    }
  };
  rotateAll(1);
  substitute(sizes.length - 1, 0, 0, 0);
  rotateAll(-1);
  return alongAll(
    sizes,
    re,
    real.map(({ q }) => q),
  );
}
