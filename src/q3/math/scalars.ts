/** The macros on plain numbers. */
import { measured } from '../runtime/calls/math.js';

/** Converts degrees to radians. */
export function Q3Math_DegreesToRadians(x: number): number {
  return measured(() => (x * Math.PI) / 180);
}

/** Converts radians to degrees. */
export function Q3Math_RadiansToDegrees(x: number): number {
  return measured(() => (x * 180) / Math.PI);
}

/** Gives the smaller of two numbers. */
export function Q3Math_Min(x: number, y: number): number {
  return x <= y ? x : y;
}

/** Gives the larger of two numbers. */
export function Q3Math_Max(x: number, y: number): number {
  return x >= y ? x : y;
}
