// Splits text into numbers, names and signs. Characters pasted from a paper become their plain forms here.
import { ProblemError } from "../errors.js";
import { LONGEST_TEXT } from "./limits.js";

export interface Token {
  readonly kind: "number" | "name" | "sign" | "end";
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

// Patterns escape their subscripts and minus signs: a bundle that is all ASCII loads faster.
const NAME = String.raw`[\p{L}_][\p{L}\p{M}\d_\u2080-\u2089]*`;
const WHOLE_NAME = new RegExp(`^${NAME}$`, "u");
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const TOKEN = new RegExp(
  String.raw`([\s\u200b\u2060]+)|((?:\d+\.?\d*|\.\d+)(?:[eE][-+\u2212]?\d+)?)|(${NAME})|(\u207b?[${SUPERSCRIPTS}]+)|\*\*|==|[^]`,
  "uy",
);

// prettier-ignore
const PLAIN_SIGNS = new Map([
  ["**", "^"], ["==", "="], ["−", "-"], ["–", "-"], ["‐", "-"], ["×", "*"], ["·", "*"], ["⋅", "*"], ["∗", "*"],
  ["÷", "/"], ["′", "'"], ["’", "'"], ["″", "''"], ["‴", "'''"],
]);

const ADVICE: readonly (readonly [string, string])[] = [
  ["[]{}", "Use round brackets."],
  ["<>≤≥?", "For a switch, write step(t - 1), which is 0 below t = 1 and 1 from there on."],
  ["|", "Write abs(x)."],
  ["!", "Write gamma(n + 1)."],
  ["√", "Write sqrt(x)."],
  [";", "Give several equations or conditions as an array of strings."],
  ['"', "Write a second derivative as u'' or diff(u, t, 2)."],
];

export function isName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

export function tokenize(text: string, field: string): Token[] {
  if (text.length > LONGEST_TEXT) {
    throw new ProblemError(`the text has ${text.length} characters; the limit is ${LONGEST_TEXT}.`, field);
  }
  const tokens: Token[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const [whole, space, number, name, superscript] = match;
    const start = match.index;
    const push = (kind: Token["kind"], plain: string): number =>
      tokens.push({ kind, text: plain, start, end: start + whole.length });
    if (space) continue;
    if (number) push("number", number.replace("−", "-"));
    else if (name) push("name", name);
    else if (superscript) {
      push("sign", "^");
      push("number", Array.from(superscript, (digit) => (digit === "⁻" ? "-" : SUPERSCRIPTS.indexOf(digit))).join(""));
    } else {
      for (const sign of PLAIN_SIGNS.get(whole) ?? whole) {
        if (!"+-*/^(),='".includes(sign)) {
          const advice =
            ADVICE.find(([signs]) => signs.includes(sign))?.[1] ?? "The signs are + - * / ^ ( ) , = and '.";
          throw new ProblemError(`${JSON.stringify(sign)} has no meaning here. ${advice}`, {
            field,
            text,
            position: start,
          });
        }
        push("sign", sign);
      }
    }
  }
  tokens.push({ kind: "end", text: "", start: text.length, end: text.length });
  return tokens;
}
