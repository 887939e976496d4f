/** Tests the triangles, segments and points of a primitive against a pick volume. */
import type { Point3D } from '../../../base/types.js';
import { clamp, floorPowerOfTwo } from '../../../math/scalar.js';
import { cross, length, normalize, subtract, vector, vectorAt } from '../../../math/vector.js';
import type { Primitive } from '../../../scene/geometry/primitive.js';
import { EDGE, FACE, VERTEX, type ClosestApproach, type LocalHit, type FaceFilter } from './local-hit.js';
import { forEachCandidate } from './bvh.js';
import type { LocalPickVolume } from './local-volume.js';

/** A barycentric coordinate may be this far below 0, which closes seams whose two sides differ by rounding. */
const BARYCENTRIC_EPSILON = 1e-10;

/** A triangle is edge-on if its projected width is below this fraction of the pick volume's epsilon. */
const EDGE_ON_WIDTH = 0.01;

/** The barycentric coordinates of the corners of a point, a segment and a triangle. */
// prettier-ignore
const CORNER_WEIGHTS = [[[1]], [[1, 0], [0, 1]], [[1, 0, 0], [0, 1, 0], [0, 0, 1]]];

function cornerOf(primitive: Primitive, element: number, corner: number): Point3D {
  return vectorAt(primitive.positions, 3 * primitive.indices[primitive.arity * element + corner]);
}

function windingNormal(primitive: Primitive, triangle: number): Point3D {
  const [a, b, c] = [0, 1, 2].map((corner) => cornerOf(primitive, triangle, corner));
  return normalize(cross(normalize(subtract(b, a)), subtract(c, a)));
}

/** Returns the hit at the given barycentric coordinates of an element. */
function hitAt(volume: LocalPickVolume, primitive: Primitive, element: number, weights: readonly number[]): LocalHit {
  const { positions, normals, uvs, indices, faces } = primitive;
  const first = weights.length * element;
  // Interpolating differences keeps a value exact if it is the same at all vertices.
  const blend = (values: ArrayLike<number>, width: number, k: number): number => {
    const base = values[width * indices[first] + k];
    return weights.reduce((sum, weight, i) => sum + weight * (values[width * indices[first + i] + k] - base), base);
  };
  const blendVector = (values: ArrayLike<number>): Point3D =>
    vector(blend(values, 3, 0), blend(values, 3, 1), blend(values, 3, 2));
  const point = blendVector(positions);
  const dimension = [VERTEX, EDGE, FACE][weights.length - 1];
  let normal = dimension === FACE && normals ? blendVector(normals) : undefined;
  if (normal && length(normal) === 0) normal = windingNormal(primitive, element);
  return {
    point,
    depth: volume.depthOf(point),
    dimension,
    normal: normal && normalize(normal),
    normalFollowsWinding: primitive.normalsFollowWinding,
    uv: uvs && { u: blend(uvs, 2, 0), v: blend(uvs, 2, 1) },
    face: faces?.[element],
    element,
  };
}

/**
 * Intersects the pick axis with triangles, by edge functions in homogeneous coordinates. That needs no clipping and no
 * matrix inverse, and two triangles cannot both miss along a shared edge. See Olano and Greer, "Triangle Scan
 * Conversion using 2D Homogeneous Coordinates", 1997.
 */
export function pickTriangles(volume: LocalPickVolume, primitive: Primitive, isDrawn: FaceFilter): LocalHit[] {
  const { positions: p, indices } = primitive;
  const m = volume.localToPick;
  const hits: LocalHit[] = [];
  // Dividing by a power of two near the epsilon keeps the products below from overflowing or underflowing.
  const unit = floorPowerOfTwo(volume.epsilon);
  const project = (row: number, offset: number): number =>
    (m[row] * p[offset] + m[4 + row] * p[offset + 1] + m[8 + row] * p[offset + 2] + m[12 + row]) / unit;
  forEachCandidate(primitive, volume.setTolerance(0), (triangle) => {
    const a = 3 * indices[3 * triangle];
    const b = 3 * indices[3 * triangle + 1];
    const c = 3 * indices[3 * triangle + 2];
    const ax = project(0, a);
    const ay = project(1, a);
    const bx = project(0, b);
    const by = project(1, b);
    const cx = project(0, c);
    const cy = project(1, c);
    const areaA = bx * cy - by * cx;
    const areaB = cx * ay - cy * ax;
    const areaC = ax * by - ay * bx;
    const area = areaA + areaB + areaC;
    const lowest = -BARYCENTRIC_EPSILON;
    if (!(areaA / area >= lowest && areaB / area >= lowest && areaC / area >= lowest)) return;
    // The area of an edge-on triangle is only rounding error.
    if (Math.abs(area) <= EDGE_ON_WIDTH * Math.max(Math.hypot(ax, ay), Math.hypot(bx, by), Math.hypot(cx, cy))) return;
    const hit = hitAt(volume, primitive, triangle, [areaA / area, areaB / area, areaC / area]);
    if (volume.isInRange(hit.depth) && isDrawn(windingNormal(primitive, triangle))) hits.push(hit);
  });
  return hits;
}

/**
 * Clips the segment from `a` to `b` to the depth range, and returns the parameter, from 0 to 1, at which it is closest
 * to the axis. Returns `null` if the whole segment is out of range.
 */
