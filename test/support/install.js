import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll } from "vitest";

/** An empty project, which is removed after the tests of the file. */
export function emptyProject() {
  const folder = mkdtempSync(join(tmpdir(), "polyfrac-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  // The settings of the npm that runs the tests would point the inner one back at this project.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(config_(local_)?prefix|package)/i.test(name)),
  );
  const project = {
    folder,
    write: (name, text) => writeFileSync(join(folder, name), text),
    run: (command, ...args) => execFileSync(command, args, { cwd: folder, env, encoding: "utf8", stdio: "pipe" }),
    /** A tool among this package's development dependencies. */
    tool: (name, ...args) => project.run(resolve("node_modules/.bin", name), ...args),
    install: (source) => project.run("npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source),
    installPacked() {
      execFileSync("npm", ["pack", "--pack-destination", folder], { stdio: "pipe" });
      project.tarball = readdirSync(folder).find((name) => name.endsWith(".tgz"));
      project.install(`./${project.tarball}`);
    },
  };
  project.write("package.json", '{ "name": "user", "private": true }');
  return project;
}
