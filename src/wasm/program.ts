// Runs compiled expressions over arrays.
import { INSTRUCTION_SIZE, Opcode } from "../../assembly/expression/opcodes.js";
import { keepTime } from "../deadline.js";
import { type Arena, withArena } from "./arena.js";
import type { Pointer } from "./exports.js";
import { host } from "./module.js";

export { INSTRUCTION_SIZE, Opcode };

/** A function that JavaScript evaluates for the kernels: one array per argument in, and its results one after another out. */
export type Batch = (inputs: Float64Array[], count: number) => Float64Array;

export interface HostCall {
  readonly inputs: readonly number[];
  /** The first of the consecutive registers that take the results. */
  readonly output: number;
  readonly run: Batch;
}

/** Straight-line code over registers. The inputs are the first registers. */
export interface Program {
  readonly code: readonly number[];
  readonly registerCount: number;
  /** Pairs of a register and its value. */
  readonly constants: readonly (readonly [number, number])[];
  readonly calls: readonly HostCall[];
}

/** The registers of one pass hold about this many doubles, to stay in the second-level cache. */
const WORKING_SET = 32768;

/** Lays out a program with registers of an even `stride`, and answers its calls until the arena is returned. */
export function load(arena: Arena, program: Program, stride: number): { code: Pointer; registers: Pointer } {
  const code = arena.putIntegers(program.code);
  const registers = arena.zeros(program.registerCount * stride);
  const start = (register: number): number => registers / 8 + register * stride;
  for (const [register, value] of program.constants) arena.doubles.fill(value, start(register), start(register + 1));
  host.handler = (id, count): void => {
    const { inputs, output, run } = program.calls[id];
    const results = run(
      inputs.map((register) => arena.doubles.slice(start(register), start(register) + count)),
      count,
    );
    if (count === stride) return arena.doubles.set(results, start(output));
    for (let k = 0; k * count < results.length; k++)
      arena.doubles.set(results.subarray(k * count, (k + 1) * count), start(output + k));
  };
  return { code, registers };
}

/** The `outputs` registers at `count` points. An input is one value per point, or one for all. */
export function runProgram(
  program: Program,
  inputs: readonly (Float64Array | number)[],
  outputs: readonly number[],
  count: number,
): Float64Array[] {
  return withArena((arena, kernels) => {
    const stride = 2 * Math.max(1, Math.min(Math.ceil(count / 2), Math.ceil(WORKING_SET / 2 / program.registerCount)));
    const { code, registers } = load(arena, program, stride);
    const results = outputs.map(() => new Float64Array(count));
    for (let first = 0; first < count; first += stride) {
      keepTime();
      const size = Math.min(stride, count - first);
      inputs.forEach((input, register) => {
        const start = registers / 8 + register * stride;
        if (typeof input === "number") arena.doubles.fill(input, start, start + size);
        else arena.doubles.set(input.subarray(first, first + size), start);
      });
      kernels.run(code, 0, program.code.length / INSTRUCTION_SIZE, registers, stride, size);
      outputs.forEach((register, k) => results[k].set(arena.view(registers + 8 * register * stride, size), first));
    }
    return results;
  });
}
