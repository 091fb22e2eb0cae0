// A = Q H Qᵀ with H upper Hessenberg, by Householder reflections: Golub and Van Loan, "Matrix Computations", §7.4.3.
import { mark, release } from "../arena";
import { Doubles } from "../arrays";
import { spend } from "../host";
import { addProduct, addScaled, copy, dot, largestMagnitude } from "./vectors";

/** Turns x into the v for which (I − v vᵀ) x is a multiple of the first unit vector, and returns that multiple. */
export function householder(n: i32, x: Doubles): f64 {
  const largest = largestMagnitude(n, x);
  if (largest == 0) return 0;
  for (let i = 0; i < n; i++) x[i] /= largest;
  const norm = copysign(sqrt(dot(n, x, x)), x[0]);
  x[0] += norm;
  const length = sqrt(norm * x[0]);
  for (let i = 0; i < n; i++) x[i] /= length;
  return -norm * largest;
}

/** A ← (I − v vᵀ) A, on `columns` columns of `size` rows. */
export function reflectRows(size: i32, columns: i32, v: Doubles, a: Doubles, stride: i32): void {
  spend(<f64>size * columns);
  for (let j = 0; j < columns; j++, a = a.from(stride)) addScaled(size, -dot(size, v, a), v, a);
}

/** A ← A (I − v vᵀ), on `size` whole columns of n rows. */
export function reflectColumns(n: i32, size: i32, v: Doubles, a: Doubles, work: Doubles): void {
  work.clear(n);
  addProduct(n, size, 1, a, n, v, work);
  for (let j = 0; j < size; j++) addScaled(n, -v[j], work, a.from(j * n));
}

/** Overwrites A with H, and writes Q. */
export function hessenberg(n: i32, a: Doubles, q: Doubles): void {
  const marked = mark();
  const v = Doubles.uninitialised(n);
  const work = Doubles.uninitialised(n);
  q.clear(n * n);
  for (let i = 0; i < n; i++) q[i * n + i] = 1;
  for (let k = 1; k < n - 1; k++) {
    const size = n - k;
    const column = a.from((k - 1) * n + k);
    if (largestMagnitude(size - 1, column.from(1)) == 0) continue;
    copy(size, column, v);
    column.clear(size);
    column[0] = householder(size, v);
    reflectRows(size, size, v, column.from(n), n);
    reflectColumns(n, size, v, a.from(k * n), work);
    reflectColumns(n, size, v, q.from(k * n), work);
  }
  release(marked);
}
