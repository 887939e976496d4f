/** The macros on plain numbers. */
import { checkNumber } from '../runtime/arguments/numbers.js';
import { failNumber, finiteNumber } from '../runtime/calls/math.js';

/** Converts degrees to radians. */
export function Q3Math_DegreesToRadians(x: number): number {
  try {
    return finiteNumber((checkNumber(x, 'x') * Math.PI) / 180);
  } catch (error) {
    return failNumber(error);
  }
}

/** Converts radians to degrees. */
export function Q3Math_RadiansToDegrees(x: number): number {
  try {
    return finiteNumber((checkNumber(x, 'x') * 180) / Math.PI);
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns the smaller of two numbers. */
export function Q3Math_Min(x: number, y: number): number {
  return x <= y ? x : y;
}

/** Returns the larger of two numbers. */
export function Q3Math_Max(x: number, y: number): number {
  return x >= y ? x : y;
}
