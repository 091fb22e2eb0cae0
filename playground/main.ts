// The playground: each change of the editor is solved in a worker and plotted.
import { proxy } from "comlink";
import { csvOf } from "../src/front/columns.js";
import { LARGEST_FILE, type ProblemFile, fileText, parseProblemFile } from "../src/front/problem-file.js";
import { ProblemError, type Samples } from "../src/index.js";
import { Comparison } from "./comparison.js";
import { byId, make } from "./dom.js";
import { DraftError, Reading, type Spot, draftOf } from "./draft.js";
import { Editor } from "./editor.js";
import { copy, download, programOf } from "./exports.js";
import { type Example, GALLERY } from "./gallery.js";
import { fileIn, fragmentOf } from "./link.js";
import { Plots } from "./plots.js";
import { markStale, say, showBusy, showFacts, showProgress, typeset } from "./report.js";
import { Runner } from "./runner.js";
import type { Outcome } from "./worker.js";

/** Milliseconds after the last key. */
const PAUSE = 300;

const editor = new Editor(changed);
const runner = new Runner(showBusy, fail);
const [plots, comparison] = [new Plots(), new Comparison()];
let samples: Samples | undefined;
let pause: number | undefined;
/** Rises with each change but those of a slider. A result for other text is not shown. */
let edition = 0;

function fail(message: string, spot?: Spot): void {
  const [reason] = message.split("\n");
  say(reason, true);
  markStale(true);
  if (spot) editor.mark(reason.replace(/^[^\s:]+(, column \d+)?: /, ""), spot);
}

/** Undefined, with the mistake shown, if the texts do not make a problem file. */
function read(): Reading | undefined {
  try {
    return new Reading(editor.draft);
  } catch (error) {
    if (!(error instanceof DraftError)) throw error;
    runner.cancel();
    showBusy(false);
    return void fail(error.message, error.spot);
  }
}

function show({ solved, failure }: Outcome, reading: Reading): void {
  if (failure)
    fail(failure.message, failure.field === undefined ? undefined : reading.locate(failure.field, failure.position));
  else say("");
  if (!solved) return;
  markStale(false);
  plots.show((samples = solved.samples));
  showFacts(solved.info, solved.milliseconds);
}

function solve(): void {
  window.clearTimeout(pause);
  typeset(editor.draft.equation);
  const [reading, own] = [read(), edition];
  if (!reading) return;
  runner.run(async (jobs) => {
    const verdicts = await jobs.applicable(reading.file);
    editor.offer(verdicts);
    comparison.offer(reading.file, verdicts);
    const outcome = await jobs.solve(reading.file, proxy(showProgress));
    if (own === edition) show(outcome, reading);
  });
}

function select(example?: Example): void {
  byId("about").textContent = example?.about ?? "";
  GALLERY.forEach((each, i) => (byId("gallery").children[i].ariaPressed = String(each === example)));
}

function changed(by: "typing" | "slider"): void {
  byId("done").textContent = "";
  if (location.hash !== "") history.replaceState(null, "", location.pathname);
  if (by === "slider") return solve();
  edition++;
  byId("result").ariaBusy = "true";
  window.clearTimeout(pause);
  pause = window.setTimeout(() => solve(), PAUSE);
}

/** A file that cannot be read leaves the editor as it is. */
function open(source: () => ProblemFile | undefined, example?: Example): void {
  try {
    const file = source();
    if (!file) return;
    editor.load(draftOf(file), example?.ranges);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return say(error.message.split("\n")[0], true);
  }
  edition++;
  select(example);
  solve();
}

function openExample(example: Example): void {
  history.replaceState(null, "", location.pathname);
  open(() => ({ problem: { ...example.problem }, options: { tolerance: example.tolerance } }), example);
}

async function openChosenFile(input: HTMLInputElement): Promise<void> {
  const [file] = input.files ?? [];
  if (!file) return;
  const bytes = new Uint8Array(await file.slice(0, LARGEST_FILE + 1).arrayBuffer());
  input.value = "";
  open(() => parseProblemFile(bytes, file.name));
}

function onClick(id: string, act: (file: ProblemFile) => unknown): void {
  byId(id).addEventListener("click", () => {
    const reading = read();
    if (reading) act(reading.file);
  });
}

byId("gallery").append(
  ...GALLERY.map((example) => make("button", { type: "button", onclick: () => openExample(example) }, example.title)),
);
byId("equation").addEventListener("input", () => select());
byId("editor").addEventListener("submit", (event) => (event.preventDefault(), solve()));
byId("cancel").addEventListener(
  "click",
  () => (runner.cancel(), say("Cancelled."), byId("solve").focus({ preventScroll: true })),
);
byId("open").addEventListener("click", () => byId("file").click());
byId("file").addEventListener("change", () => void openChosenFile(byId("file")));
byId("csv").addEventListener(
  "click",
  () => samples && download("solution.csv", "text/csv", [...csvOf(samples)].join("")),
);
onClick("save", (file) => download("problem.json", "application/json", fileText(file)));
onClick("code", (file) => copy("program", programOf(file)));
onClick("share", (file) => (history.replaceState(null, "", fragmentOf(file)), copy("link", location.href)));
document.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) solve();
  if (key === "Escape" && !byId("cancel").hidden) byId("cancel").click();
});
window.addEventListener("hashchange", () => open(() => fileIn(location.hash)));

if (/^#v\d+=/.test(location.hash)) {
  editor.load(draftOf({ problem: {}, options: {} }));
  markStale(true);
  open(() => fileIn(location.hash));
} else openExample(GALLERY[0]);
