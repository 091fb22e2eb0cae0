// What stands around the plots: the typeset equation, the progress or the failure, and the facts of the solve.
import temml from "temml";
import { type Progress, ProblemError, type SolutionInfo, toLatex } from "../src/index.js";
import { byId, duration, make } from "./dom.js";

/** A solve that is over within so many milliseconds shows no progress. */
const DELAY = 250;
const [MOST_TYPESET, LONGEST_TYPESET] = [12, 2000];

/** While an equation cannot be read, the last that could stays in its place. */
export function typeset(equations: string): void {
  const lines = equations.split("\n").filter((line) => line.trim() !== "" && line.length <= LONGEST_TYPESET);
  try {
    const blocks = lines.slice(0, MOST_TYPESET).map((line) => {
      const block = make("div");
      temml.render(toLatex(line), block, { displayMode: true, throwOnError: false });
      return block;
    });
    byId("typeset").replaceChildren(...blocks);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
  }
}

export function say(message: string, bad: boolean = false): void {
  byId("message").textContent = message;
  byId("message").classList.toggle("bad", bad);
}

/** Dims the plots, which no longer belong to the problem. */
export function markStale(stale: boolean): void {
  byId("result").classList.toggle("stale", stale);
  byId<HTMLButtonElement>("csv").disabled = stale;
}

let timer: number | undefined;

export function showBusy(busy: boolean): void {
  const reveal = (): void => {
    byId("progress").hidden = byId("cancel").hidden = !busy;
    if (!busy) return;
    say("");
    markStale(true);
  };
  byId("result").ariaBusy = String(busy);
  byId("progress").removeAttribute("value");
  window.clearTimeout(timer);
  if (busy) timer = window.setTimeout(reveal, DELAY);
  else reveal();
}

export function showProgress({ fraction }: Progress): void {
  byId<HTMLProgressElement>("progress").value = fraction;
}

export function showFacts(
  { method, errorEstimate, degreesOfFreedom, warnings }: SolutionInfo,
  milliseconds: number,
): void {
  const facts = {
    method,
    "error estimate": errorEstimate?.toExponential(1) ?? "not checked",
    unknowns: degreesOfFreedom.toLocaleString("en"),
    time: duration(milliseconds),
  };
  byId("facts").replaceChildren(
    ...Object.entries(facts).map(([name, value]) => make("div", {}, make("dt", {}, name), make("dd", {}, value))),
  );
  byId("warnings").replaceChildren(...warnings.map(({ message }) => make("li", {}, message)));
}
