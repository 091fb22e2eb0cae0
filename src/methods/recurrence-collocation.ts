// Chebyshev collocation at the extrema, with the matrices from a three-term recurrence. Two initial values take the place
// of the first node and the last, as the paper's Table 1 has it.
import { basisOf } from "../operators/bases/family.js";
import { chebyshev } from "../operators/bases/polynomials.js";
import type { Side } from "../problem/shape.js";
import { chebyshevExtrema } from "../quadrature/nodes.js";
import { lobattoAxis } from "../schemes/collocation/axes.js";
import type { Axis } from "../schemes/collocation/axis.js";
import {
  conditionCount,
  constantOrders,
  directionAlong,
  dirichlet,
  evolution,
  hasInitialValues,
  linear,
  operators,
  untempered,
} from "./parts/demands.js";
import { type Method, byCollocation } from "./parts/method.js";
import type { Degree } from "./parts/option-types.js";

type Options = Degree;

export const recurrenceCollocation: Method<"recurrence-collocation", Options> = byCollocation({
  name: "recurrence-collocation",
  summary:
    "Chebyshev polynomials, for any left, right or Riesz operator of constant order up to 2: steady or space–time.",
  citation:
    "M. Zheng, F. Liu, V. Anh, An effective algorithm for computing fractional derivatives and application to fractional differential equations.",
  options: { degree: "there are degree + 1 nodes per variable; 16 by default" },
  check(shape) {
    const { space, time } = shape;
    untempered(shape);
    constantOrders(shape);
    if (!time && hasInitialValues(space)) {
      operators(space, ["caputo", "rl"], 2);
      return conditionCount(space);
    }
    operators(space, ["rl", "rlRight", "caputo", "caputoRight", "riesz"], 2);
    dirichlet(space);
    linear(shape);
    evolution(shape);
  },
  layOut({ space, time }, choices) {
    const axis = (side: Side): Axis => {
      const degree = choices.degree(side, 16);
      return lobattoAxis(
        side,
        basisOf(chebyshev(degree + 1), side.length),
        chebyshevExtrema(degree),
        directionAlong(side),
      );
    };
    return { space: axis(space), time: time && axis(time) };
  },
});
