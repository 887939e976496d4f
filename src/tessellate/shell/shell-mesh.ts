/** The finished mesh of a shell, and how it is put together from those of its faces and edges. */
import type { TessellatedSurface } from '../tessellate.js';
import type { EdgeDivision } from './edge-division.js';
import type { FaceMesh } from './face-mesh.js';

/**
 * The triangles of a shell, face after face, and the polylines of its edges. Each face has its own vertices, with its
 * own normals and parameters. Along an edge, their positions are exactly those of the neighbouring face.
 *
 * @category Tessellation
 */
export interface TessellatedShell extends TessellatedSurface {
  /** For each face, the index of its first triangle, and then the number of triangles. */
  readonly faceStarts: Uint32Array;
  /** An xyz triple for each vertex of each edge, edge after edge. These are the very positions that the faces have. */
  readonly edgePositions: Float64Array;
  /** For each edge, the index of its first vertex in `edgePositions`, and then the number of those vertices. */
  readonly edgeStarts: Uint32Array;
}

/** A shell's mesh, with what a view needs to refine it. */
export interface ShellMesh extends TessellatedShell {
  /** The parameter on its edge of each vertex in `edgePositions`. */
  readonly edgeParameters: Float64Array;
}

/** Returns the running totals of some counts, starting with 0. */
function startsOf(counts: readonly number[]): Uint32Array {
  const starts = new Uint32Array(counts.length + 1);
  counts.forEach((count, i) => (starts[i + 1] = starts[i] + count));
  return starts;
}

function joinEdges(edges: readonly EdgeDivision[]): Pick<ShellMesh, 'edgeStarts' | 'edgePositions' | 'edgeParameters'> {
  const edgeStarts = startsOf(edges.map(({ vertices }) => vertices.length));
  const edgeParameters = new Float64Array(edgeStarts[edges.length]);
  const edgePositions = new Float64Array(3 * edgeParameters.length);
  let i = 0;
  for (const { vertices } of edges) {
    for (const { x, y, z, t } of vertices) {
      edgePositions[3 * i] = x;
      edgePositions[3 * i + 1] = y;
      edgePositions[3 * i + 2] = z;
      edgeParameters[i++] = t;
    }
  }
  return { edgeStarts, edgePositions, edgeParameters };
}

/** Joins the meshes of some faces and edges, in order. */
export function joinMeshes(faces: readonly FaceMesh[], edges: readonly EdgeDivision[]): ShellMesh {
  const vertexStarts = startsOf(faces.map(({ uvs }) => uvs.length / 2));
  const faceStarts = startsOf(faces.map(({ indices }) => indices.length / 3));
  const vertexCount = vertexStarts[faces.length];
  const positions = new Float64Array(3 * vertexCount);
  const normals = new Float32Array(3 * vertexCount);
  const uvs = new Float64Array(2 * vertexCount);
  const indices = new Uint32Array(3 * faceStarts[faces.length]);
  faces.forEach((face, i) => {
    const firstVertex = vertexStarts[i];
    positions.set(face.positions, 3 * firstVertex);
    normals.set(face.normals, 3 * firstVertex);
    uvs.set(face.uvs, 2 * firstVertex);
    for (let k = 0; k < face.indices.length; k++) indices[3 * faceStarts[i] + k] = firstVertex + face.indices[k];
  });
  return { positions, normals, uvs, indices, faceStarts, ...joinEdges(edges) };
}
