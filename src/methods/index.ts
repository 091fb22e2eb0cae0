import { birkhoff } from "./birkhoff.js";
import { fractionalCollocation } from "./fractional-collocation.js";
import { fractionalPseudospectral } from "./fractional-pseudospectral.js";
import type { Method } from "./method.js";
import { multiDomain } from "./multi-domain.js";
import { recurrenceCollocation } from "./recurrence-collocation.js";
import { temperedBernstein } from "./tempered-bernstein.js";
import { temperedChebyshev } from "./tempered-chebyshev.js";
import { variableOrderCollocation } from "./variable-order-collocation.js";
import { weightedJacobi } from "./weighted-jacobi.js";

export const METHODS: readonly Method[] = [
  fractionalCollocation,
  variableOrderCollocation,
  weightedJacobi,
  recurrenceCollocation,
  multiDomain,
  birkhoff,
  fractionalPseudospectral,
  temperedBernstein,
  temperedChebyshev,
];
