/** Finds the flat faces of a triangle mesh, and tests whether two faces overlap in one plane. */
import type { Point3D, Vector3D } from '../../base/types.js';
import { addScaled, cross, dot, length, normalize, subtract, vectorAt } from '../../math/vector.js';
import type { Primitive } from '../../scene/geometry/primitive.js';

/** A mesh with more planes or triangles counts as curved. Higher limits find more coplanar faces, but take longer. */
const MAX_PLANES = 8;
const MAX_TRIANGLES = 2048;

/** Distances below this fraction of the size of the coordinates are taken to be the rounding of single precision. */
export const PLANE_EPSILON = 1e-6;

/** A convex polygon, whose corners are counter-clockwise around its unit normal. */
export interface FlatFace {
  readonly normal: Vector3D;
  readonly corners: readonly Point3D[];
}

export interface FlatFaces {
  readonly isCurved: boolean;
  /**
   * For each plane, a polygon around the triangles in it, relative to the primitive's origin. A curved mesh gives only
   * its first triangle, which is enough to recognise a copy of it in the same place.
   */
  readonly faces: readonly FlatFace[];
}

const knownFaces = /* @__PURE__ */ new WeakMap<Primitive, FlatFaces>();

export function faceOf(corners: readonly Point3D[]): FlatFace {
  const [a, b, c] = corners;
  return { corners, normal: normalize(cross(subtract(b, a), subtract(c, a))) };
}

export function flatFacesOf(primitive: Primitive): FlatFaces {
  let found = knownFaces.get(primitive);
  if (!found) knownFaces.set(primitive, (found = findFlatFaces(primitive)));
  return found;
}

function findFlatFaces({ positions, indices, origin, count }: Primitive): FlatFaces {
  const planes: { triangle: FlatFace; points: Point3D[] }[] = [];
  for (let i = 0; i < indices.length; i += 3) {
    const corners = [0, 1, 2].map((k) => subtract(vectorAt(positions, 3 * indices[i + k]), origin));
    const triangle = faceOf(corners);
    if (!(length(triangle.normal) > 0)) continue;
    const epsilon = PLANE_EPSILON * Math.max(...corners.map(length));
    const plane = planes.find((other) => liesInPlane(triangle, other.triangle, epsilon));
    if (plane) plane.points.push(...corners);
    else planes.push({ triangle, points: corners.slice() });
    if (planes.length > MAX_PLANES || count > MAX_TRIANGLES) return { isCurved: true, faces: [planes[0].triangle] };
  }
  const faces = planes.map(({ triangle, points }) =>
    points.length > 3 ? rectangleAround(points, triangle) : triangle,
  );
  return { isCurved: false, faces };
}

/** Returns the bounding rectangle of points in a triangle's plane, along the triangle's shortest side. */
function rectangleAround(points: readonly Point3D[], triangle: FlatFace): FlatFace {
  const { normal, corners } = triangle;
  const u = normalize(sidesOf(triangle).sort((a, b) => length(a) - length(b))[0]);
  const v = cross(normal, u);
  const offsets = points.map((point) => subtract(point, corners[0]));
  const [left, right] = intervalAlong(offsets, u);
  const [bottom, top] = intervalAlong(offsets, v);
  const at = (x: number, y: number): Point3D => addScaled(addScaled(corners[0], u, x), v, y);
  return { normal, corners: [at(left, bottom), at(right, bottom), at(right, top), at(left, top)] };
}

const sidesOf = ({ corners }: FlatFace): Vector3D[] =>
  corners.map((corner, i) => subtract(corners[(i + 1) % corners.length], corner));

function intervalAlong(points: readonly Point3D[], axis: Vector3D): [min: number, max: number] {
  const values = points.map((point) => dot(point, axis));
  return [Math.min(...values), Math.max(...values)];
}

function liesInPlane(face: FlatFace, { normal, corners }: FlatFace, epsilon: number): boolean {
  const offset = dot(corners[0], normal);
  return face.corners.every((corner) => Math.abs(dot(corner, normal) - offset) <= epsilon);
}

/** Tests whether two faces are coplanar and have some area in common, by the separating axis theorem. */
export function overlapInPlane(a: FlatFace, b: FlatFace, epsilon: number): boolean {
  if (!liesInPlane(a, b, epsilon) && !liesInPlane(b, a, epsilon)) return false;
  return [...sidesOf(a), ...sidesOf(b)].every((side) => {
    const axis = normalize(cross(side, a.normal));
    const [minA, maxA] = intervalAlong(a.corners, axis);
    const [minB, maxB] = intervalAlong(b.corners, axis);
    return Math.min(maxA, maxB) - Math.max(minA, minB) > epsilon;
  });
}
