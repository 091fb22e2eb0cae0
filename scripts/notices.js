import { readFileSync, readdirSync } from "node:fs";

/** Each distinct licence text of the packages in a bundle, under the names of those that carry it. */
export function notices({ inputs }) {
  const folders = new Set(
    Object.keys(inputs).flatMap((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []),
  );
  folders.add("node_modules/assemblyscript"); // Its mathematical functions are compiled into the kernels.
  const holders = new Map();
  for (const folder of [...folders].sort()) {
    for (const file of readdirSync(folder).filter((name) => /^(licen[cs]e|notice)/i.test(name))) {
      const text = readFileSync(`${folder}/${file}`, "utf8").trim();
      holders.set(text, [...(holders.get(text) ?? []), folder.replace(/^.*node_modules\//, "")]);
    }
  }
  return [...holders].map(([text, names]) => `${names.join("\n")}\n\n${text}\n`).join(`\n${"=".repeat(80)}\n\n`);
}
