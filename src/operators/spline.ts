// The not-a-knot cubic spline through samples, which reproduces cubics: de Boor, "A Practical Guide to Splines", ch. IV.

/** The slope at each of at least two ascending points. Two points give a line, and three a parabola. */
export function splineSlopes(x: Float64Array, y: Float64Array): Float64Array {
  const n = x.length;
  const h = x.subarray(1).map((next, i) => next - x[i]);
  const chord = h.map((width, i) => (y[i + 1] - y[i]) / width);
  if (n <= 3) {
    const bend = n === 3 ? (chord[1] - chord[0]) / (h[0] + h[1]) : 0;
    return x.map((point) => chord[0] + bend * (point - x[0] + (point - x[1])));
  }
  // At an end the third derivative is continuous across the first joint; inside, the second is across each.
  const endRow = (outer: number, inner: number): number =>
    ((3 * h[outer] + 2 * h[inner]) * h[inner] * chord[outer] + h[outer] ** 2 * chord[inner]) / (h[outer] + h[inner]);
  const [above, slopes] = [new Float64Array(n), new Float64Array(n)];
  [above[0], slopes[0]] = [(h[0] + h[1]) / h[1], endRow(0, 1) / h[1]];
  for (let i = 1; i < n; i++) {
    const last = i === n - 1;
    const below = last ? h[i - 1] + h[i - 2] : h[i];
    const pivot = (last ? h[i - 2] : 2 * (h[i - 1] + h[i])) - below * above[i - 1];
    above[i] = h[i - 1] / pivot;
    slopes[i] =
      ((last ? endRow(i - 1, i - 2) : 3 * (h[i] * chord[i - 1] + h[i - 1] * chord[i])) - below * slopes[i - 1]) / pivot;
  }
  for (let i = n - 2; i >= 0; i--) slopes[i] -= above[i] * slopes[i + 1];
  return slopes;
}

/** The cubic on interval i, in powers of the distance from its left end. */
export function splinePiece(x: Float64Array, y: Float64Array, slopes: Float64Array, i: number): number[] {
  const h = x[i + 1] - x[i];
  const chord = (y[i + 1] - y[i]) / h;
  return [
    y[i],
    slopes[i],
    (3 * chord - 2 * slopes[i] - slopes[i + 1]) / h,
    (slopes[i] + slopes[i + 1] - 2 * chord) / h / h,
  ];
}

/** Turns p(s) into p(shift + factor · s), in place. */
export function recentre(coefficients: number[] | Float64Array, shift: number, factor: number): void {
  const { length } = coefficients;
  for (let k = 0; k < length; k++) for (let j = length - 2; j >= k; j--) coefficients[j] += shift * coefficients[j + 1];
  for (let k = 1, power = factor; k < length; k++, power *= factor) coefficients[k] *= power;
}
