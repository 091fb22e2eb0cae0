// The Lyapunov equation in any number of directions, Σ_j T_j ×_j X = C, where T_j acts along index j of the tensor and is
// upper triangular but for 2 × 2 blocks. A rotation per block makes it triangular over the complex numbers, and
// substitution runs through the directions recursively: Li, Tian and Sun, J. Comput. Phys. 229 (2010). Zeros are skipped,
// so diagonal matrices cost one division per entry.
import { mark, record, release } from "../arena";
import { Doubles, List, list } from "../arrays";
import { conjugate, im, over, re, times } from "../complex";
import { spend } from "../host";
import { add, div, mul, splat, sub, total } from "../lanes";

@unmanaged
export class Direction {
  n: i32;
  /** The entries between two consecutive values of this index. */
  stride: i32;
  /** Complex, and upper triangular. */
  r!: Doubles;
  /** Per column, its first row that is not zero. */
  tops!: List<i32>;
  /** Per index k, the (c, s) of the rotation of k and k + 1, with c complex and s real; s = 0 where there is none. */
  cosines!: Doubles;
  sines!: Doubles;
  /** The direction of the next faster index. */
  inner!: Direction;
}

/** (x, y) ← (c̄ x + s y, c y − s x), on `count` complex entries at a stride. */
export function rotateComplex(count: i32, stride: i32, cRe: f64, cIm: f64, s: f64, x: Doubles, y: Doubles): void {
  const c = f64x2(cRe, cIm);
  for (let i = 0; i < 2 * count * stride; i += 2 * stride) {
    const first = x.pair(i);
    x.setPair(i, add(times(conjugate(c), first), mul(splat(s), y.pair(i))));
    y.setPair(i, sub(times(c, y.pair(i)), mul(splat(s), first)));
  }
}

/** y −= factor · x, on complex entries. */
function subtractMultiple(count: i32, factor: v128, x: Doubles, y: Doubles): void {
  for (let i = 0; i < 2 * count; i += 2) y.setPair(i, sub(y.pair(i), times(factor, x.pair(i))));
}

function directionOf(n: i32, stride: i32, t: Doubles): Direction {
  const direction = record<Direction>();
  const r = (direction.r = Doubles.uninitialised(2 * n * n));
  direction.n = n;
  direction.stride = stride;
  direction.tops = list<i32>(n);
  direction.cosines = Doubles.zeros(2 * n);
  direction.sines = Doubles.zeros(n);
  for (let i = 0; i < n * n; i++) r.setPair(2 * i, f64x2(t[i], 0));
  for (let k = 0; k + 1 < n; k++) {
    const at = k * n + k;
    if (t[at + 1] == 0) continue;
    // The block [a b; c d] has the eigenvector (λ − d, c), which the rotation takes to the first unit vector.
    const unit = abs(t[at + 1]) + abs(t[at + n]);
    const half = (t[at] - t[at + n + 1]) / (2 * unit);
    const square = half * half + (t[at + 1] / unit) * (t[at + n] / unit);
    const gap = square < 0 ? f64x2(half, sqrt(-square)) : f64x2(half + copysign(sqrt(square), half), 0);
    const length = sqrt(total(mul(gap, gap)) + (t[at + 1] / unit) ** 2);
    const c = div(gap, splat(length));
    const s = (direction.sines[k] = t[at + 1] / unit / length);
    direction.cosines.setPair(2 * k, c);
    rotateComplex(n - k, n, re(c), im(c), s, r.from(2 * at), r.from(2 * at + 2));
    rotateComplex(k + 2, 1, re(c), -im(c), s, r.from(2 * k * n), r.from(2 * (k + 1) * n));
  }
  for (let j = 0; j < n; j++) {
    let top = 0;
    while (top < j && !v128.any_true(f64x2.abs(r.pair(2 * (j * n + top))))) top++;
    direction.tops[j] = top;
  }
  return direction;
}

/** Takes a tensor of `count` entries into the rotated basis of one direction, or with sign −1 back. */
function rotateAlong(direction: Direction, count: i32, sign: f64, x: Doubles): void {
  const stride = direction.stride;
  for (let start = 0; start < count; start += stride * direction.n) {
    for (let k = 0; k + 1 < direction.n; k++) {
      const s = direction.sines[k];
      const slab = x.from(2 * (start + k * stride));
      const c = direction.cosines.from(2 * k);
      if (s != 0) rotateComplex(stride, 1, c[0], sign * c[1], sign * s, slab, slab.from(2 * stride));
    }
  }
}

/** Solves in this direction and the `depth` inside it, with a shift from those outside. */
export function substituteAlong(direction: Direction, depth: i32, shiftRe: f64, shiftIm: f64, x: Doubles): void {
  const stride = direction.stride;
  for (let j = direction.n - 1; j >= 0; j--) {
    const column = direction.r.from(2 * j * direction.n);
    const shift = add(f64x2(shiftRe, shiftIm), column.pair(2 * j));
    const slab = x.from(2 * j * stride);
    const top = direction.tops[j];
    if (depth == 0) {
      slab.setPair(0, over(slab.pair(0), shift));
      subtractMultiple(j - top, slab.pair(0), column.from(2 * top), x.from(2 * top));
      continue;
    }
    spend(<f64>stride * direction.n);
    substituteAlong(direction.inner, depth - 1, re(shift), im(shift), slab);
    for (let i = top; i < j; i++) subtractMultiple(stride, column.pair(2 * i), slab, x.from(2 * i * stride));
  }
}

/** Overwrites C with X, which is not finite if the system is singular. `matrices` holds the T_j one after another. */
export function kroneckerSubstitute(directions: i32, sizes: List<i32>, matrices: Doubles, c: Doubles): void {
  const marked = mark();
  const all = list<Direction>(directions);
  let count = 1;
  for (let j = 0; j < directions; j++) {
    all[j] = directionOf(sizes[j], count, matrices);
    all[j].inner = all[max(0, j - 1)];
    matrices = matrices.from(sizes[j] * sizes[j]);
    count *= sizes[j];
  }
  const x = Doubles.uninitialised(2 * count);
  for (let i = 0; i < count; i++) x.setPair(2 * i, f64x2(c[i], 0));
  for (let j = 0; j < directions; j++) rotateAlong(all[j], count, 1, x);
  substituteAlong(all[directions - 1], directions - 1, 0, 0, x);
  for (let j = 0; j < directions; j++) rotateAlong(all[j], count, -1, x);
  for (let i = 0; i < count; i++) c[i] = x[2 * i];
  release(marked);
}
