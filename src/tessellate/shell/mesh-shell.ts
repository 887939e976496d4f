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
import { MAX_SHELL_ROUNDS, MAX_UNINTERRUPTED_CHORDS, UNCROSS_HALVINGS } from '../error-budget.js';
import { runSteps } from '../steps.js';
import { closeGaps } from './face/close-gaps.js';
import { conicProfile } from './face/conic-profile.js';
import { triangulateCurvedFace } from './face/curved-face.js';
import { EdgeDivision } from './edge-division.js';
import { boundaryChords, faceBoundary, type BoundaryChord, type FaceBoundary } from './face-boundary.js';
import type { FaceMesh } from './face-mesh.js';
import type { FaceSettings } from './face/face-triangulation.js';
import { triangulateFlatFace } from './face/flat-face.js';
import { joinMeshes, type ShellMesh } from './shell-mesh.js';
import { flatStrip, ruledStrip } from './face/strip-face.js';
import { halveCrossingChords } from './face/uncross.js';

/** A face while its shell is being meshed. */
export interface FaceState {
  readonly layout: FaceLayout;
  readonly boundary: FaceBoundary;
  /** The face's plane, if it needs no vertices inside. */
  readonly plane: Plane | undefined;
  mesh?: FaceMesh;
}

export function faceStateOf(
  layout: FaceLayout,
  detail: Detail,
  divisionOf: (edge: LayoutEdge) => EdgeDivision,
): FaceState {
  const plane = detail.method === 'tolerance' ? planeOf(layout.surface) : undefined;
  return { layout, boundary: faceBoundary(layout, divisionOf), plane };
}

/** Meshes a face as one strip of triangles, if it is simple enough. */
function meshAsStrip(
  { layout, plane }: FaceState,
  chords: readonly BoundaryChord[],
  detail: Detail,
): FaceMesh | undefined {
  if (layout.loops.length > 1 || detail.method !== 'tolerance') return undefined;
  if (plane) return flatStrip(plane, chords);
  const profile = conicProfile(layout.surface);
  return profile === undefined ? undefined : ruledStrip(layout.surface, profile, chords, detail.limit);
}

/** Triangulates and refines a face. It gives no mesh if the polygons crossed, and have been refined to try again. */
function* triangulateFace(
  { layout: { surface }, plane }: FaceState,
  chords: readonly BoundaryChord[],
  settings: FaceSettings,
  mayRetry: boolean,
): Generator<void, FaceMesh | undefined> {
  const { edges, halfEdges, finish } = plane
    ? triangulateFlatFace(plane, chords)
    : yield* triangulateCurvedFace(surface, chords, settings);
  const missing = mayRetry ? edges.missingFrom(halfEdges) : [];
  if (missing.length > 0 && halveCrossingChords(edges, missing)) return undefined;
  const mesh = yield* finish();
  if (!edges.matches(halfEdges)) closeGaps(mesh, edges.chords, surface);
  return mesh;
}

/** Meshes a face, the right way up. */
export function* meshFace(face: FaceState, settings: FaceSettings): Generator<void, FaceMesh> {
  for (let halvings = 0; ; halvings++) {
    const chords = boundaryChords(face.boundary);
    let mesh = meshAsStrip(face, chords, settings.detail);
    if (!mesh) {
      const steps = triangulateFace(face, chords, settings, !settings.isLocked && halvings < UNCROSS_HALVINGS);
      mesh = chords.length > MAX_UNINTERRUPTED_CHORDS ? yield* steps : withArena(() => runSteps(steps));
    }
    if (face.layout.reversed) mesh?.reverse();
    if (mesh) return mesh;
  }
}

export function needsMesh({ mesh, boundary }: FaceState): boolean {
  return !mesh || boundary.some((loop) => loop.some((side) => side.isStale));
}

/**
 * Meshes a shell, and yields after each face and within large ones.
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
    faces.push(faceStateOf(face, detail, divisionOf));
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
      face.mesh = yield* meshFace(face, { detail, isLocked: round > MAX_SHELL_ROUNDS, maxTriangles });
      checkElementLimit((triangleCount += face.mesh.indices.length / 3), maxTriangles);
      yield;
    }
  }
  return joinMeshes(
    faces.flatMap(({ mesh }) => mesh ?? []),
    layout.edges.map(divisionOf),
  );
}
