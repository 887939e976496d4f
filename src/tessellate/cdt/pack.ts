/** Turns a finished triangulation into an indexed mesh. */
import { allocate } from '../arena.js';
import type { Vertices } from '../domain/vertices.js';
import type { TriangleMesh } from '../triangle-mesh.js';
import type { HalfEdges } from './half-edges.js';

/**
 * Returns the triangles that have three distinct corners in space, with only the vertices that they use. The
 * half-edges are overwritten. The mesh has its own buffers, but `sides`, which holds the `Vertices.sides` of its
 * vertices, is an arena array. So is `remap`, which gives each of `vertices` its index in the mesh, or -1.
 */
export function packMesh(
  vertices: Vertices,
  halfEdges: HalfEdges,
): { mesh: TriangleMesh; sides: Uint8Array; remap: Int32Array } {
  const { origins } = halfEdges;
  let indexCount = 0;
  for (let edge = 0; edge < halfEdges.count; edge += 3) {
    const a = origins[edge];
    const b = origins[edge + 1];
    const c = origins[edge + 2];
    if (vertices.weld(a, b) || vertices.weld(b, c) || vertices.weld(c, a)) continue;
    origins[indexCount++] = vertices.cornerVertex(a, b, c);
    origins[indexCount++] = vertices.cornerVertex(b, c, a);
    origins[indexCount++] = vertices.cornerVertex(c, a, b);
  }

  // Vertices are renumbered in order of first use, which keeps neighbours close in memory.
  const remap = allocate(Int32Array, vertices.count).fill(-1);
  const indices = new Uint32Array(indexCount);
  let vertexCount = 0;
  for (let i = 0; i < indexCount; i++) {
    if (remap[origins[i]] < 0) remap[origins[i]] = vertexCount++;
    indices[i] = remap[origins[i]];
  }

  const { uMap, vMap } = vertices.evaluator;
  const positions = new Float64Array(3 * vertexCount);
  const normals = new Float32Array(3 * vertexCount);
  const uvs = new Float64Array(2 * vertexCount);
  const sides = allocate(Uint8Array, vertexCount);
  for (let from = 0; from < remap.length; from++) {
    const to = remap[from];
    if (to < 0) continue;
    for (let c = 0; c < 3; c++) {
      positions[3 * to + c] = vertices.positions[3 * from + c];
      normals[3 * to + c] = vertices.normals[3 * from + c];
    }
    uvs[2 * to] = uMap.toParameter(vertices.coordinates[2 * from]);
    uvs[2 * to + 1] = vMap.toParameter(vertices.coordinates[2 * from + 1]);
    sides[to] = vertices.sides[from];
  }
  return { mesh: { positions, normals, uvs, indices }, sides, remap };
}
