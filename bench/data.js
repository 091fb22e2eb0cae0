// Seeded data, and the comparison of two answers.

/** The largest difference, relative to the largest expected value. */
export function distance(actual, expected) {
  let [difference, size] = [0, 0];
  for (let i = 0; i < expected.length; i++) {
    difference = Math.max(difference, Math.abs(actual[i] - expected[i]));
    size = Math.max(size, Math.abs(expected[i]));
  }
  return difference / size;
}

export function assertClose(name, actual, expected, bound) {
  const found = distance(actual, expected);
  if (!(found <= bound)) throw new Error(`${name}: the two sides differ by ${found}, more than ${bound}.`);
}

/** Numbers in (−1, 1) from Park and Miller's generator. */
export function randomArray(length, seed = 1) {
  let state = 16807 * seed;
  return Float64Array.from({ length }, () => (state = (state * 48271) % 2147483647) / 2 ** 30 - 1);
}

/** The entries of a matrix with complex eigenvalues, all to the right of zero. */
export function randomShifted(n, seed) {
  return randomArray(n * n, seed).map((entry, at) => entry + (at % (n + 1) ? 0 : n));
}

/** The entries of a symmetric positive definite matrix. */
export function randomDefinite(n, seed) {
  return randomShifted(n, seed).map((entry, at, all) => (entry + all[(at % n) * n + Math.floor(at / n)]) / 2);
}
