export { jacobiPolynomials, polyfractonomials } from "./polynomials.js";
export {
  type LaguerreRule,
  type Rule,
  gaussJacobi,
  gaussLaguerre,
  gaussLegendre,
  gaussLobatto,
  gaussRadau,
} from "./rules.js";
