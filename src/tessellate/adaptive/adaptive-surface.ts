/**
 * The adaptive surface mesher. It triangulates in parameter space from a sizing field, and then refines by Delaunay
 * insertion until every triangle is close enough to the surface. For the general method, see Frey and George, "Mesh
 * Generation: Application to Finite Elements", 2000. Its margins and tuning constants are in `../error-budget.ts`.
 */
import type { Surface } from '../../nurbs/surface.js';
import { unscaleNormals, unscalePositions } from '../anisotropic-scale.js';
import { withArena } from '../arena.js';
import { next, previous, type HalfEdges } from '../cdt/half-edges.js';
import { packMesh } from '../cdt/pack.js';
import type { AdaptiveDetail } from '../detail.js';
import type { Vertices } from '../domain/vertices.js';
import type { TrimEdge } from '../refine/trim-edges.js';
import { runSteps } from '../steps.js';
import type { TrimPolygons } from '../trim/polygons.js';
import { emptyMesh, type TriangleMesh } from '../triangle-mesh.js';
import { divideBoundary } from './boundary.js';
import { triangulatePlan } from './initial-mesh.js';
import { createVertices, planMesh } from './plan.js';
import { refineInSteps } from './refiner.js';
import { sampleSurface } from './sample-grid.js';
import { meshingTask } from './task.js';

/** Returns the edges of a triangulation that are chords of trim loops, with the vertices that its triangles will use. */
function findTrimEdges({ count, origins, twins }: HalfEdges, vertices: Vertices, trims: TrimPolygons): TrimEdge[] {
  const edges: TrimEdge[] = [];
  for (let edge = 0; edge < count; edge++) {
    if (twins[edge] >= 0) continue;
    const [a, b, c] = [origins[edge], origins[next(edge)], origins[previous(edge)]];
    const forward = trims.chordOf(a, b);
    const chord = forward ?? trims.chordOf(b, a);
    if (!chord) continue;
    const ends = [vertices.cornerVertex(a, b, c), vertices.cornerVertex(b, c, a)];
    const [from, to] = forward ? ends : ends.reverse();
    edges.push({ from, to, arcs: chord.loop.arcs, start: chord.from.s, end: chord.to.s });
  }
  return edges;
}

/**
 * Tessellates a surface to a length limit or a tolerance, in steps between which other work may run.
 *
 * @param trimEdges - If given, it receives the edges that lie on trim loops.
 * @throws `ElementLimitExceeded` if more than `maxTriangles` are needed. The plan usually shows that in advance.
 */
export function* adaptiveSurfaceInSteps(
  surface: Surface,
  detail: AdaptiveDetail,
  maxTriangles: number,
  trimEdges?: TrimEdge[],
): Generator<void, TriangleMesh> {
  const task = meshingTask(surface, detail, maxTriangles);
  if (!task) return emptyMesh();
  // 1. Sample the surface, to find its curvature and its creases.
  const samples = sampleSurface(task);
  if (!(samples.u.length > 0 && samples.v.length > 0)) return emptyMesh();
  yield;

  // 2. Plan grids whose cells have about equal error.
  const plan = planMesh(task, samples);
  const vertices = createVertices(task, plan);
  yield;

  // 3. Divide the trim loops and the borders into chords.
  const boundary = divideBoundary(task, plan.samples, plan.tolerances, vertices);
  yield;

  // 4. Triangulate the grids together with the boundary.
  const initial = triangulatePlan(task, plan, boundary, vertices);
  yield;

  // 5. Check each triangle against the surface, and refine those that fail.
  yield* refineInSteps(initial, vertices, plan, boundary.trims, maxTriangles);

  const onTrims = trimEdges && boundary.trims ? findTrimEdges(initial.halfEdges, vertices, boundary.trims) : [];
  const { mesh, remap } = packMesh(vertices, initial.halfEdges);
  for (const edge of onTrims) {
    const [from, to] = [remap[edge.from], remap[edge.to]];
    if (from >= 0 && to >= 0) trimEdges?.push({ ...edge, from, to });
  }
  unscalePositions(mesh.positions, detail.anisotropicScale);
  unscaleNormals(mesh.normals, detail.anisotropicScale);
  return mesh;
}

/** Does the work of {@link adaptiveSurfaceInSteps} at once, which lets it use the arena. */
export function adaptiveSurface(...input: Parameters<typeof adaptiveSurfaceInSteps>): TriangleMesh {
  return withArena(() => runSteps(adaptiveSurfaceInSteps(...input)));
}
