// A problem file in the fragment of an address. Links are kept by users, so "v1" must open in every later release.
import { type ProblemFile, fileText, parseProblemFile } from "../src/front/problem-file.js";
import { ProblemError } from "../src/index.js";

const PREFIX = "#v1=";

export function fragmentOf(file: ProblemFile): string {
  const bytes = Array.from(new TextEncoder().encode(fileText(file, 0).trim()), (byte) => String.fromCharCode(byte));
  return PREFIX + btoa(bytes.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Undefined if the fragment is not meant as a problem. */
export function fileIn(fragment: string): ProblemFile | undefined {
  if (!/^#v\d+=/.test(fragment)) return undefined;
  if (!fragment.startsWith(PREFIX))
    throw new ProblemError("it was made by a later release of the playground.", "the link");
  try {
    const bytes = atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    return parseProblemFile(
      Uint8Array.from(bytes, (character) => character.charCodeAt(0)),
      "the link",
    );
  } catch {
    throw new ProblemError("it is cut short or damaged. Copy it again, whole.", "the link");
  }
}
