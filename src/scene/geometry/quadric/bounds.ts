/** Boxes of quadrics, in closed form. */
import { emptyBox } from '../../../math/box.js';
import type { BoundingBox } from '../../../math/types.js';
import { unitNormal } from '../parts/axes.js';
import { cosTurns, sectionAt, sinTurns, TAU, type Range, type Revolution } from './revolution.js';

/** The greatest value of a·cos 2πt + b·sin 2πt over a range of t. */
function peak(a: number, b: number, [start, end]: Range): number {
  const crest = Math.atan2(b, a) / TAU;
  if (crest + Math.ceil(start - crest) <= end) return Math.hypot(a, b);
  return Math.max(a * cosTurns(start) + b * sinTurns(start), a * cosTurns(end) + b * sinTurns(end));
}

/** How far the shape reaches from its origin along an axis, forward for a `sign` of 1 and backward for −1. */
function reach({ axes, width, profile, u, v, s, sides }: Revolution, key: 'x' | 'y' | 'z', sign: number): number {
  const [major, minor, up] = axes.map((axis) => sign * axis[key]);
  const ring = peak(major, minor, u);
  if (profile.turns === 1) {
    const tilt = unitNormal(axes[0], axes[1])[key];
    const across = width * Math.sqrt(Math.max(0, 1 - tilt * tilt));
    return ring + Math.max(peak(across, -up, v), peak(-across, -up, v), sides.size > 1 ? 0 : -Infinity);
  }
  const ends = (side: number, depth: number): number => {
    const { r, h } = sectionAt(profile, v[side], depth);
    return r * ring + h * up;
  };
  const wall = profile.turns > 0 ? peak(-up, ring, [v[0] / 2, v[1] / 2]) : Math.max(ends(0, s[1]), ends(1, s[1]));
  const isCut = sides.has('uStart');
  const start = isCut || sides.has('vStart') ? ends(0, s[0]) : -Infinity;
  return Math.max(wall, start, isCut || sides.has('vEnd') ? ends(1, s[0]) : -Infinity);
}

/** The exact box, except that a partial or elliptical torus has some room to spare. */
export function boxOfRevolution(revolution: Revolution): BoundingBox {
  const box = emptyBox();
  for (const key of ['x', 'y', 'z'] as const) {
    box.min[key] = revolution.origin[key] - reach(revolution, key, -1);
    box.max[key] = revolution.origin[key] + reach(revolution, key, 1);
  }
  return box;
}
