// Runs a compiled expression. A register holds one value per point, so each instruction is a loop over the points.
import { Doubles, List } from "../arrays";
import { call } from "../host";
import { add, div, mul, splat, sub } from "../lanes";
import { INSTRUCTION_SIZE, Opcode } from "./opcodes";

function transcendental(operation: i32, x: f64): f64 {
  // prettier-ignore
  switch (operation) {
    case Opcode.Exp: return Math.exp(x);
    case Opcode.Expm1: return Math.expm1(x);
    case Opcode.Log: return Math.log(x);
    case Opcode.Sin: return Math.sin(x);
    case Opcode.Cos: return Math.cos(x);
    case Opcode.Tan: return Math.tan(x);
    case Opcode.Sinh: return Math.sinh(x);
    case Opcode.Cosh: return Math.cosh(x);
    case Opcode.Tanh: return Math.tanh(x);
    case Opcode.Asin: return Math.asin(x);
    case Opcode.Acos: return Math.acos(x);
    default: return Math.atan(x);
  }
}

/** 1 in the lanes of the mask and 0 in the others; NaN wherever x is. */
function indicator(mask: v128, x: v128): v128 {
  return v128.or(v128.and(mask, splat(1)), f64x2.ne(x, x));
}

function apply(operation: i32, n: i32, x: Doubles, y: Doubles, out: Doubles): void {
  const zero = splat(0);
  let i = 0;
  // prettier-ignore
  switch (operation) {
    case Opcode.Add: for (; i < n; i += 2) out.setPair(i, add(x.pair(i), y.pair(i))); break;
    case Opcode.Subtract: for (; i < n; i += 2) out.setPair(i, sub(x.pair(i), y.pair(i))); break;
    case Opcode.Multiply: for (; i < n; i += 2) out.setPair(i, mul(x.pair(i), y.pair(i))); break;
    case Opcode.Divide: for (; i < n; i += 2) out.setPair(i, div(x.pair(i), y.pair(i))); break;
    case Opcode.Min: for (; i < n; i += 2) out.setPair(i, f64x2.min(x.pair(i), y.pair(i))); break;
    case Opcode.Max: for (; i < n; i += 2) out.setPair(i, f64x2.max(x.pair(i), y.pair(i))); break;
    case Opcode.Negate: for (; i < n; i += 2) out.setPair(i, f64x2.neg(x.pair(i))); break;
    case Opcode.Abs: for (; i < n; i += 2) out.setPair(i, f64x2.abs(x.pair(i))); break;
    case Opcode.Sqrt: for (; i < n; i += 2) out.setPair(i, f64x2.sqrt(x.pair(i))); break;
    case Opcode.Step: for (; i < n; i += 2) out.setPair(i, indicator(f64x2.ge(x.pair(i), zero), x.pair(i))); break;
    case Opcode.Gate:
      for (; i < n; i += 2) out.setPair(i, v128.and(f64x2.ne(x.pair(i), zero), mul(x.pair(i), y.pair(i))));
      break;
    case Opcode.Sign: for (; i < n; i++) out[i] = Math.sign(x[i]); break;
    case Opcode.Power: for (; i < n; i++) out[i] = Math.pow(x[i], y[i]); break;
    default: for (; i < n; i++) out[i] = transcendental(operation, x[i]);
  }
}

/** Runs instructions `first` … `end` − 1 on `count` points. Registers lie `stride` apart, an even number. */
export function run(code: List<i32>, first: i32, end: i32, registers: Doubles, stride: i32, count: i32): void {
  for (let at = first * INSTRUCTION_SIZE; at < end * INSTRUCTION_SIZE; at += INSTRUCTION_SIZE) {
    if (code[at] == Opcode.Call) {
      call(code[at + 2], count);
    } else {
      const x = registers.from(code[at + 2] * stride);
      const y = registers.from(code[at + 3] * stride);
      apply(code[at], count, x, y, registers.from(code[at + 1] * stride));
    }
  }
}
