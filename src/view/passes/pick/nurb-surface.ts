/** Intersects the pick axis with a NURB surface exactly, independent of its subdivision. */
import { invert, transformPoint, transformVector } from '../../../math/matrix.js';
import type { Matrix4 } from '../../../base/types.js';
import { addScaled } from '../../../math/vector.js';
import { intersectRaySurface } from '../../../nurbs/intersect/intersect.js';
import { transformSurface } from '../../../nurbs/edit/transform.js';
import type { Surface } from '../../../nurbs/surface.js';
import { FACE, type LocalHit, type FaceFilter } from './local-hit.js';
import type { LocalPickVolume } from './local-volume.js';

export function surfaceHit(
  volume: LocalPickVolume,
  surface: Surface,
  u: number,
  v: number,
): Required<Pick<LocalHit, 'normal'>> & LocalHit {
  const point = surface.pointAt(u, v);
  return { point, depth: volume.depthOf(point), dimension: FACE, normal: surface.normalAt(u, v), uv: { u, v } };
}

export function pickSurface(
  volume: LocalPickVolume,
  surface: Surface,
  localToWorld: Matrix4,
  isDrawn: FaceFilter,
): LocalHit[] {
  const { direction, near, far } = volume.world;
  const origin = addScaled(volume.world.origin, direction, near);
  const toLocal = invert(localToWorld);
  // A singular transform has no inverse, so in that case the surface is transformed instead of the ray.
  const intersections = toLocal
    ? intersectRaySurface(
        { origin: transformPoint(origin, toLocal), direction: transformVector(direction, toLocal) },
        surface,
      )
    : intersectRaySurface({ origin, direction }, transformSurface(surface, localToWorld));
  return intersections
    .map(({ u, v }) => surfaceHit(volume, surface, u, v))
    .filter(({ depth, normal }) => depth <= far && isDrawn(normal));
}
