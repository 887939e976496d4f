/**
 * The shell mesher. Each edge is divided once, and each face is then triangulated inside the polygons of its edges. A
 * face may need more vertices on an edge than the edge's own curvature asks for. It adds them to the edge, and the
 * other faces there are meshed again, until all agree.
 */
import { layoutOf, type FaceLayout, type LayoutEdge } from '../../nurbs/shell/layout.js';
import { planeOf, type Plane } from '../../nurbs/shell/plane.js';
import type { Shell } from '../../nurbs/shell/shell.js';
import { withArena } from '../arena.js';
import type { Detail } from '../detail.js';
import { checkElementLimit } from '../element-limit.js';
import { MAX_SHELL_ROUNDS, UNCROSS_HALVINGS } from '../error-budget.js';
import type { CurvedEdge } from '../refine/exact-shape.js';
import type { TessellatedSurface } from '../tessellate.js';
import { closeGaps } from './close-gaps.js';
import { triangulateCurvedFace } from './curved-face.js';
import { EdgeDivision } from './edge-division.js';
import { boundaryChords, faceBoundary, type FaceBoundary } from './face-boundary.js';
import type { FaceMesh } from './face-mesh.js';
import { triangulateFlatFace } from './flat-face.js';
import { halveCrossingChords } from './uncross.js';

/**
 * The triangles of a shell, face after face, and the polylines of its edges. Each face has its own vertices, with its
 * own normals and parameters. Along an edge, their positions are exactly those of the neighbouring face.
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
  /** The sides of triangles that lie on edges, once for each face. */
  readonly curvedEdges: readonly CurvedEdge[];
}

/** A face while its shell is being meshed. */
interface FaceState {
  readonly layout: FaceLayout;
  readonly boundary: FaceBoundary;
  /** The face's plane, if it needs no vertices inside. */
  readonly plane: Plane | undefined;
  mesh?: FaceMesh;
}

/** @param isLocked - Whether the shell's edges must stay as they are. */
function meshFace(face: FaceState, detail: Detail, isLocked: boolean, maxTriangles: number): FaceMesh {
  const { surface, reversed } = face.layout;
  for (let halvings = 0; ; halvings++) {
    const mesh = withArena(() => {
      const chords = boundaryChords(face.boundary);
      const { edges, halfEdges, finish } = face.plane
        ? triangulateFlatFace(face.plane, chords)
        : triangulateCurvedFace(surface, chords, detail, isLocked, maxTriangles);
      const missing = isLocked || halvings === UNCROSS_HALVINGS ? [] : edges.missingFrom(halfEdges);
      if (missing.length > 0 && halveCrossingChords(edges, missing)) return undefined;
      const finished = finish();
      if (!edges.matches(halfEdges)) closeGaps(finished, edges.chords, surface);
      return finished;
    });
    if (!mesh) continue;
    if (reversed) mesh.reverse();
    return mesh;
  }
}

function needsMesh({ mesh, boundary }: FaceState): boolean {
  return !mesh || boundary.some((loop) => loop.some((side) => side.isStale));
}

/** Returns the running totals of some counts, starting with 0. */
function startsOf(counts: readonly number[]): Uint32Array {
  const starts = new Uint32Array(counts.length + 1);
  counts.forEach((count, i) => (starts[i + 1] = starts[i] + count));
  return starts;
}

function joinMeshes(faces: readonly FaceMesh[], edges: readonly EdgeDivision[]): ShellMesh {
  const vertexStarts = startsOf(faces.map(({ uvs }) => uvs.length / 2));
  const faceStarts = startsOf(faces.map(({ indices }) => indices.length / 3));
  const vertexCount = vertexStarts[faces.length];
  const positions = new Float64Array(3 * vertexCount);
  const normals = new Float32Array(3 * vertexCount);
  const uvs = new Float64Array(2 * vertexCount);
  const indices = new Uint32Array(3 * faceStarts[faces.length]);
  faces.forEach((face, i) => {
    positions.set(face.positions, 3 * vertexStarts[i]);
    normals.set(face.normals, 3 * vertexStarts[i]);
    uvs.set(face.uvs, 2 * vertexStarts[i]);
    face.indices.forEach((vertex, k) => (indices[3 * faceStarts[i] + k] = vertexStarts[i] + vertex));
    for (const chord of face.curvedEdges) {
      chord.from += vertexStarts[i];
      chord.to += vertexStarts[i];
    }
  });

  const edgeStarts = startsOf(edges.map(({ vertices }) => vertices.length));
  const edgePositions = new Float64Array(3 * edgeStarts[edges.length]);
  let at = 0;
  for (const { vertices } of edges) {
    for (const { x, y, z } of vertices) {
      edgePositions[at++] = x + 0;
      edgePositions[at++] = y + 0;
      edgePositions[at++] = z + 0;
    }
  }
  const edgeParameters = new Float64Array(edges.flatMap(({ vertices }) => vertices.map(({ t }) => t)));
  const curvedEdges = faces.flatMap((face) => face.curvedEdges);
  return { positions, normals, uvs, indices, faceStarts, edgePositions, edgeStarts, edgeParameters, curvedEdges };
}

/**
 * Meshes a shell, and yields after each face.
 *
 * @throws `ElementLimitExceeded` if more than `maxTriangles` are needed.
 */
export function* meshShell(shell: Shell, detail: Detail, maxTriangles: number): Generator<void, ShellMesh> {
  const layout = layoutOf(shell);
  const divisions = new Map<LayoutEdge, EdgeDivision>();
  let segmentCount = 0;
  const divisionOf = (edge: LayoutEdge): EdgeDivision => {
    let division = divisions.get(edge);
    if (!division) {
      divisions.set(edge, (division = new EdgeDivision(edge, detail, maxTriangles)));
      checkElementLimit((segmentCount += division.vertices.length - 1), maxTriangles);
    }
    return division;
  };
  const faces: FaceState[] = [];
  for (const face of layout.faces) {
    const plane = detail.method === 'tolerance' ? planeOf(face.surface) : undefined;
    faces.push({ layout: face, boundary: faceBoundary(face, divisionOf), plane });
    yield;
  }

  // Flat faces seldom split an edge, so meshing them last saves meshing them twice.
  const ordered = [...faces.filter(({ plane }) => !plane), ...faces.filter(({ plane }) => plane)];
  let triangleCount = 0;
  for (let round = 1, isSettled = false; !isSettled; round++) {
    isSettled = true;
    for (const face of ordered) {
      if (!needsMesh(face)) continue;
      isSettled = false;
      triangleCount -= (face.mesh?.indices.length ?? 0) / 3;
      face.mesh = meshFace(face, detail, round > MAX_SHELL_ROUNDS, maxTriangles);
      checkElementLimit((triangleCount += face.mesh.indices.length / 3), maxTriangles);
      yield;
    }
  }
  return joinMeshes(
    faces.flatMap(({ mesh }) => mesh ?? []),
    layout.edges.map(divisionOf),
  );
}
