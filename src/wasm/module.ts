// Compiles the kernels once, on first use.
import { instantiate, instantiateSync } from "@assemblyscript/loader";
import { keepTime } from "../deadline.js";
import { UnsupportedError } from "../errors.js";
import { text } from "./bytes.generated.js";
import type { Kernels } from "./exports.js";
import { fromText } from "./text.js";

export type HostHandler = (id: number, count: number) => void;

/** Answers the calls of the program that is running. */
export const host: { handler?: HostHandler } = {};

let loaded: Kernels | undefined;

function imports(): WebAssembly.Imports {
  const call: HostHandler = (id, count) => host.handler?.(id, count);
  const outOfMemory = (bytes: number): never => {
    const megabytes = Math.ceil(bytes / 2 ** 20);
    throw new UnsupportedError(`The problem is too large: ${megabytes} MB more do not fit in the kernels' 2 GB.`);
  };
  return { host: { call, outOfMemory, keepTime } };
}

function cannotCompile(cause: unknown): Error {
  return new Error(
    "polyfrac could not compile its kernels. It needs WebAssembly with SIMD; a content security policy must allow " +
      `'wasm-unsafe-eval', or pass a compiled module to init(). ${String(cause)}`,
    { cause },
  );
}

export function kernels(): Kernels {
  try {
    return (loaded ??= instantiateSync<Kernels>(fromText(text), imports()).instance.exports as unknown as Kernels);
  } catch (cause) {
    throw cannotCompile(cause);
  }
}

export async function compileAhead(module?: WebAssembly.Module): Promise<void> {
  if (loaded) return;
  try {
    const { instance } = await instantiate<Kernels>(module ?? fromText(text), imports());
    loaded ??= instance.exports as unknown as Kernels;
  } catch (cause) {
    throw cannotCompile(cause);
  }
}
