import { checkFloats, checkInteger, checkRange } from '../../base/check.js';
import { lerpScalar } from '../../math/scalar.js';
import { checkSampleCount } from '../evaluate/check-samples.js';
import type { Domain } from '../knots.js';

/**
 * Returns `count` parameters across a domain, respaced by the symmetric cubic whose slope at both ends is `endSlope`. A
 * slope of 1 spaces them evenly; down to 0 they crowd toward the ends, and up to 3 toward the middle. A clamped spline
 * moves fastest near its ends, so a slope near 0.5 roughly evens out its samples; {@link equalLengthParameters} does so
 * exactly.
 *
 * @throws If `endSlope` is outside 0 to 3, where the parameters would run backward.
 * @example
 * const us = cubicParameters(surface.uDomain, 20, 0.5);
 * @category Measurement
 */
export function cubicParameters(domain: Domain, count: number, endSlope: number): Float64Array {
  const subject = 'cubicParameters';
  const [start, end] = checkFloats(subject, 'domain', domain, 2);
  checkSampleCount(subject, checkInteger(subject, 'count', count, 2));
  checkRange(subject, 'endSlope', endSlope, 0, 3);
  return new Float64Array(count).map((_, i) => {
    const x = i / (count - 1);
    return lerpScalar(start, end, x + (endSlope - 1) * x * (1 - x) * (1 - 2 * x));
  });
}
