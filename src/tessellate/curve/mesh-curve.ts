/** Tessellates a curve, by whichever method the detail names. */
import { hullBox } from '../../nurbs/control-points.js';
import type { Curve } from '../../nurbs/curve.js';
import { breakpoints } from '../../nurbs/knots.js';
import { scaleControlPoints, unscalePositions } from '../anisotropic-scale.js';
import { MAX_DRAWN_ELEMENTS, type AdaptiveDetail, type Detail } from '../detail.js';
import { coarsenToFit } from '../element-limit.js';
import { divideSpans } from '../knots.js';
import { tolerancesFor } from '../tolerances.js';
import { curveChords } from './chords.js';

/** The polyline that a curve is drawn with. */
export interface CurveMesh {
  /** An xyz triple for each vertex. */
  readonly positions: Float64Array;
  /** The curve's parameter at each vertex. */
  readonly parameters: Float64Array;
  /** Whether the mesh is coarser than was asked, to stay within `MAX_DRAWN_ELEMENTS`. */
  readonly limited: boolean;
}

/**
 * Tessellates a curve to a length limit or a tolerance.
 *
 * @throws `ElementLimitExceeded` if more than `maxSegments` are needed.
 */
export function adaptiveCurve(curve: Curve, detail: AdaptiveDetail, maxSegments: number): Omit<CurveMesh, 'limited'> {
  const { order, knots, domain } = curve;
  const { anisotropicScale } = detail;
  const homogeneous = scaleControlPoints(curve.homogeneous, anisotropicScale);
  const tolerances = tolerancesFor(detail, hullBox(homogeneous));
  const polyline = curveChords({ order, knots, homogeneous }, tolerances, maxSegments, domain);
  const positions = new Float64Array(polyline.positions);
  unscalePositions(positions, anisotropicScale);
  return { positions, parameters: new Float64Array(polyline.parameters) };
}

/** Divides each span into `segmentsPerSpan` equal segments, or into as many as may be drawn. */
function uniformCurve(curve: Curve, segmentsPerSpan: number): CurveMesh {
  const { knots, order } = curve;
  const maxPerSpan = MAX_DRAWN_ELEMENTS / (breakpoints(knots, order).length - 1);
  const count = Math.min(segmentsPerSpan, maxPerSpan < 1 ? maxPerSpan : Math.floor(maxPerSpan));
  const parameters = new Float64Array(divideSpans(knots, order, count));
  return { positions: curve.pointsAt(parameters), parameters, limited: segmentsPerSpan > maxPerSpan };
}

/** Tessellates a curve for drawing. Too much detail gives a coarser mesh, never an error. */
export function meshCurve(curve: Curve, detail: Detail): CurveMesh {
  if (detail.method === 'constant') return uniformCurve(curve, detail.u);
  const mesh = coarsenToFit(detail, 1, (coarser) => adaptiveCurve(curve, coarser, MAX_DRAWN_ELEMENTS));
  return mesh ?? uniformCurve(curve, Infinity);
}
