import { transformPoint, transformVector } from '../../../math/matrix.js';
import { maximize, type Maximum } from '../../../math/maximize.js';
import type { Matrix4, Point3D } from '../../../base/types.js';
import { add, addScaled, length, scale, subtract } from '../../../math/vector.js';
import { cosTurns, sectionAt, sinTurns, type Range, type Revolution } from './revolution.js';

/** The point of a quadric, after an affine transform, that is farthest from `center`. */
export function farthestOnRevolution(revolution: Revolution, matrix: Matrix4, center: Point3D): Point3D {
  const { origin, axes, width, profile, u, v, s, sides } = revolution;
  const start = subtract(transformPoint(origin, matrix), center);
  const up = transformVector(axes[2], matrix);

  const meridian = (atU: number, depth: number): ((atV: number) => Point3D) => {
    const local = addScaled(scale(axes[0], cosTurns(atU)), axes[1], sinTurns(atU));
    const ring = transformVector(local, matrix);
    const tube = width / (length(local) || 1);
    return (atV) => {
      const { r, w, h } = sectionAt(profile, atV, depth);
      return addScaled(addScaled(start, ring, r + w * tube), up, h);
    };
  };
  const farthestAt = (depth: number, range: Range): Point3D => {
    const along = (atU: number): Maximum => {
      const offset = meridian(atU, depth);
      if (profile.turns > 0) return maximize((atV) => length(offset(atV)), ...range);
      // A straight line is farthest at one of its ends.
      const [first, last] = range.map((at) => ({ argument: at, value: length(offset(at)) }));
      return first.value > last.value ? first : last;
    };
    const atU = maximize((at) => along(at).value, ...u).argument;
    return meridian(atU, depth)(along(atU).argument);
  };

  // Caps and cuts are ruled from the core to the wall, so only those two can hold the farthest point.
  const cores = v.filter((_, end) => sides.has('uStart') || sides.has(end === 0 ? 'vStart' : 'vEnd'));
  const candidates = [farthestAt(s[1], v), ...cores.map((atV) => farthestAt(s[0], [atV, atV]))];
  return add(
    center,
    candidates.reduce((best, next) => (length(next) > length(best) ? next : best)),
  );
}
