// A boundary value problem or a PDE on a box in one or two space variables, with classical conditions on each unknown.
import { demand } from "../errors.js";
import { fixedAt, subtract } from "../language/build.js";
import { checkImpulses } from "../language/differentiate.js";
import { type Variable, dependsOnlyOn, isDataIn, isNumber, nodesOf, unknownsIn } from "../language/expression.js";
import { quote } from "../language/format.js";
import { probed } from "../language/grid.js";
import { largest } from "../linalg/blocks.js";
import { directionOf, isIntegral } from "../operators/names.js";
import { type Boundary, boundaryOf, isDirichlet } from "./boundary.js";
import { type Flux, fluxOf, isFractional, isUnbounded } from "./flux.js";
import { type Atom, type Form, formOf, isCaputoFlux } from "./form.js";
import { type Model, residualsOf } from "./model.js";
import { checkSpaceVariables } from "./shape.js";
import { type SlopeEnd, slopeEndsOf } from "./slope-ends.js";

export interface Unknown {
  readonly name: string;
  /** The equation that is solved for it: in time, the one with its derivative. */
  readonly form: Form;
  /** Per space variable, ascending by position. */
  readonly boundaries: readonly (readonly Boundary[])[];
  /** With one space variable, conditions may give this instead. */
  readonly flux: Flux | undefined;
  /** Per space variable, the ends at which a condition holds the slope under a fractional derivative. */
  readonly slopeEnds: readonly (readonly SlopeEnd[])[];
  /** The initial value, and above order 1 the initial rate. */
  readonly initial: readonly Boundary[];
}

export interface Box {
  readonly model: Model;
  readonly spaces: readonly Variable[];
  readonly time: Variable | undefined;
  readonly unknowns: readonly Unknown[];
  readonly linear: boolean;
}

function orderAlong(forms: readonly Form[], unknown: string, variable: Variable): number {
  const own = forms
    .flatMap(({ atoms }) => atoms)
    .filter((atom) => atom.unknown === unknown && atom.variable === variable);
  return Math.max(
    0,
    ...own.filter(({ operator }) => !isIntegral(operator)).map(({ highest, operand }) => highest + (operand ? 1 : 0)),
  );
}

function checkAtom(atom: Atom, time: Variable | undefined): void {
  const { variable, operator, text, lowest, highest } = atom;
  demand(
    !atom.operand || (isCaputoFlux(atom) && variable !== time && highest < 1 && atom.tempering === 0),
    `it takes no operator on an expression, such as ${text}`,
  );
  demand(
    !variable || dependsOnlyOn(atom.order, variable.name),
    `it takes no order that varies across its own variable, as in ${text}`,
  );
  demand(highest <= 2, `it takes orders up to 2, and this has ${text}`);
  if (!variable || variable !== time) return;
  demand(operator !== "riesz" && directionOf(operator) > 0, `in time it takes left operators, not ${text}`);
  demand(
    isIntegral(operator) || Math.ceil(lowest) === Math.ceil(highest),
    `it takes no order in time that passes a whole number, as in ${text}`,
  );
}

/** The derivative of a coefficient that jumps where the ends of a ring join has an impulse, which its formula leaves out. */
function checkSeams(model: Model): void {
  const { variables, periodic } = model;
  for (const at of nodesOf(residualsOf(model))) {
    if (at.kind !== "operator" || at.name !== "diff" || at.known || !periodic.includes(at.variable)) continue;
    const { name, lower, upper } = at.variable;
    for (const slope of formOf(at.args[0], variables).slopes) {
      if (!isDataIn(slope, variables)) continue;
      const jump = probed(subtract(fixedAt(slope, name, upper), fixedAt(slope, name, lower)), variables);
      demand(
        !(largest(jump) > 1e-9 * largest(probed(slope, variables))),
        `it takes no coefficient under diff that jumps where the ends of ${name} join, as in ${quote(at)}`,
      );
    }
  }
}

function conditionsOn(unknown: string, variable: Variable, { conditions, variables }: Model): Boundary[] {
  const own = conditions.filter((condition) => {
    const names = new Set(unknownsIn(condition.parts.map(({ expression }) => expression)));
    demand(names.size === 1, "it takes no condition that joins two unknowns");
    return condition.variable === variable && names.has(unknown);
  });
  return own
    .map((condition) => boundaryOf(condition, variables))
    .sort((x, y) => x.position - y.position || x.terms[0].derivative - y.terms[0].derivative);
}

