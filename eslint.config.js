import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import globals from "globals";
import typescript from "typescript-eslint";

/** Imports point down this list. Folders on one line may use each other, but never in a circle. */
const LAYERS = [
  ["src/cli", "playground"],
  ["src/front"],
  ["src/index.ts"],
  ["src/solve", "src/toolkit"],
  ["src/methods"],
  ["src/schemes"],
  ["src/solution"],
  ["src/problem"],
  ["src/language"],
  ["src/operators"],
  ["src/linalg", "src/quadrature", "src/special"],
  ["src/wasm"],
  ["src/checks.ts", "src/deadline.ts", "src/errors.ts", "src/faults.ts"],
  ["assembly"],
];

const below = (name) => LAYERS.slice(LAYERS.findIndex((layer) => layer.includes(name)) + 1).flat();
const zones = [
  ...LAYERS.slice(1).map((target, i) => ({
    target,
    from: LAYERS.slice(0, i + 1).flat(),
    message: "Imports point down the layers.",
  })),
  {
    target: ["src/cli", "src/front", "playground"],
    from: below("src/index.ts").filter((path) => path !== "src/checks.ts"),
    message: "A front end uses the public interface.",
  },
  {
    target: LAYERS.flat().filter((path) => !["src/wasm", "assembly"].includes(path)),
    from: ["assembly", "src/wasm/arena.ts", "src/wasm/exports.ts"],
    message: "Only src/wasm sees a pointer.",
  },
];

const loader = { name: "@assemblyscript/loader", message: "Only src/wasm loads the kernels." };
const builtIns = { group: ["node:*"], message: "The library also runs in browsers." };

export default defineConfig(
  { ignores: ["dist", "build", "**/*.generated.ts"] },
  js.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  { files: ["test/browser/*.js"], languageOptions: { globals: globals.browser } },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommended],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [
        createNodeResolver({ extensions: [".ts", ".js"], extensionAlias: { ".js": [".ts", ".js"] } }),
      ],
    },
    rules: {
      "import-x/no-restricted-paths": ["error", { zones }],
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "@typescript-eslint/explicit-function-return-type": "error",
      "no-eval": "error",
      "no-new-func": "error",
    },
  },
  {
    files: ["src/**/*.ts", "playground/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/consistent-type-imports": ["error", { fixStyle: "inline-type-imports" }],
      "no-restricted-imports": ["error", { paths: [loader], patterns: [builtIns] }],
      "no-restricted-syntax": [
        "error",
        { selector: "MetaProperty[meta.name='import']", message: "import.meta breaks bundlers." },
      ],
    },
  },
  { files: ["src/wasm/*.ts"], rules: { "no-restricted-imports": ["error", { patterns: [builtIns] }] } },
  {
    files: ["src/cli/*.ts"],
    rules: { "no-restricted-imports": ["error", { paths: [loader] }], "no-restricted-syntax": "off" },
  },
);
