// The clauses from which methods state their class of problems. Each reason reads on from the method's name.
import { counted, listed } from "../../checks.js";
import { demand } from "../../errors.js";
import { isNumber } from "../../language/expression.js";
import { type Direction, type OperatorName, directionOf, isIntegral } from "../../operators/names.js";
import { type Boundary, isDirichlet } from "../../problem/boundary.js";
import { type Atom, allAtoms, coefficientOf } from "../../problem/form.js";
import type { Shape, Side } from "../../problem/shape.js";

function noAtom(atoms: readonly Atom[], offends: (atom: Atom) => boolean, reason: string): void {
  const offender = atoms.find(offends);
  demand(!offender, `${reason}, and this has ${offender?.text}`);
}

export function oneVariable({ time }: Shape): void {
  demand(!time, "it takes equations in one variable");
}

export function linear({ form }: Shape): void {
  demand(form.linear, "it takes linear equations");
}

export function untempered({ form }: Shape): void {
  noAtom(allAtoms(form), ({ tempering }) => tempering !== 0, "it takes no tempering");
}

export function constantOrders({ form }: Shape): void {
  noAtom(allAtoms(form), ({ order }) => order.kind !== "number", "it takes constant orders");
}

/** Along this variable, only these operators and `diff`, with a derivative among them and none above this order. */
export function operators(side: Side, names: readonly OperatorName[], highest: number): void {
  const { atoms, variable } = side;
  noAtom(
    atoms,
    ({ operator }) => operator !== "diff" && !names.includes(operator),
    `in ${variable.name} it takes ${listed([...names, "diff"])}`,
  );
  noAtom(
    atoms,
    (atom) => !isIntegral(atom.operator) && atom.highest > highest,
    `in ${variable.name} it takes orders up to ${highest}`,
  );
  demand(
    side.order > 0 || (names.includes("integral") && atoms.length > 0),
    `it needs a derivative in ${variable.name}`,
  );
}

/** The end from which all operators along a variable start; undefined if they start from both. */
export function directionAlong({ atoms, conditions, variable }: Side): Direction | undefined {
  const fractional = atoms.filter(({ operator }) => operator !== "diff");
  const directions = new Set(
    fractional.flatMap(({ operator }): Direction[] => (operator === "riesz" ? [1, -1] : [directionOf(operator)])),
  );
  if (directions.size === 0) return conditions.length === 1 && conditions[0].position === variable.upper ? -1 : 1;
  return directions.size === 1 ? [...directions][0] : undefined;
}

/** The value where the operators start; and at the other end too if an order exceeds 1, or they start from both. */
export function dirichlet(side: Side, direction: Direction | undefined = directionAlong(side)): void {
  const { lower, upper, name } = side.variable;
  const ends = side.order > 1 || !direction ? [lower, upper] : [direction > 0 ? lower : upper];
  const given =
    side.conditions.length === ends.length && side.conditions.every((condition, i) => isDirichlet(condition, ends[i]));
  demand(
    given,
    `it needs the value of the unknown at ${listed(ends.map((end) => `${name} = ${end}`))}, and no other condition on ${name}`,
  );
}

export function hasInitialValues({ conditions, variable }: Side): boolean {
  return conditions.every(({ position }) => position === variable.lower);
}

/** As many conditions as the order needs, on derivatives below it. */
export function conditionCount({ conditions, order, variable }: Side): void {
  const needed = Math.ceil(order);
  const fits =
    conditions.length === needed &&
    conditions.every(({ terms }) => terms.every(({ derivative }) => derivative < needed));
  demand(
    fits,
    `order ${order} in ${variable.name} needs ${counted(needed, "condition")}, on derivatives below that order`,
  );
}

export function startsAtZero({ conditions, variable }: Side): boolean {
  return conditions.some((condition) => isDirichlet(condition, variable.lower) && isNumber(condition.data, 0));
}

/** Whether the equation gives the first derivative in time, and has no other operator in time. */
export function isFirstOrderInTime({ time, form }: Shape): boolean {
  const [atom, ...others] = time?.atoms ?? [];
  return (
    atom?.operator === "diff" &&
    atom.highest === 1 &&
    others.length === 0 &&
    form.atoms.includes(atom) &&
    !!coefficientOf(form, atom)
  );
}

/** Left-sided derivatives in time of order up to 1, with an initial value; for a nonlinear equation, `diff` alone. */
export function evolution(shape: Shape): void {
  const { time, form } = shape;
  if (!time) return;
  operators(time, ["rl", "caputo"], 1);
  dirichlet(time);
  demand(!allAtoms(form).some(({ operand }) => operand), "with two variables it takes no integral of an expression");
  demand(
    form.linear || isFirstOrderInTime(shape),
    `it takes a nonlinear equation only if that gives diff(u, ${time.variable.name})`,
  );
}

/** A linear equation in one variable, or any that `evolution` allows. */
export function linearOrEvolution(shape: Shape): void {
  if (shape.time) evolution(shape);
  else linear(shape);
}

export function zeroAtBothEnds({ variable: { name, lower, upper }, conditions }: Side): void {
  const holds = (condition: Boundary, c: number): boolean =>
    isDirichlet(condition, [lower, upper][c]) && isNumber(condition.data, 0);
  demand(
    conditions.length === 2 && conditions.every(holds),
    `it needs the value 0 at ${name} = ${lower} and ${name} = ${upper}`,
  );
}

/** One Caputo derivative in time, of order up to 1 and from an initial value. From the value 0, rl is the same. */
export function caputoInTime({ time }: Shape): Side {
  demand(time, "it takes equations in space and time");
  operators(time, startsAtZero(time) ? ["caputo", "rl"] : ["caputo"], 1);
  demand(
    time.atoms.length === 1 && !time.atoms[0].operand,
    `it takes one derivative in ${time.variable.name}, of the unknown itself`,
  );
  dirichlet(time, 1);
  return time;
}

export function firstOrderInTime(shape: Shape): Side {
  const { time } = shape;
  demand(time, "it takes equations in space and time");
  demand(isFirstOrderInTime(shape), `in time it takes diff(u, ${time.variable.name}) alone`);
  dirichlet(time, 1);
  return time;
}
