/** A surface as triangles. */
import { basisTable } from '../nurbs/bulk.js';
import { fillGrid } from '../nurbs/sample-grid.js';
import type { Surface } from '../nurbs/surface.js';
import { MAX_DRAWN_ELEMENTS, type Detail } from './detail.js';
import { divideSpans, spanCount } from './grid.js';

/** Triangles on a surface. */
export interface SurfaceMesh {
  readonly positions: Float64Array;
  readonly normals: Float32Array;
  readonly uvs: Float64Array;
  readonly indices: Uint32Array;
  /** Whether the mesh is coarser than was asked, to stay within `MAX_DRAWN_ELEMENTS`. */
  readonly limited: boolean;
  /** Set if the arrays are those of the previous mesh: the vertices that were rewritten. */
  readonly changed?: readonly (readonly [firstVertex: number, endVertex: number])[];
}

/** Meshes a surface for drawing. It never throws for too much detail. */
export function meshSurface(surface: Surface, detail: Detail, previous?: SurfaceMesh): SurfaceMesh {
  void previous;
  const { uKnots, vKnots, uOrder, vOrder } = surface;
  const [u, v] = detail.method === 'constant' ? [detail.u, detail.v] : [8, 8];
  const shrink = Math.min(
    1,
    Math.sqrt(MAX_DRAWN_ELEMENTS / (2 * u * v * spanCount(uKnots, uOrder) * spanCount(vKnots, vOrder))),
  );
  const us = divideSpans(uKnots, uOrder, Math.max(1, Math.floor(u * shrink)), true);
  const vs = divideSpans(vKnots, vOrder, Math.max(1, Math.floor(v * shrink)), true);
  const positions = new Float64Array(3 * us.length * vs.length);
  const normals = new Float32Array(positions.length);
  fillGrid(
    surface,
    surface.normalScale,
    basisTable(uKnots, uOrder, us, true),
    basisTable(vKnots, vOrder, vs, true),
    positions,
    normals,
  );
  const uvs = [];
  const indices = [];
  for (let j = 0, at = 0; j < vs.length; j++) {
    for (let i = 0; i < us.length; i++, at++) {
      uvs.push(us[i], vs[j]);
      const above = at + us.length;
      if (us[i + 1] > us[i] && vs[j + 1] > vs[j]) indices.push(at, at + 1, above + 1, at, above + 1, above);
    }
  }
  return { positions, normals, uvs: Float64Array.from(uvs), indices: Uint32Array.from(indices), limited: shrink < 1 };
}
