// Advice for those who write a derivative as a paper does.
import type { Scope } from "./scope.js";

export function derivativeText(unknown: string, variable: string, order: number): string {
  return `diff(${unknown}, ${variable}${order > 1 ? `, ${order}` : ""})`;
}

/** For a name such as u_xx, du or D, the sentence that says what to write, with a leading space; else empty. */
export function notationAdvice(name: string, { unknowns, variables }: Scope): string {
  const last = variables.at(-1)?.name;
  if (last === undefined || unknowns.length === 0) return "";
  if (/^D(_\w+)?$/.test(name)) return ` For a fractional derivative, write caputo(${unknowns[0]}, ${last}, order).`;
  for (const unknown of unknowns) {
    if (name === `d${unknown}`) return ` For a derivative, write ${derivativeText(unknown, last, 1)}.`;
    const subscript = name.startsWith(unknown) ? name.slice(unknown.length).replace(/^_/, "") : "";
    const along = variables.find((each) => subscript !== "" && subscript.replaceAll(each.name, "") === "")?.name;
    if (along) return ` For a derivative, write ${derivativeText(unknown, along, subscript.length / along.length)}.`;
  }
  return "";
}
