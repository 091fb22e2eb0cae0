// Caputo systems whose right side is code, and how they become a model.
import { counted, fields, finiteNumber, finiteNumbers, isList, show } from "../checks.js";
import { keepTime } from "../deadline.js";
import { ProblemError } from "../errors.js";
import { fromCaller } from "../faults.js";
import { callback, operator, subtract, symbol, unknown } from "../language/build.js";
import { differenced } from "../language/callbacks.js";
import type { Callback } from "../language/expression.js";
import { HIGHEST_ORDER } from "../language/limits.js";
import { snapped } from "../operators/names.js";
import type { Condition, Model } from "./model.js";
import { MOST_UNKNOWNS, readInterval } from "./names.js";

/** The system caputo(y[i], t, order[i]) = f(t, y)[i]. Its unknowns are named y0, y1, …, or y if there is one. */
export interface IvpSystem {
  /** One order above 0 for all components, or one for each. */
  readonly order: number | ArrayLike<number>;
  /** The right side, with one number per component. */
  readonly f: (t: number, y: number[]) => ArrayLike<number>;
  /** The values at the start. */
  readonly y0: ArrayLike<number>;
  /** The first and the last time. */
  readonly span: readonly [start: number, end: number] | readonly number[];
  /** For orders above 1: y′, y″, … at the start, each an array like `y0`. Entries that an order does not need are ignored. */
  readonly derivatives?: readonly ArrayLike<number>[];
  /** Row i holds the derivatives of f[i] by each y[j]. Without it, differences are used. */
  readonly jacobian?: (t: number, y: number[]) => readonly ArrayLike<number>[];
}

/** The equation caputo(y, t, order) = f(t, y), in plain numbers. */
export interface IvpEquation {
  /** Above 0. */
  readonly order: number;
  /** The right side. */
  readonly f: (t: number, y: number) => number;
  /** The value at the start. */
  readonly y0: number;
  /** The first and the last time. */
  readonly span: readonly [start: number, end: number] | readonly number[];
  /** For orders above 1: y′, y″, … at the start. */
  readonly derivatives?: readonly number[];
  /** The derivative of f by y. Without it, differences are used. */
  readonly jacobian?: (t: number, y: number) => number;
}

const KEYS = ["order", "f", "y0", "span", "derivatives", "jacobian"] as const;

/** An array of `size` entries; for one component, also the entry by itself. */
function sized(value: unknown, size: number, what: string, field: string): ArrayLike<unknown> {
  if (size === 1 && !isList(value)) return [value];
  if (isList(value) && value.length === size) return value;
  throw new ProblemError(`expected ${what} for each of ${counted(size, "component")}, got ${show(value)}.`, field);
}

/** Copies numbers that a user's function gave to every `count`-th place of the results. */
type Store = (values: ArrayLike<unknown>, firstOutput: number) => void;

/** Calls a user's function at each point, and lets `unpack` store its result. */
function batched(
  name: string,
  code: unknown,
  scalar: boolean,
  outputs: number,
  unpack: (result: unknown, store: Store) => void,
): Callback {
  if (typeof code !== "function") throw new ProblemError(`expected a function of (t, y), got ${show(code)}.`, name);
  const evaluate = fromCaller(code as (t: number, y: number | number[]) => unknown);
  const run = (inputs: Float64Array[], count: number): Float64Array => {
    const [[times], results] = [inputs, new Float64Array(outputs * count)];
    for (let i = 0; i < count; i++) {
      keepTime();
      const y: number[] = [];
      for (let j = 1; j < inputs.length; j++) y.push(inputs[j][i]);
      unpack(evaluate(times[i], scalar ? y[0] : y), (values, first) => {
        for (let k = 0; k < values.length; k++) {
          const value = values[k];
          if (typeof value !== "number")
            throw new ProblemError(`expected numbers, got ${show(value)} at t = ${times[i]}.`, name);
          results[(first + k) * count + i] = value;
        }
      });
    }
    return results;
  };
  return { name, outputs, run };
}

function rightSide(f: unknown, jacobian: unknown, size: number, scalar: boolean): Callback {
  const source = batched("f", f, scalar, size, (result, store) => store(sized(result, size, "a result", "f"), 0));
  if (jacobian === undefined) return { ...source, jacobian: differenced(source, size + 1, 1) };
  const slopes = batched("jacobian", jacobian, scalar, size * (size + 1), (result, store) => {
    const rows = sized(result, size, "a row", "jacobian");
    for (let k = 0; k < size; k++)
      store(sized(rows[k], size, "a row with a derivative", "jacobian"), k * (size + 1) + 1);
  });
  return { ...source, jacobian: slopes };
}

function readOrders(value: unknown, size: number): number[] {
  const given = isList(value) ? Array.from(sized(value, size, "an order", "order")) : Array<unknown>(size).fill(value);
  return given.map((order) => {
    if (typeof order === "number" && snapped(order) > 0 && order <= HIGHEST_ORDER) return snapped(order);
    throw new ProblemError(`expected an order above 0 and up to ${HIGHEST_ORDER}, got ${show(order)}.`, "order");
  });
}

/** y(0), y′(0), …, as many as the highest order needs. */
function readStart(y0: ArrayLike<number>, derivatives: unknown, highest: number): ArrayLike<number>[] {
  const needed = Math.ceil(highest) - 1;
  if (!isList(derivatives) || derivatives.length !== needed) {
    const example = show(Array.from({ length: needed }, () => Array<number>(y0.length).fill(0)));
    const wanted =
      needed > 0 ? `${counted(needed, "derivative")} at the start, as in ${example}` : "no derivative at the start";
    throw new ProblemError(`order ${highest} needs ${wanted}; got ${show(derivatives)}.`, "derivatives");
  }
  const field = (k: number): string => `derivatives[${k}]`;
  return [
    y0,
    ...Array.from(derivatives, (row, k) => finiteNumbers(sized(row, y0.length, "a number", field(k)), field(k))),
  ];
}

export function readIvp(ivp: unknown): Model {
  const given = fields(ivp, KEYS, "problem");
  const scalar = !isList(given.y0);
  const y0 = scalar ? [finiteNumber(given.y0, "y0")] : finiteNumbers(given.y0, "y0");
  const size = y0.length;
  if (size === 0 || size > MOST_UNKNOWNS)
    throw new ProblemError(`expected from 1 to ${MOST_UNKNOWNS} values, got ${size}.`, "y0");
  const time = readInterval("t", given.span, "span");
  const orders = readOrders(given.order, size);
  const start = readStart(y0, given.derivatives ?? [], Math.max(...orders));
  const f = rightSide(given.f, given.jacobian, size, scalar);

  const unknowns = orders.map((_, i) => (size === 1 ? "y" : `y${i}`));
  const y = unknowns.map((name) => unknown(name, [time]));
  const args = [symbol(time.name), ...y];
  const equations = orders.map((order, i) => ({
    residual: subtract(operator("caputo", y[i], time, order), callback(f, args, i)),
    place: { field: "f" },
  }));
  const conditions = orders.flatMap((order, i) =>
    start.slice(0, Math.ceil(order)).map((values, k): Condition => {
      const expression = subtract(operator("diff", y[i], time, k), values[i]);
      return { variable: time, parts: [{ position: time.lower, expression }], place: { field: "y0" } };
    }),
  );
  return { variables: [time], unknowns, parameters: new Map(), equations, conditions, periodic: [], time };
}
