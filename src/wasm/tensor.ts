// The kernels on tensors, from arrays to arrays. The first index runs fastest; sizes are not checked here.
import { type Arena, withArena } from "./arena.js";
import type { Pointer } from "./exports.js";
import type { Band } from "./structured.js";

interface Dense {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
  transpose(): Dense;
}

/** A matrix that acts along one index. */
export type Factor = Dense | Band;

/** The number of entries in the indices before this one, and in those after it. */
export function around(sizes: readonly number[], index: number): [before: number, after: number] {
  const count = (some: readonly number[]): number => some.reduce((product, size) => product * size, 1);
  return [count(sizes.slice(0, index)), count(sizes.slice(index + 1))];
}

/** y += the factor applied along one index of x. */
function addAlong(arena: Arena, sizes: readonly number[], index: number, factor: Factor, x: Pointer, y: Pointer): void {
  const [before, after] = around(sizes, index);
  const shape = [before, sizes[index], after] as const;
  if ("lower" in factor)
    return arena.kernels.bandedAlong(...shape, factor.lower, factor.upper, arena.put(factor.data), x, y);
  const matrix = arena.put(before === 1 ? factor.data : factor.transpose().data);
  arena.kernels.productAlong(...shape, factor.rows, matrix, x, y);
}

/** The sizes before each factor acts and after the last, and the number of entries at each of these stages. */
function stagesOf(sizes: readonly number[], factors: readonly (Factor | undefined)[]): [number[][], number[]] {
  const stages = [[...sizes]];
  factors.forEach((factor, j) => stages.push(stages[j].with(j, factor?.rows ?? sizes[j])));
  return [stages, stages.map((stage) => around(stage, stage.length)[0])];
}

function buffers(arena: Arena, number: number, counts: readonly number[], first: Float64Array): Pointer[] {
  const pointers = Array.from({ length: number }, () => arena.reserve(Math.max(...counts)));
  arena.view(pointers[0], first.length).set(first);
  return pointers;
}

/** Applies a factor along each index that has one. */
export function productsAlong(
  sizes: readonly number[],
  data: Float64Array,
  factors: readonly (Factor | undefined)[],
): Float64Array {
  return withArena((arena) => {
    const [stages, counts] = stagesOf(sizes, factors);
    let [x, y] = buffers(arena, 2, counts, data);
    factors.forEach((factor, j) => {
      if (!factor) return;
      arena.view(y, counts[j + 1]).fill(0);
      addAlong(arena, stages[j], j, factor, x, y);
      [x, y] = [y, x];
    });
    return arena.take(x, counts[factors.length]);
  });
}

/** Σ_j (M ⊗ … ⊗ S_j ⊗ … ⊗ M) applied to a tensor, in three products per index: the masses so far, and the sum so far. */
export function kroneckerSumProduct(
  sizes: readonly number[],
  data: Float64Array,
  masses: readonly Factor[],
  stiffnesses: readonly Factor[],
): Float64Array {
  return withArena((arena) => {
    const [stages, counts] = stagesOf(sizes, masses);
    let [massed, sum, spare] = buffers(arena, 3, counts, data);
    masses.forEach((mass, j) => {
      arena.view(spare, counts[j + 1]).fill(0);
      addAlong(arena, stages[j], j, stiffnesses[j], massed, spare);
      if (j > 0) addAlong(arena, stages[j], j, mass, sum, spare);
      [sum, spare] = [spare, sum];
      if (j === masses.length - 1) return;
      arena.view(spare, counts[j + 1]).fill(0);
      addAlong(arena, stages[j], j, mass, massed, spare);
      [massed, spare] = [spare, massed];
    });
    return arena.take(sum, counts[masses.length]);
  });
}

/** The X of Σ_j T_j ×_j X = C, for T_j in real Schur form. It is not finite if the system is singular. */
export function substituteKronecker(forms: readonly Dense[], c: Float64Array): Float64Array {
  return withArena((arena, kernels) => {
    const matrices = arena.reserve(forms.reduce((sum, { data }) => sum + data.length, 0));
    forms.reduce((at, { data }) => (arena.view(at, data.length).set(data), at + 8 * data.length), matrices);
    const x = arena.put(c);
    kernels.kroneckerSubstitute(forms.length, arena.putIntegers(forms.map(({ rows }) => rows)), matrices, x);
    return arena.take(x, c.length);
  });
}
