// Taking a problem or its solution out of the page.
import type { ProblemFile } from "../src/front/problem-file.js";
import { byId, make } from "./dom.js";

export function download(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Where the page may not write to the clipboard, the text is shown to be copied by hand. */
export async function copy(what: string, text: string): Promise<void> {
  const field = byId<HTMLTextAreaElement>("copied");
  try {
    await navigator.clipboard.writeText(text);
    [byId("done").textContent, field.hidden] = [`The ${what} is copied.`, true];
  } catch {
    [byId("done").textContent, field.hidden, field.value] = [`Copy the ${what} from here:`, false, text];
    field.select();
  }
}

function literal(value: unknown): string {
  if (typeof value === "number" && value !== 0 && Math.abs(value) < 1e-3) return value.toExponential();
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  const key = (name: string): string => (/^[a-z]\w*$/i.test(name) ? name : `[${JSON.stringify(name)}]`);
  return `{ ${Object.entries(value)
    .map(([name, entry]) => `${key(name)}: ${literal(entry)}`)
    .join(", ")} }`;
}

export function programOf({ problem, options }: ProblemFile): string {
  const fields = Object.entries(problem).map(([name, value]) => `    ${name}: ${literal(value)},\n`);
  return `import { solve } from "polyfrac";

const solution = solve(
  {
${fields.join("")}  },
  ${literal(options)},
);
console.log(solution.info, solution.sample());
`;
}
