/**
 * The adaptive surface mesher. It triangulates in parameter space from a sizing field, and then refines by Delaunay
 * insertion until every triangle is close enough to the surface. For the general method, see Frey and George, "Mesh
 * Generation: Application to Finite Elements", 2000. Its margins and tuning constants are in `../error-budget.ts`.
 */
import type { Surface } from '../../nurbs/surface.js';
import { unscaleNormals, unscalePositions } from '../anisotropic-scale.js';
import { withArena } from '../arena.js';
import { packMesh } from '../cdt/pack.js';
import type { AdaptiveDetail } from '../detail.js';
import { emptyMesh, type TriangleMesh } from '../triangle-mesh.js';
import { divideBoundary } from './boundary.js';
import { triangulatePlan } from './initial-mesh.js';
import { createVertices, planMesh } from './plan.js';
import { refine } from './refiner.js';
import { sampleSurface } from './sample-grid.js';
import { meshingTask } from './task.js';

/**
 * Tessellates a surface to a length limit or a tolerance.
 *
 * @throws `ElementLimitExceeded` if more than `maxTriangles` are needed. The plan usually shows that in advance.
 */
export function adaptiveSurface(surface: Surface, detail: AdaptiveDetail, maxTriangles: number): TriangleMesh {
  const task = meshingTask(surface, detail, maxTriangles);
  if (!task) return emptyMesh();
  return withArena(() => {
    // 1. Sample the surface, to find its curvature and its creases.
    const samples = sampleSurface(task);
    if (!(samples.u.length > 0 && samples.v.length > 0)) return emptyMesh();

    // 2. Plan grids whose cells have about equal error.
    const plan = planMesh(task, samples);
    const vertices = createVertices(task, plan);

    // 3. Divide the trim loops and the borders into chords.
    const boundary = divideBoundary(task, plan.samples, plan.tolerances, vertices);

    // 4. Triangulate the grids together with the boundary.
    const initial = triangulatePlan(task, plan, boundary, vertices);

    // 5. Check each triangle against the surface, and refine those that fail.
    refine(initial, vertices, plan, boundary.trims, maxTriangles);

    const { mesh } = packMesh(vertices, initial.halfEdges);
    unscalePositions(mesh.positions, detail.anisotropicScale);
    unscaleNormals(mesh.normals, detail.anisotropicScale);
    return mesh;
  });
}
