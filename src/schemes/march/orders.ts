// An order that varies may pass integers. Between two of them, n − 1 < α ≤ n, the operator has one form.
import { ProblemError } from "../../errors.js";
import { probes } from "../../language/breakpoints.js";
import { ONE, ZERO, add, call, multiply, subtract } from "../../language/build.js";
import { samplerAlong } from "../../language/evaluate.js";
import type { Expression, Node, Variable } from "../../language/expression.js";
import { quote } from "../../language/format.js";
import { HIGHEST_ORDER } from "../../language/limits.js";
import { isIntegral, snapped } from "../../operators/names.js";

/** Where `active` is 1, the operator is an integral of order `remainder` of the n-th derivative (or −n-th integral). */
export interface Branch {
  readonly n: number;
  readonly remainder: Expression;
  readonly active: Expression;
}

export interface Branches {
  readonly branches: readonly Branch[];
  readonly highest: number;
  /** Zero while the order stays within the branches, and NaN outside. */
  readonly guard: Expression;
}

/** An order may pass the end of its range by this much, through rounding or between probes. */
const SLACK = 1e-13;

function sampled(at: Node<"operator">, signed: Expression, time: Variable): number[] {
  const points = probes(time);
  const orders = samplerAlong(time.name)(signed)(points);
  // Inside, `rl` may also stand for an integral, but only of constant order.
  const sign = isIntegral(at.name) ? -1 : 1;
  const bad = orders.findIndex((order) => !(sign * order >= -SLACK && sign * order <= HIGHEST_ORDER));
  if (bad < 0) return Array.from(orders, snapped);
  const found = `${quote(at.args[1])} is ${sign * orders[bad]} at ${time.name} = ${points[bad]}`;
  throw new ProblemError(`an order must be from 0 to ${HIGHEST_ORDER}, but ${found}.`, at.place ?? "equation");
}

/**
 * @param signed The order of a derivative, or minus that of an integral.
 * @param given How many initial values there are. An order that depends on the unknowns is taken to stay below that.
 */
export function branchesOf(at: Node<"operator">, signed: Expression, time: Variable, given: number): Branches {
  if (signed.kind === "number") {
    const order = snapped(signed.value);
    const n = Math.ceil(order) + 0;
    return { branches: [{ n, remainder: subtract(n, order), active: ONE }], highest: order, guard: ZERO };
  }
  const assumed = isIntegral(at.name) ? [-1.5, -0.5] : [0.5, Math.max(given, 1)];
  const orders = signed.known ? sampled(at, signed, time) : assumed;
  const highest = Math.max(...orders);
  const [first, last] = [Math.ceil(Math.min(...orders)) + 0, Math.ceil(highest) + 0];
  const atMost = (n: number): Expression => call("step", [subtract(n, signed)]);
  const branches = Array.from({ length: last - first + 1 }, (_, k) => first + k).map((n) => ({
    n,
    remainder: call("min", [1, call("max", [0, subtract(n, signed)])]),
    active: subtract(n === last ? ONE : atMost(n), n === first ? ZERO : atMost(n - 1)),
  }));
  const room = multiply(subtract(last + SLACK, signed), add(signed, SLACK + 1 - first));
  return { branches, highest, guard: call("min", [0, call("sqrt", [room])]) };
}
