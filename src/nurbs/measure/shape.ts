/** Checks on the shapes that users hand to the measuring functions. */
import { show } from '../../math/check.js';
import { fail } from '../../math/errors.js';
import type { Param2D } from '../../math/types.js';
import { clamp } from '../../math/vector.js';
import { Curve } from '../curve.js';
import { Surface } from '../surface.js';

export function checkCurve(subject: string, field: string, value: unknown): Curve {
  if (value instanceof Curve) return value;
  return fail('invalid-value', subject, `${field} is ${show(value)}; it must be a Curve`);
}

export function checkSurface(subject: string, field: string, value: unknown): Surface {
  if (value instanceof Surface) return value;
  return fail('invalid-value', subject, `${field} is ${show(value)}; it must be a Surface`);
}

/** Moves parameters found on a trim loop, which may overshoot by rounding, onto the domain. */
export function ontoDomain({ uDomain, vDomain }: Surface, { u, v }: Param2D): Param2D {
  return { u: clamp(u, uDomain[0], uDomain[1]), v: clamp(v, vDomain[0], vDomain[1]) };
}

export function checkShape(subject: string, field: string, value: unknown): Curve | Surface {
  if (value instanceof Curve || value instanceof Surface) return value;
  return fail('invalid-value', subject, `${field} is ${show(value)}; it must be a Curve or a Surface`);
}
