import { checkSurface } from '../check-shape.js';
import { checkParameter } from '../knots.js';
import type { Surface } from '../surface.js';
import { trimRegion } from '../trim/region.js';

/**
 * Returns whether the surface's trim loops keep the point at (u, v). A point on a loop is kept.
 *
 * @throws If `u` or `v` is outside its domain by more than rounding.
 * @example
 * if (isInsideTrim(surface, 0.5, 0.5)) mark(surface.pointAt(0.5, 0.5));
 * @category Measurement
 */
export function isInsideTrim(surface: Surface, u: number, v: number): boolean {
  const subject = 'isInsideTrim';
  const { uDomain, vDomain } = checkSurface(subject, 'surface', surface);
  const checkedU = checkParameter(subject, 'u', u, uDomain);
  const checkedV = checkParameter(subject, 'v', v, vDomain);
  return trimRegion(surface)?.contains(checkedU, checkedV) ?? true;
}
