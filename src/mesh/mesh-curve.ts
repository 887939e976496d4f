/** A curve as a polyline. */
import type { Curve } from '../nurbs/curve.js';
import { MAX_DRAWN_ELEMENTS, type Detail } from './detail.js';
import { divideSpans, spanCount } from './grid.js';

/** A polyline on a curve. */
export interface CurveMesh {
  readonly positions: Float64Array;
  readonly parameters: Float64Array;
  /** Whether the mesh is coarser than was asked, to stay within `MAX_DRAWN_ELEMENTS`. */
  readonly limited: boolean;
}

/** Meshes a curve for drawing. It never throws for too much detail. */
export function meshCurve(curve: Curve, detail: Detail): CurveMesh {
  const wanted = detail.method === 'constant' ? detail.u : curve.order > 2 ? 16 : 1;
  const most = Math.max(1, Math.floor(MAX_DRAWN_ELEMENTS / spanCount(curve.knots, curve.order)));
  const parameters = divideSpans(curve.knots, curve.order, Math.min(wanted, most), false);
  return { positions: curve.pointsAt(parameters), parameters, limited: wanted > most };
}
