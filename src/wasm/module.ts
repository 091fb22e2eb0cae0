// Compiles the kernels once, on first use.
import { instantiate, instantiateSync } from "@assemblyscript/loader";
import { keepTime } from "../deadline.js";
import { UnsupportedError } from "../errors.js";
import { base64 } from "./bytes.generated.js";
import type { Kernels } from "./exports.js";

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

function bytes(): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const decoded = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) decoded[i] = text.charCodeAt(i);
  return decoded;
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
    return (loaded ??= instantiateSync<Kernels>(bytes(), imports()).instance.exports as unknown as Kernels);
  } catch (cause) {
    throw cannotCompile(cause);
  }
}

export async function compileAhead(module?: WebAssembly.Module): Promise<void> {
  if (loaded) return;
  try {
    const { instance } = await instantiate<Kernels>(module ?? bytes(), imports());
    loaded ??= instance.exports as unknown as Kernels;
  } catch (cause) {
    throw cannotCompile(cause);
  }
}
