import { transformPoint, transformVector } from '../../../math/matrix.js';
import { maximize, type Maximum } from '../../../math/maximize.js';
import type { Matrix4, Point3D } from '../../../base/types.js';
import { add, addScaled, length, scale, subtract } from '../../../math/vector.js';
import { cosTurns, profilePointAt, sinTurns, type Interval, type Revolution } from './revolution.js';

/**
 * Returns the point of a quadric, after an affine transform, that is farthest from `center`. It maximises the distance
 * numerically over u, and over v for each u. Bounding spheres are built with it.
 */
export function farthestOnRevolution(revolution: Revolution, matrix: Matrix4, center: Point3D): Point3D {
  const { origin, axes, tubeHalfWidth, profile, u, v, s, sides } = revolution;
  const originOffset = subtract(transformPoint(origin, matrix), center);
  const up = transformVector(axes[2], matrix);

  // This returns the offset from `center` as a function of v, at fixed u and s.
  const meridian = (atU: number, atS: number): ((atV: number) => Point3D) => {
    const local = addScaled(scale(axes[0], cosTurns(atU)), axes[1], sinTurns(atU));
    const ring = transformVector(local, matrix);
    const tube = tubeHalfWidth / (length(local) || 1);
    return (atV) => {
      const { r, w, h } = profilePointAt(profile, atV, atS);
      return addScaled(addScaled(originOffset, ring, r + w * tube), up, h);
    };
  };
  const farthestAt = (atS: number, vInterval: Interval): Point3D => {
    const maximumOverV = (atU: number): Maximum => {
      const offset = meridian(atU, atS);
      if (profile.turns > 0) return maximize((atV) => length(offset(atV)), ...vInterval);
      // The farthest point of a straight segment is one of its ends.
      const [first, last] = vInterval.map((at) => ({ argument: at, value: length(offset(at)) }));
      return first.value > last.value ? first : last;
    };
    const atU = maximize((at) => maximumOverV(at).value, ...u).argument;
    return meridian(atU, atS)(maximumOverV(atU).argument);
  };

  // Caps and cut faces are ruled from the spine to the wall, so the farthest point lies on one of those two.
  const spineEnds = v.filter((_, end) => sides.has('uStart') || sides.has(end === 0 ? 'vStart' : 'vEnd'));
  const candidates = [farthestAt(s[1], v), ...spineEnds.map((atV) => farthestAt(s[0], [atV, atV]))];
  return add(
    center,
    candidates.reduce((best, next) => (length(next) > length(best) ? next : best)),
  );
}
