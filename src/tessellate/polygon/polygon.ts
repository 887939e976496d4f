/** Triangulation of planar polygons in space: convex, concave, with holes, or crossing themselves. */
import type { Vector3D } from '../../base/types.js';
import { floorPowerOfTwo } from '../../math/scalar.js';
import { add, cross, dot, length, normalize, scale, vector, vectorAt } from '../../math/vector.js';
import { sweep, type Crossing } from './sweep.js';

export type { Crossing };

/** The triangles of a polygon. */
export interface PolygonMesh {
  /** Three for each triangle, counter-clockwise about `normal`. Empty if the polygon has no area. */
  readonly indices: Uint32Array;
  /** A unit vector, about which the largest contour runs counter-clockwise. Zero if the vertices lie in a line. */
  readonly normal: Vector3D;
  /** Vertices made where sides cross, numbered after those that were given. See {@link withCrossings}. */
  readonly crossings: readonly Crossing[];
}

/** An area that is rounding error, in a polygon of about unit size. */
const NO_AREA = 1e-14;

/** Offsets from the first vertex, scaled to about unit size by a power of two, which loses nothing. */
function unitOffsets(positions: ArrayLike<number>): Float64Array {
  const offsets = new Float64Array(positions.length);
  let size = 0;
  for (let i = 0; i < offsets.length; i++) {
    offsets[i] = positions[i] / 2 - positions[i % 3] / 2;
    size = Math.max(size, Math.abs(offsets[i]));
  }
  const unit = floorPowerOfTwo(size);
  for (let i = 0; i < offsets.length; i++) offsets[i] /= unit;
  return offsets;
}

const longer = (a: Vector3D, b: Vector3D): Vector3D => (length(b) > length(a) ? b : a);

/** The area vector of the largest contour (Newell's method). If all cancel, as a figure eight does, some normal. */
function planeNormal(offsets: Float64Array, contourSizes: readonly number[]): Vector3D {
  let largest = vector(0, 0, 0);
  let first = 0;
  for (const size of contourSizes) {
    let area = vector(0, 0, 0);
    for (let i = 0; i < size; i++) {
      area = add(area, cross(vectorAt(offsets, 3 * (first + i)), vectorAt(offsets, 3 * (first + ((i + 1) % size)))));
    }
    largest = longer(largest, area);
    first += size;
  }
  if (length(largest) > 1e-6) return normalize(largest);

  let farthest = vector(0, 0, 0);
  let widest = vector(0, 0, 0);
  for (let i = 0; i < offsets.length; i += 3) farthest = longer(farthest, vectorAt(offsets, i));
  for (let i = 0; i < offsets.length; i += 3) widest = longer(widest, cross(farthest, vectorAt(offsets, i)));
  if (length(widest) <= NO_AREA) return vector(0, 0, 0);
  return normalize(scale(widest, dot(largest, widest) < 0 ? -1 : 1));
}

/** Packed xy pairs: the view from the front along the axis that is nearest to the normal. */
function project(offsets: Float64Array, { x, y, z }: Vector3D): Float64Array {
  const sizes = [x, y, z].map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const isBehind = [x, y, z][axis] < 0;
  const across = (axis + (isBehind ? 2 : 1)) % 3;
  const up = (axis + (isBehind ? 1 : 2)) % 3;
  const plane = new Float64Array((2 * offsets.length) / 3);
  for (let from = 0, to = 0; from < offsets.length; from += 3) {
    plane[to++] = offsets[from + across];
    plane[to++] = offsets[from + up];
  }
  return plane;
}

/** Whether a contour turns left at every vertex, and goes round only once. */
function isConvex(plane: Float64Array): boolean {
  const end = plane.length;
  let lowestPoints = 0;
  for (let at = 0; at < end; at += 2) {
    const before = (at + end - 2) % end;
    const after = (at + 2) % end;
    const inY = plane[at + 1] - plane[before + 1];
    const outY = plane[after + 1] - plane[at + 1];
    if ((plane[at] - plane[before]) * outY <= inY * (plane[after] - plane[at])) return false;
    if (inY < 0 && outY >= 0) lowestPoints++;
  }
  return lowestPoints === 1;
}

function fan(count: number): Uint32Array {
  const indices = new Uint32Array(3 * (count - 2));
  for (let i = 0; i < count - 2; i++) {
    indices[3 * i + 1] = i + 1;
    indices[3 * i + 2] = i + 2;
  }
  return indices;
}

/**
 * Fills closed contours by the even-odd rule, whatever their winding. Contours that are not quite planar are
 * filled as they look from the front.
 *
 * @param positions - Finite xyz triples: the vertices of each contour in turn.
 * @param contourSizes - The number of vertices in each contour. By default there is one contour.
 * @throws Past `MAX_POLYGON_VERTICES` or `MAX_POLYGON_CROSSINGS`, with `subject` in the message.
 */
export function triangulatePolygon(
  positions: ArrayLike<number>,
  contourSizes: readonly number[] = [positions.length / 3],
  subject = 'Polygon',
): PolygonMesh {
  const offsets = unitOffsets(positions);
  const normal = planeNormal(offsets, contourSizes);
  if (length(normal) === 0) return { indices: new Uint32Array(0), normal, crossings: [] };
  const plane = project(offsets, normal);
  if (contourSizes.length === 1 && isConvex(plane)) return { indices: fan(contourSizes[0]), normal, crossings: [] };
  return { ...sweep(subject, plane, contourSizes), normal };
}

/** Packed values, `width` for each vertex, followed by their blends at the crossings. */
export function withCrossings(values: ArrayLike<number>, width: number, crossings: readonly Crossing[]): Float64Array {
  const all = new Float64Array(values.length + width * crossings.length);
  all.set(values);
  let to = values.length;
  for (const { vertices, weights } of crossings) {
    for (let k = 0; k < width; k++) {
      // Blending differences keeps a value exact where all four agree.
      const base = all[width * vertices[0] + k];
      all[to++] = vertices.reduce((sum, vertex, i) => sum + weights[i] * (all[width * vertex + k] - base), base);
    }
  }
  return all;
}
