import { total } from "../../language/build.js";
import { probed } from "../../language/grid.js";
import type { Shape } from "../../problem/shape.js";
import { type LinearEquation, termsAlong } from "../../problem/terms.js";
import type { Warning } from "../../solution/types.js";

/** A space–time method returns a number even for diffusion that runs backwards, which no step would survive. */
export function backwardWarnings({ model, spaces, time }: Shape, equation: LinearEquation): Warning[] {
  const backward = spaces.filter((side) => {
    const leading = termsAlong(equation, side).filter(({ atom }) => atom.highest === side.order && side.order > 1);
    return (
      time && probed(total(leading.map(({ coefficient }) => coefficient)), model.variables).some((value) => value > 0)
    );
  });
  return backward.map(({ variable }) => ({
    code: "unstable",
    message: `The equation diffuses backwards in ${variable.name}, so errors may grow without bound as the degree rises.`,
  }));
}
