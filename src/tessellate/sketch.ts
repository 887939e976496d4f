/** A rough picture of a surface, from which the size of its meshes can be estimated. */
import type { Surface } from '../nurbs/surface.js';
import { sampleSurface } from './adaptive/sample-grid.js';
import { meshingTask } from './adaptive/task.js';
import { catchElementLimit, ElementLimitExceeded } from './element-limit.js';
import { emptyMesh } from './triangle-mesh.js';

/** Triangles that only resemble a surface. They may leave gaps, and have no texture coordinates. */
export type Sketch = Record<'positions' | 'normals' | 'indices', ArrayLike<number>>;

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
  return { positions: samples.positions, normals: samples.normals, indices };
}

/** A facet is a triangle's nine coordinates, and then these. The deviations are those of its most and least bent edge. */
export const AREA = 9;
export const LONGEST_EDGE = 10;
export const MAX_DEVIATION = 11;
export const MIN_DEVIATION = 12;
export const FACET_SIZE = 13;

/** Measures the triangles of a sketch, and returns `FACET_SIZE` numbers for each. */
export function facetsOf({ positions, normals, indices }: Sketch): Float64Array {
  const facets = new Float64Array((FACET_SIZE * indices.length) / 3);
  for (let first = 0; first < indices.length; first += 3) {
    const at = (FACET_SIZE * first) / 3;
    let sumOfSquares = 0, sumOfFourths = 0, longest = 0, most = 0, least = Infinity; // prettier-ignore
    for (let k = 0; k < 3; k++) {
      const from = 3 * indices[first + k];
      const to = 3 * indices[first + ((k + 1) % 3)];
      let squaredLength = 0;
      let turn = 0;
      for (let c = 0; c < 3; c++) {
        const step = positions[to + c] - positions[from + c];
        facets[at + 3 * k + c] = positions[from + c];
        squaredLength += step * step;
        turn += step * (normals[to + c] - normals[from + c]);
      }
      sumOfSquares += squaredLength;
      sumOfFourths += squaredLength ** 2;
      longest = Math.max(longest, squaredLength);
      // An arc deviates from its chord by an eighth of the chord times the turn of its normal.
      most = Math.max(most, Math.abs(turn) / 8);
      least = Math.min(least, Math.abs(turn) / 8);
    }
    // The area is by Heron's formula.
    facets[at + AREA] = Math.sqrt(Math.max(0, sumOfSquares ** 2 - 2 * sumOfFourths)) / 4;
    facets[at + LONGEST_EDGE] = Math.sqrt(longest);
    facets[at + MAX_DEVIATION] = most;
    facets[at + MIN_DEVIATION] = least;
  }
  return facets;
}
