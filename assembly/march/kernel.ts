// What the past contributes to a fractional integral of order 0 ≤ β ≤ 1 at the nodes of the next element.
//
// With γ = 1 − β,   t^(β−1)/Γ(β) = sin(πβ)/π ∫ exp(γy − t·eʸ) dy,
//
// and the trapezoid rule of step δ = ln 2/3 turns this into Σ w_j e^(−λ_j t) with w_j = δ · sin(πβ)/π · λ_j^γ, to a
// relative error near e^(−π²/δ) = 3e-19 for all t: Beylkin and Monzón, "Approximation by exponential sums revisited",
// Appl. Comput. Harmon. Anal. 28 (2010). The weights of the modes below the window are geometric series.
import { record } from "../arena";
import { Doubles } from "../arrays";
import { add, mul, splat } from "../lanes";
import { addProduct, dot, scale } from "../linalg/vectors";
import { ROWS } from "./exponentials";
import { History, modeArray } from "./history";
import { PER_OCTAVE } from "./protocol";

const STEP: f64 = Math.LN2 / PER_OCTAVE;

/** w_j / λ_j^γ */
function amplitude(order: f64): f64 {
  return (STEP / Math.PI) * Math.sin(Math.PI * min(order, 1 - order));
}

/** Σ w_j over the modes slower than one of rate λ, divided by λ^γ. At order 1 it is all that remains. */
function slowMass(order: f64): f64 {
  return order == 1 ? 1 : amplitude(order) / Math.expm1((1 - order) * STEP);
}

/** Σ w_j λ_j/λ over the same modes, divided by λ^γ. */
function slowMoment(order: f64): f64 {
  return amplitude(order) / Math.expm1((2 - order) * STEP);
}

/** The powers λ_j^γ for one constant order, each computed when the window first reaches it. */
@unmanaged
export class Kernel {
  order: f64;
  amplitude: f64;
  slowMass: f64;
  slowMoment: f64;
  powers!: Doubles;
  first: i32;
  end: i32;
  weighted!: Doubles;

  static of(order: f64): Kernel {
    const kernel = record<Kernel>();
    kernel.order = order;
    kernel.amplitude = amplitude(order);
    kernel.slowMass = slowMass(order);
    kernel.slowMoment = slowMoment(order);
    kernel.powers = modeArray();
    kernel.weighted = Doubles.uninitialised(ROWS);
    return kernel;
  }

  private cover(history: History): void {
    if (this.first == this.end) this.first = this.end = history.slowest;
    for (; this.first > history.slowest; this.first--) {
      this.powers[this.first - 1] = Math.pow(history.rate(this.first - 1), 1 - this.order);
    }
    for (; this.end <= history.fastest; this.end++) {
      this.powers[this.end] = Math.pow(history.rate(this.end), 1 - this.order);
    }
  }

  recall(history: History, out: Doubles): void {
    this.cover(history);
    const n = history.element.n;
    const slowest = history.slowest;
    const moving = history.moving;
    const count = history.fastest - moving + 1;
    const powers = this.powers.from(moving);
    const modes = history.modes.from(moving);
    for (let j = 0; j < count; j += 2) this.weighted.setPair(j, mul(powers.pair(j), modes.pair(j)));
    // What acts as the base does, and what acts as the slowest mode does.
    let still = this.powers[slowest] * (this.slowMass - this.slowMoment) * history.base;
    still += this.amplitude * dot(moving - slowest, this.powers.from(slowest), history.modes.from(slowest));
    const edge = this.powers[slowest] * this.slowMoment * history.modes[slowest];
    const decay = history.table.decay;
    scale(n, still, decay, out);
    addProduct(n, count, this.amplitude, decay.from((moving - history.origin) * n), n, this.weighted, out);
    for (let i = 0; i < n; i++) out[i] += edge * decay[rowOf(history, slowest) * n + i];
  }
}

function rowOf(history: History, j: i32): i32 {
  return j < history.moving ? 0 : j - history.origin;
}

/** The same sum with an order per node, by Horner's rule in 2^(γ/3). */
export function recallByNode(history: History, orders: Doubles, out: Doubles): void {
  const n = history.element.n;
  const slowest = history.slowest;
  const decay = history.table.decay;
  for (let i = 0; i < n; i += 2) {
    const growth = f64x2(Math.expm1((1 - orders[i]) * STEP), Math.expm1((1 - orders[i + 1]) * STEP));
    let sum = splat(0);
    for (let j = history.fastest; j >= slowest; j--) {
      sum = add(sum, add(mul(growth, sum), mul(decay.pair(rowOf(history, j) * n + i), history.modes.splat(j))));
    }
    out.setPair(i, sum);
  }
  for (let i = 0; i < n; i++) {
    const order = orders[i];
    const base = decay[i] * history.base;
    const edge = decay[rowOf(history, slowest) * n + i] * history.modes[slowest];
    const sum = amplitude(order) * out[i] + slowMass(order) * base + slowMoment(order) * (edge - base);
    out[i] = Math.pow(history.rate(slowest), 1 - order) * sum;
  }
}
