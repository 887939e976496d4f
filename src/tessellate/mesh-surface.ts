/** Tessellates a surface for drawing, by whichever method the detail names. */
import type { Surface } from '../nurbs/surface.js';
import { adaptiveSurface, adaptiveSurfaceInSteps } from './adaptive/adaptive-surface.js';
import { MAX_DRAWN_ELEMENTS, type Detail } from './detail.js';
import { coarsenToFit, ElementLimitExceeded } from './element-limit.js';
import type { ExactShape } from './refine/exact-shape.js';
import { SurfaceChart } from './refine/nurb-charts.js';
import { TrimEdgeCurve, type TrimEdge } from './refine/trim-edges.js';
import type { TriangleMesh } from './triangle-mesh.js';
import { updateUniformMesh, type VertexRange } from './uniform/edit.js';
import { uniformSurface, type UniformSource } from './uniform/uniform-surface.js';

/** The triangles that a surface is drawn with. */
export interface SurfaceMesh extends TriangleMesh {
  /** Whether the mesh is coarser than was asked, to stay within `MAX_DRAWN_ELEMENTS`. */
  readonly limited: boolean;
  /** The vertices that were rewritten. This is set only if the arrays are those of the previous mesh. */
  readonly changed?: readonly Readonly<VertexRange>[];
  /** What a uniform mesh was made from, which lets it be updated after an edit. */
  readonly source?: UniformSource;
  /** Under a screen method, the edges that lie on trim loops. */
  readonly trimEdges?: readonly TrimEdge[];
}

/**
 * Tessellates a surface for drawing. Too much detail gives a coarser mesh, never an error. Under constant subdivision,
 * if only control points have changed since `previous` was made, its arrays are rewritten in place.
 */
export function meshSurface(surface: Surface, detail: Detail, previous?: SurfaceMesh): SurfaceMesh {
  if (detail.method !== 'constant') {
    const mesh = coarsenToFit(detail, 2, (coarser) => {
      const trimEdges = detail.limitInPixels ? [] : undefined;
      return { ...adaptiveSurface(surface, coarser, MAX_DRAWN_ELEMENTS, trimEdges), trimEdges };
    });
    return mesh ?? uniformSurface(surface, Infinity, Infinity, MAX_DRAWN_ELEMENTS);
  }
  if (previous?.source?.u === detail.u && previous.source.v === detail.v) {
    const changed = updateUniformMesh(previous, previous.source, surface);
    if (changed) return { ...previous, changed };
  }
  return uniformSurface(surface, detail.u, detail.v, MAX_DRAWN_ELEMENTS);
}

/** Gives the same mesh as {@link meshSurface}. An adaptive one that is not too large is made in short steps. */
export function* meshSurfaceInSteps(surface: Surface, detail: Detail): Generator<void, SurfaceMesh> {
  if (detail.method === 'constant') return meshSurface(surface, detail);
  try {
    const trimEdges = detail.limitInPixels ? [] : undefined;
    const mesh = yield* adaptiveSurfaceInSteps(surface, detail, MAX_DRAWN_ELEMENTS, trimEdges);
    return { ...mesh, trimEdges, limited: false };
  } catch (error) {
    if (!(error instanceof ElementLimitExceeded)) throw error;
    return meshSurface(surface, detail);
  }
}

/** Returns the exact shape behind a surface's mesh. */
export function exactSurface(surface: Surface, { uvs, trimEdges = [] }: SurfaceMesh): ExactShape {
  const chart = new SurfaceChart(surface);
  const { uDomain, vDomain } = surface;
  return {
    parameters: uvs,
    chart: () => chart,
    curvedEdges: trimEdges.map((edge) => new TrimEdgeCurve(edge, uvs, surface, chart)),
    borderParameters: [vDomain[0], uDomain[1], vDomain[1], uDomain[0]],
  };
}
