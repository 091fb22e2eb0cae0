// Judges the element that a stepper has just solved, by the decay of its Legendre coefficients.
import { Gauge, type Stepper, UNDERFLOW } from "../../wasm/stepper.js";
import type { Layout, Watch } from "./layout.js";

/** An element may use this share of the tolerance; errors of many elements add up. */
const ELEMENT_SHARE = 0.1;
/** Widths aim at this share of what an element may use. */
export const TARGET = 0.15;
/** Noise counts as this share, so that it lets the widths grow. */
const NOISE = 0.02;
/** Newton's iteration stops at this share of the tolerance. */
export const NEWTON_SHARE = 1e-3;
/** Coefficients within this multiple of the rounding gauge are noise, which no narrower element would lessen. */
const ROUNDING_MARGIN = 16;
/** At a singular start the error is at most this many times the last coefficients, for powers down to t^0.02. */
const SINGULAR_FACTOR = 1000;
/** Without its left value, a polynomial through the nodes of t^0.04 shows about a fifth of the true variation. */
const UNSEEN_VARIATION = 5;
/** A scale below this share of what is about to come says nothing about the solution's size. */
const DWARFED = 1e-6;
/**
 * A solution that has decayed may grow again, and wide elements would damp that growth in both marches alike. So it is
 * followed to this share of its present size, or as closely as the tolerance says once a first round has failed.
 */
const FOLLOWED = 1e-3;

/** The error on the first element after a breakpoint, where the solution goes like a power of the time. */
export function openingError(stepper: Stepper, { level, continuous }: Watch): number {
  const variation = (continuous ? 1 : UNSEEN_VARIATION) * stepper.gauge(level, Gauge.Variation);
  return Math.min(variation, SINGULAR_FACTOR * stepper.gauge(level, Gauge.Tail));
}

/** Whether the coefficients on a first element show a power of the time that stands out from the rounding. */
export function looksSingular(stepper: Stepper, { level }: Watch): boolean {
  const tail = stepper.gauge(level, Gauge.Tail);
  const noise = ROUNDING_MARGIN * stepper.gauge(level, Gauge.Rounding);
  return SINGULAR_FACTOR ** 2 * tail > stepper.gauge(level, Gauge.Variation) && tail > Math.max(noise, UNDERFLOW);
}

/** An error in a derivative on an element reaches the unknown through a kernel t^(order−1), by about this factor. */
export function reachOf({ derivative, field }: Watch, width: number, span: number): number {
  return derivative === 0 ? 1 : Math.min(span ** derivative, width ** derivative * (span / width) ** (field.order - 1));
}

export class ErrorTest {
  /** Per watch, the largest magnitude on the elements taken. */
  readonly scales: number[];
  /** From zero data the scale is still to come, so it is borrowed from elements that were tried. */
  private readonly borrowed: number[];
  /** Per watch, the magnitude on the last element. */
  private readonly latest: number[];
  /** Watches that are left out of the test for now. */
  readonly exempt = new Set<Watch>();
  /** Watches near a point where they are unbounded. Each element is measured against itself there. */
  readonly local = new Set<Watch>();

  /** @param ceilings The scales that an earlier march found. */
  constructor(
    private readonly stepper: Stepper,
    private readonly layout: Layout,
    private readonly span: number,
    private readonly tolerance: number,
    private readonly ceilings?: readonly number[],
  ) {
    this.scales = layout.watches.map(({ initialValue }) => Math.abs(initialValue));
    this.borrowed = layout.watches.map(() => 0);
    this.latest = layout.watches.map(() => 0);
    const levels = layout.fields.length + layout.antiderivatives.length;
    for (let level = 0; level < levels; level++) stepper.setNegligible(level, Infinity);
    this.steerNewton();
  }

  private scale(w: number): number {
    return Math.max(this.scales[w], this.local.has(this.layout.watches[w]) ? 0 : this.borrowed[w]);
  }

  /** The most by which the scale may exceed a watch's present size. */
  private get leeway(): number {
    return this.ceilings ? 1 : FOLLOWED / this.tolerance;
  }

  private steerNewton(): void {
    this.layout.watches.forEach(({ level }, w) => {
      const scale = Math.min(this.scale(w), this.decayed(w) ? this.leeway * this.latest[w] : Infinity);
      this.stepper.setNegligible(level, NEWTON_SHARE * this.tolerance * scale);
    });
  }

  private decayed(w: number): boolean {
    const { continuous, field } = this.layout.watches[w];
    return continuous && !field.helper && this.latest[w] > 0 && this.latest[w] < FOLLOWED * this.scales[w];
  }

  /** The error of one watch as a multiple of what is allowed. */
  private excessOf(w: number, width: number, opening: boolean, rounding: boolean): number {
    const { stepper, span } = this;
    const { watches } = this.layout;
    const { level, derivative, main } = watches[w];
    const error = opening
      ? openingError(stepper, watches[w])
      : stepper.gauge(level, Gauge.Tail) + stepper.gauge(level, Gauge.Kink);
    if (error === 0 || this.exempt.has(watches[w])) return 0;
    let scale = Math.max(this.scale(w), stepper.gauge(level, Gauge.Magnitude));
    if (derivative === 0 && !opening && this.decayed(w))
      scale = Math.min(scale, this.leeway * stepper.gauge(level, Gauge.Magnitude));
    if (derivative > 0) {
      const reach = reachOf(watches[w], width, span);
      scale = Math.max(scale, reach > 0 ? this.scale(main) / reach : 0);
    }
    const excess = error / Math.max(ELEMENT_SHARE * this.tolerance * scale, UNDERFLOW);
    return rounding && error <= ROUNDING_MARGIN * stepper.gauge(level, Gauge.Rounding)
      ? Math.min(excess, NOISE)
      : excess;
  }

  private worst(width: number, opening: boolean, rounding: boolean): number {
    let worst = 0;
    for (let w = 0; w < this.scales.length; w++) worst = Math.max(worst, this.excessOf(w, width, opening, rounding));
    return worst;
  }

  /** The worst error as a multiple of what is allowed; the element passes up to 1. */
  excess(width: number, opening: boolean): number {
    const plain = this.worst(width, opening, false);
    if (plain <= TARGET) return plain;
    this.stepper.measureRounding();
    return this.worst(width, opening, true);
  }

  /** The watches that made `excess` fail. */
  failing(width: number, opening: boolean): Watch[] {
    return this.layout.watches.filter((_, w) => this.excessOf(w, width, opening, true) > 1);
  }

  /** Learns from an element that is not taken, where it dwarfs all that came before. The check catches a scale too large. */
  borrowScales(): void {
    this.layout.watches.forEach(({ level }, w) => {
      const magnitude = this.stepper.gauge(level, Gauge.Magnitude);
      if (this.scale(w) < DWARFED * magnitude) {
        this.borrowed[w] = Math.min(magnitude, this.ceilings?.[w] ?? Infinity);
      }
    });
    this.steerNewton();
  }

  /** Leaves a watch without the magnitudes that it borrowed near a singular point. */
  forgetBorrowed(watch: Watch): void {
    this.borrowed[this.layout.watches.indexOf(watch)] = 0;
    this.steerNewton();
  }

  /** Notes the magnitudes on an element that is taken. */
  take(): void {
    this.layout.watches.forEach((watch, w) => {
      this.latest[w] = this.stepper.gauge(watch.level, Gauge.Magnitude);
      if (!this.local.has(watch)) this.scales[w] = Math.max(this.scales[w], this.latest[w]);
    });
    this.steerNewton();
  }
}
