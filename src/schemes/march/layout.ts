// Compiles a System for the marching kernel, and says which of its levels show the error.
import { add, multiply, symbol } from "../../language/build.js";
import { Compiler } from "../../language/compile.js";
import { differentiator } from "../../language/differentiate.js";
import { nonlocal } from "../../language/evaluate.js";
import { type Expression, dependsOnlyOn, isCall, isNumber, nodesOf } from "../../language/expression.js";
import { type LinearMap, gmres } from "../../linalg/krylov.js";
import type { IntegralLayout, SystemLayout } from "../../wasm/stepper.js";
import type { Reduced } from "./reduce.js";
import type { Field, System, Term } from "./system.js";

/** A level whose Legendre coefficients are tested: a derivative of an unknown, or the integral of a helper. */
export interface Watch {
  readonly level: number;
  readonly field: Field;
  readonly derivative: number;
  /** The watch on the field itself. */
  readonly main: number;
  /** False for a field that no equation differentiates, which may jump or be unbounded. */
  readonly continuous: boolean;
  readonly initialValue: number;
}

export interface Layout extends SystemLayout {
  readonly fields: readonly Field[];
  readonly watches: readonly Watch[];
  /** Whether some equation has its unknowns only under integrals, so that narrow elements magnify rounding. */
  readonly firstKind: boolean;
  /** The registers of what depends on the unknowns and must not change sign unnoticed: switches and divisors. */
  readonly events: readonly number[];
}

type Integral = Extract<Term, { kind: "integral" }>;

/** Newton's iteration corrects what this leaves. */
function iterate(apply: LinearMap, b: Float64Array): Float64Array | undefined {
  const { x, converged } = gmres(apply, b, { tolerance: 1e-6, mostIterations: 150 });
  return converged ? x : undefined;
}

function sensitivityOf(term: Term): string {
  return `∂ ${term.name}`;
}

/** The derivative of each equation by each term that it reads, directly or through an order. */
function partialsOf(
  system: System,
  steered: readonly Integral[],
): { equation: number; term: Term; value: Expression }[] {
  const differentiators = new Map([...system.terms.keys()].map((name) => [name, differentiator(name, true)]));
  const by = (name: string, expression: Expression): Expression =>
    differentiators.get(name)?.(expression) as Expression;
  return system.equations.flatMap((residual, equation) => {
    const through = steered.filter(({ name }) => residual.symbols.has(name));
    const names = new Set([residual, ...through.map(({ order }) => order)].flatMap(({ symbols }) => [...symbols]));
    return [...names].flatMap((name) => {
      const term = system.terms.get(name);
      if (!term) return [];
      const chain = (sum: Expression, integral: Integral): Expression =>
        add(
          sum,
          multiply(multiply(by(integral.name, residual), symbol(sensitivityOf(integral))), by(name, integral.order)),
        );
      const value = through.reduce(chain, by(name, residual));
      return isNumber(value, 0) ? [] : { equation, term, value };
    });
  });
}

function isFirstKind(system: System, residual: Expression): boolean {
  const terms = [...residual.symbols].flatMap((name) => system.terms.get(name) ?? []);
  return terms.every(({ kind, field }) => kind !== "derivative" && field.depth === 0);
}

export function layOut({ system, initial }: Reduced): Layout {
  const time = system.time.name;
  const fields = [...system.fields.values()];
  const levels = fields.map((field) => system.derivative(field, field.depth));
  const antiderivatives: SystemLayout["antiderivatives"][number][] = [];
  const addLevel = (term: Term, parent: Term, initialValue: number): void => {
    antiderivatives.push({ parent: levels.indexOf(parent), initialValue });
    levels.push(term);
  };
  const startOf = (field: Field, k: number): number => initial.get(field.name)?.[k] ?? 0;
  for (const field of fields) {
    for (let k = field.depth - 1; k >= 0; k--)
      addLevel(system.derivative(field, k), system.derivative(field, k + 1), startOf(field, k));
    if (field.helper) system.antiderivative(system.derivative(field, 0));
  }
  for (const term of system.terms.values()) if (term.kind === "antiderivative") addLevel(term, term.parent, 0);
  const integrals = [...system.terms.values()].filter((term) => term.kind === "integral");
  const numbers = new Map([...levels, ...integrals].map((term, i) => [term, i]));
  const numberOf = (term: Term): number => numbers.get(term) as number;

  const watches: Watch[] = [];
  for (const field of fields) {
    const main = watches.length;
    for (let k = 0; k < Math.max(field.depth, 1); k++) {
      const term = system.derivative(field, k);
      const level = numberOf(field.helper ? system.antiderivative(term) : term);
      const initialValue = field.depth > 0 ? startOf(field, k) : 0;
      watches.push({ level, field, derivative: k, main, continuous: field.helper || field.depth > 0, initialValue });
    }
  }

  const compiler = new Compiler(nonlocal());
  compiler.coordinate(time);
  for (const term of numbers.keys()) compiler.input(term.name);
  const isSource = (expression: Expression): boolean => dependsOnlyOn(expression, time);
  const steered = integrals.filter(({ order }) => !isSource(order));
  const sensitivities = new Map(steered.map((term) => [term, compiler.input(sensitivityOf(term))]));
  const partials = partialsOf(system, steered);
  const orders = integrals.map(({ order }) => order);
  const slopes = partials.map(({ value }) => value);
  const sources = nodesOf([...orders, ...system.equations, ...slopes], (at) => !isSource(at)).filter(isSource);
  const stages = [0];
  for (const stage of [sources, orders, system.equations, slopes]) {
    for (const expression of stage) compiler.compile(expression);
    stages.push(compiler.length);
  }
  const layoutOf = (term: Integral): IntegralLayout => ({
    parent: numberOf(term.parent),
    tempering: term.tempering,
    order:
      term.order.kind === "number"
        ? term.order.value
        : { register: compiler.compile(term.order), sensitivity: sensitivities.get(term) },
  });
  // A step in an unknown has slope zero, so constant slopes alone do not make a system linear.
  const events = nodesOf(system.equations, (at) => !isSource(at))
    .flatMap((at) => (isCall(at, "step", "sign") ? at.args[0] : isCall(at, "/") ? at.args[1] : []))
    .filter((at) => !isSource(at));
  return {
    fields,
    watches,
    firstKind: system.equations.some((residual) => isFirstKind(system, residual)),
    antiderivatives,
    integrals: integrals.map(layoutOf),
    program: compiler,
    stages,
    residuals: system.equations.map((residual) => compiler.compile(residual)),
    partials: partials.flatMap(({ equation, term, value }) => [equation, numberOf(term), compiler.compile(value)]),
    events: [...new Set(events.map((at) => compiler.compile(at)))],
    linear: events.length === 0 && slopes.every(isSource),
    iterate,
  };
}
