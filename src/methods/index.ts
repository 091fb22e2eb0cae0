import { bernsteinBanded } from "./bernstein-banded.js";
import { birkhoff } from "./birkhoff.js";
import { deferredCorrection } from "./deferred-correction.js";
import { discontinuousElements } from "./discontinuous-elements.js";
import { fractionalCollocation } from "./fractional-collocation.js";
import { fractionalJacobiGalerkin } from "./fractional-jacobi-galerkin.js";
import { fractionalPseudospectral } from "./fractional-pseudospectral.js";
import { laguerre } from "./laguerre.js";
import { leapfrogGalerkin } from "./leapfrog-galerkin.js";
import { legendreGalerkin } from "./legendre-galerkin.js";
import type { Method } from "./method.js";
import { multiDomain } from "./multi-domain.js";
import { petrovGalerkinElements } from "./petrov-galerkin-elements.js";
import { petrovGalerkin } from "./petrov-galerkin.js";
import { recurrenceCollocation } from "./recurrence-collocation.js";
import { spectralPenalty } from "./spectral-penalty.js";
import { temperedBernstein } from "./tempered-bernstein.js";
import { temperedChebyshev } from "./tempered-chebyshev.js";
import { temperedGalerkin } from "./tempered-galerkin.js";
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
  petrovGalerkin,
  fractionalJacobiGalerkin,
  legendreGalerkin,
  temperedGalerkin,
  leapfrogGalerkin,
  spectralPenalty,
  laguerre,
  bernsteinBanded,
  petrovGalerkinElements,
  discontinuousElements,
  deferredCorrection,
];
