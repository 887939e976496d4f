/** Where a probe touches the triangles, segments and points of a primitive. */
import type { Point3D } from '../../../base/types.js';
import { clamp, floorPowerOfTwo } from '../../../math/scalar.js';
import { cross, length, normalize, subtract, vector, vectorAt } from '../../../math/vector.js';
import type { Primitive } from '../../../scene/geometry/primitive.js';
import { EDGE, FACE, VERTEX, type Approach, type Contact, type FaceFilter } from './contact.js';
import { search } from './bvh.js';
import type { LocalPickVolume } from './pick-volume.js';

/** How far outside a triangle, as a share of its size, still hits it. It closes seams whose sides differ by rounding. */
const OVERLAP = 1e-10;

/** For a point, a segment and a triangle: each of its corners as a weighted mean of them all. */
// prettier-ignore
const CORNER_WEIGHTS = [[[1]], [[1, 0], [0, 1]], [[1, 0, 0], [0, 1, 0], [0, 0, 1]]];

function cornerOf(primitive: Primitive, element: number, corner: number): Point3D {
  return vectorAt(primitive.positions, 3 * primitive.indices[primitive.arity * element + corner]);
}

function windingNormal(primitive: Primitive, triangle: number): Point3D {
  const [a, b, c] = [0, 1, 2].map((corner) => cornerOf(primitive, triangle, corner));
  return normalize(cross(normalize(subtract(b, a)), subtract(c, a)));
}

/** The contact at a weighted mean of an element's vertices. */
function contactAt(probe: LocalPickVolume, primitive: Primitive, element: number, weights: readonly number[]): Contact {
  const { positions, normals, uvs, indices, faces } = primitive;
  const first = weights.length * element;
  // Blending differences keeps a value exact where the vertices agree.
  const blend = (values: ArrayLike<number>, width: number, k: number): number => {
    const base = values[width * indices[first] + k];
    return weights.reduce((sum, weight, i) => sum + weight * (values[width * indices[first + i] + k] - base), base);
  };
  const triple = (values: ArrayLike<number>): Point3D =>
    vector(blend(values, 3, 0), blend(values, 3, 1), blend(values, 3, 2));
  const point = triple(positions);
  const rank = [VERTEX, EDGE, FACE][weights.length - 1];
  let normal = rank === FACE && normals ? triple(normals) : undefined;
  if (normal && length(normal) === 0) normal = windingNormal(primitive, element);
  return {
    point,
    depth: probe.depthOf(point),
    rank,
    normal: normal && normalize(normal),
    normalFollowsWinding: primitive.normalsFollowWinding,
    uv: uvs && { u: blend(uvs, 2, 0), v: blend(uvs, 2, 1) },
    face: faces?.[element],
    element,
  };
}

/**
 * Where the probe's line crosses triangles. The test is in homogeneous coordinates (Olano and Greer, 1997), so it
 * needs no clipping and no inverse, and two triangles cannot both miss on a side that they share.
 */
export function crossTriangles(probe: LocalPickVolume, primitive: Primitive, isDrawn: FaceFilter): Contact[] {
  const { positions: p, indices } = primitive;
  const m = probe.matrix;
  const contacts: Contact[] = [];
  // Measured in about the slack, the products can neither overflow nor vanish.
  const unit = floorPowerOfTwo(probe.slack);
  const across = (row: number, at: number): number =>
    (m[row] * p[at] + m[4 + row] * p[at + 1] + m[8 + row] * p[at + 2] + m[12 + row]) / unit;
  // prettier-ignore
  search(primitive, probe.widen(0), (triangle) => {
    const a = 3 * indices[3 * triangle], b = 3 * indices[3 * triangle + 1], c = 3 * indices[3 * triangle + 2];
    const ax = across(0, a), ay = across(1, a), bx = across(0, b), by = across(1, b), cx = across(0, c), cy = across(1, c);
    const atA = bx * cy - by * cx, atB = cx * ay - cy * ax, atC = ax * by - ay * bx;
    const area = atA + atB + atC;
    if (!(atA / area >= -OVERLAP && atB / area >= -OVERLAP && atC / area >= -OVERLAP)) return;
    // Seen edge on, its area is nothing but rounding.
    if (Math.abs(area) <= 0.01 * Math.max(Math.hypot(ax, ay), Math.hypot(bx, by), Math.hypot(cx, cy))) return;
    const contact = contactAt(probe, primitive, triangle, [atA / area, atB / area, atC / area]);
    if (probe.isInRange(contact.depth) && isDrawn(windingNormal(primitive, triangle))) contacts.push(contact);
  });
  return contacts;
}

