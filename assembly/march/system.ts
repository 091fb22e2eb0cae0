// A system of equations F(t, terms) = 0 in as many fields, collocated at the nodes of one element at a time.
// This file assembles it; nothing is kept in globals, so a callback may run a march of its own.
import { record } from "../arena";
import { Doubles, List, list } from "../arrays";
import { run } from "../expression/interpreter";
import { fill } from "../linalg/vectors";
import { Element } from "./element";
import { History } from "./history";
import { Kernel } from "./kernel";
import { Gauge, NONE } from "./protocol";
import { Sweep } from "./sweep";
import { Term } from "./term";

/** Up to so many fields, factoring the whole Jacobian is faster than sweeps. */
const MOST_FACTORED = 16;

/** The parts of the program, in the order in which they are needed. */
export enum Stage {
  Sources,
  Orders,
  Residuals,
  Partials,
}

@unmanaged
export class System {
  element!: Element;
  span: f64;
  elapsed: f64;
  width: f64;

  code!: List<i32>;
  /** Where each stage's instructions start, and where the last ends. */
  stages!: List<i32>;
  /** Registers 0, 1 and 2 hold the time, and the anchor and offset that add up to it. */
  registers!: Doubles;

  fieldCount: i32;
  /** The register of each equation's residual. */
  residuals!: List<i32>;
  /** Triples of an equation, a term, and the register of the first's derivative with respect to the second. */
  partials!: List<i32>;
  partialCount: i32;
  linear: bool;

  /** The fields come first, then their integer integrals (together, the levels), then the fractional integrals. */
  terms!: List<Term>;
  termCount: i32;
  levelCount: i32;
  histories!: List<History>;
  historyCount: i32;

  /** The factors of the whole Jacobian; or for a large system, a sweep. */
  jacobian!: Doubles;
  pivots!: List<i32>;
  sweep: Sweep | null = null;
  rowScales!: Doubles;
  correction!: Doubles;
  /** Per equation and node, the summed magnitudes of what the residual adds up. */
  sizes!: Doubles;
  scratch!: Doubles;

  /** Per level, n + 1 Legendre coefficients. On entry, those of the fields are the starting guess. */
  coefficients!: Doubles;
  gauges!: Doubles;

  register(index: i32): Doubles {
    return this.registers.from(index * this.element.n);
  }

  gauge(level: i32): Doubles {
    return this.gauges.from(level * Gauge.Count);
  }

  run(stage: Stage): void {
    run(this.code, this.stages[stage], this.stages[stage + 1], this.registers, this.element.n, this.element.n);
  }

  append(parent: Term | null, register: i32): Term {
    const term = Term.of(this.element, parent ? parent.field : this.termCount, parent, this.register(register));
    this.terms[this.termCount++] = term;
    return term;
  }
}

// prettier-ignore
export function createSystem(
  n: i32, elementBlock: Doubles, span: f64, termCount: i32,
  code: List<i32>, stages: List<i32>, registers: Doubles, coefficients: Doubles, gauges: Doubles,
): System {
  const system = record<System>();
  system.element = Element.over(n, elementBlock);
  system.span = span;
  system.terms = list<Term>(termCount);
  system.histories = list<History>(termCount);
  system.code = code;
  system.stages = stages;
  system.registers = registers;
  system.coefficients = coefficients;
  system.gauges = gauges;
  system.scratch = Doubles.uninitialised(n);
  return system;
}

export function addField(system: System, register: i32): void {
  system.append(null, register);
  system.fieldCount++;
  system.levelCount++;
}

export function addAntiderivative(system: System, register: i32, parent: i32, initialValue: f64): void {
  system.append(system.terms[parent], register).left = initialValue;
  system.levelCount++;
}

function historyOf(system: System, source: Doubles, tempering: f64): History {
  for (let i = 0; i < system.historyCount; i++) {
    if (system.histories[i].source == source && system.histories[i].tempering == tempering) return system.histories[i];
  }
  return (system.histories[system.historyCount++] = History.of(system.element, system.span, source, tempering));
}

/** The order is read from a register, unless that is NONE. */
// prettier-ignore
export function addIntegral(
  system: System, register: i32, parent: i32, tempering: f64, order: f64, orderRegister: i32, sensitivityRegister: i32,
): void {
  const n = system.element.n;
  const term = system.append(system.terms[parent], register);
  term.history = historyOf(system, system.terms[parent].values, tempering);
  if (sensitivityRegister != NONE) term.sensitivity = system.register(sensitivityRegister);
  if (orderRegister != NONE) {
    term.orders = system.register(orderRegister);
    return;
  }
  term.kernel = Kernel.of(order);
  term.orders = Doubles.uninitialised(n);
  term.unit = Doubles.uninitialised(n * n);
  fill(n, order, term.orders);
  system.element.fractionalIntegration(term.orders, 1, term.unit);
}

/** Returns where the correction is kept. */
// prettier-ignore
export function setEquations(
  system: System, residuals: List<i32>, partials: List<i32>, partialCount: i32, linear: bool,
): Doubles {
  const size = system.fieldCount * system.element.n;
  system.residuals = residuals;
  system.partials = partials;
  system.partialCount = partialCount;
  system.linear = linear;
  if (system.fieldCount > MOST_FACTORED) {
    system.sweep = Sweep.of(system.element.n, system.fieldCount, system.terms, system.termCount, partialCount);
  } else {
    system.jacobian = Doubles.uninitialised(size * size);
    system.pivots = list<i32>(size);
  }
  system.rowScales = Doubles.uninitialised(system.fieldCount);
  system.correction = Doubles.uninitialised(size);
  system.sizes = Doubles.uninitialised(size);
  return system.correction;
}
