// How costs grow with size: a separable space–time solve, and an operator on samples.
import { solve } from "polyfrac";
import { differintegrate } from "polyfrac/operators";
import { gamma } from "polyfrac/special";
import { assertClose } from "./data.js";
import { growth, inNewProcess, printTable } from "./measure.js";

/** Its solution is t² x² (1 − x). */
const separable = {
  equation:
    "caputo(u, t, 0.5) - rl(u, x, 1.5) = 2 * t^1.5 / gamma(2.5) * x^2 * (1 - x) - t^2 * (2 * x^0.5 / gamma(1.5) - 6 * x^1.5 / gamma(2.5))",
  domain: { x: [0, 1], t: [0, 1] },
  conditions: ["u(x, 0) = 0", "u = 0 on boundary"],
};

function spaceTime() {
  const degrees = [32, 64, 128, 256];
  const options = (degree) => ({ method: "recurrence-collocation", degree });
  const rows = growth(degrees, (degree) => {
    assertClose(`degree ${degree}`, [solve(separable, options(degree)).at(0.5, 1)], [0.125], 1e-9);
    return () => solve(separable, options(degree));
  });
  const header = ["degree in x and in t", "time", "power of the degree", "peak memory of the process"];
  printTable(
    "A separable space–time problem",
    header,
    rows.map((row, i) => [...row, inNewProcess(separable, options(degrees[i]), { x: 2, t: 2 }).memory]),
  );
}

function samples() {
  const rows = growth([1000, 10_000, 100_000], (count) => {
    const x = Float64Array.from({ length: count }, (_, i) => (i / (count - 1)) ** 1.5);
    const run = () => differintegrate({ x, y: x.map((point) => point * point) }, { operator: "caputo", order: 0.5 })(x);
    assertClose(
      `${count} samples`,
      run(),
      x.map((point) => (2 * point ** 1.5) / gamma(2.5)),
      1e-11,
    );
    return run;
  });
  printTable("A half derivative at all of some uneven samples", ["samples", "time", "power of their number"], rows);
}

export function benchmarkScaling() {
  spaceTime();
  samples();
}