/** The share of the way from `a` to `b` at which the part of a segment that is in range comes closest, if any is. */
function closestShare(probe: LocalPickVolume, a: Point3D, b: Point3D): number | null {
  const { near, far } = probe.probe;
  const [depthA, depthB] = [probe.depthOf(a), probe.depthOf(b)];
  if (Math.max(depthA, depthB) < near || Math.min(depthA, depthB) > far) return null;
  const shareAt = (depth: number, own: number): number =>
    probe.isInRange(depth) ? own : (clamp(depth, near, far) - depthA) / (depthB - depthA);
  const shares = [shareAt(depthA, 0), shareAt(depthB, 1)];
  const [from, to] = shares.map((share) => {
    const [x, y, w] = [0, 1, 3].map((row) => (1 - share) * probe.coordinate(row, a) + share * probe.coordinate(row, b));
    return { x: x / w, y: y / w, w };
  });
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const span = Math.hypot(dx, dy);
  if (span * from.w <= probe.slack) return shares[depthA <= depthB ? 0 : 1];
  const seen = clamp(-(from.x * (dx / span) + from.y * (dy / span)) / span, 0, 1);
  const inSpace = (seen * from.w) / (seen * from.w + (1 - seen) * to.w);
  return (1 - inSpace) * shares[0] + inSpace * shares[1];
}

/** The segments that come within the edge tolerance, in their own order. */
export function approachSegments(probe: LocalPickVolume, primitive: Primitive): Approach[] {
  const { edgeTolerance } = probe.probe;
  const found: (Approach & { segment: number })[] = [];
  search(primitive, probe.widen(edgeTolerance), (segment) => {
    const share = closestShare(probe, cornerOf(primitive, segment, 0), cornerOf(primitive, segment, 1));
    if (share === null) return;
    const contact = contactAt(probe, primitive, segment, [1 - share, share]);
    const gap = probe.gapTo(contact.point);
    if (gap <= edgeTolerance) found.push({ contact, gap, share, segment });
  });
  return found.sort((a, b) => a.segment - b.segment);
}

/** The points, or the ends of segments, that are within the vertex tolerance. `counts` takes a place in `indices`. */
export function nearVertices(
  probe: LocalPickVolume,
  primitive: Primitive,
  counts: (index: number) => boolean = () => true,
): Contact[] {
  const { vertexTolerance } = probe.probe;
  const { arity } = primitive;
  const contacts: Contact[] = [];
  search(primitive, probe.widen(vertexTolerance), (element) => {
    for (let corner = 0; corner < arity; corner++) {
      const point = cornerOf(primitive, element, corner);
      if (!counts(arity * element + corner) || !probe.isInRange(probe.depthOf(point))) continue;
      if (probe.gapTo(point) > vertexTolerance) continue;
      contacts.push({ ...contactAt(probe, primitive, element, CORNER_WEIGHTS[arity - 1][corner]), rank: VERTEX });
    }
  });
  return contacts;
}

/** The weights of some point of an element that is inside all the planes (Sutherland and Hodgman, 1974), if any is. */
function clipElement({ planes }: LocalPickVolume, corners: readonly Point3D[]): number[] | null {
  let polygon = CORNER_WEIGHTS[corners.length - 1];
  for (let at = 0; at < 24 && polygon.length > 0; at += 4) {
    const atCorners = corners.map(
      ({ x, y, z }) => planes[at] * x + planes[at + 1] * y + planes[at + 2] * z + planes[at + 3],
    );
    if (atCorners.every((height) => height >= 0)) continue;
    const heights = polygon.map((weights) => weights.reduce((sum, weight, k) => sum + weight * atCorners[k], 0));
    const kept: number[][] = [];
    for (let i = 0; i < polygon.length; i++) {
      const next = (i + 1) % polygon.length;
      if (heights[i] >= 0) kept.push(polygon[i]);
      if (heights[i] >= 0 === heights[next] >= 0) continue;
      const share = heights[i] / (heights[i] - heights[next]);
      kept.push(polygon[i].map((from, k) => from + share * (polygon[next][k] - from)));
    }
    polygon = kept;
  }
  if (polygon.length === 0) return null;
  return corners.map((_, k) => polygon.reduce((sum, weights) => sum + weights[k], 0) / polygon.length);
}

/** A point of each element that reaches into a rectangle, up to `limit` of them. */
export function elementsInRectangle(probe: LocalPickVolume, primitive: Primitive, limit = Infinity): Contact[] {
  const contacts: Contact[] = [];
  search(primitive, probe, (element) => {
    const corners = CORNER_WEIGHTS[primitive.arity - 1].map((_, corner) => cornerOf(primitive, element, corner));
    const weights = probe.shutsOut(corners) ? null : clipElement(probe, corners);
    return weights !== null && contacts.push(contactAt(probe, primitive, element, weights)) >= limit;
  });
  return contacts;
}
