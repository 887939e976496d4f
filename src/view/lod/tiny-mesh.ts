/**
 * Reduces the mesh of a shape that covers about two pixels, by vertex clustering (Rossignac and Borrel, "Multi-resolution
 * 3D approximations for rendering complex scenes", 1993). Only a shape with many spans, trims or faces needs this.
 */
import { boxOfPositions } from '../../math/box.js';
import type { Tessellation } from '../../scene/geometry/geometry.js';
import { gather } from '../../scene/geometry/parts/indices.js';
import { Primitive } from '../../scene/geometry/primitive.js';

/** The most triangles in the mesh of a tiny shape. */
const MAX_TINY_TRIANGLES = 32;
/** The first grid that is tried has this many cells each way. Coarser ones follow until few enough triangles remain. */
const MAX_CLUSTER_CELLS = 4;

/** Returns the triangles whose corners lie in three different cells, with one vertex standing for each cell. */
function clusteredTriangles({ positions, indices }: Primitive, cells: number): { indices: number[]; kept: number[] } {
  const { min, max } = boxOfPositions(positions);
  const representatives: number[] = [];
  const representativeOf = (vertex: number): number => {
    let cell = 0;
    for (const [c, axis] of (['x', 'y', 'z'] as const).entries()) {
      const fraction = (positions[3 * vertex + c] - min[axis]) / (max[axis] - min[axis]) || 0;
      cell = cells * cell + Math.min(cells - 1, Math.floor(cells * fraction));
    }
    return (representatives[cell] ??= vertex);
  };
  const seen = new Set<string>();
  const result = { indices: [] as number[], kept: [] as number[] };
  for (let i = 0; i < indices.length; i += 3) {
    const corners = Array.from(indices.subarray(i, i + 3), representativeOf);
    const key = corners.toSorted().join();
    if (new Set(corners).size < 3 || seen.has(key)) continue;
    seen.add(key);
    result.indices.push(...corners);
    result.kept.push(i / 3);
  }
  return result;
}

function reduced(primitive: Primitive, maxTriangles: number): Primitive {
  let clustered = clusteredTriangles(primitive, MAX_CLUSTER_CELLS);
  for (let cells = MAX_CLUSTER_CELLS - 1; cells > 1 && clustered.kept.length > maxTriangles; cells--) {
    clustered = clusteredTriangles(primitive, cells);
  }
  const vertices = new Uint32Array(clustered.indices.slice(0, 3 * maxTriangles));
  const { positions, normals, uvs, colors, faces, attributes } = primitive;
  return new Primitive({
    topology: 'triangles',
    attributes,
    indices: vertices.map((_, i) => i),
    positions: gather(positions, 3, vertices),
    normals: normals && gather(normals, 3, vertices),
    uvs: uvs && gather(uvs, 2, vertices),
    colors: colors && gather(colors, 4, vertices),
    faces: faces && Uint32Array.from(clustered.kept.slice(0, maxTriangles), (triangle) => faces[triangle]),
  });
}

/** Returns a tessellation with at most `MAX_TINY_TRIANGLES` triangles. It is the same one if that has few enough. */
export function reduceTiny(tessellation: Tessellation): Tessellation {
  const surfaces = tessellation.primitives.filter(({ topology }) => topology === 'triangles');
  if (surfaces.reduce((sum, { count }) => sum + count, 0) <= MAX_TINY_TRIANGLES) return tessellation;
  const share = Math.floor(MAX_TINY_TRIANGLES / surfaces.length);
  const isTooFine = (primitive: Primitive): boolean => surfaces.includes(primitive) && primitive.count > share;
  return { primitives: tessellation.primitives.map((part) => (isTooFine(part) ? reduced(part, share) : part)) };
}
