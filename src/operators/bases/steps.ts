// Values at equal time steps, joined by local polynomials. It takes `diff` alone.
import { Matrix } from "../../linalg/matrix.js";
import { times } from "../../linalg/multiply.js";
import { type Basis, classical } from "./basis.js";
import { dualTo } from "./interpolation.js";
import { jacobiMatrix } from "./polynomials.js";

/** Five values give an error of fifth order, below that of any stepper here. */
const STENCIL = 5;

export function stepBasis(steps: number, step: number, stencil: number = STENCIL): Basis {
  const width = Math.min(stencil, steps + 1);
  const half = (width - 1) / 2;
  const toLegendre = dualTo(
    jacobiMatrix(
      width,
      0,
      0,
      Float64Array.from({ length: width }, (_, j) => j / half - 1),
    ),
  );
  return classical(steps + 1, "Time steps", (order, { fromLower }) => {
    const firsts = fromLower.map((time) =>
      Math.max(0, Math.min(steps + 1 - width, Math.floor(time / step) - Math.floor(half))),
    );
    const x = fromLower.map((time, i) => (time / step - firsts[i]) / half - 1);
    const { data } = times(jacobiMatrix(width, 0, 0, x, order), toLegendre);
    const table = new Matrix(x.length, steps + 1);
    firsts.forEach((first, i) => {
      for (let j = 0; j < width; j++)
        table.data[i + (first + j) * x.length] = data[i + j * x.length] / (half * step) ** order;
    });
    return table;
  });
}
