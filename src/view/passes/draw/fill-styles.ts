/** What the `edges` and `points` fill styles draw in place of a primitive. */
import type { Matrix4 } from '../../../base/types.js';
import { transformPoint } from '../../../math/matrix.js';
import { cross, dot, subtract, vectorAt } from '../../../math/vector.js';
import { edgeKey } from '../../../scene/geometry/parts/indices.js';
import { Primitive } from '../../../scene/geometry/primitive.js';

function withIndices(primitive: Primitive, topology: Primitive['topology'], indices: ArrayLike<number>): Primitive {
  const { positions, colors, attributes, origin } = primitive;
  return new Primitive({ topology, positions, colors, attributes, origin, indices: Uint32Array.from(indices) });
}

/** The outline that the geometry gives for its triangles, or else each of their sides, once. */
export function edgesOf(primitive: Primitive): readonly Primitive[] {
  if (primitive.edges) return primitive.edges();
  const { indices } = primitive;
  const vertices = primitive.positions.length / 3;
  const sides = Float64Array.from(indices, (a, i) => edgeKey(a, indices[i % 3 === 2 ? i - 2 : i + 1], vertices)).sort();
  const segments: number[] = [];
  sides.forEach((side, i) => side !== sides[i - 1] && segments.push(Math.floor(side / vertices), side % vertices));
  return [withIndices(primitive, 'lines', segments)];
}

/** Each vertex that is in use, once. */
export function pointsOf(primitive: Primitive): readonly Primitive[] {
  const sorted = primitive.indices.slice().sort();
  const distinct = sorted.filter((index, i) => index !== sorted[i - 1]);
  return [withIndices(primitive, 'points', distinct)];
}

/** For each segment or point of an outline, the triangles that it lies on. They are matched by position. */
function ownersOf(outline: Primitive, triangles: Primitive): number[][] {
  const place = ({ positions }: Primitive, vertex: number): string =>
    positions.subarray(3 * vertex, 3 * vertex + 3).join();
  const around = new Map<string, number[]>();
  triangles.indices.forEach((vertex, corner) => {
    const key = place(triangles, vertex);
    if (!around.has(key)) around.set(key, []);
    around.get(key)?.push(Math.floor(corner / 3));
  });
  const size = outline.arity;
  const at = (index: number): number[] => around.get(place(outline, outline.indices[index])) ?? [];
  return Array.from({ length: outline.count }, (_, i) => {
    const atEnd = new Set(at(size * i + size - 1));
    return at(size * i).filter((triangle) => atEnd.has(triangle));
  });
}

const owners = /* @__PURE__ */ new WeakMap<Primitive, number[][]>();

/** The part of an outline that lies on triangles that face the eye. `sign` is −1 if front faces are clockwise. */
export function frontOf(
  outline: Primitive,
  triangles: Primitive,
  modelView: Matrix4,
  isPerspective: boolean,
  sign: number,
): Primitive {
  const corner = (index: number): ReturnType<typeof vectorAt> =>
    transformPoint(vectorAt(triangles.positions, 3 * triangles.indices[index]), modelView);
  const isFront = Array.from({ length: triangles.count }, (_, i) => {
    const a = corner(3 * i);
    const normal = cross(subtract(corner(3 * i + 1), a), subtract(corner(3 * i + 2), a));
    return sign * (isPerspective ? -dot(normal, a) : normal.z) > 0;
  });
  const lists = owners.get(outline) ?? ownersOf(outline, triangles);
  owners.set(outline, lists);
  const size = outline.arity;
  const kept = outline.indices.filter((_, i) => {
    const list = lists[Math.floor(i / size)];
    return list.length === 0 || list.some((triangle) => isFront[triangle]);
  });
  return withIndices(outline, outline.topology, kept);
}
