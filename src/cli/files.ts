// Reading a problem file, and the words for what the system refuses.
import { createReadStream } from "node:fs";
import { LARGEST_FILE, type ProblemFile, parseProblemFile } from "../front/problem-file.js";
import { ProblemError } from "../index.js";

const SYSTEM_ERRORS = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["EISDIR", "this is a folder, not a file"],
  ["EACCES", "the permission is missing"],
]);

export function fileError(error: unknown, label: string): ProblemError {
  const { code, message } = error as NodeJS.ErrnoException;
  return new ProblemError(`${SYSTEM_ERRORS.get(code ?? "") ?? message}.`, label);
}

/** @param path A file, or `-` for standard input. */
export async function readProblemFile(path: string): Promise<ProblemFile> {
  const label = path === "-" ? "standard input" : path;
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of (path === "-" ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      if ((size += chunk.length) > LARGEST_FILE) break;
    }
  } catch (error) {
    throw fileError(error, label);
  }
  return parseProblemFile(Buffer.concat(chunks), label);
}
