/** A rough picture of a surface, from which the size of its meshes can be estimated. */
import type { Surface } from '../nurbs/surface.js';
import { sampleSurface } from './adaptive/sample-grid.js';
import { meshingTask } from './adaptive/task.js';
import { catchElementLimit, ElementLimitExceeded } from './element-limit.js';
import { emptyMesh, type TriangleMesh } from './triangle-mesh.js';

/** Triangles that only resemble a surface. They may leave gaps, and have no texture coordinates. */
export type Sketch = Pick<TriangleMesh, 'positions' | 'normals' | 'indices'>;

/** The most cells in each direction. More follows a large net better, but slows every estimate. */
const MAX_SKETCH_CELLS = 24;

/** Returns the cells of the mesher's sample grid whose middles the trims keep, as two triangles each. */
export function sketchSurface(surface: Surface): Sketch {
  const task = meshingTask(surface, { method: 'tolerance', limit: Infinity }, Infinity);
  const samples = task && catchElementLimit(() => sampleSurface(task));
  if (!samples || samples instanceof ElementLimitExceeded) return emptyMesh();
  const [us, vs] = [samples.u.parameters, samples.v.parameters];
  const [uStep, vStep] = [us, vs].map(({ length }) => Math.ceil(length / MAX_SKETCH_CELLS));
  const indices: number[] = [];
  for (let j0 = 0; j0 + 1 < vs.length; j0 += vStep) {
    for (let i0 = 0; i0 + 1 < us.length; i0 += uStep) {
      const [i1, j1] = [Math.min(i0 + uStep, us.length - 1), Math.min(j0 + vStep, vs.length - 1)];
      const isKept = task.region?.contains((us[i0] + us[i1]) / 2, (vs[j0] + vs[j1]) / 2) ?? true;
      if (!isKept || us[i0] === us[i1] || vs[j0] === vs[j1]) continue;
      const [below, above] = [j0 * us.length, j1 * us.length];
      indices.push(below + i0, below + i1, above + i1, below + i0, above + i1, above + i0);
    }
  }
  return { positions: samples.positions, normals: samples.normals, indices: new Uint32Array(indices) };
}
