export { jacobiPolynomials, polyfractonomials } from "./polynomials.js";
export { type Rule, gaussJacobi, gaussLegendre, gaussLobatto, gaussRadau } from "./rules.js";
