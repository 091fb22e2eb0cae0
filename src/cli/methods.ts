// The output of `polyfrac methods`.
import type { Applicability, MethodDescription } from "../index.js";

export function describeMethods(methods: readonly MethodDescription[]): string {
  const entries = methods.map(({ name, summary, citation, options }) => {
    const lines = Object.entries(options).map(([option, meaning]) => `    ${option.padEnd(12)}${meaning}\n`);
    return `${name}\n  ${summary}\n  ${citation}\n${lines.join("")}`;
  });
  return entries.join("\n");
}

export function describeApplicability(verdicts: readonly Applicability[]): string {
  const width = Math.max(...verdicts.map(({ name }) => name.length));
  return verdicts
    .map(({ name, applicable, reason }) => `${name.padEnd(width)}  ${applicable ? "yes" : `no: ${reason}`}\n`)
    .join("");
}
