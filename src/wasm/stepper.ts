// The marching kernel: it solves one element at a time and keeps the history. Its driver chooses the elements.
import {
  DEEPEST_OCTAVE,
  Gauge,
  IRREGULAR,
  ITERATE,
  NONE,
  Outcome,
  PER_OCTAVE,
  UNDERFLOW,
} from "../../assembly/march/protocol.js";
import { type Arena, withArena } from "./arena.js";
import type { Pointer } from "./exports.js";
import { host } from "./module.js";
import { type Program, load } from "./program.js";

export { DEEPEST_OCTAVE, Gauge, IRREGULAR, Outcome, PER_OCTAVE, UNDERFLOW };

/** Registers 0, 1 and 2 of the program hold the time, its anchor and its offset; then follows one per term. */
const FIRST_TERM = 3;

export interface IntegralLayout {
  readonly parent: number;
  readonly tempering: number;
  /** A constant from 0 to 1, or the register that holds the order at each node. */
  readonly order: number | { readonly register: number; readonly sensitivity?: number };
}

/** A system in the terms of assembly/march/system.ts. Terms are numbered: fields, antiderivatives, integrals. */
export interface SystemLayout {
  readonly antiderivatives: readonly { readonly parent: number; readonly initialValue: number }[];
  readonly integrals: readonly IntegralLayout[];
  readonly program: Program;
  /** The instruction at which each stage starts, and at which the last ends. */
  readonly stages: readonly number[];
  /** One register per field. */
  readonly residuals: readonly number[];
  /** Triples of an equation, a term and a register. */
  readonly partials: readonly number[];
  readonly linear: boolean;
  /** Solves a large system, which is preconditioned. Undefined if it fails. */
  readonly iterate: (apply: (x: Float64Array) => Float64Array, b: Float64Array) => Float64Array | undefined;
}

/** The element from anchor + offset onwards; or, if `closing`, the one that ends at the anchor. */
export interface Element {
  readonly anchor: number;
  readonly offset: number;
  readonly width: number;
  /** The width is span · 2^(position/3), or else this is IRREGULAR. */
  readonly position: number;
  readonly closing: boolean;
}

/** The tables of the unit element, by number of nodes. They do not depend on the problem. */
const elementTables = new Map<number, Float64Array>();

function placeElement(arena: Arena, nodes: number): Pointer {
  const cached = elementTables.get(nodes);
  if (cached) return arena.put(cached);
  const size = arena.kernels.elementSize(nodes);
  const block = arena.reserve(size);
  arena.kernels.buildElement(nodes, block);
  elementTables.set(nodes, arena.take(block, size));
  return block;
}

export class Stepper {
  /** The Legendre coefficients of all levels on one element take this many doubles. */
  readonly recordSize: number;
  private readonly fieldCount: number;
  private readonly system: Pointer;
  private readonly coefficients: number;
  private readonly gauges: number;
  private readonly registers: number;

  constructor(
    private readonly arena: Arena,
    layout: SystemLayout,
    span: number,
    readonly nodes: number,
  ) {
    const { kernels } = arena;
    this.fieldCount = layout.residuals.length;
    const levels = this.fieldCount + layout.antiderivatives.length;
    this.recordSize = levels * (nodes + 1);
    this.coefficients = arena.zeros(this.recordSize) / 8;
    this.gauges = arena.zeros(levels * Gauge.Count) / 8;
    const { code, registers } = load(arena, layout.program, nodes);
    // prettier-ignore
    const system = kernels.createSystem(
      nodes, placeElement(arena, nodes), span, levels + layout.integrals.length,
      code, arena.putIntegers(layout.stages), registers, 8 * this.coefficients, 8 * this.gauges,
    );
    let register = FIRST_TERM;
    for (let field = 0; field < this.fieldCount; field++) kernels.addField(system, register++);
    for (const { parent, initialValue } of layout.antiderivatives) {
      kernels.addAntiderivative(system, register++, parent, initialValue);
    }
    for (const { parent, tempering, order } of layout.integrals) {
      if (typeof order === "number") kernels.addIntegral(system, register++, parent, tempering, order, NONE, NONE);
      else kernels.addIntegral(system, register++, parent, tempering, 0, order.register, order.sensitivity ?? NONE);
    }
    const [residuals, partials] = [arena.putIntegers(layout.residuals), arena.putIntegers(layout.partials)];
    const correction = kernels.setEquations(
      system,
      residuals,
      partials,
      layout.partials.length / 3,
      Number(layout.linear),
    );
    const ofProgram = host.handler;
    host.handler = (id, count): void => {
      if (id !== ITERATE) return ofProgram?.(id, count);
      const apply = (x: Float64Array): Float64Array => {
        arena.view(correction, count).set(x);
        kernels.applySweep(system);
        return arena.take(correction, count);
      };
      const solved = layout.iterate(apply, arena.take(correction, count));
      arena.view(correction, count).set(solved ?? new Float64Array(count).fill(NaN));
    };
    this.system = system;
    this.registers = registers / 8;
  }

  gauge(level: number, gauge: Gauge): number {
    return this.arena.doubles[this.gauges + level * Gauge.Count + gauge];
  }

  setNegligible(level: number, size: number): void {
    this.arena.doubles[this.gauges + level * Gauge.Count + Gauge.Negligible] = size;
  }

  /** Starts Newton's iteration for a field from the `count` Legendre coefficients at `start`. */
  guess(field: number, coefficients: Float64Array, start: number, count: number): void {
    const heap = this.arena.doubles;
    const target = this.coefficients + field * (this.nodes + 1);
    for (let k = 0; k < this.nodes; k++) heap[target + k] = k < count ? coefficients[start + k] : 0;
  }

  /**
   * Solves an element without taking it. Newton's iteration stops at `relative` times a level's magnitude.
   *
   * @param earliest Data that depend on the rounded time see none earlier than this.
   */
  attempt(
    { anchor, offset, width, position, closing }: Element,
    relative: number,
    earliest: number = -Infinity,
  ): Outcome {
    return this.arena.kernels.attemptElement(
      this.system,
      anchor,
      offset,
      width,
      position,
      Number(closing),
      earliest,
      relative,
    );
  }

  /** A register of the program, at a node of the element last solved. */
  valueAt(register: number, node: number): number {
    return this.arena.doubles[this.registers + register * this.nodes + node];
  }

  measureRounding(): void {
    this.arena.kernels.measureRounding(this.system);
  }

  /** Takes the element last solved, and writes its coefficients to `record` from `start` on. */
  accept(record: Float64Array, start: number): void {
    this.arena.kernels.acceptElement(this.system);
    const heap = this.arena.doubles;
    for (let k = 0; k < this.recordSize; k++) record[start + k] = heap[this.coefficients + k];
  }
}

/** Lends a stepper with an even number of nodes per element, up to 32, for a march over `span`. */
export function withStepper<Result>(
  layout: SystemLayout,
  span: number,
  nodes: number,
  work: (stepper: Stepper) => Result,
): Result {
  return withArena((arena) => work(new Stepper(arena, layout, span, nodes)));
}
