// Collocation in (1 + x)^μ times polynomials. The Birkhoff basis is dual to the derivative at the nodes instead of the
// values, so its values B are the inverse of the differentiation matrix (Theorem 4.2), and its system is well conditioned.
import { toDigits } from "../checks.js";
import { ProblemError, demand } from "../errors.js";
import { columnsOf } from "../linalg/blocks.js";
import { IDENTITY, sitesAt } from "../operators/bases/basis.js";
import { basisOf } from "../operators/bases/family.js";
import { polyfractonomial } from "../operators/bases/weighted.js";
import { snapped } from "../operators/names.js";
import { jacobiZeros } from "../quadrature/nodes.js";
import { type Axis, axisOf, nodeCount, tabulateOn } from "../schemes/collocation/axis.js";
import { between } from "./parts/choices.js";
import {
  constantOrders,
  dirichlet,
  linear,
  oneVariable,
  operators,
  startsAtZero,
  untempered,
} from "./parts/demands.js";
import { type Method, byCollocation } from "./parts/method.js";
import type { ByVariable, Exponent, Jacobi } from "./parts/option-types.js";

type Options = Exponent &
  Jacobi & {
    /** The paper's N: the number of nodes and of basis functions, whose polynomial factor has degree N − 1. */
    readonly degree?: ByVariable;
    /** The default is "lobatto". */
    readonly nodes?: "lobatto" | "radau";
    /** Three systems for the same function. The default is "birkhoff". */
    readonly variant?: "birkhoff" | "direct" | "preconditioned";
  };

export const birkhoff: Method<"birkhoff", Options> = byCollocation({
  name: "birkhoff",
  summary: "A well-conditioned Birkhoff basis, for one left-sided derivative of order below 2 with a reaction term.",
  citation:
    "C. Huang, Y. Jiao, L.-L. Wang, Z. Zhang, Optimal fractional integration preconditioning and error analysis of fractional collocation method using nodal generalized Jacobi functions, SIAM J. Numer. Anal. 54 (2016).",
  options: {
    degree: "the number of nodes and of basis functions; 32 by default",
    exponent:
      "the leading power μ of the basis, between 0 and 1 and at least the order less 1; by default its fractional part",
    jacobi: "the exponents of the nodes' weight; [-0.5, -0.5] by default",
    nodes: "lobatto (default) or radau",
    variant: "birkhoff (default), direct or preconditioned",
  },
  check(shape) {
    const { space } = shape;
    oneVariable(shape);
    linear(shape);
    untempered(shape);
    constantOrders(shape);
    operators(space, space.order < 1 ? ["rl", "caputo"] : ["rl"], 2);
    demand(
      space.atoms.length === 1 && !Number.isInteger(space.order),
      "it takes a single derivative, of fractional order",
    );
    dirichlet(space);
    demand(startsAtZero(space), "it needs the value 0 at the lower end");
  },
  layOut({ space: side }, choices) {
    const { order, length } = side;
    const size = choices.degree(side, 32);
    const given = choices.number("exponent", between(0, 1), side) ?? order % 1;
    const exponent = snapped(order - given) === 1 ? order - 1 : given;
    if (exponent < order - 1)
      throw new ProblemError(
        `order ${order} needs an exponent of at least ${toDigits(order - 1, 15)}.`,
        "options.exponent",
      );
    const [a, b] = choices.jacobi([-0.5, -0.5]);
    const interior = jacobiZeros(
      size - 1,
      a + 1,
      choices.oneOf("nodes", ["lobatto", "radau"]) === "lobatto" ? b + 1 : b,
    );
    const nodes = sitesAt(order > 1 ? interior : [...interior, 1], length);
    const basis = basisOf(polyfractonomial(size, exponent, -exponent), length);
    // The basis meets the condition at the lower end by itself.
    const conditions = side.conditions.slice(1);
    const nodal = (): Axis => axisOf(side, basis, nodes, { conditions });
    const dual = (): Axis =>
      axisOf(side, basis, nodes, { conditions, functionals: basis.tabulate({ name: "rl", order }, nodes) });

    const variant = choices.oneOf("variant", ["birkhoff", "direct", "preconditioned"]);
    if (variant !== "preconditioned") return { space: variant === "direct" ? nodal() : dual() };
    const space = nodal();
    return { space, preconditioner: columnsOf(tabulateOn(dual(), IDENTITY, nodes), 0, nodeCount(space)) };
  },
});
