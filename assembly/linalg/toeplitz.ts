// Sums with lower triangular Toeplitz matrices, each given by its first column.
import { mark, release } from "../arena";
import { Doubles } from "../arrays";
import { multiplyAdd } from "./multiply";
import { addProduct, addScaled } from "./vectors";

/** So many past steps are taken at a time. */
const PANEL = 256;

/** x ← C⁻¹x, by forward substitution. */
export function toeplitzSubstitute(n: i32, c: Doubles, x: Doubles): void {
  for (let j = 0; j < n; j++) {
    x[j] /= c[0];
    addScaled(n - 1 - j, -x[j], c.from(1), x.from(j + 1));
  }
}

/**
 * The history sum of the L1 scheme, for several steps at once. `past` has a column of n entries for each of `count`
 * steps, and column k of `sums` gains Σ_j weights[count + k − j] · past_j, for k < `ahead`.
 */
export function historySums(n: i32, count: i32, ahead: i32, weights: Doubles, past: Doubles, sums: Doubles): void {
  const marked = mark();
  const panel = Doubles.uninitialised(PANEL * ahead);
  for (let first = 0; first < count; first += PANEL) {
    const depth = min(PANEL, count - first);
    for (let k = 0; k < ahead; k++)
      for (let j = 0; j < depth; j++) panel[k * depth + j] = weights[count + k - first - j];
    if (ahead == 1) addProduct(n, depth, 1, past.from(first * n), n, panel, sums);
    else multiplyAdd(n, ahead, depth, 1, past.from(first * n), n, panel, depth, sums, n);
  }
  release(marked);
}
