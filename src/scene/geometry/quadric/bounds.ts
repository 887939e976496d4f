/** The support function and the exact bounding box of a quadric. */
import { emptyBox } from '../../../math/box.js';
import { maximize } from '../../../math/maximize.js';
import type { BoundingBox, Vector3D } from '../../../base/types.js';
import { addScaled, dot, normalize, scale } from '../../../math/vector.js';
import { cosTurns, profilePointAt, sinTurns, TAU, type Interval, type Revolution } from './revolution.js';

/** Returns the maximum of a·cos 2πt + b·sin 2πt over an interval of t. */
function maxOfSinusoid(a: number, b: number, [start, end]: Interval): number {
  const phase = Math.atan2(b, a) / TAU;
  if (phase + Math.ceil(start - phase) <= end) return Math.hypot(a, b);
  return Math.max(a * cosTurns(start) + b * sinTurns(start), a * cosTurns(end) + b * sinTurns(end));
}

/**
 * The support function of a torus about its origin. The tube has a constant width even on an elliptical ring, so the
 * maximum over u has no closed form and is found numerically.
 */
function torusSupport({ axes, tubeHalfWidth, u, v, sides }: Revolution, direction: Vector3D): number {
  const up = dot(axes[2], direction);
  const supportAt = (atU: number): number => {
    const ring = addScaled(scale(axes[0], cosTurns(atU)), axes[1], sinTurns(atU));
    const tube = maxOfSinusoid(-tubeHalfWidth * dot(normalize(ring), direction), -up, v);
    // Caps and cut faces extend inward to the spine, where the tube contributes 0.
    return dot(ring, direction) + (sides.size > 1 ? Math.max(tube, 0) : tube);
  };
  return maximize(supportAt, ...u).value;
}

/** The support function about the quadric's origin: the maximum of `direction · (point − origin)`. */
function localSupport(revolution: Revolution, direction: Vector3D): number {
  const { axes, profile, u, v, s, sides } = revolution;
  if (profile.turns === 1) return torusSupport(revolution, direction);
  const [major, minor, up] = axes.map((axis) => dot(axis, direction));
  const ring = maxOfSinusoid(major, minor, u);
  const supportOfCircle = (atV: number, atS: number): number => {
    const { r, h } = profilePointAt(profile, atV, atS);
    return r * ring + h * up;
  };
  // A curved profile is an ellipsoid's half circle. A straight one has its maximum at an end.
  let support =
    profile.turns > 0
      ? maxOfSinusoid(-up, ring, [v[0] / 2, v[1] / 2])
      : Math.max(supportOfCircle(v[0], s[1]), supportOfCircle(v[1], s[1]));
  // Caps and cut faces are ruled from the wall to the spine, so only their inner ends can add to the wall's support.
  const isCut = sides.has('uStart');
  if (isCut || sides.has('vStart')) support = Math.max(support, supportOfCircle(v[0], s[0]));
  if (isCut || sides.has('vEnd')) support = Math.max(support, supportOfCircle(v[1], s[0]));
  return support;
}

/** Returns the maximum of `direction · point` over the quadric. */
export function supportOfRevolution(revolution: Revolution, direction: Vector3D): number {
  return dot(revolution.origin, direction) + localSupport(revolution, direction);
}

/** Returns the exact axis-aligned bounding box. */
export function boxOfRevolution(revolution: Revolution): BoundingBox {
  const box = emptyBox();
  for (const key of ['x', 'y', 'z'] as const) {
    const axis = { x: 0, y: 0, z: 0, [key]: 1 };
    box.min[key] = revolution.origin[key] - localSupport(revolution, scale(axis, -1));
    box.max[key] = revolution.origin[key] + localSupport(revolution, axis);
  }
  return box;
}
