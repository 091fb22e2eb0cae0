// Arrays that are bare addresses: no length, no bounds check, no cost. Matrices are stored by columns.
import { allocate } from "./arena";

@unmanaged
export class Doubles {
  static uninitialised(length: i32): Doubles {
    return changetype<Doubles>(allocate(8 * <f64>length));
  }

  static zeros(length: i32): Doubles {
    const array = Doubles.uninitialised(length);
    array.clear(length);
    return array;
  }

  @inline @operator("[]") get(i: i32): f64 {
    return load<f64>(changetype<usize>(this) + ((<usize>i) << 3));
  }

  @inline @operator("[]=") set(i: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + ((<usize>i) << 3), value);
  }

  /** Entries i and i + 1. */
  @inline pair(i: i32): v128 {
    return v128.load(changetype<usize>(this) + ((<usize>i) << 3));
  }

  @inline setPair(i: i32, value: v128): void {
    v128.store(changetype<usize>(this) + ((<usize>i) << 3), value);
  }

  /** Entry i in both lanes. */
  @inline splat(i: i32): v128 {
    return v128.load64_splat(changetype<usize>(this) + ((<usize>i) << 3));
  }

  /** The array that starts at entry i. */
  @inline from(i: i32): Doubles {
    return changetype<Doubles>(changetype<usize>(this) + ((<usize>i) << 3));
  }

  clear(length: i32): void {
    memory.fill(changetype<usize>(this), 0, (<usize>length) << 3);
  }
}

/** An array of integers or of records. */
@unmanaged
export class List<T> {
  @inline @operator("[]") get(i: i32): T {
    return changetype<T>(load<u32>(changetype<usize>(this) + ((<usize>i) << 2)));
  }

  @inline @operator("[]=") set(i: i32, value: T): void {
    store<u32>(changetype<usize>(this) + ((<usize>i) << 2), changetype<u32>(value));
  }

  /** The list that starts at entry i. */
  @inline from(i: i32): List<T> {
    return changetype<List<T>>(changetype<usize>(this) + ((<usize>i) << 2));
  }
}

export function list<T>(length: i32): List<T> {
  return changetype<List<T>>(allocate(4 * <f64>length));
}
