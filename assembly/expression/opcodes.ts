// The instruction set of compiled expressions. The compiler in TypeScript imports this same file.

/** An instruction is four integers: the operation, the register that it writes, and two that it reads. */
export const INSTRUCTION_SIZE = 4;

export enum Opcode {
  Add,
  Subtract,
  Multiply,
  /** A product in which a zero first factor wins over an infinite or undefined second. */
  Gate,
  Divide,
  Min,
  Max,
  Negate,
  Abs,
  Sqrt,
  Step,
  Sign,
  Power,
  Exp,
  Expm1,
  Log,
  Sin,
  Cos,
  Tan,
  Sinh,
  Cosh,
  Tanh,
  Asin,
  Acos,
  Atan,
  /** Calls the host function whose number stands in place of the first operand. */
  Call,
}
