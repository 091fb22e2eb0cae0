// The discrete Fourier transform, Σ_j x_j e^(−2πijk/n), along one index of a complex tensor. Stockham's self-sorting
// form: Van Loan, "Computational Frameworks for the Fast Fourier Transform" (1992), §2.4. Any length works; a prime factor
// p costs p operations per entry.
import { mark, release } from "./arena";
import { Doubles } from "./arrays";
import { conjugate, times, turned } from "./complex";
import { add, sub } from "./lanes";
import { copy } from "./linalg/vectors";

// A pass splits each transform of length radix · m, whose entries lie `gap` doubles apart, into `radix` of length m.
// `roots` holds the n-th roots of unity, and that of the pass's length lies `step` doubles into it.

export function passOfFour(m: i32, gap: i32, roots: Doubles, step: i32, x: Doubles, y: Doubles): void {
  const quarter = m * gap;
  for (let j = 0; j < m; j++, x = x.from(gap), y = y.from(4 * gap)) {
    const w1 = roots.pair(j * step);
    const w2 = roots.pair(2 * j * step);
    const w3 = roots.pair(3 * j * step);
    for (let i = 0; i < gap; i += 2) {
      const evenSum = add(x.pair(i), x.pair(i + 2 * quarter));
      const evenDifference = sub(x.pair(i), x.pair(i + 2 * quarter));
      const oddSum = add(x.pair(i + quarter), x.pair(i + 3 * quarter));
      const oddDifference = turned(sub(x.pair(i + quarter), x.pair(i + 3 * quarter)));
      y.setPair(i, add(evenSum, oddSum));
      y.setPair(i + gap, times(w1, sub(evenDifference, oddDifference)));
      y.setPair(i + 2 * gap, times(w2, sub(evenSum, oddSum)));
      y.setPair(i + 3 * gap, times(w3, add(evenDifference, oddDifference)));
    }
  }
}

export function passOfTwo(m: i32, gap: i32, roots: Doubles, step: i32, x: Doubles, y: Doubles): void {
  for (let j = 0; j < m; j++, x = x.from(gap), y = y.from(2 * gap)) {
    const w = roots.pair(j * step);
    for (let i = 0; i < gap; i += 2) {
      y.setPair(i, add(x.pair(i), x.pair(i + m * gap)));
      y.setPair(i + gap, times(w, sub(x.pair(i), x.pair(i + m * gap))));
    }
  }
}

export function passOfAny(radix: i32, m: i32, gap: i32, roots: Doubles, step: i32, x: Doubles, y: Doubles): void {
  for (let j = 0; j < m; j++, x = x.from(gap)) {
    for (let k = 0; k < radix; k++, y = y.from(gap)) {
      const w = roots.pair(j * k * step);
      for (let i = 0; i < gap; i += 2) {
        let sum = x.pair(i);
        for (let l = 1, power = k; l < radix; l++, power += power + k < radix ? k : k - radix)
          sum = add(sum, times(roots.pair(power * m * step), x.pair(i + l * m * gap)));
        y.setPair(i, times(w, sum));
      }
    }
  }
}

function radixOf(length: i32): i32 {
  if (length % 4 == 0) return 4;
  for (let radix = 2; radix * radix <= length; radix++) if (length % radix == 0) return radix;
  return length;
}

/** e^(−2πik/n) for k < n. Symmetries save sines, and keep the arguments small. */
export function rootsOfUnity(n: i32, roots: Doubles): void {
  for (let k = 0; k < n; k++) {
    if (2 * k > n) roots.setPair(2 * k, conjugate(roots.pair(2 * (n - k))));
    else if (n % 4 == 0 && 4 * k >= n) roots.setPair(2 * k, f64x2.neg(turned(roots.pair(2 * k - n / 2))));
    else roots.setPair(2 * k, f64x2(Math.cos((2 * Math.PI * k) / n), -Math.sin((2 * Math.PI * k) / n)));
  }
}

/** Transforms in place along the middle index of x, whose sizes are before × n × after. */
export function fft(before: i32, n: i32, after: i32, roots: Doubles, x: Doubles): void {
  const marked = mark();
  const size = 2 * before * n;
  const spare = Doubles.uninitialised(size);
  for (let l = 0; l < after; l++, x = x.from(size)) {
    let source = x;
    let target = spare;
    for (let length = n; length > 1;) {
      const radix = radixOf(length);
      const step = (2 * n) / length;
      length /= radix;
      if (radix == 4) passOfFour(length, before * step, roots, step, source, target);
      else if (radix == 2) passOfTwo(length, before * step, roots, step, source, target);
      else passOfAny(radix, length, before * step, roots, step, source, target);
      const written = target;
      target = source;
      source = written;
    }
    if (source != x) copy(size, source, x);
  }
  release(marked);
}

/** x ← the conjugate of w x, entry by entry. Conjugating around the transform inverts it, but for a factor n. */
export function conjugateProducts(count: i32, w: Doubles, x: Doubles): void {
  for (let i = 0; i < 2 * count; i += 2) x.setPair(i, conjugate(times(w.pair(i), x.pair(i))));
}
