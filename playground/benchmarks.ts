// The page that races the kernels against their JavaScript baselines, in a worker.
import { wrap } from "comlink";
import { byId, duration, make } from "./dom.js";

/** What bench/browser.js offers. */
interface Races {
  readonly count: number;
  run(index: number): { name: string; ours: number; baseline: number };
}

const button = byId<HTMLButtonElement>("run");

async function run(): Promise<void> {
  const worker = new Worker("races.js", { type: "module" });
  const races = wrap<Races>(worker);
  button.disabled = true;
  byId("rows").replaceChildren();
  try {
    for (let index = 0, count = await races.count; index < count; index++) {
      byId("message").textContent = `Running ${index + 1} of ${count}…`;
      const { name, ours, baseline } = await races.run(index);
      const cells = [name, duration(ours), duration(baseline), `${(baseline / ours).toFixed(1)}×`];
      byId("rows").append(make("tr", {}, ...cells.map((cell) => make("td", {}, cell))));
    }
    byId("message").textContent = "Done. All answers agree.";
  } catch (error) {
    byId("message").textContent = String(error);
  } finally {
    worker.terminate();
    button.disabled = false;
  }
}

button.addEventListener("click", () => void run());
