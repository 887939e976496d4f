import { vectorAt } from '../../../math/vector.js';
import { MARKER_EPSILON } from '../../../scene/geometry/parts/marker-image.js';
import type { MarkerImage, Primitive } from '../../../scene/geometry/primitive.js';
import { VERTEX, type LocalHit } from './local-hit.js';
import type { LocalPickVolume } from './local-volume.js';

/** Hits a marker if the pick covers a pixel of it that is not transparent. Markers have no world size, so rays miss. */
export function pickMarker(volume: LocalPickVolume, { positions }: Primitive, marker: MarkerImage): LocalHit[] {
  const { windowPoint, rectHalfSize } = volume.world;
  const point = vectorAt(positions, 0);
  const depth = volume.depthOf(point);
  if (windowPoint === null || !volume.isInRange(depth)) return [];
  const { width, height, rgba } = marker.image;
  const offset = volume.offsetOf(point);
  const coveredPixels = (axis: 'x' | 'y', markerOffset: number, size: number): { first: number; end: number } => {
    const corner = Math.floor(windowPoint[axis] + offset[axis] + markerOffset + MARKER_EPSILON);
    const first = Math.floor(windowPoint[axis] - (rectHalfSize?.[axis] ?? 0) - corner);
    const end = rectHalfSize ? Math.ceil(windowPoint[axis] + rectHalfSize[axis] - corner) : first + 1;
    return { first: Math.max(first, 0), end: Math.min(end, size) };
  };
  const columns = coveredPixels('x', marker.xOffset, width);
  const rows = coveredPixels('y', marker.yOffset, height);
  for (let row = rows.first; row < rows.end; row++) {
    for (let column = columns.first; column < columns.end; column++) {
      if (rgba[4 * (row * width + column) + 3] > 0) return [{ point, depth, dimension: VERTEX }];
    }
  }
  return [];
}
