// Krylov iterations from zero, for any operator and preconditioner: Saad, "Iterative Methods for Sparse Linear Systems"
// (2003), Algorithms 9.1, 7.7 and 9.4.
import { dot, plus, scaled } from "./blocks.js";

export type LinearMap = (x: Float64Array) => Float64Array;

export interface KrylovOptions {
  /** An approximate inverse of the operator. */
  readonly precondition?: LinearMap;
  /** Of the residual's length, relative to that at the start. */
  readonly tolerance: number;
  readonly mostIterations: number;
  /** GMRES starts afresh after so many iterations. */
  readonly restart?: number;
  /** Told how far the residual has come, from 0 to 1. False ends the iteration. */
  readonly proceed?: (progress: number) => boolean;
}

export interface KrylovResult {
  readonly x: Float64Array;
  readonly iterations: number;
  readonly converged: boolean;
}

export type Krylov = (apply: LinearMap, b: Float64Array, options: KrylovOptions) => KrylovResult;

const unchanged: LinearMap = (x) => x;

function norm(x: Float64Array): number {
  return Math.sqrt(dot(x, x));
}

/** Counts the iterations, and says when to stop. */
class Course {
  iterations: number = 0;
  private remaining: number;

  constructor(
    private readonly start: number,
    private readonly options: KrylovOptions,
  ) {
    this.remaining = start === 0 ? 0 : 1;
  }

  /** Whether to take another iteration from a residual of this length. */
  continues(length: number): boolean {
    const { tolerance, mostIterations, proceed } = this.options;
    if (this.start !== 0) this.remaining = length / this.start;
    const progress = Math.max(0, Math.log(this.remaining) / Math.log(tolerance));
    return this.remaining > tolerance && this.iterations < mostIterations && (proceed?.(progress) ?? true);
  }

  result(x: Float64Array): KrylovResult {
    return { x, iterations: this.iterations, converged: this.remaining <= this.options.tolerance };
  }
}

/** For a symmetric positive definite operator and preconditioner. */
export const conjugateGradients: Krylov = (apply, b, options) => {
  const { precondition = unchanged } = options;
  const course = new Course(norm(b), options);
  let [x, residual, direction]: Float64Array[] = [new Float64Array(b.length), b, new Float64Array(b.length)];
  for (let before = 1; course.continues(norm(residual)); course.iterations++) {
    const improved = precondition(residual);
    const energy = dot(residual, improved);
    direction = plus(improved, energy / before, direction);
    const image = apply(direction);
    const step = energy / dot(direction, image);
    [x, residual, before] = [plus(x, step, direction), plus(residual, -step, image), energy];
  }
  return course.result(x);
};

/** Preconditioned from the right. An iteration applies the operator twice. */
export const bicgstab: Krylov = (apply, b, options) => {
  const { precondition = unchanged } = options;
  const course = new Course(norm(b), options);
  let [x, residual, direction]: Float64Array[] = [new Float64Array(b.length), b, b];
  for (; course.continues(norm(residual)); course.iterations++) {
    const alignment = dot(b, residual);
    const first = precondition(direction);
    const firstImage = apply(first);
    const step = alignment / dot(b, firstImage);
    const halfway = plus(residual, -step, firstImage);
    const second = precondition(halfway);
    const secondImage = apply(second);
    const damping = dot(secondImage, halfway) / dot(secondImage, secondImage) || 0;
    x = plus(plus(x, step, first), damping, second);
    residual = plus(halfway, -damping, secondImage);
    direction = plus(
      residual,
      (dot(b, residual) / alignment) * (step / damping),
      plus(direction, -damping, firstImage),
    );
  }
  return course.result(x);
};

/** Takes from w its part along each of some orthonormal vectors in turn, and returns their amounts. */
function orthogonalise(w: Float64Array, basis: readonly Float64Array[]): number[] {
  return basis.map((v) => {
    const amount = dot(v, w);
    for (let i = 0; i < w.length; i++) w[i] -= amount * v[i];
    return amount;
  });
}

/** One cycle of GMRES: the correction that minimises the residual, and the length that is left of that. */
function cycle(apply: LinearMap, residual: Float64Array, restart: number, course: Course): [Float64Array, number] {
  const right = [norm(residual)];
  const basis = [scaled(1 / right[0], residual)];
  const [triangle, rotations]: number[][][] = [[], []];
  for (let k = 0; k < restart && course.continues(Math.abs(right[k])); k++, course.iterations++) {
    const w = apply(basis[k]).slice();
    const column = orthogonalise(w, basis);
    const beyond = norm(w);
    rotations.forEach(([c, s], i) => {
      [column[i], column[i + 1]] = [c * column[i] + s * column[i + 1], c * column[i + 1] - s * column[i]];
    });
    const length = Math.hypot(column[k], beyond);
    const [c, s] = [column[k] / length, beyond / length];
    rotations.push([c, s]);
    triangle.push(column.with(k, length));
    right.splice(k, 1, c * right[k], -s * right[k]);
    basis.push(scaled(1 / beyond, w));
  }
  const correction = new Float64Array(residual.length);
  for (let k = triangle.length - 1; k >= 0; k--) {
    const amount = right[k] / triangle[k][k];
    for (let i = 0; i < k; i++) right[i] -= amount * triangle[k][i];
    for (let i = 0; i < correction.length; i++) correction[i] += amount * basis[k][i];
  }
  return [correction, Math.abs(right[triangle.length])];
}

/** Preconditioned from the left, so that with a good preconditioner the tolerance is one on the error. */
export const gmres: Krylov = (apply, b, options) => {
  const { precondition = unchanged, restart = options.mostIterations } = options;
  let [x, residual]: Float64Array[] = [new Float64Array(b.length), precondition(b)];
  const course = new Course(norm(residual), options);
  while (course.continues(norm(residual))) {
    const [correction, left] = cycle((v) => precondition(apply(v)), residual, restart, course);
    x = plus(x, 1, correction);
    if (!course.continues(left)) break;
    residual = precondition(plus(b, -1, apply(x)));
  }
  return course.result(x);
};
