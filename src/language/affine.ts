// Expressions such as (t − 1990)/3, which lose all accuracy near their root if t is rounded first.
import { type Expression, isCall } from "./expression.js";

/** slope · (variable − root) */
export interface Affine {
  readonly variable: string;
  readonly slope: number;
  readonly root: number;
  /** Whether the root has lost digits to a large shift, as that of (t − 1990)/3 − 0.1 does. */
  readonly blurred: boolean;
}

/** Undoes the operations one by one, so that the root of (t − 2)/3 is exactly 2. The variable must occur just once. */
export function asAffine(expression: Expression): Affine | undefined {
  let [slope, root, blurred] = [1, 0, false];
  const shift = (part: number, by: number): number => {
    blurred ||= Math.abs(part + by - by - part) > 4 * Number.EPSILON * Math.abs(part);
    return part + by;
  };
  let at = expression;
  while (at.kind === "call" && isCall(at, "+", "-", "*", "/", "negative")) {
    const { name, args } = at;
    const side = args[0].kind === "number" ? 1 : 0;
    const other = args[1 - side];
    if (name === "negative") [slope, root] = [-slope, -root];
    else if (other.kind !== "number" || (name === "/" && side === 1)) return undefined;
    else if (name === "+") root = shift(root, -other.value);
    else if (name === "-")
      [slope, root] = side === 0 ? [slope, shift(root, other.value)] : [-slope, shift(-root, other.value)];
    else if (name === "*") [slope, root] = [slope * other.value, root / other.value];
    else [slope, root] = [slope / other.value, root * other.value];
    at = args[side];
  }
  return at.kind === "symbol" && Number.isFinite(root * slope)
    ? { variable: at.name, slope, root, blurred }
    : undefined;
}
