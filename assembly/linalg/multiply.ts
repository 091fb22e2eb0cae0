// The matrix product, blocked for the caches and packed for a 4 × 4 register tile: Goto and van de Geijn,
// "Anatomy of high-performance matrix multiplication", ACM Trans. Math. Softw. 34 (2008).
import { mark, release } from "../arena";
import { Doubles } from "../arrays";
import { spend } from "../host";
import { add, mul, splat } from "../lanes";
import { addScaled } from "./vectors";

const TILE = 4;
/** One strip of A and one of B, each TILE × DEPTH, fill half of a 32 KB first-level cache. */
const DEPTH = 256;
/** A packed block of A, HEIGHT × DEPTH, stays in a 256 KB second-level cache. */
const HEIGHT = 96;
/** With up to this many columns in B, a strip of A is used too seldom to repay its packing. */
const NARROW = 16;

/** Copies `lines` ≤ TILE rows or columns of length `depth` into one interleaved strip, padded with zeros. */
function pack(lines: i32, depth: i32, source: Doubles, across: i32, along: i32, strip: Doubles): void {
  if (lines < TILE) {
    strip.clear(TILE * depth);
    for (let l = 0; l < lines; l++)
      for (let p = 0; p < depth; p++) strip[TILE * p + l] = source[l * across + p * along];
    return;
  }
  for (let p = 0; p < depth; p++, source = source.from(along), strip = strip.from(TILE)) {
    strip.setPair(0, f64x2(source[0], source[across]));
    strip.setPair(2, f64x2(source[2 * across], source[3 * across]));
  }
}

function addColumn(c: Doubles, factors: v128, upper: v128, lower: v128): void {
  c.setPair(0, add(c.pair(0), mul(factors, upper)));
  c.setPair(2, add(c.pair(2), mul(factors, lower)));
}

/** C += factor · (strip of A)(strip of B), on one tile. The columns of A's strip lie `step` bytes apart. */
export function multiplyTile(depth: i32, factor: f64, a: usize, step: usize, b: usize, c: Doubles, stride: i32): void {
  const zero = splat(0);
  // prettier-ignore
  let upper0 = zero, upper1 = zero, upper2 = zero, upper3 = zero,
      lower0 = zero, lower1 = zero, lower2 = zero, lower3 = zero;
  const end = b + <usize>depth * 32;
  do {
    const upper = v128.load(a);
    const lower = v128.load(a, 16);
    const b0 = v128.load64_splat(b);
    upper0 = add(upper0, mul(upper, b0));
    lower0 = add(lower0, mul(lower, b0));
    const b1 = v128.load64_splat(b, 8);
    upper1 = add(upper1, mul(upper, b1));
    lower1 = add(lower1, mul(lower, b1));
    const b2 = v128.load64_splat(b, 16);
    upper2 = add(upper2, mul(upper, b2));
    lower2 = add(lower2, mul(lower, b2));
    const b3 = v128.load64_splat(b, 24);
    upper3 = add(upper3, mul(upper, b3));
    lower3 = add(lower3, mul(lower, b3));
    a += step;
    b += 32;
  } while (b != end);
  const factors = splat(factor);
  addColumn(c, factors, upper0, lower0);
  addColumn(c.from(stride), factors, upper1, lower1);
  addColumn(c.from(2 * stride), factors, upper2, lower2);
  addColumn(c.from(3 * stride), factors, upper3, lower3);
}

/** C += factor · A B, where A is m × k and B is k × n; each stride is the distance between columns. */
// prettier-ignore
export function multiplyAdd(
  m: i32, n: i32, k: i32, factor: f64,
  a: Doubles, strideA: i32, b: Doubles, strideB: i32, c: Doubles, strideC: i32,
): void {
  const marked = mark();
  const packedA = Doubles.uninitialised((min(m, HEIGHT) + TILE) * min(k, DEPTH));
  const packedB = Doubles.uninitialised((n + TILE) * min(k, DEPTH));
  const edge = Doubles.uninitialised(TILE * TILE);
  for (let p = 0; p < k; p += DEPTH) {
    const depth = min(DEPTH, k - p);
    for (let j = 0; j < n; j += TILE) {
      pack(min(TILE, n - j), depth, b.from(j * strideB + p), strideB, 1, packedB.from(j * depth));
    }
    for (let top = 0; top < m; top += HEIGHT) {
      const height = min(HEIGHT, m - top);
      spend(<f64>n * depth * height);
      const inPlace = n <= NARROW ? height & -TILE : 0;
      for (let i = inPlace; i < height; i += TILE) {
        pack(min(TILE, height - i), depth, a.from(p * strideA + top + i), 1, strideA, packedA.from(i * depth));
      }
      for (let j = 0; j < n; j += TILE) {
        const stripB = changetype<usize>(packedB.from(j * depth));
        for (let i = 0; i < height; i += TILE) {
          const stripA = changetype<usize>(i < inPlace ? a.from(p * strideA + top + i) : packedA.from(i * depth));
          const step = <usize>(i < inPlace ? strideA : TILE) << 3;
          const tile = c.from(j * strideC + top + i);
          if (i + TILE <= height && j + TILE <= n) {
            multiplyTile(depth, factor, stripA, step, stripB, tile, strideC);
            continue;
          }
          edge.clear(TILE * TILE);
          multiplyTile(depth, factor, stripA, step, stripB, edge, TILE);
          for (let l = 0; l < min(TILE, n - j); l++) {
            addScaled(min(TILE, height - i), 1, edge.from(l * TILE), tile.from(l * strideC));
          }
        }
      }
    }
  }
  release(marked);
}

/** C += A B, where few entries of B are not zero. A is m × k. */
export function multiplySparse(m: i32, n: i32, k: i32, a: Doubles, b: Doubles, c: Doubles): void {
  for (let j = 0; j < n; j++, b = b.from(k), c = c.from(m))
    for (let p = 0; p < k; p++) if (b[p] != 0) addScaled(m, b[p], a.from(p * m), c);
}
