// The costs that the Galerkin methods' papers promise, each over at least a tenfold range of unknowns.
import { solve } from "polyfrac";
import { bandedLu } from "polyfrac/linalg";
import { assertClose, randomArray } from "./data.js";
import { growth, inNewProcess, printTable } from "./measure.js";
import { fractionalAdvection, twoSidedDiffusion } from "./problems.js";
import { randomBand } from "./races.js";
import { divideSeries, randomSeries } from "./structured-kernels.js";

/** The first and the last size, their times, and the power of the size with which the time grew between them. */
function row(name, promise, sizes, unknownsOf, work) {
  const [[, first], [, last, power]] = growth(sizes, work);
  return [name, sizes.join(" to "), sizes.map(unknownsOf).join(" to "), `${first} to ${last}`, power, promise];
}

function method(name, { problem, point, exact }, degrees, free) {
  const directions = point.length;
  return row(
    `${name}, ${directions} directions`,
    `N^${directions + 1}`,
    degrees,
    (degree) => free(degree) ** directions,
    (degree) => {
      const run = () => solve(problem, { method: name, degree });
      assertClose(
        `${name} at degree ${degree}`,
        [run().at(...point)],
        [exact ?? solve(problem, { method: name, degree: 30 }).at(...point)],
        exact ? 1e-6 : 1e-3,
      );
      return run;
    },
  );
}

function costs() {
  const rows = [
    row(
      "banded LU and solve",
      "N",
      [10_000, 100_000],
      (n) => n,
      (n) => {
        const [A, b] = [randomBand(n, 2), randomArray(n, 4)];
        return () => bandedLu(A).solve(b);
      },
    ),
    row(
      "the series division of laguerre",
      "N log N",
      [8192, 131_072],
      (n) => n,
      (n) => {
        const [b, c] = randomSeries(n);
        return () => divideSeries(b, c);
      },
    ),
    method("petrov-galerkin", fractionalAdvection(2), [63, 255], (degree) => degree + 1),
    method("petrov-galerkin", fractionalAdvection(3), [39, 99], (degree) => degree + 1),
    method("petrov-galerkin", fractionalAdvection(4), [15, 31], (degree) => degree + 1),
    method("legendre-galerkin", twoSidedDiffusion(2), [101, 401], (degree) => degree - 1),
    method("legendre-galerkin", twoSidedDiffusion(3), [41, 101], (degree) => degree - 1),
  ];
  printTable("Costs of structured solves", ["work", "N", "unknowns", "time", "power of N", "promised"], rows);
}

function largeProblems() {
  const rows = [
    [3, 99, 1e-9],
    [10, 4, 2.9e-3],
  ].map(([directions, degree, bound]) => {
    const { problem, exact } = fractionalAdvection(directions);
    // The solution grows towards the upper corner, so that is where the grid on which the error is measured is finest.
    const grid = Object.fromEntries(
      Object.entries(problem.domain).map(([name, [lower]]) => [name, [lower + 0.8 * (1 - lower), 0.93, 1]]),
    );
    const { values, time, memory, unknowns } = inNewProcess(problem, { method: "petrov-galerkin", degree }, grid);
    const expected = Object.entries(grid).reduce(
      (all, [name, axis]) => all.flatMap((value) => axis.map((x) => value * (name === "t" ? x : 1 + x) ** 2.4)),
      [1],
    );
    const error = values.reduce((most, value, i) => Math.max(most, Math.abs(value - expected[i])), 0) / exact;
    if (!(error <= bound)) throw new Error(`In ${directions} directions the error is ${error}, more than ${bound}.`);
    return [directions, degree, unknowns, `${(time / 1000).toFixed(1)} s`, memory, error.toExponential(1)].map(String);
  });
  printTable(
    "Large problems by petrov-galerkin",
    ["directions", "degree", "unknowns", "time", "peak memory of the process", "relative error"],
    rows,
  );
}

function allenCahn() {
  const problem = {
    equation: "caputo(u, t, 0.7) = 0.0025 * laplacian(u) + u - u^3",
    domain: { x: [0, "2 * pi"], y: [0, "2 * pi"], t: [0, 20] },
    // A sine of so large an argument is white noise on the grid.
    conditions: [
      "u(x, y, 0) = 0.05 * sin(1e9 * sin(7 * x + 113 * y^2))",
      "u(0, y, t) = u(2 * pi, y, t)",
      "u(x, 0, t) = u(x, 2 * pi, t)",
    ],
  };
  const options = { method: "deferred-correction", degree: { x: 128, y: 128, t: 8 }, elements: 20 };
  const { values, time, memory, unknowns } = inNewProcess(problem, options, { x: 129, y: 129, t: [20] });
  assertClose("the two phases", [Math.min(...values), Math.max(...values)], [-1, 1], 0.05);
  const header = ["unknowns", "time", "peak memory of the process"];
  printTable("Allen–Cahn on 128 × 128 points from noise, to t = 20", header, [
    [String(unknowns), `${(time / 1000).toFixed(1)} s`, memory],
  ]);
}

export function benchmarkStructure() {
  costs();
  largeProblems();
  allenCahn();
}
