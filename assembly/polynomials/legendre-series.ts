// Sums of Legendre series by Clenshaw's recurrence, with a series of its own at each point.
import { mark, release } from "../arena";
import { Doubles, List } from "../arrays";
import { add, mul, splat, sub } from "../lanes";

/** Four points side by side, which hides the latency of the recurrence. */
export function sumFour(length: i32, factors: Doubles, series: Doubles, starts: List<i32>, x: Doubles): void {
  // prettier-ignore
  const c0 = series.from(starts[0]), c1 = series.from(starts[1]), c2 = series.from(starts[2]), c3 = series.from(starts[3]);
  // prettier-ignore
  let low = splat(0), high = low, lowAfter = low, highAfter = low;
  for (let k = length - 1; k >= 0; k--) {
    const slope = factors.splat(2 * k);
    const lag = factors.splat(2 * k + 1);
    const nextLow = add(sub(f64x2(c0[k], c1[k]), mul(lag, lowAfter)), mul(mul(slope, x.pair(0)), low));
    const nextHigh = add(sub(f64x2(c2[k], c3[k]), mul(lag, highAfter)), mul(mul(slope, x.pair(2)), high));
    lowAfter = low;
    highAfter = high;
    low = nextLow;
    high = nextHigh;
  }
  x.setPair(0, low);
  x.setPair(2, high);
}

/** x[i] ← Σ_k series[starts[i] + k] P_k(x[i]). Both arrays have room for a multiple of four points. */
export function legendreSums(length: i32, series: Doubles, count: i32, starts: List<i32>, x: Doubles): void {
  const marked = mark();
  const factors = Doubles.uninitialised(2 * length);
  for (let k = 0; k < length; k++) factors.setPair(2 * k, f64x2((2.0 * k + 1) / (k + 1), (k + 1.0) / (k + 2)));
  for (let i = count; i & 3; i++) starts[i] = 0;
  for (let i = 0; i < count; i += 4) sumFour(length, factors, series, starts.from(i), x.from(i));
  release(marked);
}
