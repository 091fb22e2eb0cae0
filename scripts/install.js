// Installs the locked dependencies, unless those of this very lock file are already in place.
import { execSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";

const record = "node_modules/.package-lock.json";
if (!existsSync(record) || statSync(record).mtimeMs < statSync("package-lock.json").mtimeMs) {
  console.error("Installing dependencies…");
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error", { stdio: ["ignore", 2, 2] });
}
