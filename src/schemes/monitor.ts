// Progress reports of one solve, which also tell it when its time is up.
import { OutOfTime, isPastDeadline } from "../deadline.js";

/** What `onProgress` is told. */
export interface Progress {
  /** What the solver is doing, such as "solve" or "check". The last report has the stage "done". */
  readonly stage: string;
  /** Of the whole solve, from 0 to 1. It never decreases. */
  readonly fraction: number;
}

/** A report is due after this much progress, or else after this many milliseconds. */
const REPORT_STEP = 0.01;
const REPORT_INTERVAL = 100;

export class Monitor {
  private stage: string = "";
  private range: [number, number] = [0, 0];
  private reported = { fraction: 0, time: 0 };

  constructor(
    readonly timeLimit: number = Infinity,
    private readonly onProgress?: (progress: Progress) => void,
  ) {}

  /** Starts a stage that is expected to take this share of the work that remains. */
  begin(stage: string, share: number): void {
    const done = this.range[1];
    [this.stage, this.range] = [stage, [done, done + share * (1 - done)]];
    this.report(done);
  }

  finish(): void {
    this.stage = "done";
    this.report(1);
  }

  /** Notes how far the stage has come. False once the time is up. */
  proceed(progress: number): boolean {
    if (!this.onProgress) return !isPastDeadline();
    const [from, to] = this.range;
    const fraction = Math.max(this.reported.fraction, Math.min(to, from + (to - from) * progress));
    const now = performance.now();
    if (fraction >= this.reported.fraction + REPORT_STEP || now >= this.reported.time + REPORT_INTERVAL)
      this.report(fraction);
    return !isPastDeadline();
  }

  /** The same, but throws `OutOfTime`. */
  check(progress: number): void {
    if (!this.proceed(progress)) throw new OutOfTime();
  }

  private report(fraction: number): void {
    if (!this.onProgress) return;
    this.reported = { fraction, time: performance.now() };
    this.onProgress({ stage: this.stage, fraction });
  }
}
