import { vectorAt } from '../../../math/vector.js';
import { MARKER_EPSILON } from '../../../scene/geometry/parts/marker-image.js';
import type { MarkerImage, Primitive } from '../../../scene/geometry/primitive.js';
import { VERTEX, type Contact } from './contact.js';
import type { LocalPickVolume } from './pick-volume.js';

/** A marker is hit where it has a pixel that is not clear. It has no size in the world, so a ray never hits it. */
export function touchMarker(probe: LocalPickVolume, { positions }: Primitive, marker: MarkerImage): Contact[] {
  const { center, half } = probe.probe;
  const point = vectorAt(positions, 0);
  const depth = probe.depthOf(point);
  if (center === null || !probe.isInRange(depth)) return [];
  const { width, height, rgba } = marker.image;
  const offset = probe.offsetOf(point);
  const [columns, rows] = (['x', 'y'] as const).map((axis) => {
    const corner = Math.floor(
      center[axis] + offset[axis] + (axis === 'x' ? marker.xOffset : marker.yOffset) + MARKER_EPSILON,
    );
    const first = Math.floor(center[axis] - (half?.[axis] ?? 0) - corner);
    const end = half ? Math.ceil(center[axis] + half[axis] - corner) : first + 1;
    return [Math.max(first, 0), Math.min(end, axis === 'x' ? width : height)];
  });
  for (let row = rows[0]; row < rows[1]; row++) {
    for (let column = columns[0]; column < columns[1]; column++) {
      if (rgba[4 * (row * width + column) + 3] > 0) return [{ point, depth, rank: VERTEX }];
    }
  }
  return [];
}
