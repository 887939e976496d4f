/** The planes of a view frustum, and the test of whether a box can cast a shadow into it. */
import type { Matrix4 } from '../base/types.js';
import { combinePlanes, planeAt, type Plane } from '../math/plane.js';
import { dot } from '../math/vector.js';
import type { DrawLight } from './draw-list.js';
import type { Extent } from './extent.js';

/** Returns the planes, in view space, of the part of a frustum between two distances. `far` may be infinite. */
export function frustumPlanes(viewToFrustum: Matrix4, near: number, far: number): Plane[] {
  const m = viewToFrustum;
  const [x, y, w] = [0, 1, 3].map((row) => ({ x: m[row], y: m[4 + row], z: m[8 + row], w: m[12 + row] }));
  const sides = [x, y].flatMap((axis) => [combinePlanes(1, w, 1, axis), combinePlanes(1, w, -1, axis)]);
  return [...sides, { x: 0, y: 0, z: -1, w: -near }, ...(far < Infinity ? [{ x: 0, y: 0, z: 1, w: far }] : [])];
}

/** Returns the most by which a plane's function differs, within a box, from its value at the centre. */
export function variationOver({ halfX, halfY, halfZ }: Extent, { x, y, z }: Plane): number {
  return Math.abs(x) * halfX + Math.abs(y) * halfY + Math.abs(z) * halfZ;
}

/**
 * Returns a conservative range of t over which the shadow of a box is in a frustum, or `null` if it never is. The shadow
 * at t is the box moved by t along the light's direction, or scaled by 1 + t about the light's location.
 */
export function shadowInterval(
  planes: readonly Plane[],
  box: Extent,
  { location, direction }: DrawLight,
): [from: number, to: number] | null {
  let from = 0;
  let to = Infinity;
  for (const plane of planes) {
    const innermost = planeAt(plane, box) + variationOver(box, plane);
    const rate = location ? innermost - planeAt(plane, location) : dot(plane, direction);
    if (rate > 0) from = Math.max(from, -innermost / rate);
    else if (rate < 0) to = Math.min(to, -innermost / rate);
    else if (innermost < 0) return null;
  }
  return from > to ? null : [from, to];
}
