/** Checks that the arguments of the modelling and measuring functions are curves or surfaces. */
import { show } from '../base/check.js';
import { fail } from '../base/errors.js';
import { Curve } from './curve.js';
import { Surface } from './surface.js';

export function checkCurve(subject: string, field: string, value: unknown): Curve {
  if (value instanceof Curve) return value;
  return fail('invalid-value', subject, `${field} is ${show(value)}; it must be a Curve`);
}

export function checkSurface(subject: string, field: string, value: unknown): Surface {
  if (value instanceof Surface) return value;
  return fail('invalid-value', subject, `${field} is ${show(value)}; it must be a Surface`);
}

export function checkShape<T extends Curve | Surface>(subject: string, field: string, value: T): T {
  if (value instanceof Curve || value instanceof Surface) return value;
  return fail('invalid-value', subject, `${field} is ${show(value)}; it must be a Curve or a Surface`);
}
