/** A surface as triangles, for drawing. */
import { breakpoints } from '../nurbs/knots.js';
import type { Surface } from '../nurbs/surface.js';
import { trimRegion } from '../nurbs/trim/region.js';
import { adaptiveSurface } from './adaptive/adaptive-surface.js';
import { MAX_DRAWN_ELEMENTS, type Detail } from './detail.js';
import { editGrid, type GridSource } from './uniform/edit.js';
import { coarsenToFit } from './tolerances.js';
import { gridLines, negligibleOn, trimmedGrid, wholeGrid } from './uniform/grid.js';
import type { Triangles } from './cdt/vertices.js';

/** Triangles on a surface. */
export interface SurfaceMesh extends Triangles {
  /** Whether the mesh is coarser than was asked, to stay within `MAX_DRAWN_ELEMENTS`. */
  readonly limited: boolean;
  /** Set if the arrays are those of the previous mesh: the vertices that were rewritten. */
  readonly changed?: readonly (readonly [firstVertex: number, endVertex: number])[];
  /** Set on a constant mesh, so that it can be edited. */
  readonly source?: GridSource;
}

/** The segments for each span in u and v, reduced to make at most `quads`. Below 1, a segment takes several spans. */
function countsWithin({ uKnots, uOrder, vKnots, vOrder }: Surface, wanted: number[], quads: number): number[] {
  const spans = [breakpoints(uKnots, uOrder).length - 1, breakpoints(vKnots, vOrder).length - 1];
  const counts = wanted.map((count) => Math.min(count, quads));
  const total = (d: number): number =>
    counts[d] < 1 ? Math.ceil(spans[d] / Math.ceil(1 / counts[d])) : spans[d] * counts[d];
  while (total(0) * total(1) > quads) {
    const d = +(Math.max(...counts) > 1 ? counts[1] > counts[0] : total(1) > total(0));
    counts[d] = counts[d] > 1 ? Math.floor(0.95 * counts[d]) : counts[d] / 2;
  }
  return counts;
}

function constantSurface(surface: Surface, u: number, v: number): SurfaceMesh {
  const region = trimRegion(surface);
  // Trims add triangles to the cells that they cut.
  const counts = countsWithin(surface, [u, v], MAX_DRAWN_ELEMENTS / (region ? 2.5 : 2));
  const negligible = negligibleOn(surface);
  const grid = counts.map((count, direction) => gridLines(surface, direction, count, negligible));
  const { sides, ...triangles } = region
    ? trimmedGrid(surface, region, grid, Math.min(64, Math.max(6, ...counts)), negligible)
    : { ...wholeGrid(surface, grid[0].parameters, grid[1].parameters, negligible), sides: undefined };
  return { ...triangles, limited: counts[0] < u || counts[1] < v, source: { surface, u, v, grid, negligible, sides } };
}

/**
 * Meshes a surface for drawing. It never throws for too much detail. Under constant subdivision, if only control
 * points differ from those of `previous`, that mesh's arrays are rewritten in place and `changed` says where.
 */
export function meshSurface(surface: Surface, detail: Detail, previous?: SurfaceMesh): SurfaceMesh {
  if (detail.method !== 'constant') {
    const mesh = coarsenToFit(detail, 2, (coarser) => adaptiveSurface(surface, coarser, MAX_DRAWN_ELEMENTS));
    return mesh ?? constantSurface(surface, Infinity, Infinity);
  }
  if (previous?.source?.u === detail.u && previous.source.v === detail.v) {
    const changed = editGrid(previous, previous.source, surface);
    if (changed) return { ...previous, changed };
  }
  return constantSurface(surface, detail.u, detail.v);
}
