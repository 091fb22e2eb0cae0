// Expressions back to text that parses to the same expression.
import { type Expression, type Node, isNumber, memoised } from "./expression.js";
import { checkDerivedSize } from "./limits.js";

const SUM = 1;
const PRODUCT = 2;
const SIGNED = 3;
const POWER = 4;
const ATOM = 5;
const LEVELS: Readonly<Record<string, number>> = {
  "+": SUM,
  "-": SUM,
  "*": PRODUCT,
  "/": PRODUCT,
  negative: SIGNED,
  "^": POWER,
};

const LONGEST_QUOTE = 120;

type Format = (expression: Expression) => string;

function level(expression: Expression): number {
  if (expression.kind === "number") return expression.value < 0 ? SIGNED : ATOM;
  return expression.kind === "call" ? (LEVELS[expression.name] ?? ATOM) : ATOM;
}

function bracketed(expression: Expression, least: number, format: Format): string {
  return level(expression) < least ? `(${format(expression)})` : format(expression);
}

/** Names made unique inside the package carry a # and a number. */
function written(name: string): string {
  return name.split("#")[0];
}

function formatUnknown({ name: unique, variables, derivatives }: Node<"unknown">): string {
  const name = written(unique);
  if (variables.length === 1 && derivatives[0] < 4) return name + "'".repeat(derivatives[0]);
  return variables.reduce(
    (text, { name: x }, i) => (derivatives[i] ? `diff(${text}, ${x}, ${derivatives[i]})` : text),
    name,
  );
}

function formatCall(expression: Node<"call">, format: Format): string {
  const { name, args } = expression;
  const own = level(expression);
  if (own === ATOM) return `${name}(${args.map((arg) => format(arg)).join(", ")})`;
  if (own === SIGNED) return `-${bracketed(args[0], POWER, format)}`;
  if (own === POWER) return `${bracketed(args[0], ATOM, format)}^${bracketed(args[1], SIGNED, format)}`;
  return `${bracketed(args[0], own, format)} ${name} ${bracketed(args[1], own + 1, format)}`;
}

function formatNode(expression: Expression, format: Format): string {
  const { args } = expression;
  switch (expression.kind) {
    case "number":
      return String(expression.value);
    case "symbol":
      return written(expression.name);
    case "unknown":
      return formatUnknown(expression);
    case "call":
      return formatCall(expression, format);
    case "operator": {
      const numbers = args.slice(1, isNumber(args[2], 0) ? 2 : 3).map((arg) => format(arg));
      return `${expression.name}(${format(args[0])}, ${expression.variable.name}, ${numbers.join(", ")})`;
    }
    case "laplacian":
      return `laplacian(${args.map((arg) => format(arg)).join(", ")})`;
    case "integrate":
      return `integrate(${format(args[0])}, ${written(expression.index)}, ${format(args[1])}, ${format(args[2])})`;
    case "at":
      return `(${format(args[0])} at ${expression.variable.name} = ${expression.position})`;
    case "callback":
      return expression.callback.name + (expression.callback.outputs > 1 ? `[${expression.output}]` : "");
  }
}

export function format(expression: Expression): string {
  let written = 0;
  // A node that is shared is written out each time.
  const counted: Format = (at) => (checkDerivedSize(++written), formatNode(at, counted));
  return counted(expression);
}

/** The text of an expression, cut to a length that suits a message. */
export function quote(expression: Expression): string {
  const text = memoised<string>((at, inner) => formatNode(at, inner).slice(0, LONGEST_QUOTE + 1))(expression);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}
