import type { Problem } from "../src/index.js";
import type { Ranges } from "./editor.js";

export interface Example {
  readonly title: string;
  readonly about: string;
  readonly problem: Problem;
  readonly tolerance: number;
  readonly ranges?: Ranges;
}

export const GALLERY: readonly Example[] = [
  {
    title: "Viscoelastic relaxation",
    about:
      "The stress u in a polymer that is stretched and then held. At order 1 it decays exponentially; below, it drops faster at first and then lingers like a power of time.",
    problem: {
      equation: "caputo(u, t, alpha) = -u/tau^alpha",
      domain: { t: [0, 10] },
      conditions: "u(0) = 1",
      parameters: { alpha: 0.5, tau: 1 },
    },
    tolerance: 1e-12,
    ranges: { tau: [0.1, 5, 0.05] },
  },
  {
    title: "Bagley–Torvik plate",
    about:
      "A plate on a spring, immersed in a viscous fluid and pushed for one second. The fluid remembers the whole motion, and its drag is a derivative of order 3/2.",
    problem: {
      equation: "u'' + c * caputo(u, t, alpha) + k * u = 8 * step(1 - t)",
      domain: { t: [0, 30] },
      conditions: ["u(0) = 0", "u'(0) = 0"],
      parameters: { alpha: 1.5, c: 0.5, k: 0.5 },
    },
    tolerance: 1e-10,
  },
  {
    title: "Epidemic with memory",
    about:
      "Susceptible, infected and recovered shares of a population. A lower order stands for long waits between events: the wave flattens, and infection fades only slowly.",
    problem: {
      equation: [
        "caputo(S, t, alpha) = -beta * S * I",
        "caputo(I, t, alpha) = beta * S * I - gamma * I",
        "caputo(R, t, alpha) = gamma * I",
      ],
      unknowns: ["S", "I", "R"],
      domain: { t: [0, 100] },
      conditions: ["S(0) = 0.99", "I(0) = 0.01", "R(0) = 0"],
      parameters: { alpha: 0.85, beta: 0.6, gamma: 0.15 },
    },
    tolerance: 1e-10,
  },
  {
    title: "Chaotic Chen system",
    about:
      "A strange attractor that survives at a total order below 3. Errors grow exponentially, so on a much longer interval the solver reports from when the tolerance is lost.",
    problem: {
      equation: [
        "caputo(x, t, alpha) = 35 * (y - x)",
        "caputo(y, t, alpha) = -7 * x - x * z + 28 * y",
        "caputo(z, t, alpha) = x * y - 3 * z",
      ],
      unknowns: ["x", "y", "z"],
      domain: { t: [0, 4] },
      conditions: ["x(0) = -9", "y(0) = -5", "z(0) = 14"],
      parameters: { alpha: 0.9 },
    },
    tolerance: 1e-5,
    ranges: { alpha: [0.7, 1, 0.005] },
  },
  {
    title: "Tracer breakthrough in soil",
    about:
      "A tracer is fed into a soil column and carried along by the water. Pores trap it for widely varying times, so it arrives at the outlet with a long tail.",
    problem: {
      equation: "caputo(c, t, alpha) = D * diff(c, x, 2) - v * diff(c, x)",
      unknowns: "c",
      domain: { x: [0, 1], t: [0, 3] },
      conditions: ["c(x, 0) = 0", "c(0, t) = 1", "diff(c, x) = 0 at x = 1"],
      parameters: { alpha: 0.8, D: 0.05, v: 1 },
    },
    tolerance: 1e-4,
    ranges: { alpha: [0.3, 1, 0.01], D: [0.01, 0.3, 0.005] },
  },
  {
    title: "Lévy flights between walls",
    about:
      "The density of particles that jump with heavy-tailed lengths, and are lost when they land beyond a wall. Below order 2, it meets the walls with an infinite slope.",
    problem: {
      equation: "diff(u, t) = kappa * riesz(u, x, alpha)",
      domain: { x: [-1, 1], t: [0, 1] },
      conditions: ["u(x, 0) = (1 - x^2)^4", "u = 0 on boundary"],
      parameters: { alpha: 1.5, kappa: 0.5 },
    },
    tolerance: 1e-4,
  },
  {
    title: "Tempered diffusion",
    about:
      "The steady plume from a source, when jumps go downstream and the longest are cut off at the rate λ. As λ grows, the heavy tail gives way to ordinary diffusion.",
    problem: {
      equation:
        "rl(u, x, alpha, lambda) - lambda^alpha * u - alpha * lambda^(alpha - 1) * u' - u = -exp(-8 * (x - 2)^2)",
      domain: { x: [0, 8] },
      conditions: "u = 0 on boundary",
      parameters: { alpha: 1.5, lambda: 0.2 },
    },
    tolerance: 1e-4,
    ranges: { alpha: [1.2, 2, 0.01], lambda: [0, 3, 0.02] },
  },
  {
    title: "Exit time from a square",
    about:
      "How long a particle takes to leave a square, by its starting point. It makes Lévy flights along each axis, of an order that may differ between the two.",
    problem: {
      equation: "riesz(T, x, alpha) + riesz(T, y, beta) = -1",
      unknowns: "T",
      domain: { x: [-1, 1], y: [-1, 1] },
      conditions: "T = 0 on boundary",
      parameters: { alpha: 1.2, beta: 1.8 },
    },
    tolerance: 1e-4,
  },
  {
    title: "Subdiffusion on a membrane",
    about:
      "A pattern of molecules fades on a crowded membrane whose edges absorb them. Move the time: fine detail outlives what ordinary diffusion would leave of it.",
    problem: {
      equation: "caputo(u, t, alpha) = kappa * laplacian(u)",
      domain: { x: [0, "pi"], y: [0, "pi"], t: [0, 4] },
      conditions: ["u(x, y, 0) = sin(x) * sin(y) * (1 + cos(2 * x) * cos(3 * y))", "u = 0 on boundary"],
      parameters: { alpha: 0.6, kappa: 0.2 },
    },
    tolerance: 1e-3,
    ranges: { alpha: [0.3, 1, 0.01] },
  },
];
