// S X + X T = C for S and T in real Schur form, by substitution: Bartels and Stewart, Commun. ACM 15 (1972).
import { record } from "../arena";
import { Doubles, List, list } from "../arrays";
import { spend } from "../host";
import { luFactor, luSolve } from "./lu";
import { addProduct, addScaled, largestMagnitude, scale } from "./vectors";

/** An eigenvector that grows beyond this is scaled back. */
const HUGE: f64 = 1e100;

/** The system of order at most 4 that couples a diagonal block of S with one of T. */
@unmanaged
export class Coupling {
  matrix!: Doubles;
  pivots!: List<i32>;
  x!: Doubles;
  /** Pivots below this are replaced by it. */
  floor: f64;
  singular: bool;

  static withFloor(floor: f64): Coupling {
    const coupling = record<Coupling>();
    coupling.matrix = Doubles.uninitialised(16);
    coupling.pivots = list<i32>(4);
    coupling.x = Doubles.uninitialised(4);
    coupling.floor = max(floor, f64.MIN_NORMAL_VALUE);
    return coupling;
  }

  /** Solves s X + sign · X t = c in place, for a `rows` × `width` block. */
  solve(
    rows: i32,
    width: i32,
    s: Doubles,
    strideS: i32,
    sign: f64,
    t: Doubles,
    strideT: i32,
    c: Doubles,
    strideC: i32,
  ): void {
    const size = rows * width;
    const matrix = this.matrix;
    for (let k = 0; k < size * size; k++) matrix[k] = 0;
    for (let j = 0; j < width; j++) {
      for (let i = 0; i < rows; i++) {
        const row = j * rows + i;
        this.x[row] = c[j * strideC + i];
        for (let l = 0; l < rows; l++) matrix[(j * rows + l) * size + row] += s[l * strideS + i];
        for (let l = 0; l < width; l++) matrix[(l * rows + i) * size + row] += sign * t[j * strideT + l];
      }
    }
    if (size > 1) luFactor(size, matrix, this.pivots);
    for (let k = 0; k < size; k++) {
      if (abs(matrix[k * size + k]) >= this.floor) continue;
      matrix[k * size + k] = this.floor;
      this.singular = true;
    }
    if (size > 1) luSolve(size, matrix, this.pivots, 1, this.x);
    else this.x[0] /= matrix[0];
    for (let j = 0; j < width; j++) for (let i = 0; i < rows; i++) c[j * strideC + i] = this.x[j * rows + i];
  }
}

/** 2 if a block starts at k, else 1. */
function blockFrom(n: i32, t: Doubles, k: i32): i32 {
  return k + 1 < n && t[k * n + k + 1] != 0 ? 2 : 1;
}

/** Solves for the block of X that ends at row `end`, takes it out of the rows above, and returns its first row. */
// prettier-ignore
export function substituteBlock(
  coupling: Coupling, m: i32, s: Doubles, end: i32, width: i32, sign: f64, t: Doubles, strideT: i32, x: Doubles,
): i32 {
  const first = end - (end > 1 ? blockFrom(m, s, end - 2) : 1);
  coupling.solve(end - first, width, s.from(first * m + first), m, sign, t, strideT, x.from(first), m);
  for (let j = 0; j < width; j++) {
    for (let i = first; i < end; i++) addScaled(first, -x[j * m + i], s.from(i * m), x.from(j * m));
  }
  return first;
}

/** Overwrites the m × n matrix C with X. False if S and −T share an eigenvalue to rounding. */
export function sylvester(m: i32, n: i32, s: Doubles, t: Doubles, c: Doubles): bool {
  // The Schur forms themselves are off by several roundings.
  const rounding = 8 * sqrt(<f64>(m + n)) * f64.EPSILON;
  const coupling = Coupling.withFloor(rounding * max(largestMagnitude(m * m, s), largestMagnitude(n * n, t)));
  for (let k = 0; k < n; k += blockFrom(n, t, k)) {
    const width = blockFrom(n, t, k);
    spend(<f64>m * (m + k));
    for (let j = k; j < k + width; j++) addProduct(m, k, -1, c, m, t.from(j * n), c.from(j * m));
    for (let end = m; end > 0;)
      end = substituteBlock(coupling, m, s, end, width, 1, t.from(k * n + k), n, c.from(k * m));
  }
  return !coupling.singular;
}

/**
 * For each diagonal block D of T, writes the columns X with T X = X D that end in a multiple of the identity. For a real
 * eigenvalue that is its eigenvector; for a complex pair, X times an eigenvector of D is.
 */
export function invariantSubspaces(n: i32, t: Doubles, x: Doubles): void {
  const coupling = Coupling.withFloor(f64.EPSILON * largestMagnitude(n * n, t));
  x.clear(n * n);
  for (let k = 0; k < n; k += blockFrom(n, t, k)) {
    const width = blockFrom(n, t, k);
    const columns = x.from(k * n);
    for (let j = 0; j < width; j++) {
      scale(k, -1, t.from((k + j) * n), columns.from(j * n));
      columns[j * n + k + j] = 1;
    }
    for (let end = k; end > 0;) {
      end = substituteBlock(coupling, n, t, end, width, -1, t.from(k * n + k), n, columns);
      if (abs(coupling.x[0]) > HUGE) scale(width * n, 1 / HUGE, columns, columns);
    }
  }
}
