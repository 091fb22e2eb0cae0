// Arithmetic on two doubles at once. Nothing is fused, so results are the same bits on every machine.

export function add(x: v128, y: v128): v128 {
  return f64x2.add(x, y);
}

export function sub(x: v128, y: v128): v128 {
  return f64x2.sub(x, y);
}

export function mul(x: v128, y: v128): v128 {
  return f64x2.mul(x, y);
}

export function div(x: v128, y: v128): v128 {
  return f64x2.div(x, y);
}

export function splat(x: f64): v128 {
  return f64x2.splat(x);
}

export function total(x: v128): f64 {
  return f64x2.extract_lane(x, 0) + f64x2.extract_lane(x, 1);
}