function closestParameter(volume: LocalPickVolume, a: Point3D, b: Point3D): number | null {
  const { near, far } = volume.world;
  const [depthA, depthB] = [volume.depthOf(a), volume.depthOf(b)];
  if (Math.max(depthA, depthB) < near || Math.min(depthA, depthB) > far) return null;
  const clipParameter = (depth: number, unclipped: number): number =>
    volume.isInRange(depth) ? unclipped : (clamp(depth, near, far) - depthA) / (depthB - depthA);
  const [tA, tB] = [clipParameter(depthA, 0), clipParameter(depthB, 1)];
  const [from, to] = [tA, tB].map((t) => {
    const [x, y, w] = [0, 1, 3].map((row) => (1 - t) * volume.coordinate(row, a) + t * volume.coordinate(row, b));
    return { x: x / w, y: y / w, w };
  });
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const projectedLength = Math.hypot(dx, dy);
  // A segment that is seen end on is hit at its nearer end.
  if (projectedLength * from.w <= volume.epsilon) return depthA <= depthB ? tA : tB;
  const distanceAlong = -(from.x * (dx / projectedLength) + from.y * (dy / projectedLength));
  const projectedT = clamp(distanceAlong / projectedLength, 0, 1);
  // Apply the perspective correction.
  const spatialT = (projectedT * from.w) / (projectedT * from.w + (1 - projectedT) * to.w);
  return (1 - spatialT) * tA + spatialT * tB;
}

/** Returns the closest approach of each segment that is within the edge tolerance, in the order of the segments. */
export function closestOnSegments(volume: LocalPickVolume, primitive: Primitive): ClosestApproach[] {
  const { edgeTolerance } = volume.world;
  const found: (ClosestApproach & { segment: number })[] = [];
  forEachCandidate(primitive, volume.setTolerance(edgeTolerance), (segment) => {
    const t = closestParameter(volume, cornerOf(primitive, segment, 0), cornerOf(primitive, segment, 1));
    if (t === null) return;
    const hit = hitAt(volume, primitive, segment, [1 - t, t]);
    const distance = volume.distanceToAxis(hit.point);
    if (distance <= edgeTolerance) found.push({ hit, distance, t, segment });
  });
  return found.sort((a, b) => a.segment - b.segment);
}

/** Hits the points and segment ends within the vertex tolerance. `isEligible` takes an index into `indices`. */
export function pickVertices(
  volume: LocalPickVolume,
  primitive: Primitive,
  isEligible: (index: number) => boolean = () => true,
): LocalHit[] {
  const { vertexTolerance } = volume.world;
  const { arity } = primitive;
  const hits: LocalHit[] = [];
  forEachCandidate(primitive, volume.setTolerance(vertexTolerance), (element) => {
    for (let corner = 0; corner < arity; corner++) {
      const point = cornerOf(primitive, element, corner);
      if (!isEligible(arity * element + corner) || !volume.isInRange(volume.depthOf(point))) continue;
      if (volume.distanceToAxis(point) > vertexTolerance) continue;
      hits.push({ ...hitAt(volume, primitive, element, CORNER_WEIGHTS[arity - 1][corner]), dimension: VERTEX });
    }
  });
  return hits;
}

/**
 * Clips an element to the volume, and returns the barycentric coordinates of a point of the remainder, or `null` if
 * nothing remains. See Sutherland and Hodgman, "Reentrant Polygon Clipping", 1974.
 */
function clipElement({ planes }: LocalPickVolume, corners: readonly Point3D[]): number[] | null {
  let polygon = CORNER_WEIGHTS[corners.length - 1];
  for (let offset = 0; offset < 24 && polygon.length > 0; offset += 4) {
    const cornerDistances = corners.map(
      ({ x, y, z }) => planes[offset] * x + planes[offset + 1] * y + planes[offset + 2] * z + planes[offset + 3],
    );
    if (cornerDistances.every((distance) => distance >= 0)) continue;
    const distances = polygon.map((weights) =>
      weights.reduce((sum, weight, k) => sum + weight * cornerDistances[k], 0),
    );
    const clipped: number[][] = [];
    for (let i = 0; i < polygon.length; i++) {
      const next = (i + 1) % polygon.length;
      const isInside = distances[i] >= 0;
      const isNextInside = distances[next] >= 0;
      if (isInside) clipped.push(polygon[i]);
      if (isInside === isNextInside) continue;
      const t = distances[i] / (distances[i] - distances[next]);
      clipped.push(polygon[i].map((from, k) => from + t * (polygon[next][k] - from)));
    }
    polygon = clipped;
  }
  if (polygon.length === 0) return null;
  return corners.map((_, k) => polygon.reduce((sum, weights) => sum + weights[k], 0) / polygon.length);
}

/** Returns one hit for each element that intersects a rectangle pick, up to `limit` hits. */
export function pickElementsInRectangle(volume: LocalPickVolume, primitive: Primitive, limit = Infinity): LocalHit[] {
  const hits: LocalHit[] = [];
  forEachCandidate(primitive, volume, (element) => {
    const corners = CORNER_WEIGHTS[primitive.arity - 1].map((_, corner) => cornerOf(primitive, element, corner));
    const weights = volume.excludes(corners) ? null : clipElement(volume, corners);
    if (weights !== null) hits.push(hitAt(volume, primitive, element, weights));
    return hits.length >= limit;
  });
  return hits;
}
