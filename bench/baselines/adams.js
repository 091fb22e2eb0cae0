// The Adams predictor–corrector for Caputo systems of one order up to 1, with equal steps: Diethelm, Ford and Freed,
// Nonlinear Dynamics 29 (2002). The weights are tabulated once, and one pass over the history serves both sums.
import { gamma } from "polyfrac/special";

/** Returns one array of `steps` + 1 values per component. `f(t, y, out)` writes the right side to `out`. */
export function adams({ order, f, y0, span: [start, end] }, steps) {
  const size = y0.length;
  const h = (end - start) / steps;
  // Stored backwards, so that weights and history run the same way: a lag of k steps is entry steps − k.
  const predictor = new Float64Array(steps + 1);
  const corrector = new Float64Array(steps + 1);
  const powers = Float64Array.from({ length: steps + 3 }, (_, k) => k ** order);
  for (let k = 0; k <= steps; k++) {
    predictor[steps - k] = powers[k + 1] - powers[k];
    corrector[steps - k] = (k + 2) * powers[k + 2] + k * powers[k] - 2 * (k + 1) * powers[k + 1];
  }
  const [predictorScale, correctorScale] = [h ** order / gamma(order + 1), h ** order / gamma(order + 2)];
  const values = Array.from(y0, (value) => new Float64Array(steps + 1).fill(value));
  const slopes = Array.from(y0, () => new Float64Array(steps + 1));
  const [y, memory, out] = [Float64Array.from(y0), new Float64Array(size), new Float64Array(size)];
  for (let n = 0; n < steps; n++) {
    f(start + n * h, y, out);
    for (let c = 0; c < size; c++) {
      const history = slopes[c];
      history[n] = out[c];
      const shift = steps - n;
      let predicted = predictor[shift] * history[0];
      let corrected = (n * powers[n] - (n - order) * powers[n + 1]) * history[0];
      for (let j = 1; j <= n; j++) {
        predicted += predictor[shift + j] * history[j];
        corrected += corrector[shift + j] * history[j];
      }
      y[c] = y0[c] + predictorScale * predicted;
      memory[c] = corrected;
    }
    f(start + (n + 1) * h, y, out);
    for (let c = 0; c < size; c++) values[c][n + 1] = y[c] = y0[c] + correctorScale * (memory[c] + out[c]);
  }
  return values;
}
