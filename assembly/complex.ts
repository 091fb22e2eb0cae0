// A complex number in the two lanes of a vector: the real part, then the imaginary part.
import { add, div, mul, splat, total } from "./lanes";

export function re(z: v128): f64 {
  return f64x2.extract_lane(z, 0);
}

export function im(z: v128): f64 {
  return f64x2.extract_lane(z, 1);
}

export function conjugate(z: v128): v128 {
  return v128.xor(z, f64x2(0, -0));
}

/** i z */
export function turned(z: v128): v128 {
  return v128.xor(v128.shuffle<f64>(z, z, 1, 0), f64x2(-0, 0));
}

export function times(w: v128, z: v128): v128 {
  return add(mul(v128.shuffle<f64>(w, w, 0, 0), z), mul(v128.shuffle<f64>(w, w, 1, 1), turned(z)));
}

/** The denominator is scaled first, so that its square stays in range. */
export function over(z: v128, w: v128): v128 {
  const unit = div(w, splat(total(f64x2.abs(w))));
  return div(times(conjugate(unit), z), splat(total(mul(unit, w))));
}
