import { show } from "../checks.js";
import { ProblemError } from "../errors.js";
import { compileAhead } from "./module.js";

/**
 * Compiles the kernels ahead of time. This is optional: the first call that needs them does it otherwise.
 *
 * @param module `polyfrac/polyfrac.wasm`, as a compiled `WebAssembly.Module`, for hosts that forbid compiling bytes.
 */
export async function init(module?: object): Promise<void> {
  if (module === undefined || isOurs(module)) return compileAhead(module);
  throw new ProblemError(`expected polyfrac.wasm as a WebAssembly.Module, got ${show(module)}.`, "module");
}

function isOurs(module: object): module is WebAssembly.Module {
  return (
    module instanceof WebAssembly.Module &&
    WebAssembly.Module.exports(module).some(({ name }) => name === "attemptElement")
  );
}
