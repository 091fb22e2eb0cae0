// How a decaying exponential e^(−zs) acts over the unit element, for every rate z of the history.
import { record } from "../arena";
import { Doubles } from "../arrays";
import { PER_OCTAVE } from "./protocol";

/** Below z = 2^−55, e^(−z) is 1 to rounding, and row 0 of a table serves. */
export const STILL = -55 * PER_OCTAVE;
/** Rows of a table: row r has z = 2^((r + STILL)/3), up to 2^16, which has died out at any first node. */
export const ROWS = 216;
/** e^−36 is below the rounding of 1. */
export const DIED_OUT: f64 = 36;

/** 2^(j/3), correctly rounded. */
export function lattice(j: i32): f64 {
  const octave = <i32>floor(<f64>j / PER_OCTAVE);
  const step = j - octave * PER_OCTAVE;
  return NativeMath.scalbn(step == 0 ? 1 : step == 1 ? 1.2599210498948732 : 1.5874010519681996, octave);
}

/**
 * moments[k · stride] = ∫₀¹ e^(−z(1−s)) P_k(2s − 1) ds for k < n. These are e^(−x) i_k(x) with x = z/2 and i_k the
 * modified spherical Bessel function, so m_(k−1) − m_(k+1) = (2k + 1) m_k / x (DLMF 10.51.4).
 */
export function exponentialMoments(n: i32, z: f64, moments: Doubles, stride: i32): void {
  const x = z / 2;
  moments[0] = z == 0 ? 1 : -Math.expm1(-z) / z;
  // Run forwards, the recurrence magnifies errors by e^(k²/x); otherwise it is run backwards, on ratios.
  if (x > <f64>(n * n)) {
    moments[stride] = moments[0] * (1 - 1 / x);
    for (let k = 1; k + 1 < n; k++) {
      moments[(k + 1) * stride] = moments[(k - 1) * stride] - ((2 * k + 1) / x) * moments[k * stride];
    }
    return;
  }
  let ratio: f64 = 0;
  for (let k = n + 2 + <i32>(7 * sqrt(x)); k > 0; k--) {
    ratio = x / (2 * k + 1 + x * ratio);
    if (k < n) moments[k * stride] = ratio;
  }
  for (let k = 1; k < n; k++) moments[k * stride] *= moments[(k - 1) * stride];
}

export function tableSize(n: i32): i32 {
  return ROWS * (2 * n + 1);
}

@unmanaged
export class DecayTable {
  /** n × ROWS: e^(−zc) at each node c. */
  decay!: Doubles;
  /** ROWS × n: the moments above. */
  gain!: Doubles;
  /** e^(−z) − 1, which unlike e^(−z) keeps a slow decay from drifting over many elements. */
  loss!: Doubles;

  static over(n: i32, block: Doubles): DecayTable {
    const table = record<DecayTable>();
    table.decay = block;
    table.gain = block.from(n * ROWS);
    table.loss = block.from(2 * n * ROWS);
    return table;
  }

  setRow(row: i32, z: f64, n: i32, nodes: Doubles): void {
    for (let i = 0; i < n; i++) this.decay[row * n + i] = Math.exp(-z * nodes[i]);
    exponentialMoments(n, z, this.gain.from(row), ROWS);
    this.loss[row] = Math.expm1(-z);
  }
}
