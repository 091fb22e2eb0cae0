import { defineConfig } from "vitest/config";

const project = (name, include, more) => ({ extends: true, test: { name, include: [include], ...more } });

export default defineConfig({
  test: {
    maxWorkers: 2,
    // Files share a process, so the engine optimises the package once.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 300_000,
    // The built package is loaded by Node itself, as a user's program would load it.
    server: { deps: { external: [/\/dist\//] } },
    projects: [
      project("unit", "test/**/*.test.js", { exclude: ["test/browser", "test/package"] }),
      project("browser", "test/browser/*.test.js"),
      project("package", "test/package/*.test.js"),
    ],
  },
});
