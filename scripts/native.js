// stdlib's functions reach the engine through helpers that probe it and carry fallbacks. Any engine with WebAssembly SIMD has the
// real things, and so this plugin of esbuild saves their size and their time at each start.
const NATIVE = {
  "@stdlib/array-float64": "Float64Array",
  "@stdlib/array-uint32": "Uint32Array",
  "@stdlib/assert-is-little-endian": "new Uint8Array(Uint16Array.of(1).buffer)[0] === 1",
  "@stdlib/utils-define-nonenumerable-read-only-property":
    "(target, name, value) => Object.defineProperty(target, name, { value })",
};

export const native = {
  name: "native",
  setup(build) {
    build.onResolve({ filter: /^@stdlib\// }, ({ path }) =>
      path in NATIVE ? { path, namespace: "native" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "native" }, ({ path }) => ({
      contents: `module.exports = ${NATIVE[path]};`,
    }));
  },
};
