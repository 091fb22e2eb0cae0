// The code blocks of the README and the manual.
import { readFileSync, readdirSync } from "node:fs";

export const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** A block of text shows what the block before it prints. */
export const BLOCKS = PAGES.flatMap((page) =>
  [...readFileSync(page, "utf8").matchAll(/^```(\w*)\n(.*?)^```/gms)].map(([, language, code], index, all) => ({
    page,
    index,
    language,
    code,
    printed: all[index + 1]?.[1] === "text" ? all[index + 1][2] : undefined,
  })),
);

export const blocksIn = (language) => BLOCKS.filter((block) => block.language === language);
