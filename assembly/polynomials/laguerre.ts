// Generalised Laguerre polynomials L_n^(a) (DLMF 18.9.13), and their Gauss rule.
import { mark, release } from "../arena";
import { Doubles } from "../arrays";
import { add, div, mul, splat, sub } from "../lanes";
import { tridiagonalEigen } from "../linalg/symmetric";
import { fill } from "../linalg/vectors";
import { recur } from "./jacobi";

/** Columns `first` … `end` − 1 of the table of L_n^(a) at the points, in blocks as for `jacobiColumns`. */
export function laguerreColumns(first: i32, end: i32, a: f64, count: i32, x: Doubles, table: Doubles): void {
  for (let degree = first; degree < end; degree++, table = table.from(count)) {
    const n = <f64>degree;
    const lag = degree > 1 ? (n - 1 + a) / n : 0;
    if (degree == 0) fill(count, 1, table);
    else recur(count, x, -1 / n, (2 * n - 1 + a) / n, lag, table.from(-2 * count), table.from(-count), table);
  }
}

/** The polynomials grow like e^(x/2). Whenever they pass this, 2^256, they are divided by it, which rounds nothing. */
const HUGE: f64 = 1.157920892373162e77;

/**
 * One step of the recurrence for p_k = L_k/L_k(0), through its differences d_k = p_k − p_(k−1), which keep small zeros
 * to their full relative accuracy. The count is even.
 */
export function recurLaguerre(count: i32, k: f64, a: f64, x: Doubles, p: Doubles, d: Doubles): void {
  const degree = splat(k);
  const reciprocal = splat(1 / (k + a + 1));
  let i = 0;
  do {
    const difference = mul(sub(mul(degree, d.pair(i)), mul(x.pair(i), p.pair(i))), reciprocal);
    d.setPair(i, difference);
    p.setPair(i, add(p.pair(i), difference));
  } while ((i += 2) < count);
}

export function rescaleLaguerre(count: i32, p: Doubles, d: Doubles, rescalings: Doubles): void {
  for (let i = 0; i < count; i += 2) {
    const large = f64x2.gt(add(f64x2.abs(p.pair(i)), f64x2.abs(d.pair(i))), splat(HUGE));
    if (!v128.any_true(large)) continue;
    const divisor = v128.bitselect(splat(HUGE), splat(1), large);
    p.setPair(i, div(p.pair(i), divisor));
    d.setPair(i, div(d.pair(i), divisor));
    rescalings.setPair(i, add(rescalings.pair(i), v128.and(large, splat(1))));
  }
}

/**
 * The n-point rule for the weight x^a e^−x/Γ(a + 1), in no order, with each weight also times e^x. The zeros are the
 * eigenvalues of the Jacobi matrix, polished by Newton's iteration. The arrays need room for n + 1 entries.
 */
export function laguerreRule(n: i32, a: f64, nodes: Doubles, weights: Doubles, scaled: Doubles): void {
  const marked = mark();
  const count = (n + 1) & ~1;
  const p = Doubles.uninitialised(count);
  const d = Doubles.zeros(count);
  const rescalings = Doubles.uninitialised(count);
  let atZero: f64 = 1;
  for (let k = 0; k < n; k++) {
    nodes[k] = 2 * k + 1 + a;
    d[k] = k + 1 < n ? sqrt((k + 1) * (k + 1 + a)) : 0;
    atZero *= (k + 1 + a) / (k + 1);
  }
  nodes[n] = 1;
  tridiagonalEigen(n, nodes, d, 0, p);
  for (let pass = 0; pass < 2; pass++) {
    fill(count, 1, p);
    d.clear(count);
    rescalings.clear(count);
    for (let k = 0; k < n; k++) {
      recurLaguerre(count, k, a, nodes, p, d);
      if ((k & 7) == 7) rescaleLaguerre(count, p, d, rescalings);
    }
    for (let i = 0; i < n; i++) {
      // x p_n′ = n d_n, and the weight is x/(L_n(0) (x p_n′)²).
      const slope = n * d[i];
      const weight = nodes[i] / slope / slope / atZero;
      const exponent = -2 * rescalings[i] * Math.log(HUGE);
      weights[i] = NativeMath.scalbn(weight, -512 * <i32>rescalings[i]);
      scaled[i] = weight * Math.exp(nodes[i] + exponent);
      nodes[i] -= (nodes[i] * p[i]) / slope;
    }
  }
  release(marked);
}
