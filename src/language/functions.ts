// The functions of the language, with the arithmetic signs among them.
import { besselJ, beta, erf, erfc, gamma, hyp1f1, hyp2f1, jacobi, mittagLeffler, rgamma } from "../special/index.js";
import { digamma } from "../special/gamma.js";
import { Opcode } from "../wasm/program.js";
import { spelledOut } from "./greek.js";

export interface Definition {
  /** The names of the arguments, for messages. */
  readonly parameters: readonly string[];
  readonly evaluate: (...args: number[]) => number;
  /** Absent where the kernels call back to `evaluate`. */
  readonly opcode?: Opcode;
}

function define(parameters: string, evaluate: Definition["evaluate"], opcode?: Opcode): Definition {
  return { parameters: parameters.split(" "), evaluate, opcode };
}

const WRITTEN = {
  sin: define("x", Math.sin, Opcode.Sin),
  cos: define("x", Math.cos, Opcode.Cos),
  tan: define("x", Math.tan, Opcode.Tan),
  sinh: define("x", Math.sinh, Opcode.Sinh),
  cosh: define("x", Math.cosh, Opcode.Cosh),
  tanh: define("x", Math.tanh, Opcode.Tanh),
  asin: define("x", Math.asin, Opcode.Asin),
  acos: define("x", Math.acos, Opcode.Acos),
  atan: define("x", Math.atan, Opcode.Atan),
  exp: define("x", Math.exp, Opcode.Exp),
  log: define("x", Math.log, Opcode.Log),
  sqrt: define("x", Math.sqrt, Opcode.Sqrt),
  abs: define("x", Math.abs, Opcode.Abs),
  sign: define("x", Math.sign, Opcode.Sign),
  step: define("x", (x) => (x < 0 ? 0 : x >= 0 ? 1 : NaN), Opcode.Step),
  min: define("x y", Math.min, Opcode.Min),
  max: define("x y", Math.max, Opcode.Max),
  erf: define("x", erf),
  erfc: define("x", erfc),
  gamma: define("x", gamma),
  rgamma: define("x", rgamma),
  beta: define("a b", beta),
  mittagLeffler: define("a b z", (a, b, z) => mittagLeffler(a, b, z)),
  hyp1f1: define("a b z", hyp1f1),
  hyp2f1: define("a b c z", hyp2f1),
  besselJ: define("nu z", besselJ),
  jacobi: define("n a b x", jacobi),
} as const;

/** What signs and derivatives turn into. */
const INTERNAL = {
  "+": define("x y", (x, y) => x + y, Opcode.Add),
  "-": define("x y", (x, y) => x - y, Opcode.Subtract),
  "*": define("x y", (x, y) => x * y, Opcode.Multiply),
  "/": define("x y", (x, y) => x / y, Opcode.Divide),
  "^": define("x y", Math.pow, Opcode.Power),
  negative: define("x", (x) => -x, Opcode.Negate),
  expm1: define("x", Math.expm1, Opcode.Expm1),
  digamma: define("x", digamma),
} as const;

export type WrittenName = keyof typeof WRITTEN;
export type FunctionName = WrittenName | keyof typeof INTERNAL;

export const FUNCTIONS: Readonly<Record<FunctionName, Definition>> = { ...WRITTEN, ...INTERNAL };
export const FUNCTION_NAMES = Object.keys(WRITTEN) as readonly WrittenName[];

/** The form in which names of functions and operators are compared. */
export function folded(name: string): string {
  const plain = spelledOut(name.toLowerCase());
  return plain === "ln" ? "log" : plain;
}

export function functionNamed(name: string): WrittenName | undefined {
  const wanted = folded(name);
  return FUNCTION_NAMES.find((known) => known.toLowerCase() === wanted);
}

/** Whether a name is surely meant as a function; gamma and beta are as often parameters. */
export function isFunctionName(name: string): boolean {
  const known = functionNamed(name);
  return known !== undefined && known !== "gamma" && known !== "beta";
}
