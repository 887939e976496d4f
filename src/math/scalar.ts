/** Functions of single numbers. */

/** Limits `value` to the range from `min` to `max`. NaN stays NaN. */
export function clamp(value: number, min: number, max: number): number {
  if (value < min) return min;
  return value > max ? max : value;
}

/** Limits `value` to the range from 0 to 1. NaN becomes 0, as it does in the shader function of this name. */
export function saturate(value: number): number {
  if (value > 1) return 1;
  return value > 0 ? value : 0;
}

/**
 * Interpolates linearly from `start` to `end`. It works from the nearer of the two, so the result is exact at `t` = 0,
 * at `t` = 1 and when they are equal, and rounding never takes it outside them.
 */
export function lerpScalar(start: number, end: number, t: number): number {
  return t < 0.5 ? start + t * (end - start) : end - (1 - t) * (end - start);
}

/** Returns the power of two at or below `value`, or 1 for 0. Dividing by it brings a size near 1 without rounding. */
export function floorPowerOfTwo(value: number): number {
  return value > 0 ? 2 ** Math.min(1023, Math.floor(Math.log2(value))) : 1;
}

/**
 * The maximum and the minimum of two finite numbers, up to rounding. They are for hot loops over unordered values,
 * where the CPU would mispredict the branch in `Math.max` and `Math.min`.
 */
export function larger(a: number, b: number): number {
  return 0.5 * (a + b + Math.abs(a - b));
}

/** The counterpart of {@link larger}. */
export function smaller(a: number, b: number): number {
  return 0.5 * (a + b - Math.abs(a - b));
}
