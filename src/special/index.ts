export { besselJ } from "./bessel.js";
export { erf, erfc } from "./erf.js";
export { beta, gamma, logGamma, rgamma } from "./gamma.js";
export { hyp1f1, hyp2f1 } from "./hypergeometric.js";
export { jacobi } from "./jacobi.js";
export type { Complex } from "./mittag-leffler-contour.js";
export { mittagLeffler } from "./mittag-leffler.js";
