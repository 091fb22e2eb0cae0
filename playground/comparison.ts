// The panel in which the methods that take the problem run side by side.
import { proxy } from "comlink";
import type { ProblemFile } from "../src/front/problem-file.js";
import type { Applicability } from "../src/index.js";
import { drawConvergence, places } from "./charts.js";
import { byId, make } from "./dom.js";
import { Runner } from "./runner.js";
import type { Trial } from "./worker.js";

const CHECKED_AT_FIRST = 6;

export class Comparison {
  private readonly button = byId<HTMLButtonElement>("compare");
  private readonly note = byId("comparison-note");
  private readonly runner = new Runner(
    (busy) => ([this.busy, this.button.textContent] = [busy, busy ? "Stop" : "Compare"]),
    (message) => (this.note.textContent = message),
  );
  private busy: boolean = false;
  private names: readonly string[] = [];
  private file: ProblemFile | undefined;

  constructor() {
    this.button.addEventListener("click", () => (this.busy ? this.stop() : this.compare()));
  }

  /** Drops the curves of the problem before. */
  offer(file: ProblemFile, verdicts: readonly Applicability[]): void {
    const names = verdicts.filter(({ applicable }) => applicable).map(({ name }) => name);
    const same = JSON.stringify(file.problem) === JSON.stringify(this.file?.problem);
    this.file = file;
    if (same) return;
    this.runner.cancel();
    places(byId("convergence"), 0);
    this.button.hidden = names.length === 0;
    this.note.textContent =
      names.length > 0
        ? "These take this problem. See how their errors fall as the degree rises."
        : "None takes this problem as it stands.";
    if (names.join() === this.names.join()) return;
    this.names = names;
    const boxes = names.map((value, i) =>
      make("label", {}, make("input", { type: "checkbox", value, checked: i < CHECKED_AT_FIRST }), ` ${value}`),
    );
    byId("contenders").replaceChildren(...boxes);
  }

  private stop(): void {
    this.runner.cancel();
    this.note.textContent = "Stopped.";
  }

  private compare(): void {
    const methods = Array.from(byId("contenders").querySelectorAll<HTMLInputElement>(":checked"), ({ value }) => value);
    this.note.textContent = methods.length > 0 ? "Solving…" : "Tick at least one method.";
    if (methods.length === 0) return;
    const [trials, file]: [Trial[], ProblemFile] = [[], this.file as ProblemFile];
    const report = (trial: Trial): void => {
      if (JSON.stringify(file.problem) !== JSON.stringify(this.file?.problem)) return;
      trials.push(trial);
      const curves = [...new Set(trials.map(({ method }) => method))].map((name) => {
        const own = trials.filter(({ method }) => method === name);
        return { name, x: own.map(({ unknowns }) => unknowns), y: own.map(({ error }) => error) };
      });
      drawConvergence(places(byId("convergence"), 1)[0], curves);
    };
    this.runner.run(async (jobs) => {
      const estimate = await jobs.compare(file, methods, proxy(report));
      this.note.textContent =
        estimate === undefined
          ? "There is no checked solution to compare with."
          : `Each at rising degrees, with its default options, against a solution that is good to ${estimate.toExponential(0)}. A method that fails at a degree has no point there.`;
    });
  }
}
