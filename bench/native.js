// NumPy on one thread, where it is installed: the limit that native code sets.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { rowsOf } from "./races.js";

/** The time and the answer, or for the work "version" that; undefined without NumPy. */
export function native(work, ...operands) {
  const input = JSON.stringify({ work, operands: operands.map(rowsOf) });
  const options = { input, env: { ...process.env, OPENBLAS_NUM_THREADS: "1" }, maxBuffer: 2 ** 26, stdio: "pipe" };
  for (const python of ["python3", "python"]) {
    try {
      return JSON.parse(execFileSync(python, [fileURLToPath(new URL("native.py", import.meta.url))], options));
    } catch {
      // That Python is missing, or has no NumPy.
    }
  }
  return undefined;
}
