/** Where a probe's line crosses a NURB surface itself, whatever its subdivision. */
import { invert, transformPoint, transformVector } from '../../../math/matrix.js';
import type { Matrix4 } from '../../../base/types.js';
import { addScaled } from '../../../math/vector.js';
import { intersectRaySurface } from '../../../nurbs/intersect/intersect.js';
import { transformSurface } from '../../../nurbs/edit/transform.js';
import type { Surface } from '../../../nurbs/surface.js';
import { FACE, type Contact, type FaceFilter } from './contact.js';
import type { LocalPickVolume } from './pick-volume.js';

export function surfaceContact(
  probe: LocalPickVolume,
  surface: Surface,
  u: number,
  v: number,
): Required<Pick<Contact, 'normal'>> & Contact {
  const point = surface.pointAt(u, v);
  return { point, depth: probe.depthOf(point), rank: FACE, normal: surface.normalAt(u, v), uv: { u, v } };
}

export function crossSurface(
  probe: LocalPickVolume,
  surface: Surface,
  localToWorld: Matrix4,
  isDrawn: FaceFilter,
): Contact[] {
  const { step, near, far } = probe.probe;
  const origin = addScaled(probe.probe.origin, step, near);
  const toLocal = invert(localToWorld);
  // A transform that flattens the surface has no inverse, so then the surface goes to the ray.
  const hits = toLocal
    ? intersectRaySurface(
        { origin: transformPoint(origin, toLocal), direction: transformVector(step, toLocal) },
        surface,
      )
    : intersectRaySurface({ origin, direction: step }, transformSurface(surface, localToWorld));
  return hits
    .map(({ u, v }) => surfaceContact(probe, surface, u, v))
    .filter(({ depth, normal }) => depth <= far && isDrawn(normal));
}
