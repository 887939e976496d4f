/** Triangulates planar polygons in space. They may be convex or concave, have holes, or cross themselves. */
import type { Vector3D } from '../../base/types.js';
import { floorPowerOfTwo } from '../../math/scalar.js';
import { add, cross, dot, length, normalize, scale, vector, vectorAt } from '../../math/vector.js';
import { sweep, type Crossing } from './sweep.js';

export type { Crossing };

/** The triangles of a polygon. */
export interface PolygonMesh {
  /** Three vertices for each triangle, counter-clockwise about `normal`. There are none if the polygon has no area. */
  readonly indices: Uint32Array;
  /** The unit vector about which the largest contour runs counter-clockwise, or zero if the vertices are collinear. */
  readonly normal: Vector3D;
  /**
   * The vertices that were added where edges cross, numbered after those that were given. See {@link withCrossings}.
   */
  readonly crossings: readonly Crossing[];
}

/** In a polygon of about unit size, an area below this is rounding error. */
const AREA_EPSILON = 1e-14;
/** In a polygon of about unit size, an area vector shorter than this has too few good digits to give the normal. */
const MIN_NEWELL_AREA = 1e-6;

/**
 * Returns the offsets from the first vertex, scaled to about unit size. The factor is a power of two, so it is exact.
 */
function unitOffsets(positions: ArrayLike<number>): Float64Array {
  const offsets = new Float64Array(positions.length);
  let size = 0;
  for (let i = 0; i < offsets.length; i++) {
    // Halving first keeps the difference from overflowing.
    offsets[i] = positions[i] / 2 - positions[i % 3] / 2;
    size = Math.max(size, Math.abs(offsets[i]));
  }
  const unit = floorPowerOfTwo(size);
  for (let i = 0; i < offsets.length; i++) offsets[i] /= unit;
  return offsets;
}

const longer = (a: Vector3D, b: Vector3D): Vector3D => (length(b) > length(a) ? b : a);

/**
 * Returns the normal of the largest contour by Newell's method (Tampieri, Graphics Gems III, 1992). If the signed areas
 * cancel, as in a figure eight, the normal comes from a large triangle of the vertices instead.
 */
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
  if (length(largest) > MIN_NEWELL_AREA) return normalize(largest);

  let farthest = vector(0, 0, 0);
  let widest = vector(0, 0, 0);
  for (let i = 0; i < offsets.length; i += 3) farthest = longer(farthest, vectorAt(offsets, i));
  for (let i = 0; i < offsets.length; i += 3) widest = longer(widest, cross(farthest, vectorAt(offsets, i)));
  if (length(widest) <= AREA_EPSILON) return vector(0, 0, 0);
  return normalize(scale(widest, dot(largest, widest) < 0 ? -1 : 1));
}

/** Projects the vertices to xy pairs along the axis that is nearest to the normal, keeping their winding. */
function project(offsets: Float64Array, { x, y, z }: Vector3D): Float64Array {
  const sizes = [x, y, z].map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const isMirrored = [x, y, z][axis] < 0;
  const across = (axis + (isMirrored ? 2 : 1)) % 3;
  const up = (axis + (isMirrored ? 1 : 2)) % 3;
  const projected = new Float64Array((2 * offsets.length) / 3);
  for (let from = 0, to = 0; from < offsets.length; from += 3) {
    projected[to++] = offsets[from + across];
    projected[to++] = offsets[from + up];
  }
  return projected;
}

/** Whether a contour turns left at every vertex, and goes round only once. */
function isConvex(projected: Float64Array): boolean {
  const end = projected.length;
  let localMinima = 0;
  for (let at = 0; at < end; at += 2) {
    const before = (at + end - 2) % end;
    const after = (at + 2) % end;
    const inY = projected[at + 1] - projected[before + 1];
    const outY = projected[after + 1] - projected[at + 1];
    if ((projected[at] - projected[before]) * outY <= inY * (projected[after] - projected[at])) return false;
    if (inY < 0 && outY >= 0) localMinima++;
  }
  return localMinima === 1;
}

/** Returns the triangle fan of a convex contour with `count` vertices. */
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
 * triangulated in projection.
 *
 * @param positions - Finite xyz triples: the vertices of each contour in turn.
 * @param contourSizes - The number of vertices in each contour. By default there is one contour.
 * @throws If the polygon exceeds `MAX_POLYGON_VERTICES` or `MAX_POLYGON_CROSSINGS`, with `subject` in the message.
 */
export function triangulatePolygon(
  positions: ArrayLike<number>,
  contourSizes: readonly number[] = [positions.length / 3],
  subject = 'Polygon',
): PolygonMesh {
  const offsets = unitOffsets(positions);
  const normal = planeNormal(offsets, contourSizes);
  if (length(normal) === 0) return { indices: new Uint32Array(0), normal, crossings: [] };
  const projected = project(offsets, normal);
  if (contourSizes.length === 1 && isConvex(projected)) return { indices: fan(contourSizes[0]), normal, crossings: [] };
  return { ...sweep(subject, projected, contourSizes), normal };
}

/** Returns a copy of a vertex attribute, `width` numbers for each vertex, extended with its values at the crossings. */
export function withCrossings(values: ArrayLike<number>, width: number, crossings: readonly Crossing[]): Float64Array {
  const all = new Float64Array(values.length + width * crossings.length);
  all.set(values);
  let to = values.length;
  for (const { vertices, weights } of crossings) {
    for (let k = 0; k < width; k++) {
      // Interpolating the differences keeps a value exact where all four vertices agree.
      const base = all[width * vertices[0] + k];
      all[to++] = vertices.reduce((sum, vertex, i) => sum + weights[i] * (all[width * vertex + k] - base), base);
    }
  }
  return all;
}
