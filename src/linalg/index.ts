export { type LuFactorisation, lu } from "./lu.js";
export { Matrix } from "./matrix.js";
export { multiply } from "./multiply.js";
