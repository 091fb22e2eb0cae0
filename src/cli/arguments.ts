import { parseArgs } from "node:util";
import { oneOf, show, wholeNumber } from "../checks.js";
import { ProblemError } from "../index.js";
import { FORMATS, type Format } from "./output.js";
import { TERMINAL } from "./plot.js";

export const HELP = `Solves a fractional differential equation to a tolerance.

Usage: polyfrac solve FILE [options]
       polyfrac methods [FILE]    list the methods, or say which take a problem

FILE is a problem as JSON, or - for standard input:

  {
    "equation": "caputo(u, t, alpha) = -u",
    "domain": { "t": [0, 10] },
    "conditions": ["u(0) = 1"],
    "parameters": { "alpha": 0.5 },
    "options": { "tolerance": 1e-12 }
  }

Options:
  --tolerance T   largest error relative to the solution's size (default: the file's, or 1e-8)
  --method M      a method by name (default: chosen for you)
  --time-limit S  stop after so many seconds, with the best solution so far
  --points N      equally spaced points per variable (default: 11 in a table, else 101)
  --format F      table, csv or json (default: table)
  --plot P        also draw curves or a heat map: into a FILE.svg, or here with "terminal"
  -h, --help      show this text
  --version       show the version

Examples:
  polyfrac solve relaxation.json
  polyfrac solve relaxation.json --tolerance 1e-12 --points 1001 --format csv > u.csv
  polyfrac solve diffusion.json --plot diffusion.svg
  polyfrac methods diffusion.json
  polyfrac solve diffusion.json --method petrov-galerkin --tolerance 1e-4
  echo '{"equation": "caputo(u, t, 0.5) = -u", "domain": {"t": [0, 10]}, "conditions": "u(0) = 1"}' |
    polyfrac solve - --plot terminal

Data go to standard output, all else to standard error.
Exit status: 0 solved, 1 tolerance not reached, 2 mistake in the input, 3 problem not supported.
`;

export type Command =
  | { readonly name: "help" }
  | { readonly name: "version" }
  | { readonly name: "methods"; readonly file: string | undefined }
  | {
      readonly name: "solve";
      readonly file: string;
      readonly format: Format;
      readonly points: number | undefined;
      readonly picture: string | undefined;
      /** They take the place of the file's options of the same names. */
      readonly overrides: Readonly<Record<string, string>>;
    };

const FLAGS = {
  tolerance: { type: "string" },
  method: { type: "string" },
  "time-limit": { type: "string" },
  points: { type: "string" },
  format: { type: "string" },
  plot: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
} as const;

/** The option that a flag sets, in lower case. */
const OVERRIDES: Partial<Record<keyof typeof FLAGS, string>> = {
  tolerance: "tolerance",
  method: "method",
  "time-limit": "timelimit",
};

const MOST_POINTS = 1_000_000;

export function readArguments(args: string[]): Command {
  const { tokens, positionals } = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
  const flags = new Map<keyof typeof FLAGS, string>();
  for (const token of tokens.filter((candidate) => candidate.kind === "option")) {
    const known = Object.keys(FLAGS).map((name) => `--${name}`);
    const name = oneOf(token.name === "help" ? "--help" : token.rawName, known, "flag", "command line").slice(
      2,
    ) as keyof typeof FLAGS;
    if (FLAGS[name].type === "string" && token.value === undefined)
      throw new ProblemError("a value is missing.", `--${name}`);
    flags.set(name, token.value ?? "");
  }
  if (flags.has("help")) return { name: "help" };
  if (flags.has("version")) return { name: "version" };
  const [command, ...files] = positionals;
  if (command === undefined)
    throw new ProblemError("a command is missing. Try polyfrac solve FILE, or --help.", "command line");
  if (oneOf(command, ["solve", "methods"], "command", "command line") === "methods") {
    if (files.length <= 1 && flags.size === 0) return { name: "methods", file: files[0] };
    throw new ProblemError("this takes at most one FILE, and no flags.", "methods");
  }
  if (files.length !== 1)
    throw new ProblemError(`expected one FILE, or - for standard input, got ${show(files)}.`, "solve");
  const format = oneOf(flags.get("format") ?? "table", FORMATS, "format", "--format");
  const points = flags.get("points");
  const picture = flags.get("plot");
  if (picture !== undefined && picture !== TERMINAL && !/\.svg$/i.test(picture))
    throw new ProblemError(`expected a file whose name ends in .svg, or ${TERMINAL}, got ${show(picture)}.`, "--plot");
  return {
    name: "solve",
    picture,
    file: files[0],
    format,
    points:
      points === undefined
        ? points
        : wholeNumber(Number.isNaN(Number(points)) ? points : Number(points), 2, MOST_POINTS, "--points"),
    overrides: Object.fromEntries(
      [...flags].flatMap(([name, value]) => (OVERRIDES[name] ? [[OVERRIDES[name], value]] : [])),
    ),
  };
}
