// Fits the order and the time scale of a relaxation law to measurements. Each trial is a new solve.
import { levenbergMarquardt } from "ml-levenberg-marquardt";
import { solve } from "polyfrac";

// Made-up stresses: the law with alpha = 0.62 and tau = 1.5, rounded to two decimals.
const times = [0.05, 0.1, 0.2, 0.5, 1, 2, 4, 7, 10, 15, 20];
const stresses = [0.85, 0.79, 0.71, 0.57, 0.46, 0.34, 0.24, 0.18, 0.14, 0.11, 0.09];

function law([alpha, tau]) {
  const stress = solve({
    equation: "tau^alpha * caputo(u, t, alpha) = -u - 0.3 * u^3",
    domain: { t: [0, 20] },
    conditions: "u(0) = 1",
    parameters: { alpha, tau },
  });
  return (t) => stress.at(t);
}

const { parameterValues } = levenbergMarquardt({ x: times, y: stresses }, law, {
  initialValues: [0.9, 1],
  minValues: [0.1, 0.01],
  maxValues: [0.99, 100],
  // Differences of solutions are good to the square root of the tolerance.
  gradientDifference: 1e-4,
  errorTolerance: 0,
  maxIterations: 20,
});

const [alpha, tau] = parameterValues;
console.log(`alpha = ${alpha.toFixed(2)}, tau = ${tau.toFixed(1)}`);
