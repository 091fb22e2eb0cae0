// Initial conditions that only the march can show to be wrong.
import { toDigits } from "../checks.js";
import { ProblemError } from "../errors.js";
import { nodesOf } from "../language/expression.js";
import { residualsOf } from "../problem/model.js";
import { valueName } from "../schemes/march/initial-values.js";
import type { Solution } from "../solution/types.js";
import type { Marched } from "./march-result.js";

/** An unknown that no equation differentiates may be given its initial value, but then it must be the right one. */
export function checkRedundantValues(
  { layout, initial, time }: Marched,
  solution: Solution,
  scales: readonly number[],
  tolerance: number,
): void {
  layout.watches.forEach(({ field, continuous }, w) => {
    const given = initial.get(field.name)?.[0];
    if (continuous || given === undefined || !solution.unknowns.includes(field.name)) return;
    const found = solution.component(field.name).at(time.lower);
    if (Math.abs(found - given) <= Math.max(10 * tolerance, 1e-6) * scales[w]) return;
    const name = valueName(field.name, 0, time);
    throw new ProblemError(
      `the equations make ${name} = ${toDigits(found)}, not ${given}. Remove this condition.`,
      "conditions",
    );
  });
}

/** With rl, or nested derivatives, an initial derivative that the equation contradicts is left within the first element. */
export function checkInitialDerivatives({ model, layout, march, time }: Marched): void {
  const derivatives = nodesOf(residualsOf(model)).filter(
    (at) => at.kind === "operator" && !at.known && at.name !== "integral",
  );
  const nested = derivatives.some(({ args }) => nodesOf([args[0]]).some((inner) => derivatives.includes(inner)));
  if (!nested && !derivatives.some((at) => at.kind === "operator" && at.name === "rl" && at.args[1].kind === "number"))
    return;
  layout.watches.forEach(({ field, derivative }, w) => {
    // A power below t^0.1 is itself hard to tell from a jump.
    if (derivative === 0 || field.order - derivative < 0.1 || march.starts[0].errors[w] <= 0.1 * march.scales[w])
      return;
    const advice =
      "A Riemann–Liouville or nested derivative takes its condition on the fractional derivative just below it, as in";
    const name = valueName(field.name, derivative, time);
    throw new ProblemError(
      `no solution has this ${name}. ${advice} "rl(u, ${time.name}, 0.5) = 1 at ${time.name} = ${time.lower}".`,
      "conditions",
    );
  });
}