function boundariesOf(name: string, variable: Variable, forms: readonly Form[], model: Model, flux?: Flux): Boundary[] {
  const own = conditionsOn(name, variable, model);
  if (model.periodic.includes(variable))
    return (demand(own.length === 0, `it takes no condition on the periodic ${variable.name}`), own);
  const atEnds = own.every(
    ({ position, terms }, c) =>
      [variable.lower, variable.upper].includes(position) &&
      position !== own[c - 1]?.position &&
      terms.every(({ derivative }) => derivative <= 1),
  );
  demand(
    atEnds,
    `it needs the conditions on ${variable.name} at its ends, at most one at each, on the value and the slope`,
  );
  const atoms = forms
    .flatMap((form) => form.atoms)
    .filter((atom) => atom.unknown === name && atom.variable === variable && !isIntegral(atom.operator));
  for (const { position } of own.filter((condition) => !isDirichlet(condition, condition.position))) {
    const names = ["riesz", position === variable.lower ? "rl" : "rlRight"];
    const starting = atoms.find(
      ({ operator, operand, lowest, highest }) => names.includes(operator) && (operand || (highest > 1 && lowest < 2)),
    );
    demand(
      !starting,
      `under ${starting?.text} a solution has no finite slope at ${variable.name} = ${position}. Give its value there, or for a wall its flux, such as rl(u, x, α - 1)`,
    );
  }
  const order = orderAlong(forms, name, variable);
  const directions = new Set(
    atoms.flatMap(({ operator }) =>
      operator === "riesz" ? [1, -1] : operator === "diff" ? [] : directionOf(operator),
    ),
  );
  const needed = order > 1 || directions.size > 1 ? 2 : Math.ceil(order);
  demand(
    new Set([...own, ...(flux?.values ?? [])].map(({ position }) => position)).size === needed &&
      own.length + (flux?.values.length ?? 0) === needed,
    `for ${name} it needs ${["no condition", "one condition", "a condition at each end"][needed]} on ${variable.name}`,
  );
  const start = directions.has(1) ? variable.lower : variable.upper;
  demand(
    needed !== 1 || directions.size === 0 || own[0].position === start,
    `it needs the condition on ${variable.name} where the operators start`,
  );
  return own;
}

function initialOf(name: string, time: Variable, forms: readonly Form[], model: Model): Boundary[] {
  const own = conditionsOn(name, time, model);
  const given =
    own.length === Math.ceil(orderAlong(forms, name, time)) &&
    own.every(({ position, terms }, k) => position === time.lower && terms.length === 1 && terms[0].derivative === k);
  demand(given && own.length > 0, `it needs a derivative of ${name} in ${time.name}, and one initial value per order`);
  const underRl = forms.some(({ atoms }) =>
    atoms.some((atom) => atom.unknown === name && atom.variable === time && atom.operator === "rl"),
  );
  demand(
    !underRl || own.every(({ data }) => isNumber(data, 0)),
    `with rl in ${time.name} it needs initial values of 0`,
  );
  return own;
}

/** Throws an UnsupportedError whose message is the reason, as a clause about the solver. */
export function boxOf(model: Model): Box {
  const { variables, unknowns, equations } = model;
  demand(
    variables.every(({ upper }) => upper < Infinity),
    "it takes no half line; a long finite interval may stand in for one",
  );
  const evolves = (variable: Variable): boolean =>
    variables.length > 1 &&
    !model.periodic.includes(variable) &&
    model.conditions.every(
      (condition) =>
        condition.variable !== variable || condition.parts.every(({ position }) => position === variable.lower),
    );
  const time = model.time && evolves(model.time) ? model.time : undefined;
  checkSpaceVariables({ ...model, time }, 2);
  checkImpulses(residualsOf(model));
  checkSeams(model);
  const forms = equations.map(({ residual }) => formOf(residual, variables));
  for (const { atoms } of forms) for (const atom of atoms) checkAtom(atom, time);
  const spaces = variables.filter((variable) => variable !== time);
  const single = spaces.length === 1 && unknowns.length === 1;
  const onFlux = model.conditions.filter(
    (condition) => single && condition.variable === spaces[0] && isFractional(condition, model),
  );
  const classical = { ...model, conditions: model.conditions.filter((condition) => !onFlux.includes(condition)) };
  const remaining = [...forms];
  const equationFor = (name: string): Form => {
    const orders = remaining.map((form) =>
      Math.max(...(time ? [time] : spaces).map((variable) => orderAlong([form], name, variable))),
    );
    return remaining.splice(orders.indexOf(Math.max(...orders)), 1)[0];
  };
  return {
    model,
    spaces,
    time,
    linear: forms.every(({ linear }) => linear),
    unknowns: unknowns.map((name) => {
      const form = equationFor(name);
      const flux = onFlux.length > 0 ? fluxOf(form, spaces[0], onFlux, model) : undefined;
      demand(
        !time || !flux || ![0, 1].some((end) => isUnbounded(flux, spaces[0], end)),
        "it takes a Riemann–Liouville flux at the end where that starts only in a steady problem",
      );
      const boundaries = spaces.map((variable) => boundariesOf(name, variable, forms, classical, flux));
      return {
        name,
        form,
        flux,
        boundaries,
        slopeEnds: spaces.map((variable, j) =>
          slopeEndsOf(form, name, variable, boundaries[j], variables, time !== undefined),
        ),
        initial: time ? initialOf(name, time, forms, classical) : [],
      };
    }),
  };
}

/** Whether the solution is infinite at the lower end and at the upper; undefined if at neither. */
export function polesOf({
  unknowns: [{ flux }],
  spaces: [variable],
}: Box): [lower: boolean, upper: boolean] | undefined {
  const [lower, upper] = [0, 1].map((end) => flux !== undefined && isUnbounded(flux, variable, end));
  return lower || upper ? [lower, upper] : undefined;
}
