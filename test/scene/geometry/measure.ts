/** Measurements of the primitives that a geometry gives. */
import { add, cross, dot, length, normalize, scale, subtract, vector, vectorAt } from '../../../src/math/vector.js';

export { vector };

export const constant = (u, v = u) => ({ method: 'constant', u, v });

export const meshOf = (geometry, detail = constant(8)) => geometry.kind.tessellate(geometry.shape, detail);

export const boundsOf = (geometry) => geometry.kind.bounds(geometry.shape);

/** The triangles or segments of some primitives, each with the vertex data of its corners. */
export function elementsOf(primitives) {
  return primitives.flatMap((primitive) => {
    const { positions, normals, uvs, colors, indices, faces, count } = primitive;
    const arity = indices.length / count;
    // Elements share the data of their common vertices, which a fine mesh would otherwise hold six times.
    const perVertex = (values, read) => values && Array.from({ length: positions.length / 3 }, (_, at) => read(at));
    const vertices = {
      points: perVertex(positions, (at) => vectorAt(positions, 3 * at)),
      normals: perVertex(normals, (at) => vectorAt(normals, 3 * at)),
      uvs: perVertex(uvs, (at) => [uvs[2 * at], uvs[2 * at + 1]]),
      colors: perVertex(colors, (at) => [...colors.subarray(4 * at, 4 * at + 4)]),
    };
    const allCorners = Array.from(indices);
    return Array.from({ length: count }, (_, i) => {
      const corners = allCorners.slice(arity * i, arity * i + arity);
      const gather = (values) => values && corners.map((at) => values[at]);
      return {
        primitive,
        face: faces[i],
        points: gather(vertices.points),
        normals: gather(vertices.normals),
        uvs: gather(vertices.uvs),
        colors: gather(vertices.colors),
      };
    });
  });
}

export const drawn = (geometry, detail?) => elementsOf(meshOf(geometry, detail).primitives);

export const edgesOf = (geometry, detail?) =>
  elementsOf(meshOf(geometry, detail).primitives.flatMap((primitive) => primitive.edges()));

export const areaVector = ({ points: [a, b, c] }) => scale(cross(subtract(b, a), subtract(c, a)), 0.5);

export const areaOf = (triangles) => triangles.reduce((sum, triangle) => sum + length(areaVector(triangle)), 0);

export const lengthOf = (segments) => segments.reduce((sum, { points: [a, b] }) => sum + length(subtract(a, b)), 0);

/** Positive if the triangles close and face outward. */
export const volumeOf = (triangles) => triangles.reduce((sum, t) => sum + dot(t.points[0], areaVector(t)) / 3, 0);

export const centerOf = ({ points }) => scale(points.reduce(add), 1 / points.length);

/** The least cosine between a vertex normal and the front of its triangle. */
export const worstAgreement = (triangles) =>
  triangles.reduce((worst, t) => Math.min(worst, ...t.normals.map((n) => dot(n, normalize(areaVector(t))))), 1);

/** Whether each side is matched, to the last bit, by one that runs in the opposite direction. */
export function isWatertight(triangles) {
  const [byPoint, byPosition, balance] = [new Map(), new Map(), new Map()];
  const numberOf = (point) => {
    if (byPoint.has(point)) return byPoint.get(point);
    const position = `${point.x} ${point.y} ${point.z}`;
    if (!byPosition.has(position)) byPosition.set(position, byPosition.size);
    return byPoint.set(point, byPosition.get(position)).get(point);
  };
  for (const { points } of triangles) {
    const numbers = points.map(numberOf);
    numbers.forEach((from, k) => {
      const to = numbers[(k + 1) % 3];
      const side = Math.min(from, to) * 3 * triangles.length + Math.max(from, to);
      balance.set(side, (balance.get(side) ?? 0) + (from < to ? 1 : -1));
    });
  }
  return [...balance.values()].every((sum) => sum === 0);
}
