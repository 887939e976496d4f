/** A curve as a polyline. */
import { hullBox } from '../../nurbs/control-points.js';
import type { Curve } from '../../nurbs/curve.js';
import { breakpoints } from '../../nurbs/knots.js';
import { curveChords } from './chords.js';
import { MAX_DRAWN_ELEMENTS, type AdaptiveDetail, type Detail } from '../detail.js';
import { coarsenToFit, goalOf, stretched, unstretch } from '../tolerances.js';
import { divideSpans } from '../uniform/grid.js';

/** A polyline on a curve. */
export interface CurveMesh {
  readonly positions: Float64Array;
  readonly parameters: Float64Array;
  /** Whether the mesh is coarser than was asked, to stay within `MAX_DRAWN_ELEMENTS`. */
  readonly limited: boolean;
}

/** @throws An overflow, past `most` segments. */
export function adaptiveCurve(
  curve: Curve,
  { method, limit, anisotropicScale: stretch }: AdaptiveDetail,
  most: number,
): Omit<CurveMesh, 'limited'> {
  const { order, knots, domain } = curve;
  const homogeneous = stretched(curve.homogeneous, stretch);
  const chords = curveChords({ order, knots, homogeneous }, goalOf(method, limit, hullBox(homogeneous)), most, domain);
  const positions = new Float64Array(chords.positions);
  unstretch(positions, stretch);
  return { positions, parameters: new Float64Array(chords.parameters) };
}

/** Meshes a curve for drawing. It never throws for too much detail. */
export function meshCurve(curve: Curve, detail: Detail): CurveMesh {
  if (detail.method !== 'constant') {
    const mesh = coarsenToFit(detail, 1, (coarser) => adaptiveCurve(curve, coarser, MAX_DRAWN_ELEMENTS));
    if (mesh) return mesh;
  }
  const wanted = detail.method === 'constant' ? detail.u : Infinity;
  const room = MAX_DRAWN_ELEMENTS / (breakpoints(curve.knots, curve.order).length - 1);
  const parameters = new Float64Array(
    divideSpans(curve.knots, curve.order, Math.min(wanted, Math.floor(room) || room)),
  );
  return { positions: curve.pointsAt(parameters), parameters, limited: wanted > room };
}
