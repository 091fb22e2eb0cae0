// Expressions to programs for the interpreter in the kernels. Equal subexpressions are computed once.
import { type Batch, type HostCall, INSTRUCTION_SIZE, Opcode, type Program } from "../wasm/program.js";
import { asAffine } from "./affine.js";
import { call, multiply, power } from "./build.js";
import { scalarCallback } from "./callbacks.js";
import { type Callback, type Expression, type Node, isCall, isNumber } from "./expression.js";
import { FUNCTIONS, type FunctionName } from "./functions.js";

/** The registers of a coordinate: its value, and an anchor and an offset that add up to it more exactly. */
export interface CoordinateRegisters {
  readonly value: number;
  readonly anchor: number;
  readonly offset: number;
}

/**
 * Evaluates what is not a formula of the values at one point: an operator, an integral, an unknown. The batch gets the
 * anchor and the offset of each of these symbols in turn.
 */
export type Nonlocal = (expression: Expression, symbols: readonly string[]) => Batch;

/** Whole powers up to this are multiplied out, which is faster than pow and nearly as accurate. */
const LARGEST_PRODUCT = 8;

/** Functions that vanish where their first argument does, and those that are singular there. */
const VANISHING: readonly FunctionName[] = [
  "*",
  "/",
  "^",
  "negative",
  "sin",
  "tan",
  "sinh",
  "tanh",
  "asin",
  "atan",
  "erf",
];
const SINGULAR: readonly FunctionName[] = ["step", "sign", "abs", "sqrt", "log"];

function isSingularIn({ name, args }: Node<"call">, arg: Expression): boolean {
  if (name === "^")
    return arg === args[0] && !(args[1].kind === "number" && Number.isInteger(args[1].value) && args[1].value > 0);
  return name === "/" ? arg === args[1] : SINGULAR.includes(name);
}

/** Whether a product has a step among its factors, and so is meant to be zero wherever that is. */
export function isSwitched(expression: Expression): boolean {
  if (isCall(expression, "*")) return expression.args.some(isSwitched);
  if (isCall(expression, "/", "negative")) return isSwitched(expression.args[0]);
  if (isCall(expression, "+", "-")) return expression.args.every((arg) => arg.kind === "number" || isSwitched(arg));
  return isCall(expression, "step");
}

export class Compiler implements Program {
  readonly code: number[] = [];
  readonly constants: [number, number][] = [];
  readonly calls: HostCall[] = [];
  registerCount: number = 0;
  private readonly inputs = new Map<string, number>();
  private readonly coordinates = new Map<string, CoordinateRegisters>();
  /** The register of each computation so far, by a key that spells it out. */
  private readonly computed = new Map<string, number>();
  private readonly registers = new Map<Expression, number>();
  private readonly rooted = new Map<Expression, number>();
  /** Per callback, its first output register, by its list of arguments and by their registers. */
  private readonly callbacks = new Map<Callback, Map<readonly Expression[] | string, number>>();

  constructor(private readonly nonlocal: Nonlocal) {}

  get length(): number {
    return this.code.length / INSTRUCTION_SIZE;
  }

  /** The next register, which the caller of the program fills. */
  input(name?: string): number {
    if (name !== undefined) this.inputs.set(name, this.registerCount);
    return this.registerCount++;
  }

  /** The next three registers: a coordinate's value, anchor and offset. */
  coordinate(name: string): void {
    this.coordinates.set(name, { value: this.input(name), anchor: this.input(), offset: this.input() });
  }

  /** Appends what computes an expression, and returns its register. */
  compile(expression: Expression): number {
    let register = this.registers.get(expression);
    if (register === undefined) this.registers.set(expression, (register = this.translate(expression, true)));
    return register;
  }

  private once(key: string, create: () => number): number {
    let register = this.computed.get(key);
    if (register === undefined) this.computed.set(key, (register = create()));
    return register;
  }

  private constant(value: number): number {
    return this.once(String(value), () => {
      this.constants.push([this.registerCount, value]);
      return this.registerCount++;
    });
  }

  private emit(opcode: Opcode, x: number, y: number = x): number {
    return this.once(`${opcode} ${x} ${y}`, () => {
      this.code.push(opcode, this.registerCount, x, y);
      return this.registerCount++;
    });
  }

  /** Returns the first of the output registers. */
  private host(run: Batch, inputs: readonly number[], count: number): number {
    const output = this.registerCount;
    this.registerCount += count;
    this.code.push(Opcode.Call, output, this.calls.length, 0);
    this.calls.push({ inputs, output, run });
    return output;
  }

