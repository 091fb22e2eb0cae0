// Products along one index of a tensor, stored with its first index fastest.
import { Doubles } from "../arrays";
import { multiplyAdd } from "./multiply";
import { addProduct } from "./vectors";

/** So many lines of the tensor are taken at a time, which keeps them in the cache. */
const LINES = 512;
/** Below this order, packing for a product costs more than it saves. */
const SMALL = 8;

/**
 * Y += A applied along the middle index of X, whose sizes are before × n × after. A is m × n; unless `before` is 1, it is
 * given transposed.
 */
// prettier-ignore
export function productAlong(before: i32, n: i32, after: i32, m: i32, a: Doubles, x: Doubles, y: Doubles): void {
  if (before == 1) {
    if (after == 1) addProduct(m, n, 1, a, m, x, y);
    else for (let l = 0; l < after; l += LINES)
      multiplyAdd(m, min(LINES, after - l), n, 1, a, m, x.from(l * n), n, y.from(l * m), m);
    return;
  }
  for (let l = 0; l < after; l++, x = x.from(before * n), y = y.from(before * m)) {
    if (min(m, before) >= SMALL) multiplyAdd(before, m, n, 1, x, before, a, n, y, before);
    else for (let top = 0; top < before; top += LINES) {
      for (let i = 0; i < m; i++)
        addProduct(min(LINES, before - top), n, 1, x.from(top), before, a.from(i * n), y.from(i * before + top));
    }
  }
}
