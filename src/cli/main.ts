// The polyfrac command.
import { readFileSync } from "node:fs";
import { RESOLUTIONS, isRecord } from "../checks.js";
import {
  ConvergenceError,
  type Problem,
  ProblemError,
  type Solution,
  type SolveOptions,
  UnsupportedError,
  applicableMethods,
  methods,
  solve,
} from "../index.js";
import { type Command, HELP, readArguments } from "./arguments.js";
import { readProblemFile } from "./files.js";
import { describeApplicability, describeMethods } from "./methods.js";
import { render, summary } from "./output.js";
import { TERMINAL, plot } from "./plot.js";
import { progressBar } from "./progress.js";

const STATUSES = [
  [ConvergenceError, 1],
  [ProblemError, 2],
  [UnsupportedError, 3],
] as const;

/** Points in all; in many variables each then gets fewer. */
const MOST_BY_DEFAULT = 1.1e6;

function withOverrides(options: unknown, overrides: Readonly<Record<string, unknown>>): unknown {
  if (!isRecord(options)) return options;
  const replaced = [...Object.keys(overrides), ...("tolerance" in overrides ? RESOLUTIONS : [])];
  const kept = Object.entries(options).filter(([key]) => !replaced.includes(key.trim().toLowerCase()));
  return { ...Object.fromEntries(kept), ...overrides };
}

function titleOf(problem: Readonly<Record<string, unknown>>): string {
  return Object.entries(problem)
    .flatMap(([key, value]) => (key.trim().toLowerCase() === "equation" ? value : []))
    .join(";  ");
}

async function solveFile({
  file,
  format,
  points,
  picture,
  overrides,
}: Extract<Command, { name: "solve" }>): Promise<void> {
  const { problem, options } = await readProblemFile(file);
  const start = performance.now();
  const { onProgress, clear } = progressBar(process.stderr);
  const print = async (solution: Solution): Promise<void> => {
    clear();
    const milliseconds = performance.now() - start;
    const names = Object.keys(solution.domain);
    const count =
      points ?? Math.max(2, Math.min(format === "table" ? 11 : 101, Math.floor(MOST_BY_DEFAULT ** (1 / names.length))));
    const samples = solution.sample(Object.fromEntries(names.map((name) => [name, count])));
    // A file that cannot be written is a mistake, after which no data may have been printed.
    if (picture !== undefined && picture !== TERMINAL) plot(solution, titleOf(problem), picture);
    for (const block of render(format, samples, solution.info))
      await new Promise((resolve) => process.stdout.write(block, resolve));
    if (picture === TERMINAL) plot(solution, "", picture);
    process.stderr.write(summary(solution.info, milliseconds));
  };
  try {
    // solve checks both arguments in full.
    await print(
      solve(problem as unknown as Problem, withOverrides(options, { ...overrides, onProgress }) as SolveOptions),
    );
  } catch (error) {
    if (error instanceof ConvergenceError && error.solution) await print(error.solution);
    else clear();
    throw error;
  }
}

async function listMethods(file: string | undefined): Promise<void> {
  if (file === undefined) process.stdout.write(describeMethods(methods));
  else
    process.stdout.write(
      describeApplicability(applicableMethods((await readProblemFile(file)).problem as unknown as Problem)),
    );
}

function version(): string {
  return (JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")) as { version: string }).version;
}

/** Returns the exit status. */
export async function main(args: string[]): Promise<number> {
  try {
    const command = readArguments(args);
    if (command.name === "solve") await solveFile(command);
    else if (command.name === "methods") await listMethods(command.file);
    else process.stdout.write(command.name === "help" ? HELP : `${version()}\n`);
    return 0;
  } catch (error) {
    const status = STATUSES.find(([kind]) => error instanceof kind)?.[1];
    if (status === undefined) throw error;
    process.stderr.write(`${String(error)}\n`);
    return status;
  }
}
