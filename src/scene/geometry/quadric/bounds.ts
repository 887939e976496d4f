/** How far quadrics reach, and their boxes. */
import { emptyBox } from '../../../math/box.js';
import { maximize } from '../../../math/maximize.js';
import type { BoundingBox, Vector3D } from '../../../base/types.js';
import { addScaled, dot, normalize, scale } from '../../../math/vector.js';
import { cosTurns, sectionAt, sinTurns, TAU, type Range, type Revolution } from './revolution.js';

/** The greatest value of a·cos 2πt + b·sin 2πt over a range of t. */
function peak(a: number, b: number, [start, end]: Range): number {
  const crest = Math.atan2(b, a) / TAU;
  if (crest + Math.ceil(start - crest) <= end) return Math.hypot(a, b);
  return Math.max(a * cosTurns(start) + b * sinTurns(start), a * cosTurns(end) + b * sinTurns(end));
}

/** A torus's tube keeps its width where its ring is not round, so the best u has no closed form. */
function tubeReach({ axes, width, u, v, sides }: Revolution, direction: Vector3D): number {
  const up = dot(axes[2], direction);
  const reachAt = (at: number): number => {
    const ring = addScaled(scale(axes[0], cosTurns(at)), axes[1], sinTurns(at));
    const tube = peak(-width * dot(normalize(ring), direction), -up, v);
    return dot(ring, direction) + (sides.size > 1 ? Math.max(tube, 0) : tube);
  };
  return maximize(reachAt, ...u).value;
}

/** How far the shape reaches from its origin: the greatest `direction · offset`. */
function reach(revolution: Revolution, direction: Vector3D): number {
  const { axes, profile, u, v, s, sides } = revolution;
  if (profile.turns === 1) return tubeReach(revolution, direction);
  const [major, minor, up] = axes.map((axis) => dot(axis, direction));
  const ring = peak(major, minor, u);
  const ends = (side: number, depth: number): number => {
    const { r, h } = sectionAt(profile, v[side], depth);
    return r * ring + h * up;
  };
  const wall = profile.turns > 0 ? peak(-up, ring, [v[0] / 2, v[1] / 2]) : Math.max(ends(0, s[1]), ends(1, s[1]));
  const isCut = sides.has('uStart');
  const start = isCut || sides.has('vStart') ? ends(0, s[0]) : -Infinity;
  return Math.max(wall, start, isCut || sides.has('vEnd') ? ends(1, s[0]) : -Infinity);
}

/** The greatest `direction · point` on the shape. */
export function supportOfRevolution(revolution: Revolution, direction: Vector3D): number {
  return dot(revolution.origin, direction) + reach(revolution, direction);
}

/** The exact box. */
export function boxOfRevolution(revolution: Revolution): BoundingBox {
  const box = emptyBox();
  for (const key of ['x', 'y', 'z'] as const) {
    const axis = { x: 0, y: 0, z: 0, [key]: 1 };
    box.min[key] = revolution.origin[key] - reach(revolution, scale(axis, -1));
    box.max[key] = revolution.origin[key] + reach(revolution, axis);
  }
  return box;
}
