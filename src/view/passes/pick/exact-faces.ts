/** Picks a shape that is made of trimmed surfaces, such as a shell, by testing each face that the volume comes near. */
import type { Matrix4 } from '../../../base/types.js';
import { scale } from '../../../math/vector.js';
import type { ExactFace } from '../../../scene/geometry/geometry.js';
import type { FaceFilter, LocalHit } from './local-hit.js';
import type { LocalPickVolume } from './local-volume.js';
import { pickSurfaceInRectangle } from './nurb-rectangle.js';
import { pickSurface } from './nurb-surface.js';

const corners = /* @__PURE__ */ new Float64Array(6);

export function pickFaces(
  volume: LocalPickVolume,
  faces: readonly ExactFace[],
  localToWorld: Matrix4,
  isDrawn: FaceFilter,
): LocalHit[] {
  const hits: LocalHit[] = [];
  for (const [face, { box, reversed, surface }] of faces.entries()) {
    corners.set([box.min.x, box.min.y, box.min.z, box.max.x, box.max.y, box.max.z]);
    if (!volume.intersectsBox(corners, 0)) continue;
    const sign = reversed ? -1 : 1;
    const found = volume.world.rectHalfSize
      ? pickSurfaceInRectangle(volume, surface())
      : pickSurface(volume, surface(), localToWorld, (normal) => isDrawn(scale(normal, sign)));
    for (const hit of found) hits.push({ ...hit, face, normal: hit.normal && scale(hit.normal, sign) });
    // A rectangle reports any one point of a shape, so the first face in it is enough.
    if (volume.world.rectHalfSize && hits.length > 0) break;
  }
  return hits;
}
