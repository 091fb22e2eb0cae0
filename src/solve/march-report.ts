// Puts what a march found into words: its warnings, and why it stopped.
import { listed } from "../checks.js";
import { ProblemError } from "../errors.js";
import { type Variable, nodesOf } from "../language/expression.js";
import { type Model, residualsOf } from "../problem/model.js";
import type { Start } from "../schemes/march/adaptive.js";
import type { Stop } from "../schemes/march/watchdog.js";
import type { Warning } from "../solution/types.js";

/** A time to as many digits as mean something, counted from the start of the interval. */
export function timeText({ name, lower }: Variable, time: number, digits: number = 6): string {
  const leading = time === lower ? 17 : Math.max(0, Math.ceil(Math.log10(Math.abs(time / (time - lower)))));
  return `${name} = ${Number(time.toPrecision(Math.min(17, digits + leading)))}`;
}

export function startWarnings(starts: readonly Start[], model: Model, time: Variable): Warning[] {
  const promise = "The tolerance holds outside the nearest thousandth of the interval.";
  const where = (found: readonly Start[]): string =>
    listed(found.slice(0, 3).map((start) => `${time.name} = ${start.time}`)) +
    (found.length > 3 ? ", among others" : "");
  const warnings = model.unknowns.flatMap((name): Warning[] => {
    const found = starts.filter(({ unbounded }) => unbounded.some(({ field }) => field.name === name));
    return found.length > 0
      ? [{ code: "unbounded", message: `${name} is unbounded at ${where(found)}. ${promise}` }]
      : [];
  });
  const thin = starts.filter((start) => start.thin);
  const message = `The solution changes in a layer at ${where(thin)} that is too thin for double precision. ${promise}`;
  return thin.length > 0 ? [...warnings, { code: "thin-layer", message }] : warnings;
}

/** A stop before the first element is the problem's fault, not the solver's. */
export function mistakeAtStart({ reason }: Stop, model: Model, time: Variable): ProblemError | undefined {
  const start = `${time.name} = ${time.lower}`;
  if (reason === "singular") {
    return new ProblemError(
      `there is no unique solution: at ${start} the equations do not determine the unknowns.`,
      "equation",
    );
  }
  if (reason === "undefined") {
    return new ProblemError(
      `the equations are NaN or infinite at the initial values, just after ${start}.`,
      "equation",
    );
  }
  if (reason !== "jump") return undefined;
  const rl = nodesOf(residualsOf(model)).some((at) => at.kind === "operator" && at.name === "rl" && !at.known);
  const advice = rl
    ? `With rl of order α, a solution that does not start at 0 is unbounded: give "integral(u, ${time.name}, 1 - α) = … at ${start}", or use caputo.`
    : "A source may be too singular there, or an algebraic equation may contradict them.";
  return new ProblemError(`no continuous solution starts from these initial values. ${advice}`, "conditions");
}

export function stopText({ reason, time: when }: Stop, model: Model, time: Variable, timeLimit: number): string {
  const at = timeText(time, when);
  const steered = nodesOf(residualsOf(model)).some((node) => node.kind === "operator" && !node.args[1].known);
  const range = steered ? " An order may have left the range that the initial values cover." : "";
  const texts: Record<Stop["reason"], string> = {
    "blow-up": `The solution blows up at ${at}.`,
    overflow: `The solution blows up: it outgrows double precision at ${at}.`,
    stalled: `The steps shrink to nothing at ${at}. The solution may end there, or chatter along a switch such as sign(u).`,
    diverged: `Newton's iteration fails at ${at}, however short the step. The solution may end or branch there.${range}`,
    undefined: `The equations become NaN or infinite at ${at}.${range}`,
    singular: `The equations no longer determine the unknowns at ${at}.`,
    jump: `The solution cannot pass ${at} continuously.`,
    size: `The mesh reached its limit of size at ${at}. Shorten the interval or loosen the tolerance.`,
    time: `The time limit of ${timeLimit} s ran out at ${at}.`,
  };
  return texts[reason];
}
