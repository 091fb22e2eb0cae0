// Runs one job at a time in a worker. A solve cannot be interrupted, so to cancel is to end the worker.
import { type Remote, wrap } from "comlink";
import type { Jobs } from "./worker.js";

type Job = (jobs: Remote<Jobs>) => Promise<void>;

/** A job that has been replaced may run for so many milliseconds in all, so that a plot follows a slider. */
const PATIENCE = 600;

export class Runner {
  private worker: { thread: Worker; jobs: Remote<Jobs> } | undefined;
  private running: { since: number } | undefined;
  private next: Job | undefined;
  private timer: number | undefined;

  constructor(
    private readonly onBusy: (busy: boolean) => void,
    private readonly onError: (message: string) => void,
  ) {}

  run(job: Job): void {
    if (!this.running) return this.start(job);
    this.next = job;
    window.clearTimeout(this.timer);
    const replace = (): void => (this.cancel(), this.start(job));
    this.timer = window.setTimeout(replace, this.running.since + PATIENCE - performance.now());
  }

  cancel(): void {
    if (!this.running) return;
    this.worker?.thread.terminate();
    this.worker = this.next = undefined;
    this.finish();
  }

  private spawn(): NonNullable<Runner["worker"]> {
    const thread = new Worker("worker.js", { type: "module" });
    thread.addEventListener("error", () => {
      this.cancel();
      this.onError("The solver could not be loaded. Serve this page over HTTP, with all its files.");
    });
    return { thread, jobs: wrap<Jobs>(thread) };
  }

  private start(job: Job): void {
    const running = (this.running = { since: performance.now() });
    this.next = undefined;
    this.onBusy(true);
    void job((this.worker ??= this.spawn()).jobs)
      .catch((error: unknown) => this.onError(String(error)))
      .then(() => running === this.running && this.finish());
  }

  private finish(): void {
    window.clearTimeout(this.timer);
    this.running = undefined;
    if (this.next) this.start(this.next);
    else this.onBusy(false);
  }
}
