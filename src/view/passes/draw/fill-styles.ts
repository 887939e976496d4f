/** Builds the lines and points that the `edges` and `points` fill styles draw in place of a primitive. */
import type { Matrix4, Point3D } from '../../../base/types.js';
import { transformPoint } from '../../../math/matrix.js';
import { cross, dot, subtract, vectorAt } from '../../../math/vector.js';
import { edgeKey } from '../../../scene/geometry/parts/indices.js';
import { Primitive } from '../../../scene/geometry/primitive.js';

function withIndices(primitive: Primitive, topology: Primitive['topology'], indices: ArrayLike<number>): Primitive {
  const { positions, colors, attributes, origin } = primitive;
  return new Primitive({ topology, positions, colors, attributes, origin, indices: Uint32Array.from(indices) });
}

/** Returns the edges that the geometry defines for its triangles, or else each distinct side of a triangle. */
export function edgesOf(primitive: Primitive): readonly Primitive[] {
  if (primitive.edges) return primitive.edges();
  const { indices } = primitive;
  const vertexCount = primitive.positions.length / 3;
  const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);
  const keys = Float64Array.from(indices, (vertex, i) => edgeKey(vertex, indices[nextCorner(i)], vertexCount)).sort();
  const segments: number[] = [];
  keys.forEach((key, i) => {
    if (key !== keys[i - 1]) segments.push(Math.floor(key / vertexCount), key % vertexCount);
  });
  return [withIndices(primitive, 'lines', segments)];
}

/** Returns one point for each vertex that the primitive uses. */
export function pointsOf(primitive: Primitive): readonly Primitive[] {
  const sorted = primitive.indices.slice().sort();
  const distinct = sorted.filter((index, i) => index !== sorted[i - 1]);
  return [withIndices(primitive, 'points', distinct)];
}

/** For each segment or point of `elements`, lists the triangles that contain it. Vertices are matched by position. */
function findIncidentTriangles(elements: Primitive, triangles: Primitive): number[][] {
  const positionKey = ({ positions }: Primitive, vertex: number): string =>
    positions.subarray(3 * vertex, 3 * vertex + 3).join();
  const trianglesByPosition = new Map<string, number[]>();
  triangles.indices.forEach((vertex, corner) => {
    const key = positionKey(triangles, vertex);
    if (!trianglesByPosition.has(key)) trianglesByPosition.set(key, []);
    trianglesByPosition.get(key)?.push(Math.floor(corner / 3));
  });
  const arity = elements.arity;
  const trianglesAt = (index: number): number[] =>
    trianglesByPosition.get(positionKey(elements, elements.indices[index])) ?? [];
  return Array.from({ length: elements.count }, (_, i) => {
    const atEnd = new Set(trianglesAt(arity * i + arity - 1));
    return trianglesAt(arity * i).filter((triangle) => atEnd.has(triangle));
  });
}

const incidenceCache = /* @__PURE__ */ new WeakMap<Primitive, number[][]>();

/**
 * Returns the segments or points of `elements` that lie on a front-facing triangle, or on no triangle at all. `sign` is
 * −1 if front faces are clockwise, and otherwise 1.
 */
export function frontFacingPart(
  elements: Primitive,
  triangles: Primitive,
  modelView: Matrix4,
  isPerspective: boolean,
  sign: number,
): Primitive {
  const corner = (index: number): Point3D =>
    transformPoint(vectorAt(triangles.positions, 3 * triangles.indices[index]), modelView);
  const isFront = Array.from({ length: triangles.count }, (_, i) => {
    const a = corner(3 * i);
    const normal = cross(subtract(corner(3 * i + 1), a), subtract(corner(3 * i + 2), a));
    return sign * (isPerspective ? -dot(normal, a) : normal.z) > 0;
  });
  const incidence = incidenceCache.get(elements) ?? findIncidentTriangles(elements, triangles);
  incidenceCache.set(elements, incidence);
  const arity = elements.arity;
  const kept = elements.indices.filter((_, i) => {
    const incident = incidence[Math.floor(i / arity)];
    return incident.length === 0 || incident.some((triangle) => isFront[triangle]);
  });
  return withIndices(elements, elements.topology, kept);
}