  /** @param anchored Whether differences from a coordinate are taken from its anchor. */
  private translate(expression: Expression, anchored: boolean): number {
    const operand = (arg: Expression): number => (anchored ? this.compile(arg) : this.translate(arg, false));
    switch (expression.kind) {
      case "number":
        return this.constant(expression.value);
      case "symbol":
        return this.bound(this.inputs, expression.name);
      case "call":
        if (!anchored) return this.call(expression, operand);
        return (
          this.anchored(expression, false) ??
          this.call(expression, (arg) => (isSingularIn(expression, arg) ? this.withRootOnMesh(arg) : this.compile(arg)))
        );
      case "callback": {
        const { callback } = expression;
        const shared = this.callbacks.get(callback) ?? new Map<readonly Expression[] | string, number>();
        this.callbacks.set(callback, shared);
        if (!anchored || !shared.has(expression.args)) {
          const inputs = expression.args.map(operand);
          const first = shared.get(inputs.join()) ?? this.host(callback.run, inputs, callback.outputs);
          shared.set(inputs.join(), first).set(expression.args, first);
        }
        return (shared.get(expression.args) as number) + expression.output;
      }
      default: {
        const symbols = [...expression.symbols];
        const coordinates = symbols.map((name) => this.bound(this.coordinates, name));
        return this.host(
          this.nonlocal(expression, symbols),
          coordinates.flatMap(({ anchor, offset }) => [anchor, offset]),
          1,
        );
      }
    }
  }

  private bound<Value>(names: ReadonlyMap<string, Value>, name: string): Value {
    const value = names.get(name);
    if (value === undefined) throw new Error(`The symbol ${name} has no register.`);
    return value;
  }

  /** slope · (t − root) as slope · ((anchor − root) + offset), which is exact where the anchor is the root. */
  private anchored(expression: Expression, evenIfBlurred: boolean): number | undefined {
    const affine = asAffine(expression);
    const coordinate =
      affine && affine.root !== 0 && (evenIfBlurred || !affine.blurred) && this.coordinates.get(affine.variable);
    if (!coordinate) return undefined;
    const gap = this.emit(Opcode.Subtract, coordinate.anchor, this.constant(affine.root));
    const distance = this.emit(Opcode.Add, gap, coordinate.offset);
    return affine.slope === 1 ? distance : this.emit(Opcode.Multiply, this.constant(affine.slope), distance);
  }

  /** A singular point must be the very double that the mesh closes in on, even if that moves it by a rounding. */
  private withRootOnMesh(expression: Expression): number {
    if (expression.kind !== "call" || !expression.known) return this.compile(expression);
    const register =
      this.rooted.get(expression) ??
      this.anchored(expression, true) ??
      (VANISHING.includes(expression.name)
        ? this.call(expression, (arg) => this.withRootOnMesh(arg))
        : this.compile(expression));
    this.rooted.set(expression, register);
    return register;
  }

  private wholePower(base: number, exponent: number): number {
    if (exponent === 1) return base;
    const half = this.wholePower(base, exponent >> 1);
    const square = this.emit(Opcode.Multiply, half, half);
    return exponent & 1 ? this.emit(Opcode.Multiply, square, base) : square;
  }

  private call({ name, args }: Node<"call">, operand: (arg: Expression) => number): number {
    const [x, y] = args;
    if (name === "^" && y.kind === "number") {
      if (y.value === 0.5) return this.emit(Opcode.Sqrt, operand(x));
      if (Number.isInteger(y.value) && y.value > 0 && y.value <= LARGEST_PRODUCT)
        return this.wholePower(operand(x), y.value);
    }
    if (name === "*" && (isSwitched(x) || isSwitched(y))) {
      const [gate, other] = isSwitched(x) ? [x, y] : [y, x];
      return this.emit(Opcode.Gate, operand(gate), operand(other));
    }
    if (name === "/" && isSwitched(x)) {
      return this.emit(Opcode.Gate, operand(x), this.emit(Opcode.Divide, this.constant(1), operand(y)));
    }
    // Meshes reach very close to the start, where exp(t) − 1 and 1 − cos(t) would be all rounding.
    if (name === "-" && isCall(x, "exp") && isNumber(y, 1)) return this.emit(Opcode.Expm1, operand(x.args[0]));
    if (name === "-" && isCall(y, "exp") && isNumber(x, 1))
      return this.emit(Opcode.Negate, this.emit(Opcode.Expm1, operand(y.args[0])));
    if (name === "-" && isCall(y, "cos") && isNumber(x, 1))
      return operand(multiply(2, power(call("sin", [multiply(0.5, y.args[0])]), 2)));
    // A switch that is found by bisection must flip at the very double where it was found.
    const located = (name === "step" || name === "sign") && x.known && !asAffine(x) && x.symbols.size === 1;
    const plain = located && this.coordinates.has([...x.symbols][0]);
    const inputs = args.map((arg) => (plain ? this.translate(arg, false) : operand(arg)));
    const { opcode, evaluate } = FUNCTIONS[name];
    if (opcode !== undefined) return this.emit(opcode, inputs[0], inputs[1]);
    return this.once(`${name} ${inputs.join()}`, () => this.host(scalarCallback(name, evaluate).run, inputs, 1));
  }
}
