import { spawnSync } from "node:child_process";

/** Runs Node with the small heap in which all limits must hold. */
export function node(args, input) {
  return spawnSync(process.execPath, ["--max-old-space-size=256", ...args], {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 27,
  });
}

export function command(args, input) {
  return node(["dist/cli.js", ...args], input);
}

/** What a program prints. It must succeed. */
export function output(program) {
  const { status, stdout, stderr } = node(["--input-type=module", "-e", program]);
  if (status !== 0) throw new Error(stderr);
  return stdout.trim();
}
