// The public interface, as users' compilers see it. What the snapshot holds is released, and must keep working.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { command } from "./support/command.js";

const { exports, bin } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.entries(exports).flatMap(([path, target]) =>
  target.import ? [[join("polyfrac", path), target.import.types]] : [],
);
const program = ts.createProgram(
  entries.map(([, file]) => file),
  { strict: true, module: ts.ModuleKind.Node16, lib: ["lib.es2022.d.ts"], types: [] },
);
const checker = program.getTypeChecker();
const { NoTruncation, InTypeAlias } = ts.TypeFormatFlags;

const [lines, undocumented] = [[], []];
const isOurs = (symbol) =>
  symbol.declarations?.some((at) => !program.isSourceFileDefaultLibrary(at.getSourceFile())) ?? true;

/** The members of an object type. Those of each method's options are written out too. */
function members(type, path) {
  for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()])
    lines.push(`${path}${checker.signatureToString(signature, undefined, NoTruncation)}`);
  if (type.isUnion() || !(type.isIntersection() || type.flags & ts.TypeFlags.Object) || checker.isArrayLikeType(type))
    return;
  for (const member of checker
    .getPropertiesOfType(type)
    .filter((each) => isOurs(each) && !/^(prototype$|#|__#)/.test(each.name))
    .sort((x, y) => (x.name < y.name ? -1 : 1))) {
    const [own, optional] = [checker.getTypeOfSymbol(member), member.flags & ts.SymbolFlags.Optional ? "?" : ""];
    if (path === "MethodOptions") members(own, `${path}["${member.name}"]`);
    else {
      lines.push(`${path}.${member.name}${optional}: ${checker.typeToString(own, undefined, NoTruncation)}`);
      if (member.getDocumentationComment(checker).length === 0) undocumented.push(`${path}.${member.name}`);
    }
  }
}

for (const [entry, file] of entries) {
  lines.push(`\n# ${entry}`);
  for (const exported of checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .sort((x, y) => (x.name < y.name ? -1 : 1))) {
    const [{ name }, symbol] = [exported, checker.getAliasedSymbol(exported)];
    if (symbol.getDocumentationComment(checker).length === 0) undocumented.push(name);
    if (symbol.flags & ts.SymbolFlags.Variable)
      lines.push(`${name}: ${checker.typeToString(checker.getTypeOfSymbol(symbol))}`);
    else if (symbol.flags & ts.SymbolFlags.Value)
      members(checker.getTypeOfSymbol(symbol), symbol.flags & ts.SymbolFlags.Class ? `class ${name}` : name);
    if (!(symbol.flags & ts.SymbolFlags.Type)) continue;
    const [type, before] = [checker.getDeclaredTypeOfSymbol(symbol), lines.length];
    members(type, name);
    // SolveOptions is no more than CommonOptions with one entry of MethodOptions.
    if (lines.length === before && name !== "SolveOptions")
      lines.push(`type ${name} = ${checker.typeToString(type, undefined, NoTruncation | InTypeAlias)}`);
  }
}

test("the interface is the one that was released", async () => {
  const flags = command(["--help"])
    .stdout.match(/^ {2}(-\S.*?|polyfrac \w+ \[?FILE\]?)(?= {2}| \[o)/gm)
    .map((line) => line.trim());
  const text = ["# entries", ...Object.keys(exports), ...lines, `\n# ${Object.keys(bin)}, the command`, ...flags].join(
    "\n",
  );
  // The compiler's order within a union of names changes with the order in which it meets them.
  const sorted = text.replace(/"[\w-]+"( \| "[\w-]+")+/g, (union) => union.split(" | ").sort().join(" | "));
  await expect(`${sorted.replace(/<ArrayBufferLike>| \| undefined(?=[,)])/g, "")}\n`).toMatchFileSnapshot(
    "interface.txt",
  );
});

test("every public name has a doc comment", () => expect(undocumented).toEqual([]));
