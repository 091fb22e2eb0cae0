import { expect, test } from "vitest";
import { withArena } from "../../src/wasm/arena.ts";
import { output } from "../support/command.js";

// Each program has a process of its own, where the kernels are not compiled yet.
const start = `import { init, solveIvp } from "polyfrac";
  const half = () => solveIvp({ order: 1, f: (t) => t, y0: 0, span: [0, 1] }).at(1).toFixed(12);`;

test("init is optional, and may be called twice", () => {
  expect(output(`${start} await Promise.all([init(), init()]); console.log(half());`)).toBe("0.500000000000");
});

test("where bytes may not be compiled, the error says so, and a compiled module serves", () => {
  const printed = output(`${start} import { readFileSync } from "node:fs";
    const real = WebAssembly.Module, module = new real(readFileSync("dist/polyfrac.wasm"));
    WebAssembly.Module = new Proxy(real, { construct() { throw new Error("forbidden"); } });
    try { half(); } catch (error) { console.log(error.message); }
    await init(module); console.log(half());`);
  expect(printed).toMatch(/wasm-unsafe-eval.*\n0\.500000000000$/);
});

test("the arena takes its memory back after a throw, and keeps its contents when it grows", () => {
  const top = () => withArena((_, kernels) => kernels.mark());
  const before = top();
  expect(() => withArena((arena) => [arena.reserve(1000), arena.reserve(2 ** 30)])).toThrow("too large");
  expect(top()).toBe(before);
  withArena((arena) => {
    const kept = arena.put([1, 2, 3]);
    withArena((inner) => inner.zeros(1e7));
    expect([...arena.take(kept, 3)]).toEqual([1, 2, 3]);
  });
});

test("a trap in a kernel becomes an error of ours, and the kernels still work", () => {
  const outside = 2 ** 31 - 64;
  expect(() => withArena((_, kernels) => kernels.dot(4, outside, outside))).toThrow(
    expect.objectContaining({ name: "UnsupportedError", message: expect.stringContaining("kernel stopped") }),
  );
  expect(withArena((arena, kernels) => kernels.dot(2, arena.put([1, 2]), arena.put([3, 4])))).toBe(11);
});
