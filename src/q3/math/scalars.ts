/** The macros on plain numbers. */
import { checkNumber } from '../runtime/arguments/numbers.js';
import { computeNumber } from '../runtime/calls/math.js';

/** Converts degrees to radians. */
export function Q3Math_DegreesToRadians(x: number): number {
  return computeNumber(() => (checkNumber(x, 'x') * Math.PI) / 180);
}

/** Converts radians to degrees. */
export function Q3Math_RadiansToDegrees(x: number): number {
  return computeNumber(() => (checkNumber(x, 'x') * 180) / Math.PI);
}

/** Returns the smaller of two numbers. */
export function Q3Math_Min(x: number, y: number): number {
  return x <= y ? x : y;
}

/** Returns the larger of two numbers. */
export function Q3Math_Max(x: number, y: number): number {
  return x >= y ? x : y;
}
